// What the user has set up. The server holds the items; the rest survives a reload in this tab.

import { get } from "./server.js";

const FOLLOW_EVERY = 700;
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
  probed: null,
  support: 10,
  confidence: 1,
  inWords: false,
  logic: document.body.dataset.logic,
  // Whether to apply even thousands of definitions to the tree.
  infers: false,
  // By splitter, the share of the part before it.
  shares: {},
  ...JSON.parse(sessionStorage.getItem("setup")),
};
let items = [];

export const item = (id) => items.find((each) => each.id === id);
export const ofKind = (kind) => items.filter((each) => each.kind === kind);
export const ontologies = () => ofKind("ontology");
/** Changes whenever the item does: a followed file keeps its id. */
export const version = (each) => each && `${each.id}.${each.revision}.${state.logic}`;
export const hasManyDefinitions = () => item(state.a)?.background > 300;
/** The query that asks for the tree as the user wants it. */
export const treeQuery = () => (hasManyDefinitions() && !state.infers ? { stated: "" } : {});
export const watch = (listener) => listeners.push(listener);

export function update(changes = {}) {
  Object.assign(state, changes);
  const ids = ontologies().map((each) => each.id);
  if (!ids.includes(state.a)) state.a = ids[0] ?? null;
  if (!ids.includes(state.b)) state.b = ids.find((id) => id !== state.a) ?? null;
  if (!ids.includes(state.within)) state.within = null;
  state.sources ??= ofKind("source").map((each) => each.id);
  state.sources = [...new Set(state.sources)].filter(item);
  if (!state.sources.includes(state.probed)) state.probed = state.sources[0] ?? null;
  try {
    sessionStorage.setItem("setup", JSON.stringify(state));
  } catch {
    // Tens of thousands of chosen terms do not fit.
    sessionStorage.setItem("setup", JSON.stringify({ ...state, chosen: {} }));
  }
  for (const listener of listeners) listener();
}

function titled(found) {
  let results = 0;
  return found.map((each) => ({ ...each, title: each.command ? `${++results} · ${each.name}` : each.name }));
}

/** Update, once the items are as the server has them. */
export async function refresh(changes = {}) {
  document.body.dataset.logic = changes.logic ?? state.logic;
  items = titled((await get("items")).items);
  update(changes);
}

async function follow() {
  if (items.some((each) => each.followed)) {
    const before = items;
    const now = await get("items").then((answer) => titled(answer.items), () => before);
    if (items === before && JSON.stringify(now) !== JSON.stringify(before)) {
      items = now;
      update();
    }
  }
}

// A browser slows the timers of a page that is out of sight.
document.addEventListener("visibilitychange", follow);
setInterval(follow, FOLLOW_EVERY);

/** Make an ontology operand A or B. If it is the other one already, the two swap. */
export function assign(slot, id) {
  const other = slot === "a" ? "b" : "a";
  return state[other] === id ? { [slot]: id, [other]: state[slot] } : { [slot]: id };
}

/** With the `missing` ones, which a followed file had once and may have again. */
export const everChosen = () => state.chosen[state.a] ?? [];
export const chosen = () => everChosen().filter((term) => !term.missing);

export function choose(terms) {
  const lean = terms.map(({ iri, kind, name, gloss, missing }) => [iri, { iri, kind, name, gloss, missing }]);
  update({ chosen: { ...state.chosen, [state.a]: [...new Map(lean).values()] } });
}

export const add = (terms) => choose([...everChosen(), ...terms]);

/** Choose the first of some equivalent terms; or, if any is chosen, drop them all. */
export function toggle(...terms) {
  const others = everChosen().filter((each) => !terms.some((term) => term.iri === each.iri));
  choose(others.length < everChosen().length ? others : [...others, terms[0]]);
}
