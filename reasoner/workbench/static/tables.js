// The lists of an item: constraints, omitted axioms and rejected assertions.

import { $, h, moveFocus } from "./dom.js";
import { paged } from "./paging.js";
import { prove } from "./proof.js";

/** A name, with its prefix set back. An opaque id gives way to its label. */
export function termName({ name, gloss }) {
  if (gloss) return [h("span.name", gloss), " ", h("span.id", name)];
  const local = name.startsWith("<") ? name.search(/[^#/]*$/) : name.indexOf(":") + 1;
  // A long name breaks between its words.
  const words = name.slice(local).split(/(?<=\p{Ll})(?=\p{Lu})|(?<=_)/u);
  const prefix = h(name.startsWith("<") ? "span.prefix.namespace" : "span.prefix", name.slice(0, local));
  return [prefix, h("span.name", words.flatMap((word, n) => [n && h("wbr"), word]))];
}

function cell(side) {
  const sign = (text) => text && h("span.sign", text);
  const kind = side.name === "⊥" ? "td.bottom" : "td";
  return h(kind, { title: side.iri }, sign(side.before), termName(side), sign(side.after));
}

function constraintRow(row, index) {
  const tag = row.tag && h("td.tagged", h("span.tag", { "data-tag": row.tag }, row.tag));
  if (!row.holds_in) {
    return h("tr", tag, h("td", { colspan: 3 }, row.text, row.label && h("span.id", ` ${row.label}`)));
  }
  const onclick = ({ currentTarget }) => {
    moveFocus(currentTarget.parentNode, currentTarget);
    prove(row.holds_in, row.text, row.question, currentTarget);
  };
  const attributes = { tabindex: index ? -1 : 0, "aria-label": row.text, onclick };
  return h("tr.provable", attributes, tag, cell(row.left), h("td.relation", row.relation), cell(row.right));
}

function onkeydown(event) {
  const { target, currentTarget: body } = event;
  const rows = [...body.querySelectorAll(".provable")];
  const at = rows.indexOf(target);
  const moves = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: rows.length - 1 };
  if (event.key in moves) moveFocus(body, rows[moves[event.key]]);
  else if (event.key === "Enter" || event.key === " ") target.click();
  else return;
  event.preventDefault();
}

export async function constraints(item, search) {
  const isReport = item.kind === "report";
  const body = h("tbody", { onkeydown });
  const path = `items/${item.id}/lists/${isReport ? "findings" : "constraints"}`;
  const foot = await paged(body, path, search, constraintRow, isReport ? "" : "No constraints.");
  const head = !isReport && h("thead", h("tr", h("th", "Subconcept"), h("td"), h("th", "Superconcept")));
  return [$("tr", body) && h("table.constraints", head, body), foot];
}

export async function omissions(item, search) {
  const list = h("ul.entries");
  const render = ({ fate, kind, axiom }) =>
    h("li", h("div", h("span.tag", { "data-tag": fate }, fate), h("span.id", ` ${kind}`)), h("code", axiom));
  const path = `items/${item.id}/lists/omissions`;
  return [list, await paged(list, path, search, render, "Every axiom was read exactly.")];
}

const assertion = ({ text, sources }) => h("div", h("code", text), " ", h("span.source", sources.join(", ")));

function rejection(entry) {
  const part = (title, lines) => (lines.length ? [h("dt", title), h("dd", lines)] : []);
  const line = (text) => h("div", h("code", text));
  const greedy = "The greedy method takes what is missing to be false.";
  return h(
    "li",
    h(
      "dl.rejection",
      h("dt", h("span.tag", { "data-tag": "rejected" }, "rejected")),
      h("dd", assertion(entry)),
      part("clashes with", entry.clashes.map(assertion)),
      part("because", [entry.constraint, ...entry.via].map(line)),
      part("note", entry.cause === "closed world" ? [greedy] : []),
    ),
  );
}

export async function rejections(item, search) {
  const list = h("ul.entries");
  const path = `items/${item.id}/lists/rejected`;
  return [list, await paged(list, path, search, rejection, "No conflicts: everything is kept.")];
}
