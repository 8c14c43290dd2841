// The views of a mashup: its counts, what it rejected, and its data.

import { count, h, number } from "./dom.js";
import { inWords } from "./names.js";
import { paged } from "./paging.js";

const FATES = ["kept", "rejected", "ignored"];
const total = (item, fate) => item.sources.reduce((sum, source) => sum + source[fate], 0);
const wordFor = (fate, item) => (fate === "ignored" && item.keeps_rest ? "passed on unchecked" : fate);

function sourceRow(source, item) {
  const said = (fate) => `${number(source[fate])} ${wordFor(fate, item)}`;
  const part = (fate) => {
    const element = h(`span.${fate}`, { title: said(fate) });
    element.style.flexGrow = source[fate];
    return source[fate] > 0 && element;
  };
  const counts = FATES.filter((fate) => fate !== "ignored" || source.ignored).map(said);
  return h("tr", h("th", source.name), h("td", h("div.bar", FATES.map(part))), h("td", counts.join(", ")));
}

export function tally(item) {
  const [kept, rejected, ignored] = FATES.map((fate) => total(item, fate));
  const checked = kept + rejected;
  const verdict = checked ? `Kept ${number(kept)} of ${count(checked, "assertion")}` : "Nothing was checked";
  const rest = ignored > 0 && h("span.warning", `; ${count(ignored, "triple")} ${wordFor("ignored", item)}`);
  const proof = item.optimal ? "proved optimal" : "not proved optimal";
  // Where most was ignored, that is the news.
  const tag = (checked > ignored || !item.optimal) && h("span.tag", { "data-tag": proof }, proof);
  const rows = item.sources.map((source) => sourceRow(source, item));
  return [h("p.headline", verdict, rest, " ", tag), h("div.tally", h("table", h("tbody", rows)))];
}

const assertion = ({ text, sources }) => h("div", h("code", text), " ", h("span.source", sources.join(", ") || "inferred"));

const REMARKS = {
  "closed world": "The greedy method takes what is missing to be false.",
  datatype: "Its value cannot be read as that range.",
};

/** A rejected assertion, or an inferred link. */
function finding(entry) {
  const part = (title, lines = []) => (lines.length ? [h("dt", title), h("dd", lines)] : []);
  const reason = (text, at) => h("div", inWords(entry.words[at]) ?? h("code", text));
  const fate = entry.because ? "inferred" : "rejected";
  const remarks = [
    REMARKS[entry.cause],
    entry.different && "Different names count as different things, unless a link joins them.",
    entry.links_left_out && `${count(entry.links_left_out, "more link")} are part of this.`,
  ];
  return h(
    "li",
    h(
      `dl.rejection.${fate}`,
      h("dt", h("span.tag", { "data-tag": fate }, fate)),
      h("dd", assertion(entry)),
      part("from", entry.because?.map(assertion)),
      part("clashes with", entry.clashes?.map(assertion)),
      part("agrees with", entry.agrees?.map(assertion)),
      part("because", [entry.constraint, ...entry.via].map(reason)),
      part("note", remarks.filter(Boolean).map((text) => h("div", text))),
    ),
  );
}

function noRejections(item) {
  const [kept, ignored] = [total(item, "kept"), total(item, "ignored")];
  if (!ignored) return kept ? "No conflicts: everything is kept." : "The sources are empty.";
  const outside = `The terms of ${count(ignored, "triple")} are not in A, or not chosen`;
  if (!kept) return `${outside}. That is all that the sources have. Is A the right ontology?`;
  return `${outside}. There is no conflict in the rest.`;
}

async function entries(item, name, search, render, nothing, task) {
  const list = h("ul.entries");
  return [list, await paged(list, `items/${item.id}/lists/${name}`, search, render, nothing, task)];
}

export const rejections = (item, search, task) => entries(item, "rejected", search, finding, noRejections(item), task);
export const inferred = (item, search, task) => entries(item, "inferred", search, finding, "", task);

function individual({ name, values, more }) {
  const pair = ([property, value]) => [h("dt", property), h("dd", h("code", value))];
  return h("li", h("strong", name), h("dl.values", values.flatMap(pair)), more > 0 && h("span.id", `and ${number(more)} more`));
}

export const data = (item, search, task) => entries(item, "data", search, individual, "Nothing is kept.", task);
