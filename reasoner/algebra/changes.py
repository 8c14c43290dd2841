"""The outcome of a comparison, as text, Markdown and data."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from textwrap import indent
from typing import Any, NamedTuple, TypeAlias

from ..notebooks import Shown
from ..reports import WithCaveats, as_data
from ..translate.common.wording import count_of
from ..translate.terms.names import one_line
from .proofs import Proof

_MARKS = {"same": "{}", "lost": "[-{}-]", "gained": "{{+{}+}}"}
_MARKDOWN_MARKS = {"same": "{}", "lost": "~~{}~~", "gained": "**{}**"}
_WORDS: Mapping[str | None, str] = {"-": "lost ", "+": "gained "}


@dataclass(frozen=True, repr=False)
class Equivalence(Shown, WithCaveats):
    """True when two ontologies have the same terms and consequences.

    Otherwise `witness` is what the ontology named `only_in` has and the one named `not_in` lacks.
    Its `kind` is "constraint", "axiom", "class", "property", "obsolete term" or the like.
    """

    witness: str | None = None
    kind: str | None = None
    only_in: str | None = None
    not_in: str | None = None
    notes: tuple[str, ...] = ()

    @property
    def equivalent(self) -> bool:
        return self.witness is None

    def __bool__(self) -> bool:
        return self.equivalent

    def __str__(self) -> str:
        if self:
            return "yes"
        if self.kind == "axiom":
            has = f"{self.only_in} states {self.witness}"
            return f"no: {has}, and {self.not_in} is not known to imply it"
        has = "implies" if self.kind == "constraint" else f"has the {self.kind}"
        return f"no: {self.only_in} {has} {self.witness}, and {self.not_in} does not"

    def to_dict(self) -> dict[str, Any]:
        return as_data(self, equivalent=self.equivalent)


@dataclass(frozen=True)
class Change:
    constraint: str
    # By the name of each term in the constraint that has one.
    labels: Mapping[str, str]
    proof: Proof | None = None


@dataclass(frozen=True)
class Term:
    term: str
    iri: str
    kind: str
    label: str | None


@dataclass(frozen=True)
class Obsoleted(Term):
    replaced_by: tuple[str, ...]


@dataclass(frozen=True)
class Retyped(Term):
    """`kind` is what the term is now."""

    was: str


@dataclass(frozen=True)
class Part:
    """A piece of a changed text, whose `fate` is "same", "lost" or "gained"."""

    fate: str
    text: str


@dataclass(frozen=True)
class Redefined:
    """The `old` and the `new` definition of a class, and what became of each of their conjuncts."""

    term: str
    iri: str
    old: str
    new: str
    parts: tuple[Part, ...]
    # Of the class, and of the terms in the parts that differ.
    labels: Mapping[str, str]


@dataclass(frozen=True)
class AnnotationChange:
    """A value that went, one that came, or one that took the place of another."""

    term: str
    iri: str
    label: str | None
    property: str
    # Of a property whose name is an opaque id.
    property_label: str | None
    old: str | None
    new: str | None
    # Where there are both, the two in pieces.
    parts: tuple[Part, ...]


_Entry: TypeAlias = Change | Term | Redefined | AnnotationChange


class _Row(NamedTuple):
    parts: Sequence[Part]
    labels: str
    proof: Proof | None = None
    # If it is not that of its section.
    sign: str | None = None


@dataclass(frozen=True, repr=False)
class Diff(Shown, WithCaveats):
    """What changed in meaning from `old` to `new`. It is true when anything did."""

    old: str
    new: str
    lost: tuple[Change, ...]
    gained: tuple[Change, ...]
    removed: tuple[Term, ...]
    added: tuple[Term, ...]
    notes: tuple[str, ...] = ()
    # Those that the comparison was narrowed to, if it was.
    terms: tuple[str, ...] = ()
    # Axioms that are no constraints, and that the other side is not known to imply.
    lost_axioms: tuple[Change, ...] = ()
    gained_axioms: tuple[Change, ...] = ()
    obsoleted: tuple[Obsoleted, ...] = ()
    revived: tuple[Term, ...] = ()
    retyped: tuple[Retyped, ...] = ()
    # The definitions among the lost and gained axioms once more, each beside its other version.
    redefined: tuple[Redefined, ...] = ()
    annotations: tuple[AnnotationChange, ...] = ()
    annotations_compared: bool = False

    def __bool__(self) -> bool:
        return any(entries for _, _, entries in self._sections())

    def _sections(self) -> Iterator[tuple[str, str, Sequence[_Entry]]]:
        yield "-", f"{count_of(len(self.lost), 'constraint')} lost", self.lost
        yield "+", f"{count_of(len(self.gained), 'constraint')} gained", self.gained
        yield "-", f"{count_of(len(self.lost_axioms), 'other axiom')} lost", self.lost_axioms
        yield "+", f"{count_of(len(self.gained_axioms), 'other axiom')} gained", self.gained_axioms
        yield "~", f"{count_of(len(self.redefined), 'definition')} changed", self.redefined
        yield "-", f"{count_of(len(self.obsoleted), 'term')} made obsolete", self.obsoleted
        yield "+", f"{count_of(len(self.revived), 'term')} no longer obsolete", self.revived
        yield "~", f"{count_of(len(self.retyped), 'term')} of another kind", self.retyped
        yield "-", f"{count_of(len(self.removed), 'term')} removed", self.removed
        yield "+", f"{count_of(len(self.added), 'term')} added", self.added
        yield "~", f"{count_of(len(self.annotations), 'annotation')} changed", self.annotations

    def _scope(self, spell: Callable[[str], str]) -> str:
        aspects = "in meaning" + " or annotations" * self.annotations_compared
        if len(self.terms) > 3:
            return f"{aspects} for the {len(self.terms):,} chosen terms"
        return f"{aspects} for {', '.join(map(spell, self.terms))}" if self.terms else aspects

    def __str__(self) -> str:
        if not self:
            return f"No difference {self._scope(str)} between {self.old} and {self.new}"
        lines = [f"--- {self.old}", f"+++ {self.new}"]
        for sign, heading, entries in self._sections():
            lines += ["", f"{heading}:"] if entries else []
            for parts, labels, proof, own_sign in map(_row, entries):
                text = "".join(_MARKS[part.fate].format(part.text) for part in parts)
                lines.append(f"{own_sign or sign} {text}" + (f"  # {labels}" if labels else ""))
                lines += [indent(str(proof), "    ")] if proof else []
        return "\n".join(lines)

    def _headline(self) -> str:
        headings = [heading for _, heading, entries in self._sections() if entries]
        return f"{', '.join(headings)}, from {self.old} to {self.new}" if self else str(self)

    def to_markdown(self) -> str:
        versions = f"from {_code(self.old)} to {_code(self.new)}"
        lines = [f"## Changes {self._scope(_code)} {versions}", ""]
        headings = [heading for _, heading, entries in self._sections() if entries]
        lines.append(", ".join(headings) + "." if self else "None.")
        for _, heading, entries in self._sections():
            lines += ["", f"### {heading}", ""] if entries else []
            for parts, labels, proof, sign in map(_row, entries):
                text = " ".join(
                    _MARKDOWN_MARKS[part.fate].format(_code(part.text))
                    for part in parts
                    if part.text.strip()
                )
                lines.append(
                    f"- {_WORDS.get(sign, '')}{text}" + (f" ({_plain(labels)})" if labels else "")
                )
                for step in proof.steps if proof else ():
                    lines.append(f"  {step.number}. {_code(step.statement)} {_plain(step.reason)}")
        lines += (f"\n> Note: {_plain(note)}" for note in self.notes)
        return "\n".join(lines) + "\n"

    def to_dict(self) -> dict[str, Any]:
        return as_data(self)


def _row(entry: _Entry) -> _Row:
    if isinstance(entry, Change):
        return _Row([Part("same", entry.constraint)], _telling(entry.labels), entry.proof)
    if isinstance(entry, Redefined):
        joints = [f"{entry.term} ≡ ", *[" and "] * len(entry.parts)]
        pairs = zip(joints, entry.parts, strict=False)
        parts = [each for joint, part in pairs for each in (Part("same", joint), part)]
        return _Row(_joined(parts), _telling(entry.labels))
    if isinstance(entry, AnnotationChange):
        value = entry.parts or [Part("same", entry.old or entry.new or "")]
        labels = {entry.term: entry.label, entry.property: entry.property_label}
        return _Row(
            _joined([Part("same", f"{entry.term} {entry.property} "), *value]),
            _telling({name: label for name, label in labels.items() if label}),
            sign=None if entry.parts else "-" if entry.old else "+",
        )
    text = f"{entry.kind} {entry.term}"
    if isinstance(entry, Obsoleted) and entry.replaced_by:
        text += f", replaced by {' and '.join(entry.replaced_by)}"
    elif isinstance(entry, Retyped):
        text += f", was {entry.was}"
    return _Row([Part("same", text)], _telling({entry.term: entry.label or ""}))


def _joined(parts: Sequence[Part]) -> list[Part]:
    runs = groupby(parts, key=lambda part: part.fate)
    return [Part(fate, "".join(part.text for part in run)) for fate, run in runs]


def _telling(labels: Mapping[str, str]) -> str:
    """The labels of a line's terms, unless all merely spell the names again."""

    def letters(text: str) -> str:
        return re.sub(r"[\W_]", "", text).lower()

    if all(letters(name).endswith(letters(label)) for name, label in labels.items()):
        return ""
    return "; ".join(map(one_line, labels.values()))


def _code(text: str) -> str:
    if "`" not in text:
        return f"`{one_line(text)}`"
    fence = "`" * (max(map(len, re.findall("`+", text))) + 1)
    return f"{fence} {one_line(text)} {fence}"


def _plain(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|~&$@#]", r"\\\g<0>", one_line(text))
