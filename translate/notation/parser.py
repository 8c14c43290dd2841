"""Reads .dl text, and the constraints that users ask about."""

import re
import warnings
from collections import defaultdict
from collections.abc import Callable, Container, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from itertools import combinations

from .. import language
from ..axioms import TOP_PROPERTIES, Axiom, Expression
from ..document import Document, Omission, Origin
from ..errors import InputError, place
from ..language import BOTTOM, AllDisjoint, Concept, Inclusion, Role, Theory, canonical, pairs
from ..logic.lines import equated_by
from ..owl.meaning.background_forms import Reading, pieces
from ..owl.meaning.clauses import Translation
from ..owl.meaning.fates import Meaning, translate
from ..sources import limits
from ..terms.names import PREFIX, Names, place_of, unbracket
from ..terms.namespaces import BARE, EVERYTHING, OBO, WELL_KNOWN_PREFIXES, is_standard_datatype
from .closing_comments import CommentReader
from .declarations import read_declaration
from .meaning import Kinds, properties_by_use, with_iris
from .statements import Malformed, Side, Statement, Tree, parse_fact, parse_statement

_is_obo_id = re.compile(r"[A-Z][A-Za-z]*:[0-9]{4,}").fullmatch
_quoted_or_semicolon = re.compile(
    r"""<[^<>\s]+>|"(?:[^"\\]|\\.)*"|'[^']*'|\w+://\S*\w|#.*|;"""
).finditer
_prefix_line = re.compile(rf"prefix\s+({PREFIX}):\s*(<[^<>\s]+>)\s*(?:#.*)?").fullmatch


def parse_document(text: str, name: str = "<text>") -> Document:
    return _Reader(name).read(text.removeprefix("\ufeff"))


def parse_question(text: str, document: Document) -> list[language.Statement]:
    """A constraint over a document's terms, spelled as it was asked. An equivalence gives two."""
    try:
        if "\n" in text.strip():
            raise Malformed("give one constraint at a time")
        individual, iri_of = partial(_individual, document), _resolver(text, document)
        asked: list[language.Statement] = []
        for statement in _statements(text.strip(), document):
            if _is_below_top(statement, document):  # That is to ask whether it is below itself.
                statement = statement._replace(relation="SubPropertyOf", right=statement.left)
            found = _kinds(document).meaning(with_iris(statement, iri_of, individual))
            asked += (
                _whole(found, document.object_properties)[0] if isinstance(found, Axiom) else found
            )
        return asked or [Inclusion(BOTTOM, BOTTOM)]
    except Malformed as error:
        column = f", at column {error.column}" if error.column else ""
        raise InputError(
            f"{place_of(text)}in the constraint {text.strip()!r}{column}: {error}"
        ) from None


def _statements(text: str, document: Document) -> Iterator[Statement]:
    """A proof joins the parts of its question by semicolons."""
    start = 0
    ends = [found.start() for found in _quoted_or_semicolon(text) if found[0] == ";"]
    for end in (*ends, len(text)):
        # The padding keeps the columns right.
        part, start = " " * start + text[start:end], end + 1
        fact = parse_fact(part)
        is_fact = fact and document.names.is_known(_unquoted(fact[0]))
        yield fact[1] if fact and is_fact else parse_statement(part)


def _unquoted(name: str) -> str:
    return name[1:-1] if name[0] in "\"'" else name


def _is_below_top(statement: Statement, document: Document) -> bool:
    _, relation, right = statement
    match right:
        case Side(str(name), _, None, False) if relation in ("⊑", "SubPropertyOf"):
            return document.names.expand(name) in TOP_PROPERTIES
    return False


def parse_symbol(text: str, document: Document, exactly: bool = False) -> Concept | Role:
    """One side of a constraint over a document's terms."""
    try:
        statement = parse_statement(f"{text} ⊑ ⊥")
    except Malformed:
        statement = Statement(Side(f'"{text}"'), "⊑", Side(None))  # A label of several words.
    try:
        return _kinds(document).symbol(
            with_iris(statement, _resolver(text, document, exactly)).left
        )
    except Malformed as error:
        raise InputError(f"{place_of(text)}in {text!r}: {error}") from None


