// The printed loading sheet: each container whole, then step by step with a picture and a list.

import { Camera, project } from "./camera.js";
import { colourOf, groupOf, plan, roomSize, stops, tally } from "./data.js";
import { definitions, find, grouped, make, penOf, swatch } from "./dom.js";
import { Painter, Scene } from "./picture.js";
import { drawCentreOfGravity, drawTag } from "./room.js";

/** @import { Angles, Projection } from "./camera.js" */
/** @import { Box, Load } from "./data.js" */
/** @typedef {(Node | string)[][]} Cells */

/** Nearly from the door, as the loader sees it. */
const LOADER_ANGLES = /** @type {Angles} */ ([0.5, 0.36]);
const OVERVIEW_ANGLES = /** @type {Angles} */ ([1.05, 0.45]);
const STEP_SIZE = [340, 236];
const OVERVIEW_SIZE = [600, 280];
const MAX_STEP_LINES = 12;
const FEW_STEPS = 4;
/** Beyond this many steps in all, steps grow, and count boxes by type instead of listing each. */
const MAX_STEPS = 400;
const SUMMED_STEPS = 60;
/** For all pictures together, which a browser holds in memory at once. */
const SHEET_PIXELS = 80_000_000;

/** Fills the sheet, once: it is too much work to do for a page that is never printed. */
export function buildSheet() {
  const sheet = find("sheet", HTMLElement);
  if (sheet.hasChildNodes()) return;
  const total = plan.loads.reduce((sum, load) => sum + load.boxes.length, 0);
  const listsAll = total <= MAX_STEPS * MAX_STEP_LINES;
  const steps = plan.loads.map(({ boxes }) => {
    const wanted = listsAll
      ? Math.max(boxes.length / MAX_STEP_LINES, plan.loads.length > FEW_STEPS ? 1 : FEW_STEPS)
      : (SUMMED_STEPS * boxes.length) / total;
    return Math.min(Math.ceil(wanted), boxes.length);
  });
  const area = steps.reduce((sum, count) => sum + count * STEP_SIZE[0] * STEP_SIZE[1], 0);
  const overviewArea = plan.loads.length * OVERVIEW_SIZE[0] * OVERVIEW_SIZE[1];
  const density = Math.min(Math.sqrt(SHEET_PIXELS / (area + overviewArea)), 2.5);
  const press = new Press(density);
  plan.loads.forEach((load, index) => sheet.append(press.section(load, steps[index])));
}

class Press {
  /** @param {number} density */
  constructor(density) {
    this.density = density;
    this.stepPainter = new Painter(STEP_SIZE[0], STEP_SIZE[1], density);
    this.overviewPainter = new Painter(OVERVIEW_SIZE[0], OVERVIEW_SIZE[1], density);
  }

  /**
   * @param {Load} load
   * @param {number} steps
   */
  section(load, steps) {
    const scene = new Scene(load);
    const section = Object.assign(make("section", this.overview(scene)), { className: "load" });
    for (let step = 0; step < steps; step++) {
      const [from, to] = [step, step + 1].map((end) => Math.round((end * load.boxes.length) / steps));
      const boxes = to - from > 1 ? `boxes ${grouped(from + 1)} to ${grouped(to)}` : `box ${grouped(to)}`;
      const name = plan.loads.length > 1 ? `Container ${load.number}, step` : "Step";
      const title = make("h3", `${name} ${step + 1} of ${steps}: ${boxes}`);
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
    const { number, facts, boxes, centre } = scene.load;
    const pen = this.blank(OVERVIEW_SIZE);
    const projection = new Camera(roomSize, OVERVIEW_ANGLES).projection(
      OVERVIEW_SIZE[0],
      OVERVIEW_SIZE[1],
      [70, 24],
    );
    scene.show({ count: boxes.length, colouring: "type" });
    this.overviewPainter.paint(pen, scene, projection);
    if (centre) drawCentreOfGravity(pen, projection, centre);
    const title = make("h2", `Container ${number} of ${plan.loads.length}`);
    const note = make(
      "p",
      "In each step the new boxes are in colour. Load them in the order of their numbers.",
    );
    const block = make("div", title, make("dl", ...definitions(facts)), pen.canvas, boxes.length ? note : "");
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
    this.stepPainter.paint(pen, scene, closeUp(scene.load.boxes.slice(from, to)));
    if (to - from <= MAX_STEP_LINES) {
      for (const [box, { at }] of this.stepPainter.labelPoints(from, to)) drawTag(pen, String(box + 1), at);
    }
    return pen.canvas;
  }

  /** @param {number[]} size */
  blank(size) {
    const [width, height] = size.map((side) => Math.ceil(side * this.density));
    const pen = penOf(Object.assign(make("canvas"), { width, height }));
    pen.scale(this.density, this.density);
    return pen;
  }
}

/**
 * Frames the slice of the container that these boxes go into, since all of a long one would leave them tiny.
 * @param {Box[]} boxes
 * @returns {Projection}
 */
function closeUp(boxes) {
  const [width, height, depth] = roomSize;
  const start = boxes.reduce((least, [, place]) => Math.min(least, Number(place[2])), depth);
  const end = boxes.reduce((most, [, place]) => Math.max(most, Number(place[2]) + Number(place[5])), 0);
  const slice = Math.min(Math.max(end - start, 0.4 * Math.max(width, height)), depth);
  const middle = Math.min(Math.max((start + end) / 2, slice / 2), depth - slice / 2);
  const projection = new Camera([width, height, slice], LOADER_ANGLES).projection(
    STEP_SIZE[0],
    STEP_SIZE[1],
    [8, 8],
  );
  // Scenes are laid out around the middle of the whole room, so it is the origin that moves.
  return {
    ...projection,
    centre: [width / 2, height / 2, depth / 2],
    origin: project(projection, [width / 2, height / 2, (depth + slice) / 2 - middle]),
  };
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
