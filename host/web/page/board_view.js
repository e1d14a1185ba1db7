// Draws the board on one canvas and the cursor's lines on another, so that hovering never repaints the queens.

const COLOURS = { board: "#8fa6b8", light: "#a3b7c6", B: "#14181c", W: "#ffffff", line: "rgba(255, 190, 0, 0.55)" };
const MIN_DISC_PIXELS = 12;

export class BoardView {
  /** @param {HTMLElement} frame */
  constructor(frame) {
    this.frame = frame;
    [this.queens, this.lines] = frame.querySelectorAll("canvas");
    /** @type {import("./server.js").Board | null} */
    this.board = null;
    /** @type {{row: number, column: number} | null} */
    this.cursor = null;
    this.discs = true;
    new ResizeObserver(() => this.show(this.board)).observe(frame);
  }

  /** @param {MouseEvent} event @returns {{row: number, column: number}} */
  squareAt(event) {
    const box = this.frame.getBoundingClientRect();
    const index = (offset) => Math.floor((offset / box.width) * this.board.n);
    return this.inside({ row: index(event.clientY - box.top), column: index(event.clientX - box.left) });
  }

  /** @param {{row: number, column: number}} square */
  inside({ row, column }) {
    const clamp = (index) => Math.max(0, Math.min(this.board.n - 1, index));
    return { row: clamp(row), column: clamp(column) };
  }

  /** @param {import("./server.js").Board | null} board */
  show(board) {
    this.board = board;
    if (!board) return;
    const side = Math.round(this.frame.clientWidth * devicePixelRatio);
    for (const canvas of [this.queens, this.lines]) canvas.width = canvas.height = side;
    const pen = this.queens.getContext("2d");
    this.discs = side / board.n >= MIN_DISC_PIXELS * devicePixelRatio;
    pen.fillStyle = COLOURS.board;
    pen.fillRect(0, 0, side, side);
    for (let row = 0; row < board.n; ++row) {
      for (let column = 0; column < board.n; ++column) {
        this.drawCell(pen, row, column, this.discs && (row + column) % 2 === 0 ? COLOURS.light : null);
      }
    }
    for (const cell of board.line ?? []) this.drawCell(pen, Math.floor(cell / board.n), cell % board.n, COLOURS.line);
    this.point(this.cursor && this.inside(this.cursor));
  }

  /** @param {{row: number, column: number} | null} square */
  point(square) {
    this.cursor = square;
    const pen = this.lines.getContext("2d");
    pen.clearRect(0, 0, this.lines.width, this.lines.height);
    if (!square) return;
    const { n, board } = this.board;
    for (let row = 0; row < n; ++row) {
      this.drawCell(pen, square.row, row, COLOURS.line);
      if (row === square.row) continue;
      const reach = [0, row - square.row, square.row - row].map((step) => square.column + step);
      for (const column of new Set(board === "torus" ? reach.map((c) => (c + n) % n) : reach)) {
        this.drawCell(pen, row, column, COLOURS.line);
      }
    }
    const cell = this.lines.width / n;
    const size = Math.max(cell - 3, 10 * devicePixelRatio);
    pen.strokeStyle = COLOURS.B;
    pen.lineWidth = 2 * devicePixelRatio;
    pen.strokeRect((square.column + 0.5) * cell - size / 2, (square.row + 0.5) * cell - size / 2, size, size);
  }

  /** @param {CanvasRenderingContext2D} pen @param {number} row @param {number} column @param {string | null} ground */
  drawCell(pen, row, column, ground) {
    if (ground) this.fillCell(pen, row, column, ground);
    const queen = this.board.cells[row * this.board.n + column];
    if (queen === ".") return;
    if (!this.discs) return this.fillCell(pen, row, column, COLOURS[queen]);
    const cell = pen.canvas.width / this.board.n;
    pen.fillStyle = COLOURS[queen];
    pen.strokeStyle = COLOURS.B;
    pen.lineWidth = Math.max(1, cell / 20);
    pen.beginPath();
    pen.arc((column + 0.5) * cell, (row + 0.5) * cell, 0.38 * cell, 0, 2 * Math.PI);
    pen.fill();
    pen.stroke();
  }

  /** On whole pixels. @param {CanvasRenderingContext2D} pen @param {number} row @param {number} column @param {string} colour */
  fillCell(pen, row, column, colour) {
    const edge = (index) => Math.round((index * pen.canvas.width) / this.board.n);
    pen.fillStyle = colour;
    pen.fillRect(edge(column), edge(row), edge(column + 1) - edge(column), edge(row + 1) - edge(row));
  }
}
