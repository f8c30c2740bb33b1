// The lines around the boxes: walls, door, measures, and marks on the load.

import { project } from "./camera.js";
import { plan } from "./data.js";
import { EDGE_ON } from "./raster.js";

/** @import { Projection } from "./camera.js" */
/** @import { Load, Place, Room, Vector } from "./data.js" */
/** @typedef {CanvasRenderingContext2D} Pen */

export const INK = "#1b2430";
const WALL_COLOURS = ["#eef1f5", "#dfe4ea", "#e7ebf0"];
const RANGE_COLOUR = "#00694b";
const HEIGHT_AXIS = 1;
const DEPTH_AXIS = 2;

/**
 * The far walls and the floor. A pallet has neither: its boards are solids.
 * @param {Pen} pen
 * @param {Projection} projection
 * @param {Room} room
 */
export function drawWalls(pen, projection, room) {
  if (room.form === "pallet") return;
  for (const axis of facingAxes(projection)) {
    traceFace(pen, projection, [0, 0, 0], room.size, axis, projection.near[axis] < 0);
    pen.fillStyle = WALL_COLOURS[axis];
    pen.fill();
    stroke(pen, "#8793a1", 1);
  }
}

/**
 * What the boxes may hide: the walls, the opening and the labels.
 * @param {Pen} pen
 * @param {Projection} projection
 * @param {Room} room
 */
export function drawBehind(pen, projection, room) {
  drawWalls(pen, projection, room);
  drawOpening(pen, projection, room);
  drawLabels(pen, projection, room);
}

/**
 * The edges of the walls that are left out so as to see in.
 * @param {Pen} pen
 * @param {Projection} projection
 * @param {Room} room
 */
export function drawInFront(pen, projection, room) {
  outlineNearFaces(
    pen,
    projection,
    [0, 0, 0],
    room.size,
    room.form === "pallet" ? "#33404f33" : "#33404f66",
    1,
  );
  if (room.form !== "enclosed" || projection.near[DEPTH_AXIS] > -EDGE_ON) drawOpening(pen, projection, room);
}

/**
 * Outlines a box, through whatever hides it.
 * @param {Pen} pen
 * @param {Projection} projection
 * @param {Place} place
 */
export function drawSelection(pen, projection, place) {
  const [corner, size] = [place.slice(0, 3).map(Number), place.slice(3).map(Number)];
  outlineNearFaces(pen, projection, corner, size, "#fff", 5);
  outlineNearFaces(pen, projection, corner, size, INK, 2);
}

/**
 * A quartered circle, with a plumb line to show where on the floor it is, in a frame that shows where it may be.
 * @param {Pen} pen
 * @param {Projection} projection
 * @param {Load} load
 */
export function drawCentreOfGravity(pen, projection, { centre, range }) {
  if (!centre) return;
  if (range) {
    const [[left, right], [back, front]] = range;
    traceFace(pen, projection, [left, centre[1], back], [right - left, 0, front - back], HEIGHT_AXIS, false);
    stroke(pen, "#fff", 4);
    stroke(pen, RANGE_COLOUR, 2);
  }
  const [u, v] = project(projection, centre);
  pen.beginPath();
  pen.moveTo(u, v);
  pen.lineTo(...project(projection, [centre[0], 0, centre[2]]));
  stroke(pen, "#fff", 3);
  stroke(pen, INK, 1.5, [3, 3]);
  for (let quarter = 0; quarter < 4; quarter++) {
    pen.beginPath();
    pen.moveTo(u, v);
    pen.arc(u, v, 7, (quarter * Math.PI) / 2, ((quarter + 1) * Math.PI) / 2);
    pen.fillStyle = quarter % 2 ? "#fff" : INK;
    pen.fill();
    stroke(pen, INK, 1);
  }
}

/**
 * The door, or the rim of an open top.
 * @param {Pen} pen
 * @param {Projection} projection
 * @param {Room} room
 */
function drawOpening(pen, projection, { form, size, hasDoor }) {
  if (form === "pallet") return;
  traceFace(pen, projection, [0, 0, 0], size, form === "enclosed" ? DEPTH_AXIS : HEIGHT_AXIS, true);
  stroke(pen, "#33404f", 2.5, form === "enclosed" && !hasDoor ? [7, 5] : []);
}

/**
 * Each measure goes beside an edge on the room's outline, where no box can be. One that would be cut off is left out.
 * @param {Pen} pen
 * @param {Projection} projection
 * @param {Room} room
 */