def parse_expression(text: str, document: Document) -> Expression:
    """A class expression over a document's terms, in the form of the background."""
    try:
        if document.names.is_known(text) and not text.strip().startswith(("'", '"')):
            tree: Tree = Side(f'"{text.strip()}"')  # Perhaps a label of several words.
        else:
            tree = parse_statement(f"{text.strip()} ⊑ ⊥").left
        named = Statement(tree, "⊑", Side(None))
        named = with_iris(named, _resolver(text, document), partial(_individual, document))
        reading = Reading(Translation(document.object_properties).is_anything)
        return reading.read(_kinds(document).expression(named.left), right=True)
    except Malformed as error:
        cause = str(error).partition("; a constraint looks")[0]
        if error.column and error.column > len(text.strip()):
            is_statement = re.search("[⊑≡]|SubClassOf|EquivalentTo|DisjointWith", text)
            cause = (
                "that is a statement; implies answers those"
                if is_statement
                else "it ends too early"
            )
        raise InputError(f"in the expression {text.strip()!r}: {cause}") from None


def _whole(axiom: Axiom, objects: Container[str]) -> tuple[list[language.Statement], str]:
    """An axiom as constraints, or else as background alone: a line is just what it says."""
    if parts := _pairwise(axiom):
        wholes = [_whole(part, objects) for part in parts]
        return [each for found, _ in wholes for each in found], max(kind for _, kind in wholes)
    found, kind = translate(axiom, objects)
    statements = [
        s for each in found for s in (pairs(each) if isinstance(each, AllDisjoint) else [each])
    ]
    if kind and not statements:
        raise Malformed(f"no rule reads this ({kind})")
    return [each for each in statements if isinstance(each, Axiom)] or statements, kind


def _as_group(meaning: object) -> AllDisjoint | None:
    """Three or more basic concepts that are said to be disjoint, and no more than that."""
    if isinstance(meaning, Axiom) and meaning[0] == "DisjointWith" and len(meaning) > 3:
        found, kind = translate(meaning, ())
        if len(found) == 1 and not kind and isinstance(group := found[0], AllDisjoint):
            return group
    return None


def _pairwise(listing: Axiom) -> list[Axiom]:
    """An axiom on a list of classes, as axioms on two. Any other gives none."""
    keyword, first, *others = listing
    if keyword == "DisjointUnionOf":
        return [pieces(listing)[0], Axiom(("DisjointWith", *others))]
    if keyword == "DisjointWith" and others[1:]:
        limits.check_parts(len(others) ** 2)
        return [Axiom((keyword, *pair)) for pair in combinations((first, *others), 2)]
    return pieces(listing) if keyword == "EquivalentTo" and others[1:] else []


def _individual(document: Document, name: str) -> str:
    """One that the ontology lacks may still be asked about: all that holds of anything does."""
    known = document.individual_names
    if known.is_known(_unquoted(name)) or name[0] in "\"'":
        return known.resolve(_unquoted(name), where=f"{document.name}: ")
    if iri := known.expand(name) if "://" not in name or name[0] == "<" else name:
        warnings.warn(f"{document.name}: names no individual {name}", stacklevel=2)
        return iri
    raise Malformed(f"{name} has an unknown prefix")


def _kinds(document: Document) -> Kinds:
    return Kinds(document.theory.classes, document.theory.properties, document.names.shorten)


def _resolver(text: str, document: Document, exactly: bool = False) -> Callable[[str], str]:
    def iri_of(name: str) -> str:
        iri = document.names.expand(name)
        if iri and (iri == BOTTOM or iri in EVERYTHING or is_standard_datatype(iri)):
            return iri
        if iri in TOP_PROPERTIES - document.theory.properties:
            raise Malformed("no rule reads this (top property)")
        return document.names.resolve(
            _unquoted(name), where=place_of(text, f"{document.name}: "), exactly=exactly
        )

    return iri_of


