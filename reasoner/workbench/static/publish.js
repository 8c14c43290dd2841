// Downloading a result under an IRI, with the catalog entry by which an editor finds it.

import { $, failure, fill, h, onSearch } from "./dom.js";
import { download, get, lane, saveAs } from "./server.js";

const ENDINGS = { rdf: "owl" };
const dialog = $("#publish");
const field = (name) => $("form", dialog).elements[name];
const next = lane("Catalog");
let result = null;
let catalog = null;

function fileName() {
  const stem = field("iri").value.replace(/[#/]+$/, "").split(/[#/:]/).at(-1).replace(/\.[a-z]+$/i, "");
  const format = field("format").value;
  return `${stem.replace(/[^\w.-]+/g, "-") || "module"}.${ENDINGS[format] ?? format}`;
}

async function showEntry() {
  const task = next();
  const iri = field("iri").value.trim();
  $(".steps", dialog).hidden = !iri;
  if (!iri) return;
  const found = await get(`items/${result.id}/catalog`, { iri, file: fileName() }, task);
  catalog = found.catalog;
  $("#import-file").textContent = fileName();
  $("#catalog-entry").textContent = found.entry;
  $("#save-catalog").hidden = !catalog;
  $("#catalog-basis").textContent = !catalog ? "" : found.extends ? `It is ${found.extends}, with that line.` : "It has that line alone.";
}

const orSayWhy = (act) => async (event) => {
  fill($(".outcome", dialog));
  await act(event).catch((error) => fill($(".outcome", dialog), failure(error)));
};

/** `formats` has a name and a title for each. */
export function publish(ontology, formats) {
  result = ontology;
  const before = field("format").value || "rdf";
  fill(field("format"), formats.map(([value, title]) => h("option", { value, selected: value === before }, title)));
  dialog.showModal();
  orSayWhy(showEntry)();
}

$("form", dialog).addEventListener(
  "submit",
  orSayWhy(async (event) => {
    if (event.submitter?.value === "close") return;
    event.preventDefault();
    const naming = { iri: field("iri").value.trim(), version_iri: field("version").value.trim() };
    await download(result, field("format").value, naming, fileName());
  }),
);
$("#save-catalog").addEventListener("click", () => saveAs("catalog-v001.xml", new Blob([catalog])));
for (const name of ["iri", "format"]) onSearch(field(name), orSayWhy(showEntry));
