// Runs the operation whenever its setup changes, and offers the result.

import { areChecked } from "./chosen.js";
import { $, failure, fill, h, hint, reporting, say, whenChanged } from "./dom.js";
import { request } from "./operations.js";
import { Pane } from "./pane.js";
import { closeProofUnless, moveProof } from "./proof.js";
import { publish } from "./publish.js";
import { call, download, lane } from "./server.js";
import { everChosen, item, refresh, state, version, watch } from "./state.js";

const FORMATS = {
  ttl: "Turtle",
  rdf: "RDF/XML",
  ofn: "Functional",
  owx: "OWL/XML",
  obo: "OBO",
  shacl: "SHACL shapes",
  nt: "N-Triples",
  jsonld: "JSON-LD",
  nq: "N-Quads",
  dl: ".dl text",
  md: "Markdown",
  txt: "Text",
  json: "JSON report",
  void: "VoID",
};

const pane = new Pane($("#result"), "Result");
let result = null;
let setup = null;
let setupOfResult = null;
const next = lane("Result");

const offered = (formats) => Object.entries(FORMATS).filter(([format]) => formats.includes(format));

function show(found, instead) {
  result = found;
  pane.show(found, instead);
  closeProofUnless(found?.id, found?.proved_in);
  setBusy(false);
  $("#result footer").hidden = !found;
  $("#use-a").hidden = $("#use-b").hidden = $("#show-publish").hidden = found?.kind !== "ontology";
  $("#command").textContent = found?.command ?? "";
  const save = (name) => h("button", { onclick: reporting(() => download(found, name)) }, `Save ${name}`);
  fill($("#command-files"), found?.command_files.map(save) ?? []);
  showFormats([...(found?.formats ?? []), ...(found?.has_shapes ? ["shacl"] : [])]);
}

const showFormats = whenChanged((formats) => {
  fill($("#format"), offered(formats).map(([value, title]) => h("option", { value }, title)));
});

function setBusy(busy) {
  $("#result").ariaBusy = busy;
  for (const button of document.querySelectorAll("#result footer button")) button.disabled = busy;
  $("#copy").disabled = busy || !result;
}

/** A new request ends the one before it. */
async function run(asked) {
  const task = next();
  if (asked.missing) return show(null, hint(asked.missing));
  setBusy(true);
  try {
    const answer = await call("POST", "results", asked, task);
    // Only the files or the logic have changed, not the question.
    if (result && setup === setupOfResult) moveProof(result.proved_in ?? result.id, answer.proved_in ?? answer.id);
    setupOfResult = setup;
    show(answer);
  } catch (error) {
    show(null, failure(error, () => run(asked)));
  }
}

const ask = whenChanged((asked) => {
  setup = JSON.stringify({ ...asked, terms: everChosen().map((term) => term.iri) });
  run(asked);
});

watch(() => {
  const asked = request();
  if (areChecked()) ask(asked, [...(asked.operands ?? []), asked.within].map(item).map(version), state.logic);
  if (result) pane.show(result);
  closeProofUnless(result?.id, result?.proved_in);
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

$("#show-publish").addEventListener("click", () => publish(result, offered(result.formats.filter((format) => !["dl", "json", "void"].includes(format)))));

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