class _Reader:
    def __init__(self, name: str) -> None:
        self._name = name
        self._line = 0
        self._indent = 0
        self._prefixes: dict[str, str] = {}
        self._declared: defaultdict[str, set[str]] = defaultdict(set)
        self._comments = CommentReader(self._iri)
        self._statements: list[tuple[int, Statement]] = []
        # The lines of the form a p b, each with its property.
        self._facts: list[tuple[int, str, str, Statement]] = []

    @contextmanager
    def _locating_errors(self) -> Iterator[None]:
        try:
            yield
        except Malformed as error:
            column = error.column and error.column + self._indent
            raise InputError(f"{place(self._name, self._line, column)}: {error}") from None

    def read(self, text: str) -> Document:
        declared = self._declared
        origins: dict[Meaning, Origin] = {}
        lines: list[tuple[Origin, Sequence[Meaning]]] = []
        omissions = []
        equated: list[tuple[str, str]] = []
        with self._locating_errors():
            for self._line, line in enumerate(re.split(r"\r\n?|\n", text), 1):
                self._indent = len(line) - len(line.lstrip())
                self._read_line(line.strip())
            statements = (statement for _, statement in self._statements)
            properties = properties_by_use(statements, declared["class"], declared["property"])
            self._read_facts(properties)
            kinds = Kinds(declared["class"], properties, Names(self._prefixes).shorten)
            for self._line, statement in self._statements:  # noqa: B020
                found, origin = kinds.meaning(statement), Origin(self._name, self._line)
                if group := _as_group(found):
                    origins.setdefault(group, origin)
                    lines.append((origin, [group]))
                    continue
                if isinstance(axiom := found, Axiom):
                    found, kind = _whole(axiom, self._comments.declared["object"])
                    held = next((each for each in found if isinstance(each, Axiom)), axiom)
                    omissions += [Omission("weakened", kind, held, self._name)] if kind else []
                for constraint in found:
                    origins.setdefault(canonical(constraint), origin)
                lines.append((origin, found))
                equated += equated_by(found)
        theory = Theory.of(
            origins, declared["class"] - EVERYTHING, properties, self._comments.declared["datatype"]
        )
        document = Document(
            theory,
            self._name,
            self._prefixes,
            origins=origins,
            exact_axioms=len(self._statements) - len(omissions),
            omissions=omissions,
            equated=frozenset(equated),
            lines=lines,
        )
        return self._comments.added_to(document)

    def _read_line(self, line: str) -> None:
        words = line.split(maxsplit=2)
        if not words:
            return
        if words[0] == "#@":
            self._comments.read(line, self._line)
        elif words[0] == "prefix":
            self._read_prefix(line)
        elif words[0] in ("class", "property"):
            kind, names = read_declaration(line)
            self._declared[kind].update(map(self._iri, names))
        elif line[0] != "#":
            try:
                statement = parse_statement(line)
            except Malformed:
                if not (fact := parse_fact(line)):
                    raise
                self._facts.append((self._line, line, *fact))
            else:
                self._statements.append((self._line, with_iris(statement, self._iri)))

    def _read_facts(self, properties: Container[str]) -> None:
        """Three names with a property in the middle. Any other three are most often a slip."""
        for number, line, property, statement in self._facts:
            self._line = number
            if property[0] in "\"'" or self._iri_if_any(property) not in properties:
                try:
                    parse_statement(line)
                except Malformed as error:
                    hint = f"for an assertion, first declare: property {property}"
                    raise Malformed(f"{error}; {hint}", error.column) from None
            self._statements.append((self._line, with_iris(statement, self._iri)))

    def _iri_if_any(self, name: str) -> str | None:
        with suppress(Malformed):
            return self._iri(name)
        return None

    def _read_prefix(self, line: str) -> None:
        found = _prefix_line(line)
        if not found:
            raise Malformed("a prefix line looks like: prefix ex: <http://example.org/>")
        self._prefixes[found[1]] = unbracket(found[2])

    def _iri(self, name: str) -> str:
        if name[0] == "<":
            return unbracket(name)
        if name[0] in "\"'":
            raise Malformed(f"{name} is a label, and a file needs a name or an IRI here")
        prefix, colon, local = name.partition(":")
        if not colon:
            return BARE + name
        if local.startswith("//"):
            return name
        if namespace := self._prefixes.get(prefix) or WELL_KNOWN_PREFIXES.get(prefix):
            return namespace + local
        if _is_obo_id(name):
            return f"{OBO}{prefix}_{local}"
        raise Malformed(f"unknown prefix {prefix!r}; declare it first: prefix {prefix}: <...>")
