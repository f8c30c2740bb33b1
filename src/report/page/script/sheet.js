// The pictures of the printed sheet, whose words `sheet.rs` writes, and its longer form that goes box by box.

import { Camera } from "./camera.js";
import { categoryOf, colourOf, plan, stops, tally } from "./data.js";
import { find, grouped, make, penOf, swatch } from "./dom.js";
import { Painter, Scene } from "./picture.js";
import { drawCentreOfGravity, drawWalls } from "./room.js";
import { closeUp, MAX_LINES, closeUpEnds } from "./close-ups.js";
import { drawTags } from "./tags.js";

/** @import { Angles } from "./camera.js" */
/** @import { Box } from "./data.js" */
/** @typedef {(Node | string)[][]} Cells */

const OVERVIEW_ANGLES = /** @type {Angles} */ ([0.9, 0.45]);
/** More from the side, so that a long container fills the width of the picture. */
const LONG_OVERVIEW_ANGLES = /** @type {Angles} */ ([1.3, 0.36]);
const CLOSE_UP_SIZE = [340, 236];
const OVERVIEW_SIZE = [560, 280];
const LOW_OVERVIEW_SIZE = [560, 190];
/** A step of which less shows, in the pen's units, has no room for its number. */
const LEAST_TAGGED = 5;
/** For all pictures of one kind together, which a browser holds in memory at once. */
const SHEET_PIXELS = 50_000_000;

/** Draws what is still missing: it is too much work to do for a page that is never printed. */
export function illustrateSheet() {
  const sheet = find("sheet", HTMLElement);
  const sections = [...sheet.children];
  if (!sheet.querySelector(".view canvas")) {
    const presses = [OVERVIEW_SIZE, LOW_OVERVIEW_SIZE].map((size) => new Press(size, sections.length));
    sections.forEach((section, index) => {
      const press = presses[Number(section.classList.contains("columns"))];
      section.querySelector(".view")?.append(press.overview(new Scene(plan.loads[index])));
    });
  }
  const isBoxByBox = find("box-by-box", HTMLInputElement).checked;
  sheet.classList.toggle("box-by-box", isBoxByBox);
  if (isBoxByBox && !sheet.querySelector(".close-up")) {
    const ends = closeUpEnds();
    const press = new Press(CLOSE_UP_SIZE, ends.flat().length);
    sections.forEach((section, index) =>
      section.append(...press.closeUps(new Scene(plan.loads[index]), ends[index])),
    );
  }
}

/** Makes pictures of one size. */
class Press {
  /**
   * @param {number[]} size
   * @param {number} count How many there will be.
   */
  constructor(size, count) {
    this.size = size;
    this.density = Math.min(Math.sqrt(SHEET_PIXELS / (count * size[0] * size[1])), 2.5);
    this.painter = new Painter(size, this.density);
  }

  /**
   * The whole load, with the number of each step that shows.
   * @param {Scene} scene
   */
  overview(scene) {
    const { load, room } = scene;
    const pen = this.blank();
    const angles = room.size[2] > 2 * room.size[1] ? LONG_OVERVIEW_ANGLES : OVERVIEW_ANGLES;
    const projection = new Camera(room.size, angles, room.base).projection(this.size, [58, 16]);
    scene.show({ count: load.boxes.length, colouring: "type" });
    this.painter.paint(pen, scene, projection);
    drawCentreOfGravity(pen, projection, load);
    const points = [...this.painter.labelPoints((solid) => load.steps[solid])];
    const roomy = points.filter(([, { side }]) => side >= LEAST_TAGGED * this.density);
    drawTags(pen, roomy.map(tagOf), 8);
    return pen.canvas;
  }

  /**
   * @param {Scene} scene
   * @param {number[]} ends
   */
  closeUps(scene, ends) {
    return ends.map((to, index) => {
      const from = ends[index - 1] ?? 0;
      const boxes = to - from > 1 ? `boxes ${grouped(from + 1)} to ${grouped(to)}` : `box ${grouped(to)}`;
      const name = plan.loads.length > 1 ? `${scene.load.title}, picture` : "Picture";
      const title = make("h3", `${name} ${index + 1} of ${ends.length}: ${boxes}`);
      const list = to - from > MAX_LINES ? countedList : fullList;
      const block = make(
        "div",
        title,
        this.closeUpPicture(scene, from, to),
        list(scene.load.boxes.slice(from, to), from),
      );
      return Object.assign(block, { className: "close-up" });
    });
  }

  /**
   * @param {Scene} scene
   * @param {number} from
   * @param {number} to
   */
  closeUpPicture(scene, from, to) {
    const pen = this.blank();
    scene.show({ count: to, colouring: "type", paleBefore: from });
    const projection = closeUp(scene.load.boxes.slice(from, to), scene, this.size);
    drawWalls(pen, projection, scene.room);
    this.painter.paintSolids(pen, scene, projection);
    if (to - from <= MAX_LINES) {
      const points = this.painter.labelPoints((solid) => (solid >= from && solid < to ? solid + 1 : 0));
      drawTags(pen, [...points].map(tagOf), 11);
    }
    return pen.canvas;
  }

  blank() {
    const [width, height] = this.size.map((side) => Math.ceil(side * this.density));
    const pen = penOf(Object.assign(make("canvas"), { width, height }));
    pen.fillStyle = "#fff";
    pen.fillRect(0, 0, width, height);
    pen.scale(this.density, this.density);
    return pen;
  }
}

/** @param {[label: number, point: {at: number[]}]} entry */
function tagOf([label, { at }]) {
  return { text: String(label), at };
}

/**
 * @param {Box[]} boxes
 * @param {number} before How many are loaded already.
 */
function fullList(boxes, before) {
  const unit = plan.lengthUnit && `,${plan.lengthUnit}`;
  const rows = boxes.map((box, index) => {
    const [x, y, z, ...size] = box[1];
    return [
      [String(before + index + 1)],
      nameCell(categoryOf(box, "type")),
      [x],
      [y],
      [z],
      [size.join(" × ")],
    ];
  });
  return tableOf(["No.", "Box", "x", "y", "z", `As placed${unit}`], rows);
}

/** @param {Box[]} boxes */
function countedList(boxes) {
  const counts = [...tally(boxes, "type")].sort(([, a], [, b]) => b - a);
  const rows = counts
    .slice(0, MAX_LINES)
    .map(([type, count]) => [[grouped(count)], nameCell(type), [plan.types[type].sides]]);
  const rest = counts.slice(MAX_LINES).reduce((sum, [, count]) => sum + count, 0);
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
