// The terms of operand A: a tree to browse or search, in which to choose some.

import { showCard } from "./card.js";
import { $, failure, fill, h, moveFocus, number, onSearch, whenChanged } from "./dom.js";
import { brief, termName } from "./names.js";
import { get, lane } from "./server.js";
import { chosen, hasManyDefinitions, item, state, toggle, treeQuery, update, version, watch } from "./state.js";

const tree = $("#tree");
const search = $("#term-search");
// A branch opens by itself while the tree has fewer rows than this.
const ROOM = 24;
// For each row, what activating it does and, if it has branches, the query for them.
const rows = new WeakMap();
const next = lane("Terms");
let task = null;
let ticked = new Set();

const isChosen = (terms) => terms.some((term) => ticked.has(term.iri));

function row(attributes, behaviour, ...content) {
  const expanded = behaviour.query ? false : null;
  const line = h("div.line", h("span.twist"), ...content);
  const element = h("li", { role: "treeitem", tabindex: -1, "aria-expanded": expanded, ...attributes }, line);
  rows.set(element, behaviour);
  return element;
}

function termRow(term) {
  const names = [term, ...(term.equivalents ?? [])];
  const title = [term.label, term.iri].filter(Boolean).join("\n");
  const act = () => {
    toggle(...names);
    showCard(term.iri);
  };
  const others = names.slice(1).map((other) => ` = ${other.gloss ?? brief(other.name)}`);
  return row(
    { "data-iri": term.iri, "aria-checked": isChosen(names), "aria-label": term.gloss ?? term.name },
    { act, names, query: term.children > 0 && { parent: term.iri }, size: term.children },
    h("span.box"),
    h(
      "span.term",
      { title },
      termName(term),
      others.length > 0 && h("span.id", others),
      term.synonym && h("span.id.synonym", `also “${term.synonym}”`),
    ),
    ["empty", "obsolete"].map((tag) => term[tag] && h("span.tag", { "data-tag": tag }, tag)),
    term.kind === "property" && search.value && h("span.id", "property"),
    h("span.info", { title: "About this term" }, "i"),
  );
}

function heading(title, size, query) {
  const behaviour = { act: () => flip(element), query, size };
  const element = row({ class: "heading" }, behaviour, title, h("span.id", number(size)));
  return element;
}

async function entries(query, offset = 0) {
  const { rows: terms, total } = await get(`items/${state.a}/terms`, { ...query, ...treeQuery(), offset }, task);
  const found = terms.map(termRow);
  const left = total - offset - terms.length;
  if (!left) return found;
  const act = async () => {
    rows.set(more, {});
    const rest = await entries(query, offset + terms.length).catch((error) => [failure(error)]);
    more.replaceWith(...rest);
    moveFocus(tree, rest[0]);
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
  const retry = () => {
    group.remove();
    element.ariaExpanded = false;
    flip(element);
  };
  fill(group, await entries(rows.get(element).query).catch((error) => failure(error, retry)));
  group.ariaBusy = false;
}

/** Open the branches that `wanted` picks, level by level. */
async function unfold(wanted) {
  for (let opened = true; opened; ) {
    opened = false;
    for (const element of tree.querySelectorAll('[aria-expanded="false"]')) {
      if (!wanted(element) || $(":scope > ul", element)) continue;
      await flip(element);
      opened = true;
    }
  }
}

const fits = (element) => element === tree.firstChild || tree.querySelectorAll("li").length + rows.get(element).size <= ROOM;
const keyOf = (element) => JSON.stringify(rows.get(element).query);

/** A new version of the same ontology opens as the old one was. */
const showTree = whenChanged(async (id, text) => {
  task = next();
  if (!id) return fill(tree);
  const isSame = !text && tree.dataset.of === id;
  const wasOpen = new Set([...tree.querySelectorAll('[aria-expanded="true"]')].map(keyOf));
  const scrolled = isSame ? tree.scrollTop : 0;
  tree.ariaBusy = true;
  const { classes, properties } = item(id);
  const top = text
    ? await entries({ search: text }).catch((error) => [failure(error)])
    : [heading("Classes", classes, {}), heading("Properties", properties, { kind: "property" })];
  fill(tree, top.length ? top : h("li.hint", { role: "none" }, "No term matches."));
  tree.dataset.of = text ? "" : id;
  tree.firstChild.tabIndex = 0;
  tree.scrollTop = 0;
  if (!text) await unfold(isSame ? (element) => wasOpen.has(keyOf(element)) : fits);
  if (scrolled) tree.scrollTop = scrolled;
  tree.ariaBusy = false;
});

function showTicks() {
  ticked = new Set(chosen().map((term) => term.iri));
  for (const element of tree.querySelectorAll("[data-iri]")) element.ariaChecked = isChosen(rows.get(element).names);
}

const clearSearch = whenChanged(() => (search.value = ""));

function show() {
  clearSearch(state.a);
  showTicks();
  showTree(state.a, search.value.trim(), version(item(state.a)), treeQuery());
  $("#infer").hidden = !hasManyDefinitions();
  $("#infer input").checked = state.infers;
}

tree.addEventListener("click", ({ target }) => {
  const element = target.closest(".line")?.parentNode;
  if (!element) return;
  moveFocus(tree, element);
  if (target.matches(".twist") && element.ariaExpanded) flip(element);
  else if (target.matches(".info")) showCard(element.dataset.iri);
  else rows.get(element).act?.();
});

tree.addEventListener("keydown", (event) => {
  const { key, target } = event;
  const visible = [...tree.querySelectorAll('[role="treeitem"]')].filter((each) => each.offsetParent);
  const at = visible.indexOf(target);
  const moves = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: visible.length - 1 };
  if (key in moves) moveFocus(tree, visible[moves[key]]);
  else if (key === "i" && target.dataset.iri) showCard(target.dataset.iri);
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

$("#infer input").addEventListener("change", (event) => update({ infers: event.target.checked }));
onSearch(search, show);
watch(show);
