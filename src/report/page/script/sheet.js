// The printed loading sheet: each container whole, then step by step with a picture and a list.

import { Camera } from "./camera.js";
import { colourOf, groupOf, plan, roomSize, stops, tally, titleOf } from "./data.js";
import { definitions, find, grouped, make, penOf, swatch } from "./dom.js";
import { Painter, Scene } from "./picture.js";
import { drawCentreOfGravity, drawWalls } from "./room.js";
import { closeUp, MAX_STEP_LINES, stepEnds } from "./steps.js";
import { drawTags } from "./tags.js";

/** @import { Angles } from "./camera.js" */
/** @import { Box, Load } from "./data.js" */
/** @typedef {(Node | string)[][]} Cells */

const OVERVIEW_ANGLES = /** @type {Angles} */ ([1.05, 0.45]);
const STEP_SIZE = [340, 236];
const OVERVIEW_SIZE = [600, 280];
const MAX_CONTENTS_LINES = 29;
/** For all pictures together, which a browser holds in memory at once. */
const SHEET_PIXELS = 50_000_000;

/** Fills the sheet, once: it is too much work to do for a page that is never printed. */
export function buildSheet() {
  const sheet = find("sheet", HTMLElement);
  if (sheet.hasChildNodes()) return;
  const steps = stepEnds();
  const area = steps.flat().length * STEP_SIZE[0] * STEP_SIZE[1];
  const overviewArea = plan.loads.length * OVERVIEW_SIZE[0] * OVERVIEW_SIZE[1];
  const density = Math.min(Math.sqrt(SHEET_PIXELS / (area + overviewArea)), 2);
  const press = new Press(density);
  plan.loads.forEach((load, index) => sheet.append(press.section(load, steps[index])));
}

class Press {
  /** @param {number} density */
  constructor(density) {
    this.density = density;
    this.stepPainter = new Painter(STEP_SIZE, density);
    this.overviewPainter = new Painter(OVERVIEW_SIZE, density);
  }

  /**
   * @param {Load} load
   * @param {number[]} ends
   */
  section(load, ends) {
    const scene = new Scene(load);
    const section = Object.assign(make("section", this.overview(scene)), { className: "load" });
    for (const [step, to] of ends.entries()) {
      const from = ends[step - 1] ?? 0;
      const boxes = to - from > 1 ? `boxes ${grouped(from + 1)} to ${grouped(to)}` : `box ${grouped(to)}`;
      const name = plan.loads.length > 1 ? `Container ${load.number}, step` : "Step";
      const title = make("h3", `${name} ${step + 1} of ${ends.length}: ${boxes}`);
      const list = to - from > MAX_STEP_LINES ? countedList : fullList;
      const block = make(
        "div",
        title,
        this.stepPicture(scene, from, to),
        list(load.boxes.slice(from, to), from),
      );
      section.append(Object.assign(block, { className: "step" }));
    }
    return section;
  }

  /** @param {Scene} scene */
  overview(scene) {
    const { facts, boxes, centre } = scene.load;
    const pen = this.blank(OVERVIEW_SIZE);
    const projection = new Camera(roomSize, OVERVIEW_ANGLES).projection(OVERVIEW_SIZE, [70, 24]);
    scene.show({ count: boxes.length, colouring: "type" });
    this.overviewPainter.paint(pen, scene, projection);
    if (centre) drawCentreOfGravity(pen, projection, centre);
    const title = make("h2", titleOf(scene.load));
    const note = make(
      "p",
      "In each step the new boxes are in colour. Load them in the order of their numbers.",
    );
    const block = make("div", title, make("dl", ...definitions(facts)), pen.canvas);
    if (boxes.length > 0) block.append(contents(boxes), note);
    return Object.assign(block, { className: "overview" });
  }

  /**
   * @param {Scene} scene
   * @param {number} from
   * @param {number} to
   */
  stepPicture(scene, from, to) {
    const pen = this.blank(STEP_SIZE);
    scene.show({ count: to, colouring: "type", paleBefore: from });
    const projection = closeUp(scene.load.boxes.slice(from, to), scene.typicalSide, STEP_SIZE);
    drawWalls(pen, projection);
    this.stepPainter.paintSolids(pen, scene, projection);
    if (to - from <= MAX_STEP_LINES) {
      const points = [...this.stepPainter.labelPoints(from, to)];
      const tags = points.map(([box, { at }]) => ({ text: String(box + 1), at }));
      drawTags(pen, tags);
    }
    return pen.canvas;
  }

  /** @param {number[]} size */
  blank(size) {
    const [width, height] = size.map((side) => Math.ceil(side * this.density));
    const pen = penOf(Object.assign(make("canvas"), { width, height }));
    pen.fillStyle = "#fff";
    pen.fillRect(0, 0, width, height);
    pen.scale(this.density, this.density);
    return pen;
  }
}

/**
 * What to have ready for one container, in the order of first use.
 * @param {Box[]} boxes
 */
function contents(boxes) {
  const counts = [...tally(boxes, "type")];
  const lines = counts.slice(0, MAX_CONTENTS_LINES).map(([type, count]) => {
    const [colour, ...name] = nameCell(type);
    return make("li", colour, `${grouped(count)} × `, ...name);
  });
  if (counts.length > lines.length)
    lines.push(make("li", `and ${grouped(counts.length - lines.length)} more`));
  return make("ul", ...lines);
}

/**
 * @param {Box[]} boxes
 * @param {number} before How many are loaded already.
 */
function fullList(boxes, before) {
  const unit = plan.lengthUnit && `,${plan.lengthUnit}`;
  const rows = boxes.map((box, index) => {
    const [x, y, z, ...size] = box[1];
    return [[String(before + index + 1)], nameCell(groupOf(box, "type")), [x], [y], [z], [size.join(" × ")]];
  });
  return tableOf(["No.", "Box", "x", "y", "z", `As placed${unit}`], rows);
}

/** @param {Box[]} boxes */
function countedList(boxes) {
  const counts = [...tally(boxes, "type")].sort(([, a], [, b]) => b - a);
  const rows = counts
    .slice(0, MAX_STEP_LINES)
    .map(([type, count]) => [[grouped(count)], nameCell(type), [plan.types[type].sides]]);
  const rest = counts.slice(MAX_STEP_LINES).reduce((sum, [, count]) => sum + count, 0);
  if (rest > 0) rows.push([[grouped(rest)], ["of other types"], []]);
  const note = make("p", "The CSV report gives the place of each box.");
  return make("div", tableOf(["Quantity", "Box", "Size"], rows), note);
}

/** @param {number} type */
function nameCell(type) {
  const { name, stop } = plan.types[type];
  return [
    swatch(colourOf(type)),
    make("bdi", name),
    stops.length > 1 ? make("small", ` (stop ${stop})`) : "",
  ];
}

/**
 * @param {string[]} columns
 * @param {Cells[]} rows
 */
function tableOf(columns, rows) {
  const head = make("tr", ...columns.map((column) => make("th", column)));
  const body = rows.map((cells) => make("tr", ...cells.map((cell) => make("td", ...cell))));
  return make("table", make("thead", head), make("tbody", ...body));
}
