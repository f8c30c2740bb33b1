// Cuts a loading order into the close-ups of the sheet that goes box by box, and frames each.

import { Camera, project } from "./camera.js";
import { plan } from "./data.js";

/** @import { Angles, Projection } from "./camera.js" */
/** @import { Box, Vector } from "./data.js" */
/** @import { Scene } from "./picture.js" */
/** @typedef {{low: number[], high: number[]}} Bounds */

/** A close-up of up to this many boxes lists each one. */
export const MAX_LINES = 12;
/** Beyond this many boxes in all, close-ups grow instead of the sheet. */
const MAX_LISTED_BOXES = 5000;
const LARGE_CLOSE_UPS = 60;
/** A small load is still shown in about this many close-ups. */
const FEW_CLOSE_UPS = 4;
/** A picture shows at least this many box lengths around its boxes. */
const SURROUNDINGS = 6;
/** Nearly from the door, as the loader sees it. */
const LOADER_ANGLES = /** @type {Angles} */ ([0.5, 0.36]);

/** For each container, how many boxes are loaded after each close-up. */
export function closeUpEnds() {
  const total = plan.loads.reduce((sum, load) => sum + load.boxes.length, 0);
  return plan.loads.map(({ boxes }) => {
    if (total <= MAX_LISTED_BOXES)
      return listedEnds(boxes, Math.min(Math.ceil(total / FEW_CLOSE_UPS), MAX_LINES));
    const count = Math.ceil((LARGE_CLOSE_UPS * boxes.length) / total);
    return Array.from({ length: count }, (_, index) => Math.round(((index + 1) * boxes.length) / count));
  });
}

/**
 * A close-up ends when it is full, or before a box that would hide another of the close-up.
 * @param {Box[]} boxes
 * @param {number} most
 */
function listedEnds(boxes, most) {
  const { near } = new Camera([1, 1, 1], LOADER_ANGLES).projection([1, 1], [0, 0]);
  const ends = [];
  /** @type {Bounds[]} */
  let shown = [];
  for (const [index, box] of boxes.entries()) {
    shown.push(boundsOf([box]));
    if (shown.length > most || shown.some((bounds) => isHidden(bounds, shown, near))) {
      ends.push(index);
      shown = shown.slice(-1);
    }
  }
  return boxes.length > 0 ? [...ends, boxes.length] : [];
}

/**
 * Whether the others are in front of the middles of both its top and the face that looks to the door.
 * @param {Bounds} box
 * @param {Bounds[]} others
 * @param {Vector} near Positive on each axis.
 */
function isHidden(box, others, near) {
  return [1, 2].every((face) => {
    const middle = box.high.map((end, axis) => (axis === face ? end : (end + box.low[axis]) / 2));
    /** @param {number[]} corner */
    const distances = (corner) => corner.map((at, axis) => (at - middle[axis]) / near[axis]);
    return others.some(({ low, high }) => Math.max(0, ...distances(low)) < Math.min(...distances(high)));
  });
}

/**
 * Frames the part of the container that these boxes go into: in all of a long one they would be tiny.
 * @param {Box[]} boxes
 * @param {Scene} scene
 * @param {number[]} size Of the picture.
 * @returns {Projection}
 */
export function closeUp(boxes, { typicalSide, room }, size) {
  const { low, high } = boundsOf(boxes);
  const least = [SURROUNDINGS * typicalSide, SURROUNDINGS * typicalSide, typicalSide];
  const part = room.size.map((side, k) => Math.min(Math.max(high[k] - low[k], least[k]), side));
  const corner = part.map((side, k) =>
    Math.min(Math.max((low[k] + high[k] - side) / 2, 0), room.size[k] - side),
  );
  const projection = new Camera(/** @type {Vector} */ (part), LOADER_ANGLES).projection(size, [8, 8]);
  // Scenes are laid out around the middle of the whole room, so that has to stay the centre.
  const { centre } = room;
  const fromCorner = centre.map((at, k) => at - corner[k]);
  return { ...projection, centre, origin: project(projection, fromCorner) };
}

/**
 * @param {Box[]} boxes
 * @returns {Bounds}
 */
function boundsOf(boxes) {
  const [low, high] = [Array(3).fill(Infinity), Array(3).fill(-Infinity)];
  for (const [, place] of boxes) {
    for (let k = 0; k < 3; k++) {
      low[k] = Math.min(low[k], Number(place[k]));
      high[k] = Math.max(high[k], Number(place[k]) + Number(place[k + 3]));
    }
  }
  return { low, high };
}
