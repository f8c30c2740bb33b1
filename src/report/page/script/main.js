// Joins the controls to the view and the side panel.

import { boxFacts, groupOf, plan, titleOf } from "./data.js";
import { definitions, find, grouped, make, onClick } from "./dom.js";
import { Legend } from "./legend.js";
import { Scene } from "./picture.js";
import { Player } from "./player.js";
import { buildSheet } from "./sheet.js";
import { Viewer } from "./viewer.js";

class Page {
  scene = new Scene(plan.loads[0]);
  viewer = new Viewer((box) => this.select(box));
  player = new Player(() => this.update(this.player.count - 1));
  legend = new Legend(() => this.update(this.viewer.selected ?? -1));
  chooser = find("container", HTMLSelectElement);

  constructor() {
    for (const load of plan.loads) this.chooser.append(make("option", titleOf(load)));
    find("switch", HTMLElement).hidden = plan.loads.length < 2;
    this.chooser.addEventListener("change", () => this.open(this.chooser.selectedIndex));
    onClick("deselect", () => this.select(null));
    onClick("previous-container", () => this.open(this.chooser.selectedIndex - 1));
    onClick("next-container", () => this.open(this.chooser.selectedIndex + 1));
  }

  /** @param {number} index */
  open(index) {
    const load = plan.loads[index];
    if (load !== this.scene.load) this.scene = new Scene(load);
    this.chooser.selectedIndex = index;
    find("previous-container", HTMLButtonElement).disabled = index === 0;
    find("next-container", HTMLButtonElement).disabled = index === plan.loads.length - 1;
    this.player.reset(load.boxes.length);
    this.legend.reset(load);
    this.update(-1);
  }

  /** @param {number} wanted The box to select, if it is still shown. */
  update(wanted) {
    const { colouring, only } = this.legend;
    this.scene.show({ count: this.player.count, colouring, only });
    const box = this.scene.load.boxes[wanted];
    this.select(box && (only === null || groupOf(box, colouring) === only) ? wanted : null);
  }

  /** @param {number | null} index A box, or else the panel describes the whole load. */
  select(index) {
    const { load } = this.scene;
    const box = index === null ? null : load.boxes[index];
    const name = box
      ? [`Box ${grouped(Number(index) + 1)}: `, make("bdi", plan.types[box[0]].name)]
      : [titleOf(load)];
    find("subject", HTMLElement).replaceChildren(...name);
    find("box-hint", HTMLElement).hidden = box !== null;
    find("deselect", HTMLElement).hidden = box === null;
    find("subject-facts", HTMLElement).replaceChildren(...definitions(box ? boxFacts(box) : load.facts));
    this.viewer.show(this.scene, index);
  }
}

new Page().open(0);
onClick("print", () => window.print());
window.addEventListener("beforeprint", buildSheet);
// Some ways of printing switch the medium and send no event.
matchMedia("print").addEventListener("change", buildSheet);
