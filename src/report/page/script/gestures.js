// Mouse, touch and keyboard, read as turning, moving, zooming and picking.

/**
 * Distances are in CSS pixels, and points are from the middle of the element.
 * @typedef {object} Gestures
 * @property {(right: number, down: number) => void} turn
 * @property {(right: number, down: number) => void} move
 * @property {(factor: number, about?: number[]) => void} zoom
 * @property {(at: number[]) => void} pick
 */

/** A press that strays less than this is a click. */
const CLICK_SLACK = 6;
const KEY_STEP = 20;
export const ZOOM_STEP = 1.3;

/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = {
  ArrowLeft: [-KEY_STEP, 0],
  ArrowRight: [KEY_STEP, 0],
  ArrowUp: [0, -KEY_STEP],
  ArrowDown: [0, KEY_STEP],
};

/**
 * @param {HTMLElement} element
 * @param {Gestures} gestures
 */
export function listenForGestures(element, gestures) {
  /** @param {MouseEvent} event */
  const pointOf = ({ clientX, clientY }) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    return [clientX - left - width / 2, clientY - top - height / 2];
  };
  listenForPointers(element, gestures, pointOf);
  /** @param {WheelEvent} event */
  const onWheel = (event) => {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
    // A pinch on a touchpad arrives as small turns of the wheel with Ctrl held.
    gestures.zoom(Math.exp(-pixels / (event.ctrlKey ? 100 : 500)), pointOf(event));
  };
  element.addEventListener("wheel", onWheel, { passive: false });
  element.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    if (arrow) (event.shiftKey ? gestures.move : gestures.turn)(...arrow);
    else if (event.key === "+" || event.key === "=") gestures.zoom(ZOOM_STEP);
    else if (event.key === "-") gestures.zoom(1 / ZOOM_STEP);
    else return;
    event.preventDefault();
  });
}

/**
 * @param {HTMLElement} element
 * @param {Gestures} gestures
 * @param {(event: MouseEvent) => number[]} pointOf
 */
function listenForPointers(element, gestures, pointOf) {
  /** @type {Map<number, number[]>} */
  const pressed = new Map();
  let isClick = false;

  element.addEventListener("pointerdown", (event) => {
    element.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointOf(event));
    isClick = pressed.size === 1 && event.button === 0;
  });
  element.addEventListener("pointermove", (event) => {
    const [from, to] = [pressed.get(event.pointerId), pointOf(event)];
    if (!from || (isClick && distance(from, to) < CLICK_SLACK)) return;
    isClick = false;
    pressed.set(event.pointerId, to);
    const [right, down] = [to[0] - from[0], to[1] - from[1]];
    const other = [...pressed.values()].find((point) => point !== to);
    if (other) {
      gestures.move(right / 2, down / 2);
      const between = [(to[0] + other[0]) / 2, (to[1] + other[1]) / 2];
      gestures.zoom(Math.max(distance(to, other), 1) / Math.max(distance(from, other), 1), between);
    } else {
      (event.shiftKey || event.buttons > 1 ? gestures.move : gestures.turn)(right, down);
    }
  });
  element.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && isClick) gestures.pick(pointOf(event));
  });
  element.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  element.addEventListener("contextmenu", (event) => event.preventDefault());
}

/**
 * @param {number[]} a
 * @param {number[]} b
 */
function distance(a, b) {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}
