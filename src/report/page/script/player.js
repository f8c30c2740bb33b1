// The slider that goes through the loading order, by hand or by itself.

import { find, grouped, onClick } from "./dom.js";

const SLOWEST_BOXES_PER_SECOND = 3;
const LONGEST_PLAY_SECONDS = 20;

export class Player {
  slider = find("step", HTMLInputElement);
  button = find("play", HTMLButtonElement);
  output = find("count", HTMLOutputElement);
  total = 0;
  /** The pending animation frame; 0 when paused. */
  frame = 0;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
    /** @param {number} count */
    const jump = (count) => {
      this.pause();
      this.seek(count);
    };
    this.slider.addEventListener("input", () => jump(this.count));
    onClick("previous-box", () => jump(this.count - 1));
    onClick("next-box", () => jump(this.count + 1));
    onClick("play", () => (this.frame ? this.pause() : this.play()));
  }

  /** How many boxes are loaded. */
  get count() {
    return this.slider.valueAsNumber;
  }

  /**
   * Starts over with all of `total` boxes loaded, and tells nobody.
   * @param {number} total
   */
  reset(total) {
    this.pause();
    this.total = total;
    this.slider.max = String(total);
    this.display(total);
    // As wide as it gets, so that the slider does not shift under the pointer.
    this.output.style.minWidth = `${this.output.value.length}ch`;
  }

  /** @param {number} count */
  seek(count) {
    this.display(count);
    this.onChange();
  }

  /** @param {number} count */
  display(count) {
    this.slider.value = String(count);
    this.output.value = `${grouped(this.count)} of ${grouped(this.total)}`;
  }

  play() {
    const first = this.count < this.total ? this.count : 0;
    const perSecond = Math.max(SLOWEST_BOXES_PER_SECOND, this.total / LONGEST_PLAY_SECONDS);
    const start = performance.now();
    const advance = () => {
      const count = first + Math.floor(((performance.now() - start) / 1000) * perSecond);
      if (count !== this.count) this.seek(count);
      if (count < this.total) this.frame = requestAnimationFrame(advance);
      else this.pause();
    };
    this.button.textContent = "Pause";
    advance();
  }

  pause() {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    this.button.textContent = "Play";
  }
}
