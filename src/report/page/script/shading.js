// Turns a raster's faces into coloured pixels, with a line wherever two solids meet.

import { plan } from "./data.js";
import { NOTHING } from "./raster.js";

/** @import { Projection } from "./camera.js" */
/** @import { Raster } from "./raster.js" */

/** A paint is an index into this list: the palette, and then these three. */
const PAINTS = [...plan.palette, plan.obstacleColour, "#f4f4f2", plan.woodColour];
export const OBSTACLE_PAINT = plan.palette.length;
export const PALE_PAINT = plan.palette.length + 1;
export const WOOD_PAINT = plan.palette.length + 2;

/** The slot after a paint's three faces. */
const OUTLINE = 3;

/**
 * @param {Raster} raster
 * @param {Uint8Array} paints Of each solid.
 * @param {Uint32Array} shades From `shadesFor`.
 * @param {ImageData} image
 */
export function shade({ faces, width }, paints, shades, image) {
  const pixels = new Uint32Array(image.data.buffer).fill(0);
  for (let pixel = 0, rowEnd = width - 1; pixel < faces.length - width; pixel++) {
    if (pixel > rowEnd) rowEnd += width;
    const face = faces[pixel];
    const beside = pixel < rowEnd ? faces[pixel + 1] : face;
    const below = faces[pixel + width];
    if (((face ^ beside) | (face ^ below)) >> 2 !== 0) {
      pixels[pixel] = shades[4 * paints[Math.max(face, beside, below) >> 2] + OUTLINE];
    } else if (face !== NOTHING) {
      pixels[pixel] = shades[4 * paints[face >> 2] + (face & 3)];
    }
  }
}

/**
 * Four pixel values for each paint: its faces across x, y and z, and its outline.
 * @param {Projection} projection
 * @param {number} outlineStrength From 0 to 1.
 */
export function shadesFor({ right, down, near }, outlineStrength) {
  // The lamp is above the viewer's right shoulder, and the brightest face shows the legend's colour.
  const lit = near.map(
    (facing, k) => Math.abs(facing) * (1 + Math.sign(facing) * (0.4 * right[k] - 1.6 * down[k])),
  );
  const light = lit.map((share) => 0.66 + (0.34 * Math.max(share, 0)) / Math.max(...lit));
  const bytes = PAINTS.flatMap((colour) => {
    const channels = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
    const faces = light.flatMap((share) => [...channels.map((channel) => channel * share), 255]);
    const isDark = 0.3 * channels[0] + 0.6 * channels[1] + 0.1 * channels[2] < 80;
    const ink = isDark ? 170 : 20;
    const outline = channels.map((channel) => ink * outlineStrength + 0.8 * channel * (1 - outlineStrength));
    return [...faces, ...outline, 255];
  });
  return new Uint32Array(Uint8Array.from(bytes).buffer);
}
