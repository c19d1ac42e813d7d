// Steps through the loading order.

/** @import {Viewer} from "./viewer.js" */
import { clamp, find, setLines } from "./page.js";
import { describePlace } from "./plan.js";

const PLAY_MILLISECONDS = 60;
/** Larger loads play several boxes at a time. */
const MOST_PLAY_FRAMES = 300;

export class Steps {
  slider = find("#step", HTMLInputElement);
  caption = find("#caption", HTMLElement);
  playButton = find("#play", HTMLButtonElement);
  /** @type {((loaded: number) => void) | undefined} */
  onShow;
  #playing = 0;

  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    this.slider.addEventListener("input", () => this.goTo(this.slider.valueAsNumber));
    this.playButton.addEventListener("click", () => (this.#playing ? this.#pause() : this.#play()));
  }

  get loaded() {
    return this.viewer.showing.loaded;
  }

  get total() {
    return this.viewer.scene.load.boxes.length;
  }

  /** @param {number} loaded How many boxes are in. */
  goTo(loaded) {
    this.#pause();
    this.#show(loaded);
  }

  nextStage() {
    this.goTo(this.viewer.scene.load.stageEnds.find((end) => end > this.loaded) ?? this.total);
  }

  previousStage() {
    this.goTo(this.viewer.scene.load.stageEnds.filter((end) => end < this.loaded).pop() ?? 0);
  }

  /** @param {number} loaded */
  #show(loaded) {
    const { plan, load } = this.viewer.scene;
    this.viewer.showing.loaded = clamp(loaded, 0, this.total);
    this.slider.max = `${this.total}`;
    this.slider.valueAsNumber = this.loaded;
    const step = `Step ${this.loaded} of ${this.total}`;
    if (this.loaded === 0) {
      setLines(this.caption, step, [`The ${load.bottomUp ? "pallet" : "container"} is empty.`]);
    } else {
      const box = load.boxes[this.loaded - 1];
      const place = describePlace(plan, load, this.loaded - 1);
      setLines(this.caption, `${step}: ${plan.kinds[box.kind].name}`, place);
    }
    this.viewer.redraw();
    this.onShow?.(this.loaded);
  }

  #play() {
    if (this.loaded === this.total) this.#show(0);
    this.playButton.textContent = "Pause";
    const interval = Math.max(PLAY_MILLISECONDS, Math.min(500, 8000 / this.total));
    this.#playing = window.setInterval(() => {
      this.#show(this.loaded + Math.ceil(this.total / MOST_PLAY_FRAMES));
      if (this.loaded === this.total) this.#pause();
    }, interval);
  }

  #pause() {
    clearInterval(this.#playing);
    this.#playing = 0;
    this.playButton.textContent = "Play";
  }
}
