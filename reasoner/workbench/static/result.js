// Runs the operation whenever its setup changes, and offers the result.

import { $, failure, fill, h, hint, reporting, say, whenChanged } from "./dom.js";
import { request } from "./operations.js";
import { Pane } from "./pane.js";
import { closeProofUnless } from "./proof.js";
import { call, download } from "./server.js";
import { item, refresh, watch } from "./state.js";

const FORMATS = {
  ttl: "Turtle",
  rdf: "RDF/XML",
  nt: "N-Triples",
  jsonld: "JSON-LD",
  nq: "N-Quads",
  dl: ".dl text",
  md: "Markdown",
  txt: "Text",
  json: "JSON report",
};

const pane = new Pane($("#result"));
let result = null;
let wanted = null;
// The requests under way, by operation and operands.
const running = new Set();

function show(found, instead) {
  result = found;
  pane.show(found, instead);
  closeProofUnless(found?.id);
  setBusy(false);
  $("#result footer").hidden = !found;
  $("#use-a").hidden = $("#use-b").hidden = found?.kind !== "ontology";
  $("#command").textContent = found?.command ?? "";
  showFormats(found?.formats ?? []);
}

const showFormats = whenChanged((formats) => {
  const offered = Object.keys(FORMATS).filter((format) => formats.includes(format));
  fill($("#format"), offered.map((value) => h("option", { value }, FORMATS[value])));
});

function setBusy(busy) {
  $("#result").ariaBusy = busy;
  for (const button of document.querySelectorAll("#result footer button")) button.disabled = busy;
  $("#copy").disabled = busy || !result;
}

/** Quick clicks in the tree do not pile up: one request runs, and the latest waits for it. */
async function run() {
  const asked = wanted;
  if (asked.missing) return show(null, hint(asked.missing));
  setBusy(true);
  const lane = JSON.stringify([asked.operation, asked.operands]);
  if (running.has(lane)) return;
  running.add(lane);
  const answer = await call("POST", "results", asked).catch((error) => error);
  running.delete(lane);
  if (asked !== wanted) {
    if (lane === JSON.stringify([wanted.operation, wanted.operands])) run();
  } else if (answer instanceof Error) {
    show(null, failure(answer));
  } else {
    const known = asked.operands.flatMap((id) => item(id).notes);
    show({ ...answer, remarks: answer.notes.filter((note) => !known.includes(note)) });
  }
}

const ask = whenChanged((asked) => {
  wanted = asked;
  run();
});

watch(() => {
  ask(request());
  if (result) pane.show(result);
  closeProofUnless(result?.id);
});

for (const slot of ["a", "b"]) {
  const use = async () => {
    const { id } = result;
    await call("PUT", `items/${id}`);
    await refresh({ [slot]: id });
  };
  $(`#use-${slot}`).addEventListener("click", reporting(use));
}

$("#download").addEventListener("click", reporting(() => download(result, $("#format").value)));

$("#copy").addEventListener("click", async () => {
  try {
    await navigator.clipboard.writeText(result.command);
    $("#copy").textContent = "Copied";
    setTimeout(() => ($("#copy").textContent = "Copy command"), 1500);
  } catch {
    getSelection().selectAllChildren($("#command"));
    say("The browser keeps its clipboard shut. The command is selected: press Ctrl-C.", "note");
  }
});
