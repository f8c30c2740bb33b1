// Finds the face that is nearest at each pixel, with a depth buffer and without WebGL.
//
// Solids are taken from near to far, and one whose tiles of the picture are all covered by nearer
// faces is skipped. In a tight load that is nearly all of them, so the cost follows the pixels
// more than the boxes. Colours, outlines and clicks all come from the buffer of faces.

/** @import { Projection } from "./camera.js" */

/** No face is at this pixel. Otherwise a face is `4 * solid + axis`. */
export const NOTHING = -4;

const TILE = 8;
const DEPTH_CLASSES = 1024;
/** A face this close to edge-on is not drawn. */
export const EDGE_ON = 1e-4;

export class Raster {
  /**
   * @param {number} width
   * @param {number} height
   */
  constructor(width, height) {
    this.width = width;
    this.height = height;
    this.faces = new Int32Array(width * height);
    this.nearness = new Float32Array(width * height);
    this.tilesAcross = Math.ceil(width / TILE);
    /** No pixel of a tile is farther than this. It may lag behind, which only costs a look. */
    this.tileFloors = new Float32Array(this.tilesAcross * Math.ceil(height / TILE));
  }

  /**
   * @param {Float64Array} solids Six numbers each: the middle from the projection's centre, and half the size.
   * @param {Int32Array} shown
   * @param {Projection} projection
   */
  draw(solids, shown, projection) {
    this.faces.fill(NOTHING);
    this.nearness.fill(-Infinity);
    this.tileFloors.fill(-Infinity);
    const { right, down, near, origin, scale } = projection;
    const slopes = [0, 1, 2].filter((k) => Math.abs(near[k]) > EDGE_ON).map((k) => slopesOf(k, projection));
    const fronts = new Float32Array(shown.length);
    for (let i = 0; i < shown.length; i++) {
      fronts[i] = scale * (middle(solids, shown[i], near) + reach(solids, shown[i], near));
    }
    const order = nearestFirst(fronts);
    for (let i = 0; i < order.length; i++) {
      const solid = shown[order[i]];
      const u = origin[0] + scale * middle(solids, solid, right);
      const v = origin[1] + scale * middle(solids, solid, down);
      const across = scale * reach(solids, solid, right);
      const up = scale * reach(solids, solid, down);
      if (this.isCovered(u - across, v - up, u + across, v + up, fronts[order[i]])) continue;
      const depth = scale * middle(solids, solid, near);
      for (const slope of slopes) this.drawFace(solids, solid, slope, u, v, depth);
    }
  }

  /**
   * Whether all of a rectangle that is in the picture has something nearer than `front`.
   * @param {number} left
   * @param {number} top
   * @param {number} right
   * @param {number} bottom
   * @param {number} front
   */
  isCovered(left, top, right, bottom, front) {
    if (right < 0 || bottom < 0 || left >= this.width || top >= this.height) return true;
    const lastColumn = (Math.min(right, this.width - 1) / TILE) | 0;
    const lastRow = (Math.min(bottom, this.height - 1) / TILE) | 0;
    for (let row = (Math.max(top, 0) / TILE) | 0; row <= lastRow; row++) {
      for (let column = (Math.max(left, 0) / TILE) | 0; column <= lastColumn; column++) {
        const tile = row * this.tilesAcross + column;
        if (this.tileFloors[tile] < front && !this.raiseFloor(column, row, front)) return false;
      }
    }
    return true;
  }

  /**
   * Brings a tile's floor up to date, unless some pixel is farther than `front`.
   * @param {number} column
   * @param {number} row
   * @param {number} front
   */
  raiseFloor(column, row, front) {
    const { width, nearness } = this;
    const pixels = Math.min(TILE, width - column * TILE);
    let floor = Infinity;
    for (let y = Math.min((row + 1) * TILE, this.height) - 1; y >= row * TILE; y--) {
      const start = y * width + column * TILE;
      for (let pixel = start; pixel < start + pixels; pixel++) {
        if (nearness[pixel] < floor) floor = nearness[pixel];
      }
      if (floor < front) return false;
    }
    this.tileFloors[row * this.tilesAcross + column] = floor;
    return true;
  }

