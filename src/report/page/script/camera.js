// Where the load is seen from. The projection is parallel, so equal boxes look equal.

/** @import { Vector } from "./data.js" */

/**
 * @typedef {[yaw: number, pitch: number]} Angles
 *
 * @typedef {object} Projection
 * @property {Vector} right The picture's axes in the room, as unit vectors.
 * @property {Vector} down
 * @property {Vector} near Towards the viewer.
 * @property {Vector} centre The point of the room that lands on `origin`.
 * @property {[number, number]} origin In pixels.
 * @property {number} scale Pixels to a unit of length.
 */

/** @type {Record<string, Angles>} */
export const VIEWS = {
  corner: [0.9, 0.48],
  top: [Math.PI / 2, Math.PI / 2],
  side: [Math.PI / 2, 0],
  door: [0, 0],
};

/** Keeps edges from being exactly level in the picture, so that every edge has a finite slope. */
const ASKEW = 1e-7;
const MIN_ZOOM = 0.25;
const MAX_ZOOM = 2000;

export class Camera {
  /**
   * @param {Vector} room
   * @param {Angles} angles
   * @param {number} base How far the picture goes on under the floor.
   */
  constructor([width, height, depth], angles, base = 0) {
    this.room = [width, height + base, depth];
    this.base = base;
    /** The room fills the picture at these angles. Fitting it anew while it turns would make it pulse. */
    this.fitted = angles;
    this.yaw = angles[0];
    this.pitch = angles[1];
    this.magnification = 1;
    this.shift = [0, 0];
  }

  /**
   * @param {number} yaw
   * @param {number} pitch
   */
  turn(yaw, pitch) {
    this.yaw += yaw;
    this.pitch = Math.min(Math.max(this.pitch + pitch, 0), Math.PI / 2);
  }

  /**
   * @param {number} right
   * @param {number} down
   */
  move(right, down) {
    this.shift = [this.shift[0] + right, this.shift[1] + down];
  }

  /**
   * @param {number} factor
   * @param {number[]} fixed The point that stays put, from the middle of the picture.
   */
  zoom(factor, fixed = [0, 0]) {
    const before = this.magnification;
    this.magnification = Math.min(Math.max(before * factor, MIN_ZOOM), MAX_ZOOM);
    this.shift = this.shift.map(
      (at, axis) => fixed[axis] + ((at - fixed[axis]) * this.magnification) / before,
    );
  }

  /** The width and height of the room in the picture, in units of length. */
  extent() {
    const { right, down } = axesAt(...this.fitted);
    return [right, down].map((along) =>
      this.room.reduce((sum, side, k) => sum + side * Math.abs(along[k]), 0),
    );
  }

  /**
   * @param {number[]} size Of the picture.
   * @param {number[]} margins Beside and above the room.
   * @returns {Projection}
   */
  projection([width, height], margins) {
    const [across, up] = this.extent();
    const fit = Math.min(
      Math.max(width - 2 * margins[0], 1) / across,
      Math.max(height - 2 * margins[1], 1) / up,
    );
    return {
      ...axesAt(this.yaw + ASKEW, this.pitch + ASKEW),
      centre: [this.room[0] / 2, this.room[1] / 2 - this.base, this.room[2] / 2],
      origin: [width / 2 + this.shift[0], height / 2 + this.shift[1]],
      scale: fit * this.magnification,
    };
  }
}

/**
 * @param {number} yaw
 * @param {number} pitch
 * @returns {{right: Vector, down: Vector, near: Vector}}
 */
function axesAt(yaw, pitch) {
  const [sin, cos, rise, run] = [Math.sin(yaw), Math.cos(yaw), Math.sin(pitch), Math.cos(pitch)];
  return { right: [cos, 0, -sin], down: [sin * rise, -run, cos * rise], near: [sin * run, rise, cos * run] };
}

/**
 * @param {Projection} projection
 * @param {number[]} point
 * @returns {[number, number]}
 */
export function project({ right, down, centre, origin, scale }, point) {
  /** @param {Vector} axis */
  const along = (axis) => scale * axis.reduce((sum, part, k) => sum + part * (point[k] - centre[k]), 0);
  return [origin[0] + along(right), origin[1] + along(down)];
}
