// The 3D view: coarse and quick while anything moves, and fine once it rests.

import { Camera, VIEWS } from "./camera.js";
import { rooms } from "./data.js";
import { find, onClick, penOf } from "./dom.js";
import { listenForGestures, ZOOM_STEP } from "./gestures.js";
import { Painter } from "./picture.js";
import { drawCentreOfGravity, drawSelection } from "./room.js";

/** @import { Angles } from "./camera.js" */
/** @import { Scene } from "./picture.js" */

const RADIANS_PER_PIXEL = 0.008;
const REST_MILLISECONDS = 150;
const MOVING_PIXELS = 700_000;
const RESTING_PIXELS = 5_000_000;
/** Room for the labels, of which a narrow screen spares less. */
const VIEW_MARGINS = [70, 36];
const NARROW_VIEW_MARGINS = [24, 36];
const NARROW = 500;

export class Viewer {
  canvas = find("view", HTMLCanvasElement);
  room = rooms[0];
  camera = new Camera(this.room.size, VIEWS.corner, this.room.base);
  /** @type {Scene | null} */
  scene = null;
  /** @type {number | null} */
  selected = null;
  size = [0, 0];
  moving = new Painter(this.size, 1);
  resting = this.moving;
  latest = this.moving;
  frame = 0;
  restTimer = 0;

  /** @param {(box: number | null) => void} onPick */
  constructor(onPick) {
    /** @param {(camera: Camera) => void} change */
    const steer = (change) => {
      change(this.camera);
      this.redraw();
    };
    listenForGestures(this.canvas, {
      turn: (right, down) =>
        steer((camera) => camera.turn(-right * RADIANS_PER_PIXEL, down * RADIANS_PER_PIXEL)),
      move: (right, down) => steer((camera) => camera.move(right, down)),
      zoom: (factor, about) => steer((camera) => camera.zoom(factor, about)),
      pick: ([u, v]) => {
        const solid = this.latest.solidAt(u + this.size[0] / 2, v + this.size[1] / 2);
        onPick(this.scene?.load.boxes[solid] ? solid : null);
      },
    });
    onClick("zoom-in", () => steer((camera) => camera.zoom(ZOOM_STEP)));
    onClick("zoom-out", () => steer((camera) => camera.zoom(1 / ZOOM_STEP)));
    for (const button of find("views", HTMLElement).querySelectorAll("button")) {
      button.addEventListener("click", () => {
        this.aim(VIEWS[button.value]);
        this.redraw();
      });
    }
    new ResizeObserver(() => this.resize()).observe(this.canvas);
  }

  /**
   * @param {Scene} scene
   * @param {number | null} selected
   */
  show(scene, selected) {
    if (scene.room !== this.room) {
      this.room = scene.room;
      this.aim(this.camera.fitted);
    }
    find("from-door", HTMLButtonElement).textContent = this.room.form === "enclosed" ? "Door" : "Front";
    this.scene = scene;
    this.selected = selected;
    this.redraw();
  }

  /** @param {Angles} angles */
  aim(angles) {
    this.camera = new Camera(this.room.size, angles, this.room.base);
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (width === 0 || height === 0) return;
    this.size = [width, height];
    this.canvas.width = Math.round(width * devicePixelRatio);
    this.canvas.height = Math.round(height * devicePixelRatio);
    /** @param {number} pixels */
    const densityFor = (pixels) => Math.sqrt(pixels / (width * height));
    this.moving = new Painter(this.size, Math.min(devicePixelRatio, densityFor(MOVING_PIXELS)));
    this.resting = new Painter(this.size, Math.min(2 * devicePixelRatio, 3, densityFor(RESTING_PIXELS)));
    this.draw(this.moving);
    this.redraw();
  }

  /** Draws at most once a frame. The canvas is marked busy until the fine picture is there. */
  redraw() {
    this.canvas.setAttribute("aria-busy", "true");
    clearTimeout(this.restTimer);
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.draw(this.moving);
      this.restTimer = window.setTimeout(() => {
        this.draw(this.resting);
        this.canvas.setAttribute("aria-busy", "false");
      }, REST_MILLISECONDS);
    });
  }

  /** @param {Painter} painter */
  draw(painter) {
    const { canvas, scene, selected } = this;
    const [width, height] = this.size;
    if (!scene || width === 0) return;
    const pen = penOf(canvas);
    pen.setTransform(canvas.width / width, 0, 0, canvas.height / height, 0, 0);
    pen.clearRect(0, 0, width, height);
    const projection = this.camera.projection(this.size, width < NARROW ? NARROW_VIEW_MARGINS : VIEW_MARGINS);
    painter.paint(pen, scene, projection);
    this.latest = painter;
    if (selected !== null) drawSelection(pen, projection, scene.load.boxes[selected][1]);
    if (scene.shown.length === scene.paints.length) drawCentreOfGravity(pen, projection, scene.load);
  }
}
