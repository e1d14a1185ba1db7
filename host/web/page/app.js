// Ties the controls to the server's boards.
import { BoardView } from "./board_view.js";
import { Player } from "./player.js";
import { followRecords, linkedBoard, linkTo, showpiece } from "./records.js";
import { addressOf, ask, pause, request } from "./server.js";

const MAX_UNDO = 200;
const element = (id) => document.getElementById(id);
const view = new BoardView(element("board"));
const player = new Player((board) => display(board));
/** @type {import("./server.js").Board[]} */
const earlier = [];
let queue = Promise.resolve();
/** The search whose boards the page is showing. @type {number | null} */
let followed = null;
let isAskingReach = false;

const newSeed = () => Math.floor(Math.random() * 2 ** 31);
const shape = ({ board, n, rows, columns, armies, lines_id } = view.board) => ({ board, n, rows, columns, armies, lines_id });
const current = () => ({ ...shape(), cells: view.board.cells });

/** @param {string} text @param {boolean} [isError] */
function say(text, isError = false) {
  element("message").textContent = isError ? `Error: ${text}` : text;
  element("message").className = isError ? "error" : "";
}

/** Actions run in turn, each on the board that the last one left. @param {() => unknown} action */
function act(action) {
  queue = queue.then(() => say("")).then(action).catch((error) => say(error.message, true));
}

/** @param {import("./server.js").Board} board @param {boolean} [undoable] */
function show(board, undoable = true) {
  if (undoable && view.board && earlier.push(view.board) > MAX_UNDO) earlier.shift();
  history.replaceState(null, "", board.link ?? location.pathname + location.search);
  if (board.trace) return player.open(board);
  player.close();
  display(board);
}

/** Sets the controls to a new kind or size of board. @param {import("./server.js").Board} board */
function showChoice(board) {
  element("kind").value = board.board;
  if (!board.lines_id) element("n").value = board.n ?? `${board.rows}x${board.columns}`;
  element("armies").value = board.armies ?? 2;
  const armies = board.armies > 2 ? Object.keys(board.layout.colours) : ["black", "white"];
  if (element("army").length !== armies.length) element("army").replaceChildren(...armies.map((army) => new Option(army)));
}

/** @param {import("./server.js").Board} board */
function display(board) {
  const before = view.board;
  view.show(board);
  if (before?.name !== board.name) showChoice(board);
  element("title").textContent = `Peaceable queens: ${board.name}`;
  element("two-armies").hidden = board.armies > 2;
  element("more-armies").hidden = !(board.armies > 2);
  element("black").textContent = board.black;
  element("white").textContent = board.white;
  element("smallest").textContent = board.value;
  element("sizes").textContent = board.armies > 2 ? `(of ${board.sizes.join(", ")})` : "";
  element("best").textContent = board.best_known?.value ?? "–";
  element("source").textContent = board.best_known ? `(${board.best_known.source})` : "";
  element("new-record").hidden = !board.new_record;
  element("undo").disabled = earlier.length === 0;
  point(view.cursor);
}

/** @param {{row: number, column: number} | null} square */
function point(square) {
  view.point(square);
  if (!square) return void (element("cursor").textContent = "");
  const cell = view.numberOf(square);
  const queen = view.board.cells[cell];
  const holds = queen === "." ? "empty" : view.board.armies > 2 ? `army ${queen}` : `${queen === "B" ? "black" : "white"} queen`;
  element("cursor").textContent = `${view.board.lines_id ? `Cell ${cell}` : `Row ${square.row}, column ${square.column}`}: ${holds}`;
  if (view.board.sizes) showReach().catch((error) => say(error.message, true));
}

/** Asks for the lines through the cursor, one question at a time, until the answer is still wanted. */
async function showReach() {
  if (isAskingReach) return;
  isAskingReach = true;
  try {
    for (let asked = null; view.cursor && view.board.sizes && view.cursor !== asked; ) {
      asked = view.cursor;
      const { cells } = await ask("reach", { ...shape(), ...asked });
      if (view.cursor === asked) view.point(asked, cells);
    }
  } finally {
    isAskingReach = false;
  }
}

/** A running search or trace would overwrite the user's change. */
async function leaveSearch() {
  player.pause();
  if (followed === null) return;
  followed = null;
  await ask("stop", {});
}

/** @param {string} name @param {() => object} body */
function load(name, body) {
  act(async () => {
    await leaveSearch();
    const board = await ask(name, body());
    show(name === "record" ? { ...board, link: linkTo(body().stem) } : board);
    const several = board.boards > 1 ? [`The text holds ${board.boards} boards; this is number ${element("index").value}.`] : [];
    const unread = (board.unread ?? []).map((remark) => `not read: ${remark}.`);
    say([...unread, ...(board.warnings ?? []).map((remark) => `Note: ${remark}.`), ...several].join(" "), unread.length > 0);
  });
}

/** @param {string} tool "toggle", or the number of the family to swap on */
function editAtCursor(tool) {
  const change = { ...view.cursor, army: element("army").value, action: tool === "toggle" ? tool : "swap", family: Number(tool) };
  load("edit", () => ({ ...current(), ...change }));
}

const exchange = () => load("edit", () => ({ ...current(), action: "exchange" }));

function undo() {
  act(async () => {
    await leaveSearch();
    if (earlier.length > 0) show(earlier.pop(), false);
  });
}

/** @param {boolean} running */
function setSearching(running) {
  element("solve").disabled = element("improve").disabled = running;
  element("stop").disabled = !running;
}

