"""OWL/XML, whose elements are the constructs of the structural form."""

import re
from typing import Any, NamedTuple

from ..errors import InputError, place
from . import limits
from .axioms import Anonymous, count
from .contents import Contents
from .functional import STANDARD_PREFIXES, resolve
from .markup import feed, new_parser
from .structural import DECLARATIONS, add_statement, literal
from .text import Text


class _Element(NamedTuple):
    name: str
    attributes: dict[str, str]
    line: int
    base: str
    children: list[Any]


def read_owl_xml(text: Text, contents: Contents) -> None:
    _Parser(text, contents).parse()


class _Parser:
    def __init__(self, text: Text, contents: Contents) -> None:
        self._text = text
        self._contents = contents
        self._parser = new_parser()
        self._stack: list[_Element] = []
        self._characters: list[str] = []
        self._prefixes = dict(STANDARD_PREFIXES)
        self._data_properties: set[str] = set()

    def parse(self) -> None:
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._characters.append
        feed(self._parser, self._text)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        stack, line = self._stack, self._parser.CurrentLineNumber
        if len(stack) > limits.NESTING + 2:
            raise limits.too_deep(place(self._text.name, line))
        base = stack[-1].base if stack else self._text.base
        if "xml:base" in attributes:
            base = resolve(base, attributes["xml:base"])
        elif not stack:
            base = attributes.get("ontologyIRI", base)
        stack.append(_Element(name.rpartition(":")[2], attributes, line, base, []))
        self._characters.clear()

    def _end(self, _: str) -> None:
        element = self._stack.pop()
        attributes = element.attributes
        if not self._stack:
            names = ("ontologyIRI", "versionIRI")
            self._contents.identifiers.update(attributes[x] for x in names if x in attributes)
        elif element.name == "Prefix":
            prefix, namespace = attributes.get("name", "").rstrip(":"), self._need(element, "IRI")
            self._prefixes[prefix] = namespace
            if prefix != "xml":
                self._contents.prefixes.setdefault(prefix, namespace)
        elif len(self._stack) > 1:
            self._stack[-1].children.extend(self._nodes(element))
        else:
            tree = self._nodes(element)[0]
            tree = tree if type(tree) is tuple else (element.name, tree)
            add_statement(self._contents, tree, element.line)

    def _nodes(self, element: _Element) -> list[Any]:
        name, attributes, _, base, children = element
        if name in DECLARATIONS or name == "Variable":
            iri = self._iri(element)
            if name == "DataProperty":
                self._data_properties.add(iri)
            return [(name, iri) if self._stack[-1].name == "Declaration" else iri]
        text = "".join(self._characters)
        match name:
            case "IRI":
                return [self._resolve(base, text.strip())]
            case "AbbreviatedIRI":
                return [self._expand(text.strip(), element)]
            case "Import":
                return [(name, resolve(base, text.strip()))]
            case "AnonymousIndividual":
                return [Anonymous("_:" + self._need(element, "nodeID"))]
            case "Literal":
                datatype, language = attributes.get("datatypeIRI"), attributes.get("xml:lang")
                return [literal(text, datatype or "", language or "")]
            case "FacetRestriction":
                return [self._need(element, "facet"), *children]
            case "HasKey":
                owner, *keys = [x for x in children if x[:1] != ("Annotation",)] or [None]
                data = [key for key in keys if key in self._data_properties]
                return [(name, owner, ("", *(key for key in keys if key not in data)), ("", *data))]
        if "cardinality" in attributes:
            where = place(self._text.name, element.line)
            return [(name, count(attributes["cardinality"], where), *children)]
        return [(name, *children)]

    def _iri(self, element: _Element) -> str:
        if "abbreviatedIRI" in element.attributes:
            return self._expand(element.attributes["abbreviatedIRI"], element)
        return self._resolve(element.base, self._need(element, "IRI"))

    def _resolve(self, base: str, reference: str) -> str:
        """The OWL API cuts the ontology's IRI off the front of others, wherever that falls."""
        if self._stack[0].attributes.get("ontologyIRI") == base and re.match(
            r"(?![\w+.-]+:|#)" if base.endswith("#") else r"/(?!/)", reference
        ):
            return base + reference
        return resolve(base, reference)

    def _expand(self, name: str, element: _Element) -> str:
        prefix, local = name.split(":", 1) if ":" in name else ("", name)
        if prefix not in self._prefixes:
            raise self._error(element, f"the prefix {prefix + ':'!r} is not declared")
        return self._prefixes[prefix] + local

    def _need(self, element: _Element, attribute: str) -> str:
        if attribute not in element.attributes:
            raise self._error(element, f"<{element.name}> has no {attribute}")
        return element.attributes[attribute]

    def _error(self, element: _Element, cause: str) -> InputError:
        return InputError(f"{place(self._text.name, element.line)}: not valid OWL/XML: {cause}")
