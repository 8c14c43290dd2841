// The card of one term of A: what it means, where it stands, and ways to choose its relatives.

import { $, count, failure, fill, h, reporting, whenChanged } from "./dom.js";
import { inWords, symbols, termName } from "./names.js";
import { prove } from "./proof.js";
import { get, lane } from "./server.js";
import { add, chosen, item, state, toggle, treeQuery, version, watch } from "./state.js";

const card = $("#card");
const next = lane("Term");
let shown = null;

export function showCard(iri) {
  shown = iri && { iri, of: state.a };
  show();
}

const link = (term) => h("button.link", { onclick: () => showCard(term.iri), title: term.iri }, term.gloss ?? term.name);

function statement(row) {
  const text = inWords(row.words) ?? symbols([...row.left.pieces, { sign: row.relation && ` ${row.relation} ` }, ...row.right.pieces], true);
  return h("button.link.statement", { onclick: () => prove(row.holds_in, row.text, row.question), title: "Show the proof" }, text);
}

function actions(term) {
  const family = (relation, text) => {
    const pick = async () => {
      const { terms } = await get(`items/${shown.of}/term/${relation}`, { iri: term.iri, ...treeQuery() }, { label: "Terms" });
      if (shown?.of === state.a) add(terms);
    };
    return h("button", { onclick: reporting(pick) }, text);
  };
  return h(
    "div.actions",
    h("button.tick", { onclick: () => toggle(term) }),
    term.children > 0 && family("descendants", "Tick subtree"),
    term.parents.length > 0 && family("ancestors", "Tick ancestors"),
  );
}

function contents(term) {
  const part = (title, entries) => (entries.length ? [h("dt", title), entries.map((entry) => h("dd", entry))].flat() : []);
  const tags = ["obsolete", "empty"].filter((tag) => term[tag]).map((tag) => h("span.tag", { "data-tag": tag }, tag));
  return [
    h("h3", { title: term.iri }, termName({ name: term.name, gloss: term.label }), " ", tags),
    actions(term),
    term.definitions.map((text) => h("p", text)),
    h(
      "dl",
      part("Synonyms", term.synonyms.length ? [term.synonyms.join(" · ")] : []),
      part("Same as", term.equivalents.map(link)),
      part("Parents", term.parents.map(link)),
      part("Relationships and constraints", [...term.constraints.map(statement), ...(term.more ? [count(term.more, "more", "more")] : [])]),
      part("Comments", term.comments),
    ),
  ].flat();
}

function showTick() {
  const button = $(".tick", card);
  if (button) button.textContent = chosen().some((term) => term.iri === shown?.iri) ? "Untick" : "Tick";
}

const load = whenChanged(async (wanted) => {
  const task = next();
  card.hidden = !wanted;
  if (!wanted) return;
  card.ariaBusy = true;
  fill($(".text", card), await get(`items/${wanted.of}/term`, { iri: wanted.iri, ...treeQuery() }, task).then(contents, failure));
  $(".text", card).scrollTop = 0;
  card.ariaBusy = false;
  showTick();
});

function show() {
  if (shown?.of !== state.a) shown = null;
  load(shown, version(item(state.a)), state.inWords, treeQuery());
  showTick();
}

$(".icon", card).addEventListener("click", () => showCard(null));
watch(show);
