// The store's table and plot.
import { addressOf, ask, pause } from "./server.js";

/** A link is the name of the record's file, less the zeros that pad its size. @param {string} stem @returns {string} */
export const linkTo = (stem) => `#${stem.replace(/(?<=[-x])0+(?=\d+(x\d+)?$)/g, "")}`;

/** The record that the page's address names. @returns {{stem: string} | null} */
export function linkedBoard() {
  const [, kind, size] = location.hash.match(/^#(.+)-(\d+(?:x\d+)?)$/) ?? [];
  return kind ? { stem: `${kind}-${size.replace(/\d+/g, (side) => side.padStart(3, "0"))}` } : null;
}

const SURFACES = [...document.getElementById("kind").options].map((option) => option.text);

/** A half is rounded up, as in the program's tables. @param {number} density @returns {string} */
const densityText = (density) => (Math.floor(density * 1e5 + 0.5 + 1e-9) / 1e5).toFixed(5);

/** A term is a size, a range such as 13..63, "odd", "even", "3-armies", a surface, or text. @param {HTMLTableRowElement} row @param {string} term */
function matches(row, term) {
  const n = Number(row.dataset.n);
  const [, low, high = low] = term.match(/^(\d+)(?:\.\.(\d+))?$/) ?? [];
  if (low) return n >= Number(low) && n <= Number(high);
  if (/^\d+-armies$/.test(term)) return parseInt(term) === Number(row.dataset.armies);
  if (term === "odd" || term === "even") return n % 2 === Number(term === "odd");
  // How a board was found may name another surface.
  if (SURFACES.includes(term)) return term === row.dataset.board;
  return row.textContent.toLowerCase().includes(term);
}

function applyFilter() {
  const terms = document.getElementById("filter").value.toLowerCase().split(/\s+/).filter(Boolean);
  const rows = [...document.getElementById("rows").rows];
  for (const row of rows) row.hidden = !terms.every((term) => matches(row, term));
  document.getElementById("shown").textContent = `${rows.filter((row) => !row.hidden).length} of ${rows.length}`;
}

/** @param {any} record @param {(record: any) => void} open @returns {HTMLTableRowElement} */
function rowOf(record, open) {
  const row = document.createElement("tr");
  const link = row.insertCell().appendChild(document.createElement("a"));
  link.id = `open-${linkTo(record.stem).slice(1)}`;
  link.href = linkTo(record.stem);
  link.textContent = record.name;
  row.dataset.n = record.n;
  row.dataset.board = record.board;
  row.dataset.armies = record.armies;
  const status = record.standing === "new record" || record.published === null ? record.standing : record.status;
  for (const text of [record.value, densityText(record.density), record.published ?? "", record.best_known ?? "", status, record.how_found]) {
    row.insertCell().textContent = text;
  }
  row.cells[3].title = record.source ?? "";
  row.addEventListener("click", (event) => event.target === link || open(record));
  return row;
}

/** The densest odd torus that is small enough to take in, or else the first. @param {any[]} rows @returns {any} */
export function showpiece(rows) {
  const small = rows.filter(({ board, n, sizes }) => board === "torus" && !sizes && n % 2 === 1 && n <= 64);
  return small.reduce((best, record) => (record.density > best.density ? record : best), small[0] ?? rows[0]);
}

/** Redraws whenever the store changes. @param {(record: any) => void} open */
export async function followRecords(open) {
  const note = document.getElementById("records-note");
  const plot = document.getElementById("plot");
  const body = document.getElementById("rows");
  document.getElementById("filter").addEventListener("input", applyFilter);
  for (let shown = "", version = 0; ; await pause(1000)) {
    try {
      const { rows, problems } = await ask("records");
      note.textContent = problems.join("\n") || (rows.length ? "" : "This store has no boards yet.");
      if (JSON.stringify(rows) === shown) continue;
      shown = JSON.stringify(rows);
      const focused = body.contains(document.activeElement) ? document.activeElement.id : "";
      body.replaceChildren(...rows.map((record) => rowOf(record, open)));
      applyFilter();
      if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
      plot.hidden = rows.length === 0;
      plot.src = `${addressOf("plot.svg")}&version=${++version}`;
    } catch (error) {
      note.textContent = `Not updating: ${error.message}`;
    }
  }
}
