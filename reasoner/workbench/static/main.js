// Starts the page, and keeps the operands in view.

import { $, fill, h, hint, reporting, whenChanged } from "./dom.js";
import "./files.js";
import { current, usesData } from "./operations.js";
import { Pane } from "./pane.js";
import "./result.js";
import "./splitters.js";
import { assign, item, ofKind, ontologies, refresh, state, update, watch } from "./state.js";
import "./tree.js";

for (const slot of ["a", "b"]) {
  const pane = new Pane($(`#${slot}`), slot.toUpperCase());
  const menu = $("select", pane.element);
  menu.addEventListener("change", () => update(assign(slot, menu.value)));
  const showMenu = whenChanged((entries, id) => {
    fill(menu, entries.map(([value, title]) => h("option", { value }, title)));
    menu.value = id;
  });
  watch(() => {
    pane.element.hidden = slot === "b" && current().arity < 2;
    showMenu(ontologies().map((each) => [each.id, each.title]), state[slot]);
    pane.show(pane.element.hidden ? null : item(state[slot]), hint(state.a ? "No second ontology yet." : "No ontology yet."));
  });
}

$("#in-words").addEventListener("change", (event) => update({ inWords: event.target.checked }));

$("#logic").addEventListener("change", reporting((event) => refresh({ logic: event.target.value })));

watch(() => {
  $("#logic").value = state.logic;
  $("#in-words").checked = state.inWords;
  const isEmpty = !state.a && !state.sources.length && !ofKind("links").length;
  $("#welcome").hidden = !isEmpty;
  $("#bench").hidden = $("#modes").hidden = $("#switches").hidden = isEmpty;
  $("#terms-section").hidden = !state.a;
  $("#sources").hidden = !usesData();
});

reporting(refresh)();