/** @param {number} search */
async function follow(search) {
  setSearching(true);
  element("stop").focus();
  followed = search;
  try {
    for (let above = -1; ; await pause(100)) {
      const status = await ask("status", { above });
      if (status.search !== search) break;
      if (status.best && followed === search) show(status.best, above < 0);
      above = status.best?.value ?? above;
      const left = status.running ? `, ${Math.ceil(status.seconds_left)} s left` : "";
      element("progress").textContent = `${status.restarts.toLocaleString("en")} restarts on ${status.backend}${left}`;
      if (status.fault) say(status.fault, true);
      if (!status.running) break;
    }
  } catch (error) {
    say(error.message, true);
  }
  followed = null;
  const hadFocus = document.activeElement === element("stop");
  setSearching(false);
  if (hadFocus) element("improve").focus();
}

/** @param {() => object} start */
function solve(start) {
  act(async () => {
    player.pause();
    follow((await ask("search", { ...start(), seed: newSeed(), seconds: Number(element("seconds").value) })).search);
  });
}

/** @param {Blob} contents @param {string} extension */
function download(contents, extension) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(contents);
  link.download = `${view.board.stem}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/** @param {KeyboardEvent} event */
function onBoardKey(event) {
  const key = event.key.toLowerCase();
  const modified = event.ctrlKey || event.metaKey || event.altKey;
  if (!view.board || (modified && key !== "z")) return;
  const square = view.cursor ?? { row: 0, column: 0 };
  const stride = event.shiftKey ? 10 : 1;
  const move = (down, right) => point(view.inside({ row: square.row + down * stride, column: square.column + right * stride }));
  const action = {
    arrowup: () => move(-1, 0),
    arrowdown: () => move(1, 0),
    arrowleft: () => move(0, -1),
    arrowright: () => move(0, 1),
    enter: () => editAtCursor("toggle"),
    " ": () => editAtCursor("toggle"),
    r: () => editAtCursor("0"),
    c: () => editAtCursor("1"),
    d: () => editAtCursor("2"),
    s: () => editAtCursor("3"),
    a: () => (element("army").selectedIndex = (element("army").selectedIndex + 1) % element("army").length),
    x: exchange,
    u: undo,
    z: undo,
  }[key];
  if (!action) return;
  event.preventDefault();
  point(square);
  action();
}

const on = (id, type, listener) => element(id).addEventListener(type, listener);

/** A user's own lines are those in the box, or else those of the board that is shown. */
function chosen() {
  const armies = Number(element("armies").value);
  const text = element("text").value;
  if (element("kind").value === "lines") {
    return view.board.lines_id && !/^[\s#[(]*\d/.test(text) ? { ...shape(), armies } : { armies, lines_text: text };
  }
  const [rows, columns] = element("n").value.split(/[x×]/i).map(Number);
  return { board: element("kind").value, armies, ...(columns === undefined ? { n: rows } : { rows, columns }) };
}

/** A drawing does not say what it is on, so the chosen surface counts if it is twisted or a cylinder. @param {string} text */
function pasted(text) {
  const board = element("kind").value;
  return ["grid", "torus", "lines"].includes(board) || text.includes('"format"') ? { text } : { text, board };
}

const newBoard = () => load("edit", () => ({ ...chosen(), action: "new" }));

on("board", "keydown", onBoardKey);
on("board", "pointermove", (event) => view.board && point(view.squareAt(event)));
on("board", "pointerleave", () => element("board").matches(":focus-visible") || point(null));
on("board", "focus", () => view.board && point(view.cursor ?? { row: 0, column: 0 }));
on("board", "blur", () => point(null));
on("board", "click", (event) => {
  point(view.squareAt(event));
  editAtCursor(element("tool").value);
});
on("new-form", "submit", (event) => {
  event.preventDefault();
  newBoard();
});
on("construct", "click", () => {
  const name = element("construction").value;
  load("construct", () => ({ name, n: chosen().n, from: name === "lift" ? current() : undefined }));
});
on("exchange", "click", exchange);
on("undo", "click", undo);
on("solve", "click", () => solve(chosen));
on("improve", "click", () => solve(current));
on("stop", "click", () => act(() => ask("stop", {})));
on("text", "input", () => (element("index").value = 1));
on("read", "click", () => load("read", () => ({ ...pasted(element("text").value), index: Number(element("index").value) })));
on("file", "change", () =>
  act(async () => {
    const text = await element("file").files[0]?.text();
    element("file").value = "";
    if (text !== undefined) load("read", () => pasted(text));
  }),
);
on("open", "click", () => element("file").click());
on("swap-anew", "click", () => load("trace", () => ({ ...chosen(), seed: newSeed() })));
on("swap-on", "click", () => load("trace", current));
on("certificate", "click", () =>
  act(async () => {
    // A frame of a trace comes without one.
    const text = view.board.certificate ?? (await ask("edit", { ...current(), action: "new" })).certificate;
    download(new Blob([text]), "json");
  }),
);
for (const button of document.querySelectorAll("[data-picture]")) {
  const format = button.dataset.picture;
  button.addEventListener("click", () => act(async () => download(await (await request("picture", { ...current(), format })).blob(), format)));
}
// A search that nobody watches would only keep the next one out.
addEventListener("pagehide", () => {
  if (followed !== null) fetch(addressOf("stop"), { method: "POST", headers: { "Content-Type": "application/json" }, body: "{}", keepalive: true });
});

const openRecord = ({ stem }) => load("record", () => ({ stem }));
const followLink = (linked = linkedBoard()) => linked && openRecord(linked);

addEventListener("hashchange", () => followLink());
const linked = linkedBoard();
act(async () => {
  const first = showpiece((await ask("records")).rows);
  const fallback = () => ask("construct", { name: "ainley", n: 8 });
  show(await (first ? ask("record", { stem: first.stem }).catch(fallback) : fallback()));
});
followLink(linked);
followRecords(openRecord);
