// Lists of constraints, each of which opens its proof.

import { $, h, moveFocus } from "./dom.js";
import { inWords, symbols } from "./names.js";
import { paged } from "./paging.js";
import { prove } from "./proof.js";
import { state } from "./state.js";

function cells({ words, left, relation, right }) {
  const whole = inWords(words) ?? (!relation && symbols(left.pieces));
  if (whole) return h("td", { colspan: 3 }, whole);
  return [h("td", symbols(left.pieces)), h("td.relation", relation), h("td", symbols(right.pieces))];
}

/** A row, and under it another for its details. */
function constraintRow(row, index) {
  const tag = row.tag && h("td.tagged", h("span.tag", { "data-tag": row.tag }, row.tag));
  const content = row.left ? cells(row) : h("td", { colspan: 3 }, row.text, row.label && h("span.id", ` ${row.label}`));
  const onclick = ({ currentTarget }) => {
    moveFocus(currentTarget.parentNode, currentTarget);
    prove(row.holds_in, row.text, row.question, currentTarget);
  };
  const provable = { class: "provable", tabindex: index ? -1 : 0, "aria-label": row.text, onclick };
  const details = row.details.map((text) => h("div", text));
  return [
    h("tr", row.holds_in ? provable : {}, tag, content),
    details.length > 0 && h("tr.details", tag && h("td.tagged"), h("td", { colspan: 3 }, details)),
  ];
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

export async function constraints(item, list, search, task) {
  const isPlain = list === "constraints";
  const body = h("tbody", { onkeydown });
  const path = `items/${item.id}/lists/${list}`;
  const foot = await paged(body, path, search, constraintRow, isPlain ? "No constraints." : "", task);
  const head = isPlain && !state.inWords && h("thead", h("tr", h("th", "Subconcept"), h("td"), h("th", "Superconcept")));
  return [$("tr", body) && h("table.constraints", head, body), foot];
}
