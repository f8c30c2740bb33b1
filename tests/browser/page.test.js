// The HTML report, used as a planner would use it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { coloured, open, picture, printedPages, spot } from "./harness.js";

/** @import { Page } from "playwright-core" */

/** A lamp on a crate, which together fill the container. */
const STACK = `
unit = "m"
container = { width = 0.3, height = 0.3 }
box = [
  { name = "crate", length = 0.45, width = 0.3, height = 0.2, rotation = "fixed", weight = 40 },
  { name = "lamp", length = 0.45, width = 0.3, height = 0.1, rotation = "fixed", weight = 2.5 },
]`;

/** Eight cubes to a container, so the third has four. The pipe fits none. */
const CONVOY = `
container = { width = 20, height = 20, depth = 20 }
box = [
  { name = "cube", length = 10, width = 10, height = 10, quantity = 20 },
  { name = "pipe", length = 90, width = 1, height = 1 },
]`;

/** They fill the container. */
const CARTONS = `
unit = "cm"
container = { width = 240, height = 200, depth = 600 }
box = [{ name = "carton", length = 50, width = 60, height = 40, quantity = 240, rotation = "fixed", weight = 9 }]`;

const PHONE = { viewport: { width: 360, height: 740 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };

/**
 * @param {Page} page
 * @param {number} right
 * @param {number} down
 */
async function clickAt(page, right, down) {
  const { x, y } = await spot(page, right, down);
  await page.mouse.click(x, y);
  return page.innerText("#facts");
}

test("the slider and the play button load the boxes in order", async (t) => {
  const page = await open(t, STACK);
  const full = await coloured(page);
  await page.fill("#step", "1");
  const half = await coloured(page);
  assert.equal(await page.innerText("#subject"), "Box 1: crate");
  await page.click("#previous-box");
  assert.equal(await page.innerText("#count"), "0 of 2");
  assert.equal(await coloured(page), 0);
  assert.ok(full > half && half > 0.1, `${full} and ${half}`);
  await page.click("#play");
  await page.waitForSelector("#count:text('2 of 2')");
  assert.equal(await page.innerText("#play"), "Play");
});

test("a click gives the name, exact place and load of the box under it", async (t) => {
  const page = await open(t, STACK);
  await page.click("button[value=door]");
  assert.match(await clickAt(page, 0, -150), /lamp.*x 0, y 0\.2, z 0 m.*0\.3 × 0\.1 × 0\.45 m/s);
  assert.match(await clickAt(page, 0, 100), /crate.*Load on top\s+2\.5 kg/s);
  await page.click("#deselect");
  assert.equal(await page.innerText("#subject"), "The load");
  assert.match(await clickAt(page, -400, 0), /Click a box/);
  await page.fill("#step", "1");
  assert.match(await clickAt(page, 0, -150), /Click a box/);
});

test("mouse and keyboard turn and zoom", async (t) => {
  const page = await open(t, STACK);
  const [start, size, { x, y }] = [await picture(page), await coloured(page), await spot(page, 0, 0)];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 90, y + 30, { steps: 3 });
  await page.mouse.up();
  assert.ok((await picture(page)) !== start);
  assert.equal(await page.innerText("#subject"), "The load", "a drag is no click");

  await page.click("button[value=corner]");
  assert.ok((await picture(page)) === start);
  await page.press("#view", "ArrowLeft");
  assert.ok((await picture(page)) !== start);
  await page.press("#view", "-");
  const smaller = await coloured(page);
  assert.ok(smaller < 0.8 * size);
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, -300);
  await page.evaluate(() => new Promise(requestAnimationFrame));
  assert.ok((await coloured(page)) > 1.5 * smaller);
});

test("on a phone it fits the width, and fingers pick and zoom", async (t) => {
  const page = await open(t, CONVOY, PHONE);
  const [size, { x, y }] = [await coloured(page), await spot(page, 0, 0)];
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
  await page.touchscreen.tap(x + 10, y + 10);
  assert.match(await page.innerText("#subject"), /cube/);

  const screen = await page.context().newCDPSession(page);
  /** @param {number} gap */
  const fingers = (gap) => [-gap, gap].map((right, id) => ({ x: x + right, y, id }));
  await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(80) });
  await screen.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(40) });
  await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  const shrunk = (await coloured(page)) / size;
  assert.ok(shrunk > 0.2 && shrunk < 0.3, `half the gap leaves a quarter of the area, not ${shrunk}`);
});

