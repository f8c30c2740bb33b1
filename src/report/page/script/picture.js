// A picture of one container, for the screen or for paper.

import { categoryOf, plan, rooms } from "./data.js";
import { make, penOf } from "./dom.js";
import { Raster } from "./raster.js";
import { drawBehind, drawInFront } from "./room.js";
import { OBSTACLE_PAINT, PALE_PAINT, shade, shadesFor, WOOD_PAINT } from "./shading.js";

/** @import { Projection } from "./camera.js" */
/** @import { Colouring, Load } from "./data.js" */

/** A load as solids: its boxes in loading order, then the obstacles and the pallet. */
export class Scene {
  /** @param {Load} load */
  constructor(load) {
    this.load = load;
    this.room = rooms[load.room];
    const { obstacles, pallet, centre } = this.room;
    const places = [...load.boxes.map((box) => box[1]), ...obstacles, ...pallet];
    this.solids = new Float64Array(6 * places.length);
    let volume = 0;
    places.forEach((place, solid) => {
      for (let axis = 0; axis < 3; axis++) {
        const half = Number(place[3 + axis]) / 2;
        this.solids[6 * solid + axis] = Number(place[axis]) + half - centre[axis];
        this.solids[6 * solid + 3 + axis] = half;
      }
      if (solid < load.boxes.length) volume += Number(place[3]) * Number(place[4]) * Number(place[5]);
    });
    this.typicalSide = volume > 0 ? Math.cbrt(volume / load.boxes.length) : this.room.size[0];
    this.paints = new Uint8Array(places.length)
      .fill(OBSTACLE_PAINT)
      .fill(WOOD_PAINT, places.length - pallet.length);
    this.shown = new Int32Array(0);
  }

  /**
   * @param {object} choice
   * @param {number} choice.count This many boxes are loaded.
   * @param {Colouring} choice.colouring
   * @param {number} [choice.paleBefore] Boxes before this one lose their colour.
   * @param {number | null} [choice.only] The one category to show.
   */
  show({ count, colouring, paleBefore = 0, only = null }) {
    const { boxes } = this.load;
    const shown = new Int32Array(count + this.paints.length - boxes.length);
    let length = 0;
    for (let index = 0; index < count; index++) {
      const category = categoryOf(boxes[index], colouring);
      this.paints[index] = index < paleBefore ? PALE_PAINT : category % plan.palette.length;
      if (only === null || category === only) shown[length++] = index;
    }
    for (let solid = boxes.length; solid < this.paints.length; solid++) shown[length++] = solid;
    this.shown = shown.subarray(0, length);
  }
}

/** The buffers for pictures of one size. */
export class Painter {
  /**
   * @param {number[]} size In the pen's units.
   * @param {number} density Pixels to such a unit.
   */
  constructor([width, height], density) {
    this.density = density;
    this.raster = new Raster(
      Math.max(Math.ceil(width * density), 1),
      Math.max(Math.ceil(height * density), 1),
    );
    this.image = new ImageData(this.raster.width, this.raster.height);
    this.layer = Object.assign(make("canvas"), { width: this.raster.width, height: this.raster.height });
  }

  /**
   * The boxes in their container.
   * @param {CanvasRenderingContext2D} pen
   * @param {Scene} scene
   * @param {Projection} projection
   */
  paint(pen, scene, projection) {
    drawBehind(pen, projection, scene.room);
    this.paintSolids(pen, scene, projection);
    drawInFront(pen, projection, scene.room);
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {Scene} scene
   * @param {Projection} projection
   */
  paintSolids(pen, scene, projection) {
    const { density, raster, image, layer } = this;
    const { origin, scale } = projection;
    raster.draw(scene.solids, scene.shown, {
      ...projection,
      origin: [origin[0] * density, origin[1] * density],
      scale: scale * density,
    });
    // An outline is one pixel wide, so it is fainter where pixels are coarse or boxes are tiny.
    const outlineStrength = Math.min(0.45 * density, (scene.typicalSide * scale * density) / 25, 0.9);
    shade(raster, scene.paints, shadesFor(projection, outlineStrength), image);
    penOf(layer).putImageData(image, 0, 0);
    pen.drawImage(layer, 0, 0, raster.width / density, raster.height / density);
  }

  /**
   * The solid at a point of the last picture; -1 if there is none.
   * @param {number} u
   * @param {number} v
   */
  solidAt(u, v) {
    const { faces, width } = this.raster;
    return (faces[Math.floor(v * this.density) * width + Math.floor(u * this.density)] ?? -1) >> 2;
  }

  /**
   * For each label that shows in the last picture, the point farthest inside what shows of its solids.
   * @param {(solid: number) => number | undefined} labelOf
   */
  labelPoints(labelOf) {
    const { faces, width } = this.raster;
    // The side of the largest square of one label that ends at each pixel.
    const sides = new Uint16Array(faces.length);
    /** @type {Map<number, {side: number, at: number[]}>} */
    const best = new Map();
    for (let pixel = width + 1; pixel < faces.length; pixel++) {
      const label = labelOf(faces[pixel] >> 2);
      if (!label) continue;
      /** @param {number} other */
      const sideAt = (other) => (labelOf(faces[other] >> 2) === label ? sides[other] : 0);
      const side = 1 + Math.min(sideAt(pixel - 1), sideAt(pixel - width), sideAt(pixel - width - 1));
      sides[pixel] = side;
      if (side > (best.get(label)?.side ?? 0)) {
        const corner = [pixel % width, Math.floor(pixel / width)];
        best.set(label, { side, at: corner.map((end) => (end + 1 - side / 2) / this.density) });
      }
    }
    return best;
  }
}
