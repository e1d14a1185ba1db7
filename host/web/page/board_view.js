// Draws the board on one canvas and the cursor's lines on another, so that hovering never repaints the queens.

const COLOURS = { board: "#8fa6b8", light: "#a3b7c6", ink: "#14181c", line: "rgba(255, 190, 0, 0.55)" };
const MIN_DISC_PIXELS = 12;
const MIN_LETTER_PIXELS = 7;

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

  /** A cell's side, in the canvas's pixels. */
  get cell() {
    return this.queens.width / (this.board.layout.columns + 2 * this.board.layout.margin);
  }

  /** @param {MouseEvent} event @returns {{row: number, column: number}} */
  squareAt(event) {
    const box = this.queens.getBoundingClientRect();
    const index = (offset) => Math.floor((offset / box.width) * (this.queens.width / this.cell) - this.board.layout.margin);
    return this.inside({ row: index(event.clientY - box.top), column: index(event.clientX - box.left) });
  }

  /** The last row of a user's own lines may be short. @param {{row: number, column: number}} square */
  inside({ row, column }) {
    const { rows, columns } = this.board.layout;
    const clamp = (index, limit) => Math.max(0, Math.min(limit - 1, index));
    row = clamp(row, rows);
    return { row, column: clamp(column, Math.min(columns, this.board.cells.length - row * columns)) };
  }

  /** @param {{row: number, column: number}} square @returns {number} */
  numberOf({ row, column }) {
    return row * this.board.layout.columns + column;
  }

  /** @param {import("./server.js").Board | null} board */
  show(board) {
    this.board = board;
    if (!board) return;
    const { rows, columns, margin, arrows } = board.layout;
    const longer = Math.max(rows, columns) + 2 * margin;
    const side = Math.round(this.frame.clientWidth * devicePixelRatio);
    for (const canvas of [this.queens, this.lines]) {
      for (const [name, cells] of [["width", columns], ["height", rows]]) {
        canvas[name] = Math.max(1, Math.round((side * (cells + 2 * margin)) / longer));
        canvas.style[name] = `${(100 * (cells + 2 * margin)) / longer}%`;
      }
    }
    const pen = this.queens.getContext("2d");
    this.discs = this.cell >= MIN_DISC_PIXELS * devicePixelRatio;
    for (let first = 0; first < board.cells.length; first += columns) {
      this.fillCells(pen, first, Math.min(columns, board.cells.length - first), COLOURS.board);
    }
    for (let cell = 0; cell < board.cells.length; ++cell) {
      this.drawCell(pen, cell, this.discs && (Math.floor(cell / columns) + (cell % columns)) % 2 === 0 ? COLOURS.light : null);
    }
    for (const cell of board.line ?? []) this.drawCell(pen, cell, COLOURS.line);
    pen.fillStyle = COLOURS.ink;
    for (const polygon of arrows) {
      pen.beginPath();
      for (const [x, y] of polygon) pen.lineTo((x + margin) * this.cell, (y + margin) * this.cell);
      pen.fill();
    }
    this.point(this.cursor && this.inside(this.cursor));
  }

  /** The cells on a square's lines, if there are two armies on a square grid or torus. @param {{row: number, column: number}} square */
  reachOf(square) {
    const { n, board } = this.board;
    const cells = new Set();
    for (let row = 0; row < n; ++row) {
      cells.add(square.row * n + row);
      for (const step of [0, row - square.row, square.row - row]) {
        const column = board === "torus" ? (square.column + step + n) % n : square.column + step;
        if (column >= 0 && column < n) cells.add(row * n + column);
      }
    }
    return cells;
  }

  /** On any other board the server knows the lines. @param {{row: number, column: number} | null} square @param {Iterable<number>} [reach] */
  point(square, reach) {
    this.cursor = square;
    const pen = this.lines.getContext("2d");
    pen.clearRect(0, 0, this.lines.width, this.lines.height);
    if (!square) return;
    for (const cell of reach ?? (this.board.sizes ? [] : this.reachOf(square))) this.drawCell(pen, cell, COLOURS.line);
    const [x, y] = this.centreOf(this.numberOf(square));
    const size = Math.max(this.cell - 3, 10 * devicePixelRatio);
    pen.strokeStyle = COLOURS.ink;
    pen.lineWidth = 2 * devicePixelRatio;
    pen.strokeRect(x - size / 2, y - size / 2, size, size);
  }

  /** @param {number} cell @returns {number[]} */
  centreOf(cell) {
    const { columns, margin } = this.board.layout;
    return [cell % columns, Math.floor(cell / columns)].map((index) => (index + margin + 0.5) * this.cell);
  }

  /** @param {CanvasRenderingContext2D} pen @param {number} cell @param {string | null} ground */
  drawCell(pen, cell, ground) {
    if (ground) this.fillCells(pen, cell, 1, ground);
    const queen = this.board.cells[cell];
    if (queen === ".") return;
    const [colour, letterColour] = this.board.layout.colours[queen];
    const [x, y] = this.centreOf(cell);
    if (this.discs) {
      pen.fillStyle = colour;
      pen.strokeStyle = COLOURS.ink;
      pen.lineWidth = Math.max(1, this.cell / 20);
      pen.beginPath();
      pen.arc(x, y, 0.38 * this.cell, 0, 2 * Math.PI);
      pen.fill();
      pen.stroke();
    } else {
      this.fillCells(pen, cell, 1, colour);
    }
    if (!(this.board.armies > 2) || this.cell < MIN_LETTER_PIXELS) return;
    pen.fillStyle = letterColour;
    pen.font = `bold ${(this.discs ? 0.5 : 0.85) * this.cell}px sans-serif`;
    pen.textAlign = "center";
    pen.fillText(queen, x, y + (this.discs ? 0.18 : 0.3) * this.cell);
  }

  /** Along a row, on whole pixels. @param {CanvasRenderingContext2D} pen @param {number} first @param {number} count @param {string} colour */
  fillCells(pen, first, count, colour) {
    const { columns, margin } = this.board.layout;
    const [row, column] = [Math.floor(first / columns), first % columns];
    const edge = (index) => Math.round((index + margin) * this.cell);
    pen.fillStyle = colour;
    pen.fillRect(edge(column), edge(row), edge(column + count) - edge(column), edge(row + 1) - edge(row));
  }
}