function drawLabels(pen, projection, room) {
  const { right, down, near } = projection;
  const [width, height, depth] = room.size;
  const [across, up, along] = room.sides.map((side) => side + plan.lengthUnit);
  const front = room.form === "enclosed" ? "Door" : "Front";
  const [sideways, endways] = [near[0] < -EDGE_ON ? -1 : 1, near[2] < -EDGE_ON ? -1 : 1];
  /**
   * @param {string[]} lines
   * @param {Vector} at
   * @param {number[]} away The direction in the picture that leads out of the room.
   */
  const label = (lines, at, away) => {
    const [u, v] = project(projection, at);
    const [du, dv] = away.map((part) => part / Math.hypot(...away));
    const halfWidth = Math.max(...lines.map((line) => pen.measureText(line).width)) / 2;
    const wanted = u + du * (halfWidth + 8);
    const x = Math.min(
      Math.max(wanted, halfWidth + 2),
      pen.canvas.width / pen.getTransform().a - halfWidth - 2,
    );
    // Under the room a label can make way downwards; beside it, it cannot.
    if (Math.abs(x - wanted) > (dv > 0.5 ? halfWidth : 0)) return;
    const y = v + dv * (7 * lines.length + 8 + Math.abs(x - wanted));
    lines.forEach((line, index) => pen.fillText(line, x, y + 14 * (index - (lines.length - 1) / 2)));
  };
  /**
   * Square to `edge` in the picture, on the side that `outwards` leads to.
   * @param {number} edge
   * @param {number} outwards
   * @param {number} sign
   */
  const beside = (edge, outwards, sign) => {
    const side = sign * (down[edge] * right[outwards] - right[edge] * down[outwards]);
    const flip = Math.abs(side) > EDGE_ON ? Math.sign(side) : -Math.sign(right[edge]);
    return [flip * down[edge], -flip * right[edge]];
  };
  /** @param {number} axis */
  const isLong = (axis) => Math.abs(near[axis]) < 0.97;

  pen.font = "12px system-ui, sans-serif";
  pen.fillStyle = "#566373";
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  if (isLong(0)) {
    label(
      [endways > 0 ? front : "Back", across],
      [width / 2, -room.base, endways > 0 ? depth : 0],
      beside(0, 2, endways),
    );
  } else {
    label([front], [width / 2, height / 2, depth], [right[2], 0]);
  }
  if (isLong(2)) label([along], [sideways > 0 ? width : 0, -room.base, depth / 2], beside(2, 0, sideways));
  const edge = isLong(0) ? 1 : -Math.sign(right[2]);
  /** @type {Vector} */
  const upright = [edge * right[0] > 0 ? width : 0, height / 2, edge * right[2] > 0 ? depth : 0];
  if (isLong(1)) label([up], upright, [edge, 0]);
}

/** @param {Projection} projection */
function facingAxes({ near }) {
  return [0, 1, 2].filter((axis) => Math.abs(near[axis]) > EDGE_ON);
}

/**
 * @param {Pen} pen
 * @param {Projection} projection
 * @param {number[]} corner
 * @param {number[]} size
 * @param {string} colour
 * @param {number} width
 */
function outlineNearFaces(pen, projection, corner, size, colour, width) {
  for (const axis of facingAxes(projection)) {
    traceFace(pen, projection, corner, size, axis, projection.near[axis] > 0);
    stroke(pen, colour, width);
  }
}

/**
 * @param {Pen} pen
 * @param {Projection} projection
 * @param {number[]} corner
 * @param {number[]} size
 * @param {number} axis
 * @param {boolean} isAtEnd Whether it is the face at the high end of `axis`.
 */
function traceFace(pen, projection, corner, size, axis, isAtEnd) {
  pen.beginPath();
  for (const turn of [0b00, 0b01, 0b11, 0b10]) {
    const shares = [Number(isAtEnd), turn & 1, turn >> 1];
    const point = corner.map((low, k) => low + size[k] * shares[(k - axis + 3) % 3]);
    pen.lineTo(...project(projection, point));
  }
  pen.closePath();
}

/**
 * @param {Pen} pen
 * @param {string} colour
 * @param {number} width
 * @param {number[]} dashes
 */
function stroke(pen, colour, width, dashes = []) {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.lineJoin = "round";
  pen.setLineDash(dashes);
  pen.stroke();
}
