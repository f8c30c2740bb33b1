// The layout as `data.rs` writes it, and what the other modules ask about it.

/**
 * @typedef {[x: number, y: number, z: number]} Vector
 * @typedef {[label: string, value: string]} Fact
 * @typedef {[x: string, y: string, z: string, width: string, height: string, depth: string]} Place
 * @typedef {[type: number, place: Place, load: string, support: string]} Box
 * @typedef {"type" | "stop"} Colouring
 *
 * @typedef {object} BoxType
 * @property {string} name
 * @property {string} sides
 * @property {string | null} weight
 * @property {string | null} maxLoad
 * @property {number} stop
 *
 * @typedef {object} Load One container's boxes, in loading order.
 * @property {number} number
 * @property {Fact[]} facts
 * @property {Vector | null} centre Of gravity.
 * @property {Box[]} boxes
 *
 * @typedef {object} Plan
 * @property {string} lengthUnit What follows a length.
 * @property {string} weightUnit
 * @property {[width: string, height: string, depth: string]} room
 * @property {boolean} hasDoor False if the room is cut off where the load ends.
 * @property {string[]} palette
 * @property {string} obstacleColour
 * @property {Place[]} obstacles
 * @property {BoxType[]} types
 * @property {Load[]} loads
 */

/** @type {Plan} */
export const plan = JSON.parse(document.getElementById("data")?.textContent ?? "");

export const roomSize = /** @type {Vector} */ (plan.room.map(Number));

/** The distinct stops, first to be unloaded first. */
export const stops = [...new Set(plan.types.map((type) => type.stop))].sort((a, b) => a - b);
const stopRanks = new Map(stops.map((stop, rank) => [stop, rank]));
const hasWeights = plan.types.some((type) => type.weight !== null);

/**
 * Which line of the legend a box belongs to: an index into `plan.types` or `stops`.
 * @param {Box} box
 * @param {Colouring} colouring
 */
export function groupOf([type], colouring) {
  return colouring === "type" ? type : (stopRanks.get(plan.types[type].stop) ?? 0);
}

/** @param {Load} load */
export function titleOf({ number }) {
  return plan.loads.length > 1 ? `Container ${number} of ${plan.loads.length}` : "The load";
}

/** @param {number} group */
export function colourOf(group) {
  return plan.palette[group % plan.palette.length];
}

/**
 * How many of the boxes each group has, in the order of first appearance.
 * @param {Box[]} boxes
 * @param {Colouring} colouring
 */
export function tally(boxes, colouring) {
  /** @type {Map<number, number>} */
  const counts = new Map();
  for (const box of boxes) {
    const group = groupOf(box, colouring);
    counts.set(group, (counts.get(group) ?? 0) + 1);
  }
  return counts;
}

/**
 * @param {Box} box
 * @returns {Fact[]}
 */
export function boxFacts([type, [x, y, z, ...size], load, support]) {
  const { weight, maxLoad, stop } = plan.types[type];
  /** @type {Fact[]} */
  const facts = [
    ["Place", `x ${x}, y ${y}, z ${z}${plan.lengthUnit}`],
    ["Size as placed", size.join(" × ") + plan.lengthUnit],
  ];
  if (weight !== null) facts.push(["Weight", weight]);
  const limit = maxLoad === null ? "" : ` (at most ${maxLoad})`;
  facts.push(["Load on top", hasWeights || limit ? load + plan.weightUnit + limit : "no weights given"]);
  facts.push(["Base supported", support]);
  if (stops.length > 1) facts.push(["Stop", String(stop)]);
  return facts;
}
