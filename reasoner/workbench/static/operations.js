// The operations, and the controls that pick one and set its options.

import { $, choice, fill, h, whenChanged } from "./dom.js";
import { chosen, item, ofKind, ontologies, state, update, watch } from "./state.js";

// But for narrow and together, each is a flag of the command.
const FLAGS = {
  ancestors: "Add all that is above the chosen terms",
  descendants: "Add all that is below them",
  together: "With all other open files",
  closed: "Keep the other terms, as empty ones",
  "keep-hierarchy": "Keep direct subclass links",
  includes: "Read domainIncludes",
  narrow: "Only for the chosen terms",
  narrower: "Let data in narrower terms count for the chosen ones",
  "keep-rest": "Pass on triples outside the ontology, such as labels",
  "infer-links": "Join names that share a key, rather than reject",
  cast: "Rewrite values in the datatype of their range",
  "by-graph": "Count each named graph as a source",
  discover: "Add those that the data suggests",
  "no-implied": "Leave out what is only implied",
};

// For each: its title, its number of operands, what it gives, and its flags.
const MODES = {
  Algebra: {
    project: ["Project", 1, "The chosen terms, with exactly the constraints that apply to them.", "ancestors", "descendants", "keep-hierarchy", "closed"],
    select: ["Select", 1, "A, with more constraints:", "keep-hierarchy"],
    minimize: ["Minimize", 1, "A, without what follows from the rest.", "keep-hierarchy"],
    closure: ["Closure", 1, "Every constraint that follows from A.", "narrow"],
    union: ["Union", 2, "The terms and constraints of both.", "keep-hierarchy"],
    intersect: ["Intersect", 2, "The shared terms, with all that both imply.", "keep-hierarchy"],
    difference: ["Difference", 2, "What A implies and B does not.", "keep-hierarchy"],
    check: ["Check", 1, "The empty classes and properties of A, root causes first.", "together"],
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
    mashup: ["Mashup", 1, "The largest part of the sources that is consistent with A.", "narrow", "narrower", "keep-rest", "infer-links", "cast", "by-graph", "no-implied"],
    probe: ["Probe", 1, "Which constraints of A does a source obey?", "discover"],
  },
};

const METHODS = {
  priority: "the most of the first source, then of the next",
  count: "the most assertions in all",
  implied: "what implies the most",
  majority: "the value that most sources give",
  greatest: "the greatest value",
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
  if (operation === "probe") {
    if (!state.probed) return { missing: "Add the RDF file to probe." };
    if (!state.a && !flags.length) return { missing: `Open an ontology, or tick “${FLAGS.discover}”.` };
    const thresholds = flags.length ? { support: state.support, confidence: state.confidence } : {};
    return { ...asked, ...thresholds, operands: state.a ? [state.a] : [], sources: [state.probed] };
  }
  if (asked.operands.includes(null)) return { missing: state.a ? "Open a second ontology, to be B." : "Open an ontology." };
  if (operation.endsWith("project") || flags.includes("narrow") || flags.includes("narrower")) {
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
    Object.assign(asked, { sources: state.sources, links: ofKind("links").map((each) => each.id), method: state.method });
  }
  if (flags.includes("together")) {
    asked.operands.push(...ontologies().filter((each) => !each.command && each.id !== state.a).map((each) => each.id));
  }
  if (hasGlobal()) asked.within = state.within;
  return asked;
}

function checkbox(flag) {
  const onchange = (event) => update({ flags: { ...state.flags, [flag]: event.target.checked } });
  return h("label", h("input", { type: "checkbox", "data-key": flag, checked: state.flags[flag], onchange }), FLAGS[flag]);
}

/** Several flags wait behind one button. Notes call them by their names on the command line. */
function flagControls(flags) {
  if (flags.length < 2) return flags.map(checkbox);
  const line = (flag) => h("div", checkbox(flag), flag !== "narrow" && h("code.id", `--${flag}`));
  return [h("button", { id: "show-flags", popovertarget: "flags" }), h("div", { id: "flags", popover: true }, flags.map(line))];
}

function menu(label, key, entries) {
  const options = entries.map(([value, text]) =>
    h("option", { value, selected: value === (state[key] ?? "") }, text),
  );
  const onchange = (event) => update({ [key]: event.target.value });
  return h("label", label, h("select", { onchange, "data-key": key }, options));
}

function numberBox(label, key, limits) {
  const onchange = ({ target }) => target.reportValidity() && update({ [key]: target.valueAsNumber });
  return h("label", { title: limits.title }, label, h("input", { type: "number", required: true, value: state[key], onchange, ...limits }));
}

const thresholdBoxes = () => [
  numberBox("Support", "support", { min: 1, title: "The fewest individuals that a constraint must be about" }),
  numberBox("Confidence", "confidence", { min: 0.51, max: 1, step: 0.01, title: "The share of them that must obey it" }),
];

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

const showControls = whenChanged((operation, schemas, sources) => {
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
    operation === "probe" && sources.length > 0 && menu("Source", "probed", sources),
    hasGlobal() && menu("Global schema", "within", [["", "built from the two"], ...schemas]),
    flagControls(current().flags),
    operation === "probe" && state.flags.discover && thresholdBoxes(),
  );
});

watch(() => {
  const entries = (items) => items.map((each) => [each.id, each.title]);
  showControls(state.operation, entries(ontologies()), entries(state.sources.map(item)), state.within, state.probed, state.flags.discover);
  const set = current().flags.filter((flag) => state.flags[flag]).length;
  if ($("#show-flags")) fill($("#show-flags"), "Options", set > 0 && h("span.badge", String(set)));
});
