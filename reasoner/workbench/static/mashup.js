// The views of a mashup: its counts, what it rejected, and its data.

import { count, h, number } from "./dom.js";
import { inWords } from "./names.js";
import { paged } from "./paging.js";

const FATES = ["kept", "rejected", "ignored"];
const total = (item, fate) => item.sources.reduce((sum, source) => sum + source[fate], 0);

function bar(source) {
  const part = (fate) => {
    const element = h(`span.${fate}`, { title: `${number(source[fate])} ${fate}` });
    element.style.flexGrow = source[fate];
    return source[fate] > 0 && element;
  };
  return h("div.bar", FATES.map(part));
}

export function tally(item) {
  const [kept, rejected, ignored] = FATES.map((fate) => total(item, fate));
  const counts = (source) => FATES.filter((fate) => fate !== "ignored" || source.ignored).map((fate) => `${number(source[fate])} ${fate}`);
  const row = (source) => h("tr", h("th", source.name), h("td", bar(source)), h("td", counts(source).join(", ")));
  const checked = kept + rejected;
  const verdict = checked ? `Kept ${number(kept)} of ${count(checked, "assertion")}` : "Nothing was checked";
  const proof = item.optimal ? "proved optimal" : "not proved optimal";
  // Where most was ignored, that is the news.
  const tag = checked > ignored || !item.optimal ? h("span.tag", { "data-tag": proof }, proof) : null;
  return [
    h("p.headline", verdict, ignored > 0 && h("span.warning", `; ${count(ignored, "triple")} ignored`), " ", tag),
    h("table.tally", h("tbody", item.sources.map(row))),
  ];
}

const assertion = ({ text, sources }) => h("div", h("code", text), " ", h("span.source", sources.join(", ")));

function rejection(entry) {
  const part = (title, lines) => (lines.length ? [h("dt", title), h("dd", lines)] : []);
  const reason = (text, at) => h("div", inWords(entry.words[at]) ?? h("code", text));
  const greedy = "The greedy method takes what is missing to be false.";
  return h(
    "li",
    h(
      "dl.rejection",
      h("dt", h("span.tag", { "data-tag": "rejected" }, "rejected")),
      h("dd", assertion(entry)),
      part("clashes with", entry.clashes.map(assertion)),
      part("because", [entry.constraint, ...entry.via].map(reason)),
      part("note", entry.cause === "closed world" ? [greedy] : []),
    ),
  );
}

function noRejections(item) {
  const [kept, ignored] = [total(item, "kept"), total(item, "ignored")];
  if (!ignored) return kept ? "No conflicts: everything is kept." : "The sources are empty.";
  const outside = `The ontology A has no terms for ${count(ignored, "triple")}`;
  if (!kept) return `${outside}, which is all that the sources have. Is A the right ontology?`;
  return `${outside}. There is no conflict in the rest.`;
}

async function entries(item, name, search, render, nothing, task) {
  const list = h("ul.entries");
  return [list, await paged(list, `items/${item.id}/lists/${name}`, search, render, nothing, task)];
}

export const rejections = (item, search, task) => entries(item, "rejected", search, rejection, noRejections(item), task);

function individual({ name, values, more }) {
  const pair = ([property, value]) => [h("dt", property), h("dd", h("code", value))];
  return h("li", h("strong", name), h("dl.values", values.flatMap(pair)), more > 0 && h("span.id", `and ${number(more)} more`));
}

export const data = (item, search, task) => entries(item, "data", search, individual, "Nothing is kept.", task);
