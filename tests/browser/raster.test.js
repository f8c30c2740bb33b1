// The page's depth buffer against a ray cast through each pixel. This needs no browser.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Camera, VIEWS } from "../../src/report/page/script/camera.js";
import { NOTHING, Raster } from "../../src/report/page/script/raster.js";

/** @import { Angles, Projection } from "../../src/report/page/script/camera.js" */

const [WIDTH, HEIGHT] = [101, 83];
const CELLS = 7;

/** A box of random size in each cell of a lattice: dense enough that many are skipped as covered. */
function lattice() {
  let state = 1;
  const random = () => (state = (state * 16807) % 2147483647) / 2147483647;
  const solids = Array.from({ length: CELLS ** 3 }, (_, cell) => [
    ...[0, 1, 2].map((axis) => (Math.floor(cell / CELLS ** axis) % CELLS) + 0.5 - CELLS / 2),
    ...[0, 1, 2].map(() => 0.3 + 0.2 * random()),
  ]);
  return Float64Array.from(solids.flat());
}

/**
 * @param {Float64Array} solids
 * @param {Projection} projection
 * @param {number} pixel
 */
function faceOnRay(solids, { right, down, near, origin, scale }, pixel) {
  const [u, v] = [(pixel % WIDTH) + 0.5 - origin[0], Math.floor(pixel / WIDTH) + 0.5 - origin[1]];
  let [nearest, face] = [-Infinity, NOTHING];
  for (let solid = 0; solid < solids.length / 6; solid++) {
    let [enters, leaves, axis] = [Infinity, -Infinity, 0];
    for (let k = 0; k < 3; k++) {
      const middle = (solids[6 * solid + k] - (u * right[k] + v * down[k]) / scale) / near[k];
      const half = Math.abs(solids[6 * solid + 3 + k] / near[k]);
      if (middle + half < enters) [enters, axis] = [middle + half, k];
      leaves = Math.max(leaves, middle - half);
    }
    if (enters > leaves && enters > nearest) [nearest, face] = [enters, 4 * solid + axis];
  }
  return face;
}

/** @type {[string, Angles][]} */
const ANGLES = [...Object.entries(VIEWS), ["behind", [3.7, 0.3]], ["left", [-1, 1.2]]];

for (const [name, angles] of ANGLES) {
  test(`each pixel has the nearest face in the ${name} view`, () => {
    const solids = lattice();
    const raster = new Raster(WIDTH, HEIGHT);
    for (const magnification of [1, 3]) {
      const camera = new Camera([CELLS, CELLS, CELLS], angles);
      camera.zoom(magnification, [7, -5]);
      const projection = camera.projection([WIDTH, HEIGHT], [2, 2]);
      raster.draw(solids, Int32Array.from(Array(CELLS ** 3).keys()), projection);
      const wrong = raster.faces.filter((face, pixel) => face !== faceOnRay(solids, projection, pixel));
      assert.equal(wrong.length, 0);
      assert.ok(new Set(raster.faces).size > 5);
    }
  });
}
