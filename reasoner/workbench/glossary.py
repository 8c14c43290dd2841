"""What people call the terms of an ontology, and how they define them."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cached_property
from typing import NamedTuple

from .. import progress
from ..translate.document import Document
from ..translate.errors import InputError
from ..translate.terms.names import local_name, one_line
from ..translate.terms.namespaces import COMMENT, OBO, SKOS, WELL_KNOWN_PREFIXES
from ..translate.terms.triples import Literal

_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"
_SYNONYMS = {
    *(f"{_IN_OWL}has{scope}Synonym" for scope in ("Exact", "Narrow", "Broad", "Related", "")),
    *(SKOS + "altLabel", SKOS + "hiddenLabel", OBO + "IAO_0000118"),
}
_DEFINITIONS = {
    OBO + "IAO_0000115",
    SKOS + "definition",
    WELL_KNOWN_PREFIXES["prov"] + "definition",
}
_COMMENTS = {COMMENT, *(WELL_KNOWN_PREFIXES[name] + "description" for name in ("dc", "dcterms"))}
# Each suggestion is a search of all names.
_MOST_SUGGESTIONS = 3


class Hit(NamedTuple):
    iri: str
    kind: str
    # The one that matched, if the name and label did not.
    synonym: str | None


class Glossary:
    def __init__(self, document: Document) -> None:
        self._document, self._names, self._theory = document, document.names, document.theory

    def texts(self, iri: str) -> dict[str, list[str]]:
        kinds = {"definitions": _DEFINITIONS, "comments": _COMMENTS}
        found = {name: self._english(iri, properties) for name, properties in kinds.items()}
        return found | {"synonyms": [each.text for each in self._literals(iri, _SYNONYMS)]}

    def search(self, text: str) -> list[Hit]:
        """Terms whose name, label or synonym has every word: the closest first."""
        wanted = one_line(text).casefold()
        words, found = wanted.split(), []
        for iri, kind, name, label, synonyms, everything in self._entries:
            if not all(word in everything for word in words):
                continue
            matching = [s for s in synonyms if all(word in s.casefold() for word in words)]
            synonym = min(matching, key=len, default=None)
            is_named = all(word in name or word in label for word in words)
            if is_named or synonym:
                closeness = (
                    wanted not in (name, label, local_name(iri).casefold()),
                    wanted != (synonym or "").casefold(),
                    not is_named,
                )
                order = iri in self._document.obsolete, closeness, kind, len(label or name), iri
                found.append((order, Hit(iri, kind, None if is_named else synonym)))
        return [hit for _, hit in sorted(found)]

    def look_up(self, text: str) -> tuple[list[str], list[str]]:
        """The terms in a pasted list, and a message for each entry that names none or several."""
        iris: list[str] = []
        problems: list[str] = []
        for entry in self._listed(text):
            meant = self._meant(entry)
            if len(meant) == 1:
                iris += meant
            elif meant:
                choices = ", ".join(map(self._names.shorten, meant[:8]))
                problems.append(f"{entry!r} is ambiguous: it could be {choices}")
            elif len(problems) >= _MOST_SUGGESTIONS:
                problems.append(f"unknown term {entry!r}")
            else:
                try:
                    iris.append(self._names.resolve(entry, self._terms))
                except InputError as error:
                    problems.append(str(error))
        return list(dict.fromkeys(iris)), problems

    def _listed(self, text: str) -> Iterator[str]:
        """A line is one entry, an id with a remark, or several entries from a spreadsheet."""
        for line in text.splitlines():
            line = re.sub(r"(^|\s)[#!].*", "", line).strip()
            if not line or self._meant(line):
                yield from filter(None, [line])
                continue
            cells = [cell for each in re.split(r"[,;\t]", line) if (cell := each.strip(" \"'"))]
            for cell in cells:
                words = cell.split()
                yield from words if all(":" in word for word in words) else [cell]

    def _meant(self, entry: str) -> list[str]:
        for iri in (self._names.expand(entry), entry):
            if iri and iri in self._terms:
                return [iri]
        key = one_line(entry).casefold()
        found = next((index[key] for index in self._spellings if key in index), set())
        return sorted(found - self._document.obsolete or found)

    @cached_property
    def _terms(self) -> frozenset[str]:
        return self._theory.classes | self._theory.properties

    @cached_property
    def _spellings(self) -> list[dict[str, set[str]]]:
        """By name or label, and failing that, by synonym."""
        named: defaultdict[str, set[str]] = defaultdict(set)
        also_named: defaultdict[str, set[str]] = defaultdict(set)
        for iri, _, name, label, synonyms, _ in self._entries:
            for spelling in (name, label, local_name(iri).casefold()):
                named[spelling].add(iri)
            for synonym in synonyms:
                also_named[synonym.casefold()].add(iri)
        return [dict(named), dict(also_named)]

    @cached_property
    def _entries(self) -> list[tuple[str, str, str, str, list[str], str]]:
        entries: list[tuple[str, str, str, str, list[str], str]] = []
        total = len(self._theory.classes) + len(self._theory.properties)
        for kind, iris in (("class", self._theory.classes), ("property", self._theory.properties)):
            for iri in iris:
                if len(entries) % 1000 == 0:
                    progress.report("Indexing the terms", len(entries), total)
                name = self._names.shorten(iri).casefold()
                label = one_line(self._names.label(iri) or "").casefold()
                synonyms = [one_line(each.text) for each in self._literals(iri, _SYNONYMS)]
                everything = " ".join([name, label, *synonyms]).casefold()
                entries.append((iri, kind, name, label, synonyms, everything))
        return entries

    def _english(self, iri: str, properties: Collection[str]) -> list[str]:
        found = self._literals(iri, properties)
        english = [each for each in found if each.language.lower().partition("-")[0] in ("", "en")]
        return [each.text for each in english or found]

    def _literals(self, iri: str, properties: Collection[str]) -> list[Literal]:
        annotations = self._document.annotations.get(iri, ())
        values = {value for property, value, _ in annotations if property in properties}
        return sorted(value for value in values if isinstance(value, Literal))
