"""Each operation of the page: its call of the API, and the command that does the same."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..algebra.caveats import as_read
from ..algebra.changes import Term
from ..algebra.operations import together
from ..engines.rulesets import in_full_logic
from ..ontology import Ontology, inside, load
from ..translate.common.wording import count_of
from ..translate.document import Document, merge
from ..translate.errors import InputError
from ..translate.language import BOTTOM, AtLeast, Inclusion, Role
from ..translate.notation.printer import Printer
from ..translate.terms.names import bracket
from .commands import Command, TermsFile
from .items import Item, Operand, Writers
from .tables import Row, table
from .wording import in_full

Options = list[tuple[str, Command | str | None]]

# With the flag terms-file, more than this go in a file.
_MOST_TERMS_IN_A_COMMAND = 12
_HIERARCHY = "keep-hierarchy"


@dataclass
class Request:
    """An operation as the page asks for it. Terms are IRIs."""

    operation: str
    operands: Sequence[Operand]
    terms: Sequence[str] = ()
    constraints: Sequence[str] = ()
    flags: Sequence[str] = ()
    # The global schema.
    within: Operand | None = None
    # Filled as the arguments are used, so that the command has exactly those that count.
    options: Options = field(default_factory=list)

    @property
    def ontologies(self) -> list[Ontology]:
        return [operand.ontology for operand in self.operands]

    def flag(self, name: str) -> bool:
        if name in self.flags:
            self.options.append((f"--{name}", None))
        return name in self.flags

    def keywords(self, *flags: str) -> dict[str, bool]:
        return {name.replace("-", "_"): self.flag(name) for name in flags}

    def chosen(self) -> list[str]:
        spell = self.operands[0].names.shorten if self._prefixes_agree() else bracket
        if "terms-file" in self.flags and len(self.terms) > _MOST_TERMS_IN_A_COMMAND:
            self.options.append(("-T", TermsFile.of(list(map(spell, self.terms)))))
        else:
            self.options += (("-t", spell(iri)) for iri in self.terms)
        return list(map(bracket, self.terms))

    def required_terms(self) -> list[str]:
        if not self.terms:
            raise InputError("choose the terms to keep")
        return self.chosen()

    def added(self) -> Sequence[str]:
        if not self.constraints:
            raise InputError("give a constraint to add")
        first = self.operands[0]
        for text in self.constraints:
            line = Printer(inside(first.ontology).document).line(
                inside(first.ontology).question(text)
            )
            self.options.append(
                ("-c", line if self._prefixes_agree() else in_full(line, first.names))
            )
        return self.constraints

    def command(self, *more: Command | str) -> Command:
        origins = [operand.argument for operand in self.operands]
        return Command(self.operation.split(), [*origins, *more], self.all_options())

    def all_options(self) -> Options:
        return self.options if in_full_logic() else [*self.options, ("--logic", "core")]

    def _prefixes_agree(self) -> bool:
        """If not, a pipe may number the prefixes otherwise than the workbench has."""
        bindings = frozenset().union(*(operand.bindings for operand in self.operands))
        return len(bindings) == len(dict(bindings))


def perform(request: Request) -> Item:
    if request.operation not in _OPERATIONS:
        raise InputError(f"unknown operation {request.operation!r}")
    arity, operation = _OPERATIONS[request.operation]
    takes_more = request.operation == "check" and len(request.operands) > arity
    if len(request.operands) != arity and not takes_more:
        raise InputError(f"{request.operation} takes {count_of(arity, 'operand')}")
    return operation(request)


def _algebra(call: Callable[..., Ontology]) -> Callable[[Request], Item]:
    def operation(request: Request) -> Item:
        result = call(request, *request.ontologies)
        return Operand(result, request.command(), result, request.operands)

    return operation


def _project(request: Request, ontology: Ontology) -> Ontology:
    terms = request.required_terms()
    return ontology.project(
        terms, **request.keywords("closed", "ancestors", "descendants", _HIERARCHY)
    )


def _schema_operator(request: Request) -> Item:
    includes, within = request.flag("includes"), request.within
    schemas = [operand.schema(includes) for operand in request.operands]
    made_from = list(request.operands)
    if len(schemas) == 1:
        result = schemas[0].project(request.required_terms())
    else:
        if within:
            request.options.append(("--global", within.argument))
            made_from.append(within)
        operator = getattr(schemas[0], request.operation.removeprefix("schema "))
        result = operator(schemas[1], within=within.schema(includes) if within else None)
    # The next command of a pipe would read this very text. An empty file is no ontology.
    text = (result.to_text().strip() or result.to_ontology().to_text("ttl")).encode()
    return Operand(load(text, name=result.name), request.command(), text, made_from, result)


def _report(
    request: Request,
    found: Any,
    good: bool,
    headline: str,
    rows: Iterable[Row],
    writers: Writers | None = None,
    document: Document | None = None,
) -> Item:
    listing = table(rows, document or _document(request))
    details = {"good": good, "headline": headline, "notes": list(found.notes)}
    written: Writers = {
        "txt": lambda: f"{found}\n",
        "json": lambda: json.dumps(found.to_dict(), ensure_ascii=False, indent=2),
    }
    name = f"{request.operation} of {' and '.join(each.name for each in request.operands)}"
    return Item(
        name, request.command(), details, {"findings": listing}, {**written, **(writers or {})}
    )


def _document(request: Request) -> Document:
    documents = [inside(ontology).document for ontology in request.ontologies]
    if request.operation == "diff":
        documents.reverse()  # A diff speaks in the prefixes of the newer side.
    return documents[0] if len(documents) == 1 else merge(documents, "")


def _check(request: Request) -> Item:
    """Of all the operands, taken together."""
    whole, *others = request.operands
    if others:
        merged = Ontology(together(list(map(inside, request.ontologies))))
        whole = Operand(merged, request.command(), merged, request.operands)
    found, printer = whole.ontology.check(), Printer(whole.document)

    def rows() -> Iterator[Row]:
        for each in found.mappings:
            causes = f"in {count_of(each.root_causes, 'root cause')}; from {each.source}"
            yield Row(each.axiom, None, "mapping", details=(causes,))
        for term in found.empty:
            concept = term.iri if term.kind == "class" else AtLeast(Role(term.iri))
            tag = "root cause" if term.root else f"level {term.level}"
            yield Row(printer.constraint(Inclusion(concept, BOTTOM)), whole.id, tag)

    if found:
        headline = f"No class or property is empty{as_read(found.unread)}"
    elif found.inconsistent:
        headline = "Inconsistent: nothing can satisfy these axioms together"
    else:
        headline = count_of(len(found.empty), "empty term")
    report = _report(request, found, bool(found), headline, rows(), document=whole.document)
    report.proved_in = whole if others else None
    return report


def _equivalent(request: Request) -> Item:
    first, second = request.operands
    found = first.ontology.equivalent(second.ontology)
    rows = []
    if found.witness and found.kind == "constraint":
        # Two results may have one name, so ask which of them implies the witness.
        witness = in_full(found.witness, _document(request).names)
        in_first = found.only_in == first.name and (
            first.name != second.name or first.ontology.implies(witness)
        )
        rows = [Row(found.witness, *((first.id, "only A") if in_first else (second.id, "only B")))]
    headline = "A and B have the same terms and consequences" if found else _sentence(str(found))
    return _report(request, found, bool(found), headline, rows)


def _diff(request: Request) -> Item:
    old, new = request.operands
    found = old.ontology.diff(new.ontology, request.chosen() or None)
    rows = [Row(change.constraint, old.id, "lost") for change in found.lost]
    rows += (Row(change.constraint, new.id, "gained") for change in found.gained)
    for tag, changes in (("lost", found.lost_axioms), ("gained", found.gained_axioms)):
        rows += (Row(c.constraint, None, tag, "; ".join(c.labels.values())) for c in changes)
    rows += (
        _term_row(t, "obsolete", *map("replaced by {}".format, t.replaced_by))
        for t in found.obsoleted
    )
    rows += (_term_row(term, "revived") for term in found.revived)
    rows += (_term_row(term, "retyped", f"was {term.was}") for term in found.retyped)
    rows += (_term_row(term, "removed") for term in found.removed)
    rows += (_term_row(term, "added") for term in found.added)
    headline = (
        f"{count_of(len(found.lost), 'constraint')} lost and {len(found.gained):,} gained; "
        f"{count_of(len(found.removed), 'term')} removed and {len(found.added):,} added"
    )
    for entries, noun, fate in (
        (found.lost_axioms + found.gained_axioms, "other axiom", "changed"),
        (found.obsoleted, "term", "made obsolete"),
        (found.revived + found.retyped, "term", "revived or of another kind"),
    ):
        headline += f"; {count_of(len(entries), noun)} {fate}" if entries else ""
    headline = headline if found else "No difference in meaning"
    return _report(request, found, not found, headline, rows, {"md": found.to_markdown})


def _term_row(term: Term, tag: str, *details: str) -> Row:
    return Row(f"{term.kind} {term.term}", None, tag, term.label, details)


def _subset(request: Request) -> Item:
    includes = request.flag("includes")
    part, whole = (operand.schema(includes) for operand in request.operands)
    found = part.subset_of(whole)
    rows = [Row(each.message, None, f"condition {each.condition}") for each in found.failures]
    headline = f"A is {'a' if found else 'not a'} subset of B"
    return _report(request, found, bool(found), headline, rows)


def _sentence(text: str) -> str:
    return text[0].upper() + text[1:]


# With the number of operands.
_OPERATIONS: dict[str, tuple[int, Callable[[Request], Item]]] = {
    "project": (1, _algebra(_project)),
    "select": (1, _algebra(lambda r, a: a.select(r.added(), **r.keywords(_HIERARCHY)))),
    "minimize": (1, _algebra(lambda r, a: a.minimize(**r.keywords(_HIERARCHY)))),
    "closure": (1, _algebra(lambda r, a: a.closure(r.chosen() or None))),
    "union": (2, _algebra(lambda r, a, b: a.union(b, **r.keywords(_HIERARCHY)))),
    "intersect": (2, _algebra(lambda r, a, b: a.intersect(b, **r.keywords(_HIERARCHY)))),
    "difference": (2, _algebra(lambda r, a, b: a.difference(b, **r.keywords(_HIERARCHY)))),
    "check": (1, _check),
    "equivalent": (2, _equivalent),
    "diff": (2, _diff),
    "schema project": (1, _schema_operator),
    "schema union": (2, _schema_operator),
    "schema intersect": (2, _schema_operator),
    "schema difference": (2, _schema_operator),
    "schema subset": (2, _subset),
}
