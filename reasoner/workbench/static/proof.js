// The panel that proves a constraint.

import { $, failure, fill, h, hint, notes } from "./dom.js";
import { graph } from "./graph.js";
import { call } from "./server.js";
import { item, state } from "./state.js";

const panel = $("#proof");
let subject = null;
let opener = null;
let latest = 0;

function step({ number, statement, labels, rule, premises, source, axiom }) {
  const saysMore = axiom && axiom !== statement.replace("⊑", "SubClassOf");
  const reason = source
    ? [h("span.source", source), saysMore && h("span.id", ` ${axiom}`)]
    : [`by ${rule}`, premises.length > 0 && ` from ${premises.join(", ")}`];
  return h(
    source ? "tr.stated" : "tr",
    h("td.number", String(number)),
    h("td", h("span.statement", statement), labels && h("div.id", labels)),
    h("td.reason", { title: axiom }, reason),
  );
}

/** Open the panel on an ontology. `question` is `text` in a spelling that no prefix can alter. */
export async function prove(id, text = "", question = text, from = document.activeElement) {
  const turn = ++latest;
  opener?.classList.remove("proved");
  [subject, opener] = [id, from];
  from?.classList.add("proved");
  panel.hidden = false;
  from?.scrollIntoView({ block: "nearest" });
  $("#question").value = text;
  $("#proof-in").textContent = `in ${item(id)?.title ?? "the result"}`;
  fill($("#path"));
  fill($("#steps"), hint(text ? "Looking for a shortest proof…" : "Type a constraint to learn whether it follows."));
  if (!text) return $("#question").focus();
  try {
    const proof = await call("POST", `items/${id}/proof`, { constraint: question });
    if (turn !== latest) return;
    if (!proof.steps.length) return fill($("#steps"), hint(`${text} does not follow.`), notes(proof.notes));
    fill($("#steps"), h("table", h("tbody", proof.steps.map(step))));
    const picture = await call("POST", `items/${id}/proof/picture`, { constraint: proof.constraint });
    if (turn === latest && picture.svg) fill($("#path"), graph(picture));
  } catch (error) {
    if (turn === latest) fill($("#steps table") ? $("#path") : $("#steps"), failure(error));
  }
}

function close() {
  latest++;
  panel.hidden = true;
  opener?.classList.remove("proved");
}

/** Close the panel if its ontology has left the page. */
export function closeProofUnless(...results) {
  if (!panel.hidden && ![state.a, state.b, ...results].includes(subject)) close();
}

function dismiss() {
  close();
  opener?.focus();
}

$("form", panel).addEventListener("submit", (event) => {
  event.preventDefault();
  const text = $("#question").value.trim();
  prove(subject, text, text, null);
});
$("#close-proof").addEventListener("click", dismiss);
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !panel.hidden) dismiss();
});
