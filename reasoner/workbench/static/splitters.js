// The bars between the parts of the page. Each sizes the part before it.

import { state, update } from "./state.js";

const LEAST = 0.12;
const STEP = 0.03;

for (const bar of document.querySelectorAll(".splitter")) {
  const [part, whole] = [bar.previousElementSibling, bar.parentElement];
  const isStacked = () => getComputedStyle(whole).flexDirection === "column";
  const sides = () => (isStacked() ? ["top", "height", "clientY"] : ["left", "width", "clientX"]);

  function resize(share) {
    share = share && Math.min(Math.max(share, LEAST), 1 - LEAST);
    part.classList.toggle("sized", Boolean(share));
    part.style.setProperty("--share", share ? `${share * 100}%` : null);
    bar.ariaValueNow = share ? Math.round(share * 100) : null;
    state.shares[bar.id] = share;
  }

  bar.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    bar.setPointerCapture(event.pointerId);
  });
  bar.addEventListener("pointermove", (event) => {
    if (!bar.hasPointerCapture(event.pointerId)) return;
    const [start, size, position] = sides();
    resize((event[position] - part.getBoundingClientRect()[start]) / whole.getBoundingClientRect()[size]);
  });
  bar.addEventListener("dblclick", () => resize(null));
  bar.addEventListener("keydown", (event) => {
    const direction = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    const [, size] = sides();
    resize(part.getBoundingClientRect()[size] / whole.getBoundingClientRect()[size] + direction * STEP);
  });
  for (const end of ["pointerup", "keyup", "dblclick"]) bar.addEventListener(end, () => update());
  resize(state.shares[bar.id]);
}
