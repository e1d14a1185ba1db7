// Plays a trace of swap search: forwards by itself, or a step at a time either way.

/** @typedef {{caption: string, black: number, white: number, line: number[], changed: number[], queens: string}} Frame */

const element = (id) => document.getElementById(id);

export class Player {
  /** @param {(board: import("./server.js").Board) => void} show */
  constructor(show) {
    this.show = show;
    /** @type {Frame[]} */
    this.frames = [];
    /** @type {number | null} */
    this.timer = null;
    element("play").addEventListener("click", () => (this.timer === null ? this.play() : this.pause()));
    const jump = (id, type, target) =>
      element(id).addEventListener(type, () => {
        this.pause();
        this.go(target());
      });
    jump("back", "click", () => this.step - 1);
    jump("forward", "click", () => this.step + 1);
    jump("to-best", "click", () => this.bestStep);
    jump("frame", "input", () => Number(element("frame").value));
  }

  /** @param {import("./server.js").Board & {trace: {best_step: number, frames: Frame[]}}} reply */
  open({ trace, ...start }) {
    this.pause();
    this.start = start;
    this.frames = trace.frames;
    this.bestStep = trace.best_step;
    this.rewind();
    element("frame").max = this.frames.length - 1;
    element("player").hidden = false;
    this.go(0);
    this.play();
  }

  close() {
    this.pause();
    this.frames = [];
    element("player").hidden = true;
  }

  play() {
    const last = this.frames.length - 1;
    if (this.step === last) this.go(0);
    element("play").textContent = "Pause";
    this.timer = setInterval(
      () => {
        this.go(this.step + 1);
        if (this.step === last) this.pause();
      },
      Math.min(Math.max(20000 / this.frames.length, 40), 1000),
    );
  }

  pause() {
    clearInterval(this.timer);
    this.timer = null;
    element("play").textContent = "Play";
  }

  rewind() {
    this.step = 0;
    this.cells = [...this.start.cells];
  }

  /** A frame lists what its swap changed, so going back starts again. @param {number} wanted */
  go(wanted) {
    const step = Math.max(0, Math.min(this.frames.length - 1, wanted));
    if (step < this.step) this.rewind();
    while (this.step < step) {
      const { changed, queens } = this.frames[++this.step];
      changed.forEach((cell, i) => (this.cells[cell] = queens[i]));
    }
    const { caption, black, white, line } = this.frames[step];
    element("frame").value = step;
    element("caption").textContent = caption + (step === this.bestStep ? " (the best)" : "");
    const { board, n, name, stem, layout, best_known } = this.start;
    const value = Math.min(black, white);
    this.show({ board, n, name, stem, layout, best_known, cells: this.cells.join(""), black, white, value, line, new_record: false });
  }
}