  /**
   * A face is where two slanted bands cross, so each row of it is the overlap of two intervals.
   * @param {Float64Array} solids
   * @param {number} solid
   * @param {Slopes} slopes
   * @param {number} u Where the solid's middle is in the picture,
   * @param {number} v
   * @param {number} depth and how near.
   */
  drawFace(solids, solid, { axis, offset, first, second, perColumn, perRow }, u, v, depth) {
    const { width, faces, nearness } = this;
    const half = solids[6 * solid + 3 + axis];
    const halfFirst = solids[6 * solid + 3 + first.axis];
    const halfSecond = solids[6 * solid + 3 + second.axis];
    // The face's middle, counted in pixel centres.
    const column = u + half * offset[0] - 0.5;
    const row = v + half * offset[1] - 0.5;
    const rows = halfFirst * first.rows + halfSecond * second.rows;
    const spanFirst = halfFirst * first.columns;
    const spanSecond = halfSecond * second.columns;
    const face = 4 * solid + axis;
    const lastRow = Math.min(row + rows, this.height - 1);
    for (let y = Math.max(Math.ceil(row - rows), 0) | 0; y <= lastRow; y++) {
      const a = column + (y - row) * first.lean;
      const b = column + (y - row) * second.lean;
      const from = Math.ceil(Math.max(a - spanFirst, b - spanSecond, 0));
      const to = Math.floor(Math.min(a + spanFirst, b + spanSecond, width - 1));
      if (from > to) continue;
      let here = depth + half * offset[2] + (y - row) * perRow + (from - column) * perColumn;
      const last = (y * width + to) | 0;
      for (let pixel = (y * width + from) | 0; pixel <= last; pixel++, here += perColumn) {
        if (here > nearness[pixel]) {
          nearness[pixel] = here;
          faces[pixel] = face;
        }
      }
    }
  }
}

/**
 * What all faces across one axis have in common.
 * @typedef {ReturnType<typeof slopesOf>} Slopes
 */

/**
 * @param {number} axis
 * @param {Projection} projection
 */
function slopesOf(axis, { right, down, near, scale }) {
  const perColumn = -right[axis] / near[axis];
  const perRow = -down[axis] / near[axis];
  /** @param {number} along An axis within the face. */
  const band = (along) => {
    const gainPerColumn = right[along] + perColumn * near[along];
    const gainPerRow = down[along] + perRow * near[along];
    return {
      axis: along,
      lean: -gainPerRow / gainPerColumn,
      columns: scale / Math.abs(gainPerColumn),
      rows: scale * Math.abs(down[along]),
    };
  };
  const offset = [right, down, near].map((vector) => scale * Math.sign(near[axis]) * vector[axis]);
  return { axis, offset, first: band((axis + 1) % 3), second: band((axis + 2) % 3), perColumn, perRow };
}

/**
 * How far along `direction` a solid's middle is.
 * @param {Float64Array} solids
 * @param {number} solid
 * @param {number[]} direction
 */
function middle(solids, solid, direction) {
  const at = 6 * solid;
  return solids[at] * direction[0] + solids[at + 1] * direction[1] + solids[at + 2] * direction[2];
}

/**
 * How far along `direction` a solid reaches from its middle.
 * @param {Float64Array} solids
 * @param {number} solid
 * @param {number[]} direction
 */
function reach(solids, solid, direction) {
  const at = 6 * solid + 3;
  const x = solids[at] * Math.abs(direction[0]);
  return x + solids[at + 1] * Math.abs(direction[1]) + solids[at + 2] * Math.abs(direction[2]);
}

/**
 * Indices by roughly falling nearness, in linear time. The order affects only the speed.
 * @param {Float32Array} fronts
 */
function nearestFirst(fronts) {
  let [farthest, nearest] = [Infinity, -Infinity];
  for (let i = 0; i < fronts.length; i++) {
    farthest = Math.min(farthest, fronts[i]);
    nearest = Math.max(nearest, fronts[i]);
  }
  const toClass = (DEPTH_CLASSES - 1) / (nearest - farthest || 1);
  const starts = new Int32Array(DEPTH_CLASSES + 1);
  for (let i = 0; i < fronts.length; i++) starts[(((nearest - fronts[i]) * toClass) | 0) + 1]++;
  for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
  const order = new Int32Array(fronts.length);
  for (let i = 0; i < fronts.length; i++) order[starts[((nearest - fronts[i]) * toClass) | 0]++] = i;
  return order;
}
