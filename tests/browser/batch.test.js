// The report of a batch, on a phone and on paper.

import assert from "node:assert/strict";
import { test } from "node:test";

import { openBatch } from "./harness.js";

const CARGO = "name,length,width,height,quantity\ncube,2,2,2,20\n";
/** Eight cubes to a container, by twelve variants with long names. */
const STUDY = `
cargo = ["cargo.csv"]
settings = { container = { width = 4, height = 4, depth = 4 }, search = { method = "construct" } }
variant = [${Array.from({ length: 12 }, (_, index) => `{ name = "construction_without_any_search_${index}" }`)}]`;

test("on a phone the plots keep the size of their text, and the containers are counted", async (t) => {
  const page = await openBatch(t, STUDY, CARGO, { viewport: { width: 360, height: 740 } });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  const labels = await page.$$eval("svg text", (texts) =>
    texts.map((text) => text.getBoundingClientRect().toJSON()),
  );
  assert.ok(labels.length > 12);
  for (const { left, right, height } of labels) assert.ok(left >= 0 && right <= 360 && height >= 12);
  assert.match(await page.innerText("h2:text('Mean containers by instance') + div"), /cargo\.csv\s+3\.00/);
});

test("on paper no table is cut off", async (t) => {
  const page = await openBatch(t, STUDY, CARGO, { viewport: { width: 700, height: 1000 } });
  await page.emulateMedia({ media: "print" });
  const ends = await page.$$eval("table", (tables) =>
    tables.map((table) => table.getBoundingClientRect().right),
  );
  assert.ok(ends.length > 2 && Math.max(...ends) <= 700, String(ends));
});
