// The layout as `data.rs` writes it, and what the other modules ask about it.

/**
 * @typedef {[x: number, y: number, z: number]} Vector
 * @typedef {[label: string, value: string]} Fact
 * @typedef {[x: string, y: string, z: string, width: string, height: string, depth: string]} Place
 * @typedef {[type: number, place: Place, load: string, support: string]} Box
 * @typedef {"type" | "stop" | "group"} Colouring
 *
 * @typedef {object} BoxType
 * @property {string} name
 * @property {string} sides
 * @property {string | null} weight
 * @property {string | null} maxLoad
 * @property {number} stop
 * @property {string | null} group
 * @property {Fact[]} facts Its SKU, handling marks, group and value.
 *
 * @typedef {object} Load One container's boxes, in loading order.
 * @property {string} title
 * @property {number} room An index into `rooms`.
 * @property {Fact[]} facts
 * @property {Vector | null} centre Of gravity.
 * @property {number[][] | null} range The least and the most x and z that are allowed for it.
 * @property {Box[]} boxes
 * @property {number[]} steps Each box's step on the sheet, from 1; 0 if the sheet ends before it.
 *
 * @typedef {object} RoomData One type of container.
 * @property {[width: string, height: string, depth: string]} room
 * @property {"enclosed" | "open-top" | "pallet"} form
 * @property {boolean} hasDoor False if there is none, or the room is cut off where the load ends.
 * @property {Place[]} obstacles
 * @property {number[][]} pallet The places of its boards and blocks, under the floor.
 *
 * @typedef {object} PlanData
 * @property {string} lengthUnit What follows a length.
 * @property {string} weightUnit
 * @property {RoomData[]} otherRooms
 * @property {string[]} palette
 * @property {string} obstacleColour
 * @property {string} woodColour
 * @property {BoxType[]} types
 * @property {Load[]} loads
 *
 * @typedef {(typeof rooms)[number]} Room
 */

/** @type {PlanData & RoomData} */
export const plan = JSON.parse(document.getElementById("data")?.textContent ?? "");

export const rooms = [plan, ...plan.otherRooms].map(({ room, form, hasDoor, obstacles, pallet }) => {
  const size = /** @type {Vector} */ (room.map(Number));
  const base = Math.max(0, ...pallet.map((place) => -place[1]));
  const centre = /** @type {Vector} */ ([size[0] / 2, (size[1] - base) / 2, size[2] / 2]);
  return { sides: room, size, base, centre, form, hasDoor, obstacles, pallet };
});

/** The distinct stops, first to be unloaded first. */
export const stops = [...new Set(plan.types.map((type) => type.stop))].sort((a, b) => a - b);
const stopRanks = new Map(stops.map((stop, rank) => [stop, rank]));
/** The distinct groups, with null for the boxes of none. */
export const groups = [...new Set(plan.types.map((type) => type.group))];
const groupRanks = new Map(groups.map((group, rank) => [group, rank]));
const hasWeights = plan.types.some((type) => type.weight !== null);

/**
 * Which line of the legend a box belongs to: an index into `plan.types`, `stops` or `groups`.
 * @param {Box} box
 * @param {Colouring} colouring
 */
export function categoryOf([type], colouring) {
  if (colouring === "type") return type;
  const { stop, group } = plan.types[type];
  return (colouring === "stop" ? stopRanks.get(stop) : groupRanks.get(group)) ?? 0;
}

/** @param {number} category */
export function colourOf(category) {
  return plan.palette[category % plan.palette.length];
}

/**
 * How many of the boxes each category has, in the order of first appearance.
 * @param {Box[]} boxes
 * @param {Colouring} colouring
 */
export function tally(boxes, colouring) {
  /** @type {Map<number, number>} */
  const counts = new Map();
  for (const box of boxes) {
    const category = categoryOf(box, colouring);
    counts.set(category, (counts.get(category) ?? 0) + 1);
  }
  return counts;
}

/**
 * @param {Load} load
 * @param {number} index
 * @returns {Fact[]}
 */
export function boxFacts({ boxes, steps }, index) {
  const [type, [x, y, z, ...size], load, support] = boxes[index];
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
  if (steps[index] > 0) facts.push(["Loading step", String(steps[index])]);
  return facts.concat(plan.types[type].facts);
}
