// The chosen terms: their chips, a pasted list, and what becomes of them when their file changes.

import { $, count, failure, fill, h, number, reporting, whenChanged } from "./dom.js";
import { call, lane } from "./server.js";
import { add, choose, everChosen, item, state, toggle, version, watch } from "./state.js";

const MOST_CHIPS = 60;
const dialog = $("#paste");
const nextCheck = lane("Terms");
const nextList = lane("Terms");

function chip(term) {
  const text = term.gloss ?? term.name;
  const title = term.missing ? `${term.iri} is no longer in the file` : term.iri;
  const attributes = { title, "aria-label": `Drop ${text}`, onclick: () => toggle(term) };
  return h("li", h(term.missing ? "button.chip.missing" : "button.chip", attributes, h("span", text), "×"));
}

const showChips = whenChanged((terms, size) => {
  fill($("#chosen"), terms.map(chip), size > terms.length && h("li.id", `and ${number(size - terms.length)} more`));
  $("#clear").hidden = !size;
  $("#clear").textContent = size > 5 ? `Clear ${number(size)}` : "Clear";
});

// By id, the version of the ontology that its chosen terms were last checked against.
const checked = new Map();

/** Whether the chosen terms are known to be terms of A as it is now. */
export function areChecked() {
  const ontology = item(state.a);
  return !ontology?.revision || !everChosen().length || checked.get(state.a) === version(ontology);
}

const check = whenChanged(
  reporting(async (id, current) => {
    const task = nextCheck();
    if (areChecked()) return checked.set(id, current);
    const { terms } = await call("POST", `items/${id}/terms`, { iris: everChosen().map((term) => term.iri) }, task);
    const present = new Map(terms.map((term) => [term.iri, term]));
    checked.set(id, current);
    choose(everChosen().map((term) => present.get(term.iri) ?? { ...term, missing: true }));
  }),
);

watch(() => {
  check(state.a, version(item(state.a)));
  const missingFirst = everChosen().toSorted((one, other) => Boolean(other.missing) - Boolean(one.missing));
  showChips(missingFirst.slice(0, MOST_CHIPS), missingFirst.length);
});

$("#clear").addEventListener("click", () => choose([]));

$("#show-paste").addEventListener("click", () => {
  fill($(".outcome", dialog));
  dialog.showModal();
});

$("form", dialog).addEventListener("submit", async (event) => {
  if (event.submitter?.value === "close") return;
  event.preventDefault();
  const box = $("textarea", dialog);
  try {
    const { terms, problems } = await call("POST", `items/${state.a}/terms`, { text: box.value }, nextList());
    add(terms);
    if (problems.length) throw new Error([`Ticked ${count(terms.length, "term")}, but not these:`, ...problems].join("\n"));
    box.value = "";
    dialog.close();
  } catch (error) {
    fill($(".outcome", dialog), failure(error));
  }
});
dialog.addEventListener("close", nextList);
