"""An ontology and the rules for one task, as a single program that plain clingo runs."""

from ..engines.predicates import predicates_of
from ..engines.rulesets import rule_file
from ..engines.syntax import sources
from ..ontology import Ontology, inside
from ..translate.compiler import Numbering
from ..translate.facts import fact_text
from ..translate.names import bracket, one_line
from ..translate.notation.printer import Printer

TASKS = ("closure", "check", "minimize")

# The arguments that are numbers in their own right. All others are ids.
_NUMBERS = {
    "at_least": {1},
    "position": {1},
    "stated_group": {1},
    "successor": {0, 1},
}


def program_text(ontology: Ontology, task: str) -> str:
    document = inside(ontology).document
    theory = document.theory if task == "check" else document.theory.in_pairs()
    numbering = Numbering([theory])
    path = rule_file(task)
    wanted = predicates_of(path)
    facts = numbering.facts([theory], wanted)
    if "chosen" in wanted:
        facts["chosen"] = [(number,) for number in numbering.numbers(theory)]

    printer = Printer(document)

    def name(number: int) -> str:
        text = printer.symbol(numbering.symbol(number))
        return f"¬{text}" if number >= numbering.negation else text

    named = {
        predicate: [
            tuple(v if i in _NUMBERS.get(predicate, ()) else name(v) for i, v in enumerate(row))
            for row in rows
        ]
        for predicate, rows in facts.items()
    }
    prefixes = document.names.prefixes_for(theory.classes | theory.properties | theory.datatypes)
    parts = [
        f"% The facts of {one_line(ontology.name)}, then the rules for {task}.\n"
        + "".join(f"% prefix {prefix}: {bracket(iri)}\n" for prefix, iri in prefixes.items()),
        *(fact_text({predicate: rows}) for predicate, rows in named.items() if rows),
        *(f"% ===== {file.name}\n{_tidy(text)}" for file, text in sources([path])),
    ]
    return "\n".join(parts)


def _tidy(text: str) -> str:
    """Without the blank lines that the #include lines leave behind."""
    return "\n\n".join(block.strip("\n") for block in text.split("\n\n") if block.strip()) + "\n"
