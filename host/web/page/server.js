// Requests to the program. Every board comes from there, already checked.

/**
 * @typedef {{rows: number, columns: number, margin: number, arrows: number[][][], colours: Object<string, string[]>}} Layout
 * @typedef {{board: string, name: string, stem: string, n?: number, rows?: number, columns?: number, armies?: number,
 *            lines_id?: string, layout: Layout, cells: string, black?: number, white?: number, sizes?: number[],
 *            value: number, best_known: {value: number, source: string} | null, new_record: boolean,
 *            certificate?: string, link?: string, line?: number[], trace?: object}} Board
 */

const token = new URLSearchParams(location.search).get("token") ?? "";

/** @param {string} name @returns {string} */
export const addressOf = (name) => `api/${name}?${new URLSearchParams({ token })}`;

/** @param {string} name @param {object} [body] @returns {Promise<Response>} */
export async function request(name, body) {
  const post = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(addressOf(name), body ? post : {}).catch(() => {
    throw new Error("the server does not answer");
  });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

/** @param {string} name @param {object} [body] @returns {Promise<any>} */
export async function ask(name, body) {
  return (await request(name, body)).json();
}

/** @param {number} milliseconds @returns {Promise<void>} */
export function pause(milliseconds) {
  return new Promise((resume) => setTimeout(resume, milliseconds));
}
