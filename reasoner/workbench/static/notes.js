// The notes of an ontology, by kind, and the axioms that were not read exactly.

import { count, failure, fill, h, hint, notes, number } from "./dom.js";
import { paged } from "./paging.js";
import { get } from "./server.js";

/** Its axioms are fetched when it is opened. */
async function omitted(item, { fate, kind, count: size, list }, search, open, task) {
  const entries = h("ul.entries");
  const content = h("div");
  const render = ({ axiom }) => h("li", h("code", axiom));
  const load = async () => {
    fill(content, entries, await paged(entries, `items/${item.id}/lists/${list}`, search, render, "", task));
  };
  const ontoggle = () => content.hasChildNodes() || load().catch((error) => fill(content, failure(error)));
  const title = h("summary", h("span.tag", { "data-tag": fate }, fate), ` ${kind} `, h("span.id", number(size)));
  if (open) await load();
  return (!open || entries.hasChildNodes()) && h("details.omitted", { open, ontoggle }, title, content);
}

export async function notesOf(item, search, task) {
  const { groups, omitted: kinds, elsewhere } = await get(`items/${item.id}/notes`, {}, task);
  const isFew = kinds.reduce((total, kind) => total + kind.count, 0) <= 10;
  const lists = [];
  for (const kind of kinds) lists.push(await omitted(item, kind, search, isFew || Boolean(search), task));
  const matches = (note) => note.toLowerCase().includes(search.toLowerCase());
  const section = (title, parts) => (parts.some(Boolean) ? [h("h3.kind", title), ...parts] : []);
  const found = [
    ...groups.flatMap((group) => section(group.title, notes(group.notes.filter(matches), 10))),
    ...section(item.command ? "Axioms on these terms" : "The axioms", lists),
  ];
  if (search) return found.length ? found : [hint("Nothing matches.")];
  if (elsewhere) {
    const rest = `${count(elsewhere, "axiom")} that ${elsewhere > 1 ? "name" : "names"} none of these terms`;
    return [...found, hint(`The notes of the files have ${rest}.`)];
  }
  return [...found, !kinds.length && hint("Every axiom was read exactly.")];
}
