// The store's table and plot.
import { ask, pause } from "./server.js";

/** @param {any} record @param {(record: any) => void} open @returns {HTMLTableRowElement} */
function rowOf(record, open) {
  const row = document.createElement("tr");
  const button = row.insertCell().appendChild(document.createElement("button"));
  button.id = `open-${record.board}-${record.n}`;
  button.textContent = `${record.board} ${record.n}`;
  const status = record.standing === "new record" || record.published === null ? record.standing : record.status;
  for (const text of [record.value, record.density.toFixed(5), record.published ?? "", record.best_known ?? "", status, record.how_found]) {
    row.insertCell().textContent = text;
  }
  row.cells[3].title = record.source ?? "";
  row.addEventListener("click", () => open(record));
  return row;
}

/** The densest odd torus that is small enough to take in, or else the first. @param {any[]} rows @returns {any} */
export function showpiece(rows) {
  const small = rows.filter(({ board, n }) => board === "torus" && n % 2 === 1 && n <= 64);
  return small.reduce((best, record) => (record.density > best.density ? record : best), small[0] ?? rows[0]);
}

/** Redraws whenever the store changes. @param {(record: any) => void} open */
export async function followRecords(open) {
  const note = document.getElementById("records-note");
  const plot = document.getElementById("plot");
  const body = document.getElementById("rows");
  for (let shown = "", version = 0; ; await pause(1000)) {
    try {
      const { rows, problems } = await ask("records");
      note.textContent = problems.join("\n") || (rows.length ? "" : "This store has no boards yet.");
      if (JSON.stringify(rows) === shown) continue;
      shown = JSON.stringify(rows);
      const focused = body.contains(document.activeElement) ? document.activeElement.id : "";
      body.replaceChildren(...rows.map((record) => rowOf(record, open)));
      if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
      plot.hidden = rows.length === 0;
      plot.src = `api/plot.svg?${++version}`;
    } catch (error) {
      note.textContent = `Not updating: ${error.message}`;
    }
  }
}
