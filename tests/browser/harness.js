// Packs jobs with the binary that $BOXSWEEP names, and opens their reports in Chromium.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

/** @import { TestContext } from "node:test" */
/** @import { BrowserContextOptions, Page } from "playwright-core" */

const binary = process.env.BOXSWEEP ?? assert.fail("set BOXSWEEP to the boxsweep binary to test");
const candidates = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
const executablePath =
  process.env.CHROMIUM ?? candidates.find(existsSync) ?? assert.fail("put chromium on PATH, or set CHROMIUM");

const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
const folder = mkdtempSync(join(tmpdir(), "boxsweep-page-"));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/**
 * Opens a job's report. The test fails if the page logs anything, throws, opens a dialog or loads a file.
 * @param {TestContext} test
 * @param {string} job TOML, without a [search] table: boxes go in as given, each at the deepest place.
 * @param {BrowserContextOptions} device
 */
export async function open(test, job, device = { viewport: { width: 1280, height: 860 } }) {
  const [jobFile, report] = [join(folder, "job.toml"), join(folder, "report.html")];
  writeFileSync(
    jobFile,
    `${job}\n[decoder]\nrule = "deepest"\n[search]\nmethod = "construct"\norder = "given"\n`,
  );
  const run = spawnSync(binary, ["run", jobFile, "--quiet", "--out", report], { encoding: "utf8" });
  assert.ok(run.status === 0 || run.status === 1, run.error ?? run.stderr);
  return show(test, report, device);
}

/**
 * Opens a batch's report, under the same watch.
 * @param {TestContext} test
 * @param {string} study TOML.
 * @param {string} cargo What `cargo.csv` holds.
 * @param {BrowserContextOptions} device
 */
export function openBatch(test, study, cargo, device) {
  const [studyFile, out] = [join(folder, "study.toml"), join(folder, "batch")];
  writeFileSync(studyFile, study);
  writeFileSync(join(folder, "cargo.csv"), cargo);
  const run = spawnSync(binary, ["batch", studyFile, "--out", out], { encoding: "utf8" });
  assert.equal(run.status, 0, run.error ?? run.stderr);
  return show(test, join(out, "results.html"), device);
}

/**
 * @param {TestContext} test
 * @param {string} report
 * @param {BrowserContextOptions} device
 */
async function show(test, report, device) {
  const page = await browser.newPage({ ...device, offline: true });
  const url = pathToFileURL(report).href;
  /** @type {string[]} */
  const complaints = [];
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("request", (request) => request.url() === url || complaints.push(request.url()));
  page.on("dialog", (dialog) => {
    complaints.push(dialog.message());
    return dialog.dismiss();
  });
  test.after(async () => {
    await page.close();
    assert.deepEqual(complaints, []);
  });
  await page.goto(url);
  return page;
}

/**
 * The view as a PNG, once it has come to rest.
 * @param {Page} page
 */
export function picture(page) {
  const view = page.locator("#view[aria-busy=false]");
  return view.evaluate((canvas) => /** @type {HTMLCanvasElement} */ (canvas).toDataURL());
}

/**
 * The share of a canvas that is strongly coloured. Walls, obstacles and labels are grey, so this is boxes.
 * @param {Page} page
 * @param {string} selector
 */
export function coloured(page, selector = "#view[aria-busy=false]") {
  return page.locator(selector).evaluate((element) => {
    const canvas = /** @type {HTMLCanvasElement} */ (element);
    // Reading from a copy keeps Chromium from advising the page on its canvas settings.
    const pen = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    pen?.drawImage(canvas, 0, 0);
    const data = pen?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
    let count = 0;
    for (let at = 0; at < data.length; at += 4) {
      const channels = [data[at], data[at + 1], data[at + 2]];
      if (data[at + 3] === 255 && Math.max(...channels) - Math.min(...channels) > 60) count++;
    }
    return count / (canvas.width * canvas.height);
  });
}

/**
 * A point of the view in the window, from the view's middle.
 * @param {Page} page
 * @param {number} right
 * @param {number} down
 */
export async function spot(page, right, down) {
  const view = page.locator("#view[aria-busy=false]");
  await view.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await view.boundingBox()) ?? assert.fail("the view is hidden");
  return { x: x + width / 2 + right, y: y + height / 2 + down };
}

/** @param {Page} page */
export async function printedPages(page) {
  const pdf = (await page.pdf({ format: "A4" })).toString("latin1");
  return pdf.match(/\/Type \/Page\b/g)?.length ?? 0;
}
