// The operations, and the controls that pick one and set its options.

import { $, choice, fill, h, whenChanged } from "./dom.js";
import { chosen, ontologies, state, update, watch } from "./state.js";

const FLAGS = {
  closed: "Keep the other terms, as empty ones",
  "keep-hierarchy": "Keep direct subclass links",
  includes: "Read domainIncludes",
  narrow: "Only for the chosen terms",
};

// For each: its title, its number of operands, what it gives, and its flags.
const MODES = {
  Algebra: {
    project: ["Project", 1, "The chosen terms, with exactly the constraints that apply to them.", "closed"],
    select: ["Select", 1, "A, with more constraints:"],
    minimize: ["Minimize", 1, "A, without what follows from the rest.", "keep-hierarchy"],
    closure: ["Closure", 1, "Every constraint that follows from A.", "narrow"],
    union: ["Union", 2, "The terms and constraints of both."],
    intersect: ["Intersect", 2, "The shared terms, with all that both imply."],
    difference: ["Difference", 2, "What A implies and B does not."],
    check: ["Check", 1, "The empty classes and properties of A, root causes first."],
    equivalent: ["Equivalent", 2, "Do A and B have the same terms and consequences?"],
    diff: ["Diff", 2, "What was lost and gained in meaning, from A to B.", "narrow"],
  },
  Schemas: {
    "schema project": ["Project", 1, "The chosen classes, with their properties narrowed to fit.", "includes"],
    "schema union": ["Union", 2, "The classes of either schema, with their properties.", "includes"],
    "schema intersect": ["Intersect", 2, "The classes of both schemas, with their properties.", "includes"],
    "schema difference": ["Difference", 2, "The classes of A that B lacks, with their properties.", "includes"],
    "schema subset": ["Subset", 2, "Is A a subset of the global schema B?", "includes"],
  },
  Mashup: {
    mashup: ["Mashup", 1, "The largest part of the sources that is consistent with A.", "narrow"],
  },
};

const METHODS = {
  priority: "the most of the first source, then of the next",
  count: "the most assertions in all",
  implied: "what implies the most",
  greedy: "what the greedy heuristic keeps",
};

const modeOf = (operation) => Object.keys(MODES).find((mode) => operation in MODES[mode]);

export function current() {
  const [title, arity, summary, ...flags] = MODES[modeOf(state.operation)][state.operation];
  return { title, arity, summary, flags };
}

export const usesData = () => modeOf(state.operation) === "Mashup";
const hasGlobal = () => /^schema (union|intersect|difference)$/.test(state.operation);

/** What to ask of the server, or else what the user must still give. */
export function request() {
  const { operation } = state;
  const { arity, flags: offered } = current();
  const flags = offered.filter((flag) => state.flags[flag]);
  const asked = { operation, operands: [state.a, state.b].slice(0, arity), flags: [...flags, "terms-file"] };
  if (asked.operands.includes(null)) return { missing: "Open a second ontology, to be B." };
  if (operation.endsWith("project") || flags.includes("narrow")) {
    const classesOnly = operation === "schema project";
    const terms = chosen().filter((term) => !classesOnly || term.kind === "class");
    if (!terms.length) return { missing: `Choose ${classesOnly ? "classes" : "terms"} in the tree.` };
    asked.terms = terms.map((term) => term.iri);
  }
  if (operation === "select") {
    asked.constraints = state.constraints.split("\n").filter((line) => line.trim());
    if (!asked.constraints.length) return { missing: "Type a constraint above, and press Enter." };
  }
  if (operation === "mashup") {
    if (!state.sources.length) return { missing: "Add the RDF files to merge." };
    Object.assign(asked, { sources: state.sources, method: state.method });
  }
  if (hasGlobal()) asked.within = state.within;
  return asked;
}

function checkbox(flag) {
  const onchange = (event) => update({ flags: { ...state.flags, [flag]: event.target.checked } });
  return h("label", h("input", { type: "checkbox", checked: state.flags[flag], onchange }), FLAGS[flag]);
}

function menu(label, key, entries) {
  const options = entries.map(([value, text]) =>
    h("option", { value, selected: value === (state[key] ?? "") }, text),
  );
  const onchange = (event) => update({ [key]: event.target.value });
  return h("label", label, h("select", { onchange, "data-key": key }, options));
}

function constraintBox() {
  const submit = () => update({ constraints: box.value });
  const onkeydown = (event) => {
    if (event.key !== "Enter" || event.shiftKey) return;
    event.preventDefault();
    submit();
  };
  const placeholder = "A SubClassOf not B        (Shift-Enter for another line)";
  const attributes = { placeholder, rows: 1, spellcheck: "false", "aria-label": "Constraints to add" };
  const box = h("textarea", { ...attributes, onkeydown, onchange: submit }, state.constraints);
  return box;
}

const showControls = whenChanged((operation, schemas) => {
  const mode = modeOf(operation);
  const pick = (name) => () => update({ operation: name });
  const first = (name) => (name === mode ? operation : Object.keys(MODES[name])[0]);
  fill($("#modes"), Object.keys(MODES).map((name) => choice(name, name === mode, pick(first(name)), name)));
  const entries = Object.entries(MODES[mode]);
  fill($("#operations"), entries.map(([name, [title]]) => choice(name, name === operation, pick(name), title)));
  $("#operations").hidden = entries.length < 2;
  fill(
    $("#options"),
    h("p", current().summary),
    operation === "select" && constraintBox(),
    operation === "mashup" && menu("Keep", "method", Object.entries(METHODS)),
    hasGlobal() && menu("Global schema", "within", [["", "built from the two"], ...schemas]),
    current().flags.map(checkbox),
  );
});

watch(() => showControls(state.operation, ontologies().map((each) => [each.id, each.title]), state.within));
