// One item, in one of its views.

import { showCard } from "./card.js";
import { $, choice, count, failure, fill, h, hint, notes, number, onSearch, whenChanged } from "./dom.js";
import { graph } from "./graph.js";
import { data, inferred, rejections, tally } from "./mashup.js";
import { notesOf } from "./notes.js";
import { prove } from "./proof.js";
import { call, lane } from "./server.js";
import { chosen, state, version } from "./state.js";
import { constraints } from "./tables.js";

const PICTURES = {
  Diagram: "Hollow arrows lead to superclasses, blue ones are properties, and green ones relationships.",
  Hierarchy: "The classes alone.",
  "Constraint graph": "An arc leads from each concept to those that include it.",
};
// An operand with more classes opens on its table: its picture would show too small a part.
const PICTURE_FIRST = 200;

export const sizes = (item) =>
  [
    count(item.classes, "class", "classes"),
    count(item.properties, "property", "properties"),
    count(item.constraints, "constraint"),
    ...(item.background ? [count(item.background, "background axiom")] : []),
  ].join(" · ");

function about(item) {
  if (item.kind !== "ontology") {
    return item.sources ? tally(item) : h(item.good ? "p.headline.good" : "p.headline", item.headline);
  }
  const warning = item.trouble
    ? `This is the last version that could be read: ${item.trouble}`
    : item.outdated && "This was made from an earlier version of its files.";
  return [item.headline && h("p.headline", item.headline), h("p.sizes", { title: sizes(item) }, item.reading ? "Reading the new version…" : sizes(item)), warning && h("p.note", { role: "status" }, warning)];
}

function viewsOf(item) {
  if (item?.kind === "ontology") return [...(item.headline ? ["Findings"] : []), "Table", ...(item.background ? ["Background"] : []), "Picture", "Notes"];
  return item?.sources ? ["Rejected", ...(item.inferred ? ["Inferred links"] : []), "Data"] : [];
}

export class Pane {
  #view = null;
  #picture = "Diagram";
  #item = null;
  #attempt = 0;

  constructor(element, label) {
    this.element = element;
    this.search = $(".search", element);
    this.body = $(".body", element);
    this.next = lane(label);
    onSearch(this.search, () => this.#draw());
    $(".widen", element).addEventListener("click", ({ currentTarget }) => {
      currentTarget.setAttribute("aria-pressed", element.classList.toggle("wide"));
    });
  }

  /** Show an item; or, without one, a hint or a failure. */
  show(item, instead = hint("")) {
    this.#item = item;
    this.#showAbout(version(item), item?.trouble, item?.outdated, item?.reading);
    this.#draw();
    if (!item) fill(this.body, instead);
  }

  #showAbout = whenChanged(() => fill($(".about", this.element), this.#item && about(this.#item)));

  #draw() {
    const item = this.#item;
    const views = viewsOf(item);
    const isSmallOperand = this.element.id !== "result" && item?.classes <= PICTURE_FIRST;
    const view = views.includes(this.#view) ? this.#view : isSmallOperand ? "Picture" : views[0];
    this.search.hidden = !item || view === "Picture" || item.good === true;
    this.#showTabs(version(item), views, view);
    const look = view === "Picture" ? [this.#picture, chosen().map((term) => term.iri)] : [state.inWords];
    this.#showBody(version(item), view, this.search.hidden ? "" : this.search.value, look, this.#attempt);
  }

  #showTabs = whenChanged((_, views, view) => {
    const item = this.#item;
    const tab = (name) => {
      const pick = () => {
        this.#view = name;
        this.search.value = "";
        this.#draw();
      };
      const remarks = name === "Notes" ? (item.remarks ?? item.notes).length : 0;
      return choice(name, name === view, pick, name, remarks > 0 && h("span.badge", number(remarks)));
    };
    const ask = h("button.ask", { title: "Does a constraint follow?", onclick: () => prove(item.id) }, "Ask…");
    fill($(".tabs", this.element), views.map(tab), item?.kind === "ontology" && ask);
  });

  #showBody = whenChanged(async (shown, view, search) => {
    const task = this.next();
    this.body.ariaBusy = Boolean(shown);
    if (!shown) return;
    const retry = () => {
      this.#attempt++;
      this.#draw();
    };
    const content = await this.#content(this.#item, view, search, task).catch((error) => failure(error, retry));
    fill(this.body, view === "Picture" && this.#pictureMenu(), content);
    this.body.classList.toggle("pictured", view === "Picture");
    this.body.scrollTop = 0;
    this.body.ariaBusy = false;
  });

  #pictureMenu() {
    const entry = ([name, title]) => {
      const pick = () => {
        this.#picture = name;
        this.#draw();
      };
      return Object.assign(choice(name, name === this.#picture, pick, name), { title });
    };
    return h("div.pictures", { role: "group", "aria-label": "Kind of picture" }, Object.entries(PICTURES).map(entry));
  }

  async #content(item, view, search, task) {
    if (view === "Notes") return notesOf(item, search, task);
    if (view === "Data") return data(item, search, task);
    if (view === "Inferred links") return inferred(item, search, task);
    if (view === "Picture") return this.#drawn(item, task);
    const list = item.sources
      ? await rejections(item, search, task)
      : await constraints(item, { Table: "constraints", Background: "background" }[view] ?? "findings", search, task);
    return [...notes(search ? [] : (item.remarks ?? []), 3), ...list];
  }

  async #drawn(item, task) {
    const wanted = {
      terms: chosen().map((term) => term.iri),
      diagram: this.#picture === "Diagram",
      hierarchy: this.#picture === "Hierarchy",
      shape: this.body.clientWidth / this.body.clientHeight,
    };
    const picture = await call("POST", `items/${item.id}/picture`, wanted, task);
    return graph(picture, { onArc: (constraint) => prove(item.id, constraint), onTerm: showCard, fit: wanted.diagram });
  }
}