test("each container has its own view and figures", async (t) => {
  const page = await open(t, CONVOY);
  const first = await coloured(page);
  assert.equal(await page.innerText("#count"), "8 of 8");
  await page.selectOption("#container", { index: 2 });
  assert.equal(await page.innerText("#count"), "4 of 4");
  assert.match(await page.innerText("#subject-facts"), /50\.0%.*Centre of gravity\s+x 10, y 10, z 5$/s);
  assert.ok((await coloured(page)) < 0.8 * first);
  await page.click("#previous-container");
  assert.equal(await page.innerText("#subject"), "Container 2 of 3");
  assert.match(await page.innerText("#leftovers"), /pipe.*no allowed orientation/s);
});

test("colours go by stop or by type, and a line of the legend shows its boxes alone", async (t) => {
  /** @type {(name: string, stop: number) => string} */
  const cube = (name, stop) => `{ name = "${name}", length = 1, width = 1, height = 1, stop = ${stop} }`;
  const page = await open(
    t,
    `container = { width = 1, height = 1 }\nbox = [${[cube("a", 7), cube("b", 7), cube("c", 2)]}]`,
  );
  assert.deepEqual(await page.locator("#legend bdi").allInnerTexts(), ["Stop 2", "Stop 7"]);
  const byStop = await picture(page);
  await page.selectOption("#colouring", "type");
  assert.deepEqual(await page.locator("#legend bdi").allInnerTexts(), ["a", "b", "c"]);
  assert.ok((await picture(page)) !== byStop);
  const all = await coloured(page);
  await page.click("#legend li:nth-child(2) button");
  assert.ok((await coloured(page)) < 0.6 * all);
  assert.match(await clickAt(page, 0, 0), /: b\n/);
});

test("printed, a load of hundreds of boxes is one page with a picture and its steps", async (t) => {
  const page = await open(t, CARTONS);
  assert.equal(await printedPages(page), 1);
  await page.emulateMedia({ media: "print" });
  assert.ok((await coloured(page, ".view canvas")) > 0.1);
  assert.match(await page.innerText("#sheet"), /240 × carton, 4 across, 5 high and 12 deep.*this way up/);
});

test("several containers are a summary and a page each, and the screen has the steps of one", async (t) => {
  const page = await open(t, CONVOY);
  await page.selectOption("#container", { index: 2 });
  assert.deepEqual(await page.locator(".contents li:visible bdi").allInnerTexts(), ["cube"]);
  assert.match(
    await page.innerText(".steps:visible ol"),
    /^4 × cube, 2 across and 2 high, against the back wall/,
  );
  assert.equal(await printedPages(page), 4);
});

test("equal containers are shown once", async (t) => {
  const page = await open(t, CONVOY.replace("quantity = 20", "quantity = 84"));
  const titles = ["Containers 1 to 10 of 11, 10 alike", "Container 11 of 11"];
  assert.deepEqual(await page.locator("#container option").allInnerTexts(), titles);
  assert.equal(await printedPages(page), 3);
});

test("a pallet has a front and no door, and its wood is no box", async (t) => {
  const page = await open(t, CARTONS.replace("depth = 600", 'depth = 120, loaded_from = "top"'));
  assert.equal(await page.innerText("button[value=door]"), "Front");
  assert.doesNotMatch(await page.innerText("#sheet"), /door/i);
  await page.fill("#step", "0");
  assert.ok((await coloured(page)) > 0.02, "the empty pallet is drawn");
  await page.click("button[value=top]");
  assert.match(await clickAt(page, 0, 0), /Click a box/);
});

test("it works in a notebook's sandboxed frame", async (t) => {
  const page = await open(t, STACK);
  const report = readFileSync(new URL(page.url()), "utf8");
  await page.setContent('<iframe sandbox="allow-scripts" width="900" height="700"></iframe>');
  await page.locator("iframe").evaluate((frame, html) => frame.setAttribute("srcdoc", html), report);
  const frame = page.frameLocator("iframe");
  await frame.locator("#view[aria-busy=false]").waitFor();
  await frame.locator("#step").fill("1");
  assert.equal(await frame.locator("#subject").innerText(), "Box 1: crate");
});

