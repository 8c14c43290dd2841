"""OWL/XML, read by expat and respelled in functional syntax for py-horned-owl.

The library's own XML reader drops surplus operands in silence, and some input hangs it.
"""

import re
from typing import NamedTuple

from ..axioms import Anonymous
from ..errors import InputError, place
from ..sources import limits
from ..sources.safe_xml import feed, new_parser
from ..sources.text import Text
from .contents import Contents
from .counts import count
from .horned_parser import Reader, spell, spell_literal, spell_name
from .iris import STANDARD_PREFIXES, resolve

_ENTITY = re.compile(r"Class|Datatype|(?:Object|Data|Annotation)Property|NamedIndividual")


class _Element(NamedTuple):
    name: str
    attributes: dict[str, str]
    line: int
    base: str
    children: list[str]


def read_owl_xml(text: Text, contents: Contents) -> None:
    _Statements(text, contents).read()


class _Statements:
    def __init__(self, text: Text, contents: Contents) -> None:
        self._text = text
        self._contents = contents
        self._parser = new_parser()
        self._stack: list[_Element] = []
        self._characters: list[str] = []
        self._prefixes = dict(STANDARD_PREFIXES)
        self._data_properties: set[str] = set()
        self._names: list[str] = []
        self._reader = Reader(contents)

    def read(self) -> None:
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
        elif element.name == "Annotation":
            self._names.clear()
        elif len(self._stack) > 1:
            self._stack[-1].children.append(self._spell(element))
        else:
            source = self._spell(element)
            source = source if source.endswith(")") else spell(element.name, [source])
            self._reader.read_statement(element.name, source, self._names, element.line)
            self._names.clear()

    def _spell(self, element: _Element) -> str:
        name, attributes, line, base, children = element
        if _ENTITY.fullmatch(name):
            spelled = self._name(self._iri(element))
            if name == "DataProperty":
                self._data_properties.add(spelled)
            return spell(name, [spelled]) if self._stack[-1].name == "Declaration" else spelled
        text = "".join(self._characters)
        match name:
            case "IRI":
                return self._name(self._resolve(base, text.strip()))
            case "AbbreviatedIRI":
                return self._name(self._expand(text.strip(), element))
            case "AnonymousIndividual":
                return self._name(Anonymous("_:" + self._need(element, "nodeID")))
            case "Literal":
                quoted = '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
                datatype, language = attributes.get("datatypeIRI"), attributes.get("xml:lang")
                return spell_literal(quoted, datatype, language)
            case "FacetRestriction":
                return " ".join([spell_name(self._need(element, "facet")), *children])
            case "Import":
                children = [self._name(resolve(base, text.strip()))]
            case "Variable" | "BuiltInAtom":
                children = [self._name(self._iri(element)), *children]
            case "HasKey":
                data = [key for key in children[1:] if key in self._data_properties]
                objects = [key for key in children[1:] if key not in data]
                children = [*children[:1], spell("", objects), spell("", data)]
        if "cardinality" in attributes:
            n = count(attributes["cardinality"], place(self._text.name, line))
            children = ["?" if n is None else str(self._reader.masks.hide_count(n)), *children]
        return spell(name, children)

    def _name(self, name: str) -> str:
        self._names.append(name)
        return spell_name(name)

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
