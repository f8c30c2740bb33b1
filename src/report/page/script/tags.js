// The numbers on the boxes of a printed picture.

import { INK } from "./room.js";

/** @typedef {{text: string, at: number[]}} Tag */

const NUDGES = 20;

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Tag[]} tags They are moved apart where they would cover each other.
 * @param {number} fontSize
 */
export function drawTags(pen, tags, fontSize) {
  const height = fontSize + 1;
  pen.font = `bold ${fontSize}px system-ui, sans-serif`;
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  const width = Math.max(...tags.map(({ text }) => pen.measureText(text).width)) + fontSize / 3;
  for (let round = 0; round < NUDGES; round++) {
    tags.forEach(({ at }, index) => {
      for (const other of tags.slice(0, index)) nudgeApart(at, other.at, [width + 1, height + 1]);
    });
  }
  for (const { text, at } of tags) {
    pen.fillStyle = "#ffffffe6";
    pen.fillRect(at[0] - width / 2, at[1] - height / 2 - 0.5, width, height);
    pen.fillStyle = INK;
    pen.fillText(text, at[0], at[1]);
  }
}

/**
 * Moves two points by the shortest way until rectangles of `size` around them no longer overlap.
 * @param {number[]} first
 * @param {number[]} second
 * @param {number[]} size
 */
function nudgeApart(first, second, size) {
  const overlaps = size.map((side, axis) => side - Math.abs(first[axis] - second[axis]));
  const axis = overlaps[0] < overlaps[1] ? 0 : 1;
  const step = (Math.max(overlaps[axis], 0) / 2) * (first[axis] < second[axis] ? -1 : 1);
  first[axis] += step;
  second[axis] -= step;
}
