// One item, in one of its views.

import { $, choice, count, failure, fill, h, hint, notes, number, onSearch, whenChanged } from "./dom.js";
import { graph } from "./graph.js";
import { prove } from "./proof.js";
import { call } from "./server.js";
import { chosen } from "./state.js";
import { constraints, omissions, rejections } from "./tables.js";

export const sizes = (item) =>
  [
    count(item.classes, "class", "classes"),
    count(item.properties, "property", "properties"),
    count(item.constraints, "constraint"),
  ].join(" · ");

function tally({ sources, optimal }) {
  const sum = (key) => sources.reduce((total, source) => total + source[key], 0);
  const row = ({ name, kept, rejected, ignored }) =>
    h(
      "tr",
      h("th", name),
      h("td", h("progress", { value: kept, max: kept + rejected || 1 })),
      h("td", `${number(kept)} kept, ${number(rejected)} rejected`, ignored > 0 && `, ${number(ignored)} ignored`),
    );
  const kept = `Kept ${number(sum("kept"))} of ${count(sum("kept") + sum("rejected"), "assertion")}`;
  const proof = optimal ? "proved optimal" : "not proved optimal";
  return [
    h("p.headline", kept, " ", h("span.tag", { "data-tag": proof }, proof)),
    h("table.tally", h("tbody", sources.map(row))),
  ];
}

function about(item) {
  if (item.kind === "ontology") return sizes(item);
  return item.sources ? tally(item) : h(item.good ? "p.headline.good" : "p.headline", item.headline);
}

export class Pane {
  #view = "Table";
  #item = null;
  #latest = 0;

  constructor(element) {
    this.element = element;
    this.search = $(".search", element);
    this.body = $(".body", element);
    onSearch(this.search, () => this.#draw());
    $(".widen", element).addEventListener("click", ({ currentTarget }) => {
      currentTarget.setAttribute("aria-pressed", element.classList.toggle("wide"));
    });
  }

  /** Show an item; or, without one, a hint or a failure. */
  show(item, instead = hint("")) {
    const isNew = item?.id !== this.#item?.id;
    this.#item = item;
    if (isNew) fill($(".about", this.element), item && about(item));
    this.#draw();
    if (!item) fill(this.body, instead);
  }

  #draw() {
    const item = this.#item;
    const isOntology = item?.kind === "ontology";
    const view = isOntology ? this.#view : "Table";
    const isPicture = view === "Graph" || view === "Classes";
    // Only a picture changes with the choice of terms.
    const terms = isPicture ? chosen().map((term) => term.iri) : [];
    this.search.hidden = !item || isPicture || item.good === true;
    this.#showTabs(isOntology && item.id, view);
    this.#showBody(item?.id, view, this.search.hidden ? "" : this.search.value, terms);
  }

  #showTabs = whenChanged((id, view) => {
    const tab = (name, ...more) => {
      const pick = () => {
        this.#view = name;
        this.search.value = "";
        this.#draw();
      };
      return choice(name, name === view, pick, name, ...more);
    };
    const remarks = id && Math.max(this.#item.omissions, this.#item.notes.length);
    const ask = h("button.ask", { title: "Does a constraint follow?", onclick: () => prove(id) }, "Ask…");
    const badge = remarks > 0 && h("span.badge", number(remarks));
    fill($(".tabs", this.element), id && [tab("Table"), tab("Graph"), tab("Classes"), tab("Notes", badge), ask]);
  });

  #showBody = whenChanged(async (id, view, search, terms) => {
    const turn = ++this.#latest;
    this.body.ariaBusy = Boolean(id);
    if (!id) return;
    const content = await this.#content(this.#item, view, search, terms).catch(failure);
    if (turn !== this.#latest) return;
    fill(this.body, content);
    this.body.scrollTop = 0;
    this.body.ariaBusy = false;
  });

  async #content(item, view, search, terms) {
    if (view === "Notes") return [...notes(search ? [] : item.notes), ...(await omissions(item, search))];
    if (view === "Table") {
      const list = await (item.sources ? rejections : constraints)(item, search);
      // How a file was read is under Notes. What an operation has to say must be seen at once.
      return [...notes(search ? [] : (item.remarks ?? []), 3), ...list];
    }
    const picture = await call("POST", `items/${item.id}/picture`, { terms, hierarchy: view === "Classes" });
    return graph(picture, (constraint) => prove(item.id, constraint));
  }
}
