// Finds and makes elements. Text only ever enters the page as text nodes, never as markup.

/** @import { Fact } from "./data.js" */

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 */
export function find(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} #${id}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {(Node | string)[]} children
 */
export function make(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/**
 * @param {string} id
 * @param {() => void} action
 */
export function onClick(id, action) {
  find(id, HTMLButtonElement).addEventListener("click", action);
}

/** @param {Fact[]} facts */
export function definitions(facts) {
  return facts.map(([label, value]) => make("div", make("dt", label), make("dd", value)));
}

/** @param {string} colour */
export function swatch(colour) {
  const square = make("span");
  square.className = "swatch";
  square.style.background = colour;
  return square;
}

/** @param {HTMLCanvasElement} canvas */
export function penOf(canvas) {
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("this browser cannot draw on a canvas");
  return pen;
}

const numberFormat = new Intl.NumberFormat("en");

/** @param {number} count */
export function grouped(count) {
  return numberFormat.format(count);
}
