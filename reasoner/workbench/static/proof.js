// The panel that proves a constraint.

import { $, failure, fill, h, hint, notes } from "./dom.js";
import { graph } from "./graph.js";
import { inWords, symbols } from "./names.js";
import { call, lane } from "./server.js";
import { item, state, version, watch } from "./state.js";

const panel = $("#proof");
const next = lane("Proof");
// What is being proved: in which version of which ontology, and how it is shown.
let open = null;
let opener = null;

const lookOf = (id) => `${version(item(id))} ${state.inWords}`;

function step({ number, statement, pieces, words, rule, premises, source, axiom }) {
  const saysMore = axiom && axiom !== statement.replace("⊑", "SubClassOf");
  const reason = source
    ? [h("span.source", source), saysMore && h("span.id", ` ${axiom}`)]
    : [`by ${rule}`, premises.length > 0 && ` from ${premises.join(", ")}`];
  return h(
    source ? "tr.stated" : "tr",
    h("td.number", String(number)),
    h("td.statement", { title: statement }, inWords(words) ?? symbols(pieces)),
    h("td.reason", { title: axiom }, reason),
  );
}

/** Open the panel on an ontology. `question` is `text` in a spelling that no prefix can alter. */
export async function prove(id, text = "", question = text, from = document.activeElement) {
  const task = next();
  opener?.classList.remove("proved");
  open = { id, text, question, look: lookOf(id) };
  opener = from;
  from?.classList.add("proved");
  panel.hidden = false;
  from?.scrollIntoView({ block: "nearest" });
  $("#question").value = text;
  $("#proof-in").textContent = `in ${item(id)?.title ?? "the result"}`;
  fill($("#path"));
  fill($("#steps"), hint(text ? "Looking for a shortest proof…" : "Type a constraint to learn whether it follows."));
  if (!text) return $("#question").focus();
  try {
    const proof = await call("POST", `items/${id}/proof`, { constraint: question }, task);
    if (!proof.steps.length) return fill($("#steps"), hint(`${text} does not follow${proof.caveat}.`), notes(proof.notes));
    fill($("#steps"), h("table", h("tbody", proof.steps.map(step))));
    const stated = proof.steps.filter((each) => each.source).map((each) => each.statement);
    const picture = await call("POST", `items/${id}/proof/picture`, { constraint: proof.constraint, stated }, task);
    if (picture.svg) fill($("#path"), graph(picture));
  } catch (error) {
    fill($("#steps table") ? $("#path") : $("#steps"), failure(error));
  }
}

function close() {
  next();
  open = null;
  panel.hidden = true;
  opener?.classList.remove("proved");
}

/** Close the panel if its ontology has left the page. */
export function closeProofUnless(...results) {
  if (open && ![state.a, state.b, ...results].includes(open.id)) close();
}

const again = (id) => prove(id, open.text, open.question, opener);

/** Ask the same of the result that a saved file has put in the place of another. */
export function moveProof(from, to) {
  if (open?.id === from) again(to);
}

watch(() => open?.text && open.look !== lookOf(open.id) && again(open.id));

function dismiss() {
  close();
  opener?.focus();
}

$("form", panel).addEventListener("submit", (event) => {
  event.preventDefault();
  const text = $("#question").value.trim();
  prove(open.id, text, text, null);
});
$("#close-proof").addEventListener("click", dismiss);
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !panel.hidden) dismiss();
});