test("printed box by box, it lists every box of every container beside a picture", async (t) => {
  const page = await open(t, CONVOY);
  await page.check("#box-by-box");
  assert.ok((await printedPages(page)) >= 3);
  assert.equal(await page.locator("#sheet .load").count(), 3);
  assert.equal(await page.locator("#sheet tbody tr").count(), 20);
  await page.emulateMedia({ media: "print" });
  assert.ok((await page.isVisible("#sheet")) && (await page.isVisible("#leftovers")));
  assert.ok(await page.isHidden("#stage"));
  const contents = [8, 8, 4].map((count) => `${count} × cube 10 × 10 × 10`);
  assert.deepEqual(await page.locator(".contents li").allInnerTexts(), contents);
  assert.ok((await coloured(page, ".load:last-child .close-up:last-child canvas")) > 0.02);
});

test("each printed close-up looks at its own part of a long container", async (t) => {
  const cubes = `{ name = "cube", length = 1, width = 1, height = 1, quantity = 120 }`;
  const page = await open(t, `container = { width = 2, height = 2 }\nbox = [${cubes}]`);
  await page.check("#box-by-box");
  await page.emulateMedia({ media: "print" });
  await page.waitForSelector("#sheet table");
  // The next wall of four would hide the lower half of this one.
  assert.equal(await page.innerText(".close-up h3 >> nth=1"), "Picture 2 of 30: boxes 5 to 8");
  for (const index of [0, 14, 29]) {
    assert.ok((await coloured(page, `.close-up canvas >> nth=${index}`)) > 0.25, `close-up ${index}`);
  }
});

test("names are shown as they are written", async (t) => {
  const names = [
    "</script><script>alert(1)</script>",
    "<!--<script>",
    '"><img src=x onerror=alert(1)>',
    "{data}",
  ];
  const boxes = [1, 9].flatMap((side) =>
    names.map((name) => `{ name = '${name}', length = ${side}, width = ${side}, height = ${side} }`),
  );
  const page = await open(t, `container = { width = 1, height = 1 }\nbox = [${boxes}]`);
  assert.deepEqual(await page.locator("#legend bdi").allTextContents(), names);
  assert.deepEqual(await page.locator("#leftovers td:first-child").allTextContents(), names);
  await page.fill("#step", "3");
  assert.equal(await page.innerText("#subject"), `Box 3: ${names[2]}`);
  assert.deepEqual(await page.locator(".steps bdi").allTextContents(), names);
  await page.check("#box-by-box");
  await page.emulateMedia({ media: "print" });
  await page.waitForSelector("#sheet table");
  assert.deepEqual(await page.locator(".close-up bdi").allTextContents(), names);
  assert.equal(await page.locator("img").count(), 0);
});

test("a layout without boxes opens and prints", async (t) => {
  const page = await open(
    t,
    `container = { width = 1, height = 1 }\nbox = [{ name = "big", length = 2, width = 2, height = 2 }]`,
  );
  assert.match(await clickAt(page, 0, 0), /Click a box/);
  await page.click("#play");
  assert.equal(await page.innerText("#count"), "0 of 0");
  await page.pdf();
  assert.equal(await page.locator("#sheet .overview").count(), 1);
});

test("10,000 boxes of 1,000 types draw, and a type is found by name", async (t) => {
  /** @param {number} type */
  const part = (type) => `{ name = "part ${type}", length = 2, width = 2, height = 2, quantity = 10 }`;
  const page = await open(
    t,
    `container = { width = 40, height = 40 }\nbox = [${[...Array(1000).keys()].map(part)}]`,
  );
  assert.equal(await page.innerText("#count"), "10,000 of 10,000");
  assert.ok((await coloured(page)) > 0.1);
  assert.match(await page.innerText("#legend-note"), /^800 more/);
  await page.fill("#filter", "PART 987");
  assert.deepEqual(await page.locator("#legend bdi").allInnerTexts(), ["part 987"]);
});
