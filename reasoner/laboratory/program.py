"""Ontologies and the rules for one task, as a single program that plain clingo runs."""

from collections.abc import Iterable, Sequence
from typing import Any

from ..algebra.grounded import Grounded
from ..by_rules.algebra import shared_terms
from ..by_rules.graphs import Graph
from ..by_rules.inference import completed
from ..by_rules.questions import Questions
from ..by_rules.unfolding import plain_consequences
from ..engines.rulesets import in_full_logic, rule_file
from ..engines.syntax import sources
from ..implementations import procedures
from ..translate.compiling.compiler import Rows
from ..translate.compiling.facts import fact_text
from ..translate.document import merge
from ..translate.errors import InputError
from ..translate.notation.printer import Printer
from ..translate.terms.names import bracket, one_line

_BINARY = ("intersect", "difference")
_OWN_RUNS = ("infer", "reduce", "closure", *_BINARY)
TASKS = (
    "closure",
    "check",
    "minimize",
    "implies",
    "project",
    *_BINARY,
    *(f"full/{t}" for t in _OWN_RUNS),
)

# The arguments that are numbers in their own right. All others are ids.
_NUMBERS = {"at_least": {1}, "position": {1}, "stated_group": {1}, "successor": {0, 1}}


def program_text(
    operands: Sequence[Grounded],
    task: str,
    terms: Iterable[str] | None = None,
    questions: Sequence[str] = (),
) -> str:
    is_binary = task.endswith(_BINARY)
    if len(operands) != 1 + is_binary:
        raise InputError(f"the task {task} takes {'two files' if is_binary else 'one file'}")
    if task.startswith("full/") and not in_full_logic():
        raise InputError(f"the task {task} is one of the full logic")
    if bool(questions) != (task == "implies"):
        raise InputError("the task implies, and no other, takes questions; give them with -c")
    first = operands[0]
    if questions:
        asked = [half for text in questions for half in first.question(text)]
        posed = Questions(first.theory.with_assertions(), asked)
        graph, task, more = posed.graph, posed.task, {**posed.asked}
    else:
        graph, task = _graph(operands, task)
        chosen = first.theory if terms is None else first.chosen(terms)
        more = {name: list(rows) for name, rows in graph.chosen(chosen).items()}
        more |= {"with_individuals": [()], "with_disjointness": [()]}
        more["judged"] = [(number,) for number in range(graph.numbering.concept_count)]
    if is_binary:
        shared = shared_terms(*graph.theories) if task.endswith("intersect") else first.theory
        more |= {name: list(rows) for name, rows in graph.twins(shared).items()}
    name = " and ".join(each.document.name for each in operands)
    document = merge([each.document for each in operands], name)
    theory = document.theory
    prefixes = document.names.prefixes_for(theory.classes | theory.properties | theory.datatypes)
    named = _by_name(graph.facts(task, more=more), graph, Printer(document))
    parts = [
        f"% The facts of {one_line(name)}, then the rules for {task}.\n"
        + "".join(f"% prefix {prefix}: {bracket(iri)}\n" for prefix, iri in prefixes.items()),
        *(fact_text({predicate: rows}) for predicate, rows in named.items() if rows),
        *(f"% ===== {file.name}\n{_tidy(text)}" for file, text in sources([rule_file(task)])),
    ]
    return "\n".join(parts)


def _graph(operands: Sequence[Grounded], task: str) -> tuple[Graph, str]:
    """What the task is run on, with all that earlier runs find, and its file in this logic."""
    theories = [
        each.theory.with_assertions() if task == "check" else each.theory for each in operands
    ]
    if task in ("check", "project"):
        graph = Graph(*theories)
        return (graph, task) if theories[0].is_plain else (completed(graph), f"full/{task}")
    if not task.startswith("full/"):
        return Graph(*(plain_consequences(theory).in_pairs() for theory in theories)), task
    if task == "full/reduce":
        theories = [procedures().unfold(theory).theory for theory in theories]
    graph = Graph(*(theory.in_pairs() for theory in theories))
    return graph if task in ("full/infer", "full/reduce") else completed(graph), task


def _by_name(facts: dict[str, Rows], graph: Graph, printer: Printer) -> dict[str, Rows]:
    numbering = graph.numbering

    def name(number: int) -> str:
        """A prime marks the second operand's copy."""
        text = printer.node(numbering.symbol(number))
        text += "′" * (numbering.size < number % numbering.negation)
        return f"¬{text}" if number >= numbering.negation else text

    def named(predicate: str, row: tuple[Any, ...]) -> tuple[Any, ...]:
        return tuple(v if i in _NUMBERS.get(predicate, ()) else name(v) for i, v in enumerate(row))

    return {predicate: [named(predicate, row) for row in rows] for predicate, rows in facts.items()}


def _tidy(text: str) -> str:
    """Without the blank lines that the #include lines leave behind."""
    return "\n\n".join(block.strip("\n") for block in text.split("\n\n") if block.strip()) + "\n"
