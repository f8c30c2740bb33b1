// What the colours mean. Colours repeat when there are many types, so a line can be shown alone.

import { colourOf, plan, stops, tally } from "./data.js";
import { find, grouped, make, swatch } from "./dom.js";

/** @import { Colouring, Load } from "./data.js" */

/** The rest are reached by name. */
const MAX_LEGEND_LINES = 200;

export class Legend {
  choice = find("colouring", HTMLSelectElement);
  filter = find("filter", HTMLInputElement);
  list = find("legend", HTMLUListElement);
  load = plan.loads[0];
  /** @type {number | null} The group that is shown alone. */
  only = null;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
    this.choice.value = stops.length > 1 ? "stop" : "type";
    const obstacle = find("obstacle-key", HTMLElement);
    obstacle.hidden = plan.obstacles.length === 0;
    obstacle.prepend(swatch(plan.obstacleColour));
    this.choice.addEventListener("change", () => {
      this.reset(this.load);
      onChange();
    });
    this.filter.addEventListener("input", () => this.fill());
  }

  /** @returns {Colouring} */
  get colouring() {
    return this.choice.value === "stop" ? "stop" : "type";
  }

  /** @param {Load} load */
  reset(load) {
    this.load = load;
    this.only = null;
    this.filter.value = "";
    this.fill();
  }

  fill() {
    const counts = [...tally(this.load.boxes, this.colouring)].sort(([a], [b]) => a - b);
    const sought = this.filter.value.trim().toLowerCase();
    const found = counts.filter(([group]) => this.nameOf(group).toLowerCase().includes(sought));
    const more = found.length - MAX_LEGEND_LINES;
    this.filter.hidden = counts.length <= plan.palette.length;
    this.list.replaceChildren(...found.slice(0, MAX_LEGEND_LINES).map((entry) => this.line(...entry)));
    let note = "Click a line to see those boxes alone.";
    if (more > 0) note = `${grouped(more)} more: type a name to find them.`;
    if (found.length === 0) note = "No boxes.";
    find("legend-note", HTMLElement).textContent = note;
  }

  /** @param {number} group */
  nameOf(group) {
    return this.colouring === "type" ? plan.types[group].name : `Stop ${stops[group]}`;
  }

  /**
   * @param {number} group
   * @param {number} count
   */
  line(group, count) {
    const [name, sides] = [this.nameOf(group), this.colouring === "type" ? plan.types[group].sides : ""];
    const button = make(
      "button",
      swatch(colourOf(group)),
      make("bdi", name),
      make("small", sides),
      grouped(count),
    );
    button.title = `${name} ${sides}`;
    button.setAttribute("aria-pressed", String(group === this.only));
    button.addEventListener("click", () => {
      this.only = group === this.only ? null : group;
      this.list.querySelector("[aria-pressed=true]")?.setAttribute("aria-pressed", "false");
      button.setAttribute("aria-pressed", String(group === this.only));
      this.onChange();
    });
    return make("li", button);
  }
}
