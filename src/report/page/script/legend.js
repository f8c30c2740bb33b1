// What the colours mean. Colours repeat when there are many types, so a line can be shown alone.

import { colourOf, groups, plan, rooms, stops, tally } from "./data.js";
import { find, grouped, make, swatch } from "./dom.js";

/** @import { Colouring, Load } from "./data.js" */

/** The rest are reached by name. */
const MAX_LEGEND_LINES = 200;

export class Legend {
  choice = find("colouring", HTMLSelectElement);
  filter = find("filter", HTMLInputElement);
  list = find("legend", HTMLUListElement);
  load = plan.loads[0];
  /** @type {number | null} The category that is shown alone. */
  only = null;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
    this.choice.value = stops.length > 1 ? "stop" : "type";
    if (groups.length < 2) find("by-group", HTMLOptionElement).remove();
    find("obstacle-key", HTMLElement).prepend(swatch(plan.obstacleColour));
    this.choice.addEventListener("change", () => {
      this.reset(this.load);
      onChange();
    });
    this.filter.addEventListener("input", () => this.fill());
  }

  /** @returns {Colouring} */
  get colouring() {
    return /** @type {Colouring} */ (this.choice.value);
  }

  /** @param {Load} load */
  reset(load) {
    this.load = load;
    this.only = null;
    this.filter.value = "";
    find("obstacle-key", HTMLElement).hidden = rooms[load.room].obstacles.length === 0;
    find("range-key", HTMLElement).hidden = load.range === null;
    this.fill();
  }

  fill() {
    const counts = [...tally(this.load.boxes, this.colouring)].sort(([a], [b]) => a - b);
    const sought = this.filter.value.trim().toLowerCase();
    const found = counts.filter(([category]) => this.nameOf(category).toLowerCase().includes(sought));
    const more = found.length - MAX_LEGEND_LINES;
    this.filter.hidden = counts.length <= plan.palette.length;
    this.list.replaceChildren(...found.slice(0, MAX_LEGEND_LINES).map((entry) => this.line(...entry)));
    let note = "Click a line to see those boxes alone.";
    if (more > 0) note = `${grouped(more)} more: type a name to find them.`;
    if (found.length === 0) note = "No boxes.";
    find("legend-note", HTMLElement).textContent = note;
  }

  /** @param {number} category */
  nameOf(category) {
    if (this.colouring === "group") return groups[category] ?? "No group";
    return this.colouring === "type" ? plan.types[category].name : `Stop ${stops[category]}`;
  }

  /**
   * @param {number} category
   * @param {number} count
   */
  line(category, count) {
    const [name, sides] = [
      this.nameOf(category),
      this.colouring === "type" ? plan.types[category].sides : "",
    ];
    const button = make(
      "button",
      swatch(colourOf(category)),
      make("bdi", name),
      make("small", sides),
      grouped(count),
    );
    button.title = `${name} ${sides}`;
    button.setAttribute("aria-pressed", String(category === this.only));
    button.addEventListener("click", () => {
      this.only = category === this.only ? null : category;
      this.list.querySelector("[aria-pressed=true]")?.setAttribute("aria-pressed", "false");
      button.setAttribute("aria-pressed", String(category === this.only));
      this.onChange();
    });
    return make("li", button);
  }
}
