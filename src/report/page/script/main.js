// Joins the controls to the view and the side panel.

import { boxFacts, categoryOf, plan } from "./data.js";
import { definitions, find, grouped, make, onClick } from "./dom.js";
import { Legend } from "./legend.js";
import { Scene } from "./picture.js";
import { Player } from "./player.js";
import { illustrateSheet } from "./sheet.js";
import { Viewer } from "./viewer.js";

class Page {
  scene = new Scene(plan.loads[0]);
  viewer = new Viewer((box) => this.select(box));
  player = new Player(() => this.update(this.player.count - 1));
  legend = new Legend(() => this.update(this.viewer.selected ?? -1));
  chooser = find("container", HTMLSelectElement);
  sheets = find("sheet", HTMLElement).children;

  constructor() {
    for (const load of plan.loads) this.chooser.append(make("option", load.title));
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
    document.querySelector(".load.open")?.classList.remove("open");
    this.sheets[index].classList.add("open");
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
    this.select(box && (only === null || categoryOf(box, colouring) === only) ? wanted : null);
  }

  /** @param {number | null} index A box, or else the panel describes the whole load. */
  select(index) {
    const { load } = this.scene;
    const box = index === null ? null : load.boxes[index];
    const name = box
      ? [`Box ${grouped(Number(index) + 1)}: `, make("bdi", plan.types[box[0]].name)]
      : [load.title];
    find("subject", HTMLElement).replaceChildren(...name);
    find("box-hint", HTMLElement).hidden = box !== null;
    find("deselect", HTMLElement).hidden = box === null;
    find("subject-facts", HTMLElement).replaceChildren(
      ...definitions(box ? boxFacts(load, Number(index)) : load.facts),
    );
    this.viewer.show(this.scene, index);
  }
}

document.body.classList.add("scripted");
new Page().open(0);
onClick("print", () => window.print());
window.addEventListener("beforeprint", illustrateSheet);
// Some ways of printing switch the medium and send no event.
matchMedia("print").addEventListener("change", illustrateSheet);
