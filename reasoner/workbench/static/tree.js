// The terms of operand A: a tree to browse or search, in which to choose some.

import { $, failure, fill, h, moveFocus, number, onSearch, whenChanged } from "./dom.js";
import { get } from "./server.js";
import { choose, chosen, item, state, toggle, watch } from "./state.js";
import { termName } from "./tables.js";

const tree = $("#tree");
const search = $("#term-search");
// A branch opens by itself while the tree has fewer rows than this.
const ROOM = 24;
// For each row, what activating it does and, if it has branches, the query for them.
const rows = new WeakMap();
let latest = 0;

const isChosen = (iri) => chosen().some((term) => term.iri === iri);

function row(attributes, behaviour, ...content) {
  const expanded = behaviour.query ? false : null;
  const line = h("div.line", h("span.twist"), ...content);
  const element = h("li", { role: "treeitem", tabindex: -1, "aria-expanded": expanded, ...attributes }, line);
  rows.set(element, behaviour);
  return element;
}

function termRow(term) {
  const title = [term.label, term.iri].filter(Boolean).join("\n");
  return row(
    { "data-iri": term.iri, "aria-checked": isChosen(term.iri), "aria-label": term.gloss ?? term.name },
    { act: () => toggle(term), query: term.children > 0 && { parent: term.iri }, size: term.children },
    h("span.box"),
    h("span.term", { title }, termName(term)),
    term.empty && h("span.tag", { "data-tag": "empty" }, "empty"),
    term.kind === "property" && search.value && h("span.id", "property"),
  );
}

function heading(title, size, query) {
  const behaviour = { act: () => flip(element), query, size };
  const element = row({ class: "heading" }, behaviour, title, h("span.id", number(size)));
  return element;
}

async function entries(query, offset = 0) {
  const { rows: terms, total } = await get(`items/${state.a}/terms`, { ...query, offset });
  const found = terms.map(termRow);
  const left = total - offset - terms.length;
  if (!left) return found;
  const act = async () => {
    rows.set(more, {});
    const next = await entries(query, offset + terms.length).catch((error) => [failure(error)]);
    more.replaceWith(...next);
    moveFocus(tree, next[0]);
  };
  const more = row({ class: "more" }, { act }, `${number(left)} more`);
  return [...found, more];
}

async function flip(element) {
  const opening = element.ariaExpanded === "false";
  element.ariaExpanded = opening;
  if (!opening || $(":scope > ul", element)) return;
  const group = h("ul", { role: "group", "aria-busy": true });
  element.append(group);
  fill(group, await entries(rows.get(element).query).catch(failure));
  group.ariaBusy = false;
}

/** Open the branches that fit, level by level. */
async function unfold(turn) {
  for (let opened = true; opened; ) {
    opened = false;
    for (const element of tree.querySelectorAll('[aria-expanded="false"]')) {
      const fits = tree.querySelectorAll("li").length + rows.get(element).size <= ROOM;
      if (turn !== latest) return;
      if (!fits || $(":scope > ul", element)) continue;
      await flip(element);
      opened = true;
    }
  }
}

const showTree = whenChanged(async (id, text) => {
  const turn = ++latest;
  if (!id) return fill(tree);
  tree.ariaBusy = true;
  const { classes, properties } = item(id);
  const top = text
    ? await entries({ search: text }).catch((error) => [failure(error)])
    : [heading("Classes", classes, {}), heading("Properties", properties, { kind: "property" })];
  if (turn !== latest) return;
  fill(tree, top.length ? top : h("li.hint", { role: "none" }, "No term matches."));
  tree.firstChild.tabIndex = 0;
  tree.scrollTop = 0;
  if (!text) await flip(top[0]).then(() => unfold(turn));
  if (turn === latest) tree.ariaBusy = false;
});

const showChosen = whenChanged((terms) => {
  for (const element of tree.querySelectorAll("[data-iri]")) element.ariaChecked = isChosen(element.dataset.iri);
  const chip = (term) => {
    const text = term.gloss ?? term.name;
    const attributes = { title: term.iri, "aria-label": `Drop ${text}`, onclick: () => toggle(term) };
    return h("li", h("button.chip", attributes, h("span", text), "×"));
  };
  fill($("#chosen"), terms.map(chip));
  $("#clear").hidden = !terms.length;
});

const clearSearch = whenChanged(() => (search.value = ""));

function show() {
  clearSearch(state.a);
  showTree(state.a, search.value.trim());
  showChosen(chosen());
}

tree.addEventListener("click", ({ target }) => {
  const element = target.closest(".line")?.parentNode;
  if (!element) return;
  moveFocus(tree, element);
  if (target.matches(".twist") && element.ariaExpanded) flip(element);
  else rows.get(element).act?.();
});

tree.addEventListener("keydown", (event) => {
  const { key, target } = event;
  const visible = [...tree.querySelectorAll('[role="treeitem"]')].filter((each) => each.offsetParent);
  const at = visible.indexOf(target);
  const moves = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: visible.length - 1 };
  if (key in moves) moveFocus(tree, visible[moves[key]]);
  else if (key === " " || key === "Enter") rows.get(target)?.act?.();
  else if (key === { false: "ArrowRight", true: "ArrowLeft" }[target.ariaExpanded]) flip(target);
  else if (key === "ArrowRight") moveFocus(tree, $("li", target));
  else if (key === "ArrowLeft") moveFocus(tree, target.parentNode.closest("li"));
  else return;
  event.preventDefault();
});

search.addEventListener("keydown", (event) => {
  if (event.key !== "ArrowDown") return;
  event.preventDefault();
  moveFocus(tree, $('[role="treeitem"]', tree));
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target.matches("input, textarea, select")) return;
  event.preventDefault();
  search.select();
});

$("#clear").addEventListener("click", () => choose([]));
onSearch(search, show);
watch(show);
