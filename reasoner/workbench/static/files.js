// Getting ontologies and data sources in, and the lists of those that are there.

import { $, choice, count, fill, h, hint, mention, reporting, say, whenChanged } from "./dom.js";
import { usesData } from "./operations.js";
import { sizes } from "./pane.js";
import { call, download, upload } from "./server.js";
import { assign, item, ofKind, ontologies, refresh, state, update, watch } from "./state.js";

/** Upload each file in turn. One that fails does not stop the rest. */
async function open(route, files) {
  $("#messages").replaceChildren();
  const slots = ["a", "b"];
  const inMashup = usesData();
  for (const file of files) {
    try {
      const { id, kind, name } = await upload(route, file, inMashup ? { mashup: "" } : {});
      if (kind === "ontology") {
        await refresh(placeFor(id, slots.shift(), files.length));
        if (inMashup && state.a === id) mention(`${name} is an ontology, so it is now A.`);
        continue;
      }
      const sources = kind === "source" ? [...state.sources, id] : state.sources;
      await refresh({ sources, ...(inMashup ? {} : { operation: "mashup" }) });
      const what = kind === "source" ? "data, so it is a source" : "links, so it is among the sources";
      if (!inMashup) mention(`${name} holds ${what} of the mashup.`);
    } catch (error) {
      say(`${error.message.includes(file.name) ? "" : `${file.name}: `}${error.message}`);
    }
  }
}

/** Files that come together become A and B. A lone one fills an empty B, or else becomes A. */
function placeFor(id, slot, howMany) {
  const awaited = howMany === 1 && state.a && !state.b && !$("#b").hidden;
  return awaited ? { b: id } : slot && assign(slot, id);
}

async function stage(name) {
  $("#examples").hidePopover();
  const { operation, operands, sources, terms } = await call("POST", `examples/${name}`);
  const [a, b = state.b, within = null] = operands;
  const chosen = { ...state.chosen, [a]: terms };
  await refresh({ operation, a, b, within, chosen, sources: sources.length ? sources : state.sources });
}

const action = (label, symbol, key, act, disabled = false) =>
  h("button.icon", { "aria-label": label, title: label, "data-key": key, disabled, onclick: reporting(act) }, symbol);

function save(each) {
  const attributes = { "aria-label": `Save ${each.name}`, onclick: reporting(() => download(each, "original")) };
  return each.formats.includes("original") && h("button.link.save", attributes, "Save");
}

const remove = (each) =>
  action(`Remove ${each.title}`, "×", null, () => call("DELETE", `items/${each.id}`).then(() => refresh()));

const showShelf = whenChanged((all) => {
  const slot = (each, name) => {
    const button = choice(name + each.id, state[name] === each.id, () => update(assign(name, each.id)), name.toUpperCase());
    button.ariaLabel = `Use ${each.title} as ${name.toUpperCase()}`;
    return button;
  };
  const entry = (each) => {
    const name = h("span.title", { title: `${each.command ?? each.name}\n${sizes(each)}` }, each.title);
    const followed = each.followed && h("span.id", { title: "It is read again whenever it is saved." }, "followed");
    return h("li", h("span.slots", slot(each, "a"), slot(each, "b")), name, followed, save(each), remove(each));
  };
  fill($("#shelf"), all.map(entry));
  $('#shelf [aria-pressed="true"]')?.scrollIntoView({ block: "nearest" });
});

const showSources = whenChanged((ids, links) => {
  const move = (from, to) => () => update({ sources: ids.toSpliced(from, 1).toSpliced(to, 0, ids[from]) });
  const entry = (each, at) =>
    h(
      "li",
      h("span.rank", String(at + 1)),
      h("span.title", { title: each.name }, each.name, " ", h("span.id", count(each.triples, "triple"))),
      save(each),
      action(`Trust ${each.name} more`, "↑", `up${each.id}`, move(at, at - 1), at === 0),
      action(`Trust ${each.name} less`, "↓", `down${each.id}`, move(at, at + 1), at === ids.length - 1),
      remove(each),
    );
  const linkEntry = (each) =>
    h(
      "li",
      h("span.rank", { title: "Links have no rank: each is judged by what its ends agree on." }, "="),
      h("span.title", { title: each.name }, each.name, " ", h("span.id", count(each.triples, "link"))),
      save(each),
      remove(each),
    );
  fill($("#sources ol"), ids.length ? ids.map(item).map(entry) : hint("No sources yet."), links.map(linkEntry));
});

watch(() => {
  showShelf(ontologies(), state.a, state.b);
  showSources(state.sources, ofKind("links"));
});

for (const [route, input, buttons] of [
  ["files", $("#ontology-files"), ".open"],
  ["sources", $("#source-files"), "#add-sources"],
  ["links", $("#link-files"), "#add-links"],
]) {
  for (const button of document.querySelectorAll(buttons)) button.addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    open(route, [...input.files]);
    input.value = "";
  });
}

for (const button of document.querySelectorAll("[data-example]")) {
  button.addEventListener("click", reporting(() => stage(button.dataset.example)));
}

document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  open("files", [...event.dataTransfer.files]);
});
