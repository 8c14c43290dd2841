// A picture from the server, to zoom, drag and click.

import { $, h, hint } from "./dom.js";

const POINT = 4 / 3;
// A picture that would have to shrink below the first scale to fit scrolls at the second.
const SMALLEST = 0.52;
const LEGIBLE = 0.7;
const SMALLEST_FITTED = 0.12;

/** A click gives `onArc` the arc's constraint, or `onTerm` the node's IRI. `fit` lets it shrink further. */
export function graph({ svg: source, constraints, terms, notes }, { onArc, onTerm, fit } = {}) {
  if (!source) return hint("Nothing to draw.");
  const svg = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
  for (const title of svg.querySelectorAll("title")) title.remove();
  for (const element of svg.querySelectorAll("[id]")) {
    const [constraint, term] = [constraints[element.id], terms[element.id]];
    element.removeAttribute("id");
    if (constraint && onArc) clickable(element, constraint, onArc);
    if (term && onTerm) element.addEventListener("click", () => onTerm(term));
  }
  const [width, height] = ["width", "height"].map((side) => parseFloat(svg.getAttribute(side)) * POINT);
  const canvas = h("div.canvas", { tabindex: 0, role: "group", "aria-label": "Picture" }, svg);
  let scale = 0;

  function zoom(to) {
    const ratio = scale && to / scale;
    const middle = [canvas.scrollLeft + canvas.clientWidth / 2, canvas.scrollTop + canvas.clientHeight / 2];
    scale = to;
    svg.setAttribute("width", width * scale);
    svg.setAttribute("height", height * scale);
    canvas.scrollTo(middle[0] * ratio - canvas.clientWidth / 2, middle[1] * ratio - canvas.clientHeight / 2);
  }
  const by = (factor) => zoom(Math.min(Math.max(scale * factor, 0.05), 4));
  const fitting = () => Math.min((canvas.offsetWidth - 2) / width, (canvas.offsetHeight - 2) / height, 1);

  new ResizeObserver(() => {
    if (!canvas.offsetWidth) return;
    zoom(fitting() < (fit ? SMALLEST_FITTED : SMALLEST) ? LEGIBLE : fitting());
    const centre = $(".chosen", svg) ?? $(".node", svg);
    const [node, frame] = [centre, canvas].map((each) => each.getBoundingClientRect());
    canvas.scrollBy(
      node.x + node.width / 2 - frame.x - frame.width / 2,
      node.y + node.height / 2 - frame.y - frame.height / 2,
    );
  }).observe(canvas, { box: "border-box" });
  canvas.addEventListener("pointermove", (event) => {
    if (event.buttons === 1 && event.pointerType === "mouse") canvas.scrollBy(-event.movementX, -event.movementY);
  });
  canvas.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    by(event.deltaY < 0 ? 1.1 : 1 / 1.1);
  });

  const button = (label, text, onclick) => h("button", { "aria-label": label, title: label, onclick }, text);
  const controls = h(
    "div.zoom.joined",
    button("Zoom out", "−", () => by(1 / 1.3)),
    button("Fit the whole picture", "Fit", () => zoom(fitting())),
    button("Zoom in", "+", () => by(1.3)),
  );
  return h("div.graph", notes.map((note) => h("p.caption", note)), canvas, controls);
}

function clickable(arc, constraint, onArc) {
  const target = $("path", arc).cloneNode();
  target.classList.add("target");
  const title = document.createElementNS(arc.namespaceURI, "title");
  title.textContent = constraint;
  arc.append(title, target);
  arc.addEventListener("click", () => onArc(constraint));
}
