// What the user has set up. The server holds the items; the rest survives a reload in this tab.

import { get } from "./server.js";

const listeners = [];

export const state = {
  operation: "project",
  a: null,
  b: null,
  within: null,
  // By the id of an ontology, the terms chosen in it.
  chosen: {},
  flags: {},
  constraints: "",
  // Ids, the most trusted first. A new tab starts with all that the server has.
  sources: null,
  method: "priority",
  ...JSON.parse(sessionStorage.getItem("setup")),
};
let items = [];

export const item = (id) => items.find((each) => each.id === id);
export const ontologies = () => items.filter((each) => each.kind === "ontology");
export const chosen = () => state.chosen[state.a] ?? [];
export const watch = (listener) => listeners.push(listener);

export function update(changes = {}) {
  Object.assign(state, changes);
  const ids = ontologies().map((each) => each.id);
  if (!ids.includes(state.a)) state.a = ids[0] ?? null;
  if (!ids.includes(state.b)) state.b = ids.find((id) => id !== state.a) ?? null;
  if (!ids.includes(state.within)) state.within = null;
  state.sources ??= items.filter((each) => each.kind === "source").map((each) => each.id);
  state.sources = [...new Set(state.sources)].filter(item);
  sessionStorage.setItem("setup", JSON.stringify(state));
  for (const listener of listeners) listener();
}

/** Update, once the items are as the server has them. */
export async function refresh(changes) {
  ({ items } = await get("items"));
  let results = 0;
  for (const each of items) each.title = each.command ? `${++results} · ${each.name}` : each.name;
  update(changes);
}

/** Make an ontology operand A or B. If it is the other one already, the two swap. */
export function assign(slot, id) {
  const other = slot === "a" ? "b" : "a";
  return state[other] === id ? { [slot]: id, [other]: state[slot] } : { [slot]: id };
}

export function choose(terms) {
  update({ chosen: { ...state.chosen, [state.a]: terms } });
}

export function toggle(term) {
  const others = chosen().filter((each) => each.iri !== term.iri);
  choose(others.length < chosen().length ? others : [...others, term]);
}
