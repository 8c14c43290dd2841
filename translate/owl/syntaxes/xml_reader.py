"""OWL/XML, read by expat into the statements of the functional syntax.

py-horned-owl's own XML reader drops surplus operands in silence, and some input hangs it.
"""

import re
from typing import Any, NamedTuple

from ...errors import InputError, place
from ...sources import limits
from ...sources.safe_xml import feed, new_parser
from ...sources.text import Text
from ...terms.namespaces import COMMENT, LABEL
from ..contents import ENTITY_KINDS, Contents
from ..counts import count
from ..iris import STANDARD_PREFIXES, resolve
from ..literals import literal
from .statements import Statements, Tree

# What the drafts of OWL 2, which Protégé 4.0 wrote, called the elements and attributes.
_DRAFT_ELEMENTS = {
    "OWLClass": "Class",
    "Individual": "NamedIndividual",
    "Constant": "Literal",
    "Imports": "Import",
    "InverseObjectProperty": "ObjectInverseOf",
    "ObjectExistsSelf": "ObjectHasSelf",
    "SubObjectPropertyChain": "ObjectPropertyChain",
    "SameIndividuals": "SameIndividual",
    "AntisymmetricObjectProperty": "AsymmetricObjectProperty",
}
_DRAFT_ATTRIBUTES = {"URI": "IRI", "datatypeURI": "datatypeIRI", "ontologyURI": "ontologyIRI"}
_DRAFT_ANNOTATIONS = {"Label": LABEL, "Comment": COMMENT}


class _Element(NamedTuple):
    name: str
    attributes: dict[str, str]
    line: int
    base: str
    children: list[Any]
    # The name of each child, since an entity is only its IRI by then.
    kinds: list[str]


def read_owl_xml(text: Text, contents: Contents) -> None:
    _Reader(text, contents).read()


class _Reader:
    def __init__(self, text: Text, contents: Contents) -> None:
        self._text = text
        self._contents = contents
        self._parser = new_parser()
        self._stack: list[_Element] = []
        self._characters: list[str] = []
        self._prefixes = dict(STANDARD_PREFIXES)
        self._statements = Statements(contents)
        self._is_draft = False

    def read(self) -> None:
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._characters.append
        feed(self._parser, self._text)
        if self._is_draft:
            note = f"{self._text.name}: in a draft of OWL/XML; read as the standard's equivalent"
            self._contents.notes.append(note)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        stack, line = self._stack, self._parser.CurrentLineNumber
        if len(stack) > limits.NESTING + 2:
            raise limits.too_deep(place(self._text.name, line))
        name = name.rpartition(":")[2]
        if name in _DRAFT_ELEMENTS or not _DRAFT_ATTRIBUTES.keys().isdisjoint(attributes):
            self._is_draft = True
            name = _DRAFT_ELEMENTS.get(name, name)
            renamed = _DRAFT_ATTRIBUTES if stack else _DRAFT_ATTRIBUTES | {"URI": "ontologyIRI"}
            attributes = {renamed.get(key, key): value for key, value in attributes.items()}
        base = stack[-1].base if stack else self._text.base
        if "xml:base" in attributes:
            base = resolve(base, attributes["xml:base"])
        elif not stack:
            base = attributes.get("ontologyIRI", base)
        stack.append(tuple.__new__(_Element, (name, attributes, line, base, [], [])))
        self._characters.clear()

    def _end(self, _: str) -> None:
        element = self._stack.pop()
        attributes = element.attributes
        if not self._stack:
            self._contents.name_ontology(*map(attributes.get, ("ontologyIRI", "versionIRI")))
        elif element.name == "Prefix":
            prefix, namespace = attributes.get("name", "").rstrip(":"), self._need(element, "IRI")
            self._prefixes[prefix] = namespace
            if prefix != "xml":
                self._contents.prefixes.setdefault(prefix, namespace)
        elif len(self._stack) > 1:
            parent, operand = self._stack[-1], self._operand(element)
            parent.kinds.append(element.name)
            if element.name.endswith("FacetRestriction"):
                parent.children.extend([self._need(element, "facet"), *element.children])
            else:
                parent.children.append(operand)
        elif element.name == "EntityAnnotation":
            self._read_entity_annotations(element)
        else:
            operand = self._operand(element)
            tree = operand if type(operand) is list else [element.name, operand]
            self._statements.read(tree, element.line)

    def _read_entity_annotations(self, element: _Element) -> None:
        """A draft lists the annotations of the axiom, an entity, and then those of the entity."""
        self._is_draft = True
        children, kinds = element.children, element.kinds
        at = next((n for n, kind in enumerate(kinds) if kind in ENTITY_KINDS), None)
        if at is None or not all(type(child) is list for child in children[at + 1 :]):
            self._statements.read([element.name, *children], element.line)
            return
        for _, *parts in children[at + 1 :]:
            tree = ["AnnotationAssertion", *children[:at], *parts[:-1], children[at], *parts[-1:]]
            self._statements.read(tree, element.line)

    def _operand(self, element: _Element) -> Any:
        name, attributes, _, base, _, _ = element
        if name in ENTITY_KINDS:
            iri = self._iri(element)
            return [name, iri] if self._stack[-1].name == "Declaration" else iri
        match name:
            case "IRI":
                return self._resolve(base, "".join(self._characters).strip())
            case "AbbreviatedIRI":
                return self._expand("".join(self._characters).strip(), element)
            case "AnonymousIndividual":
                return self._contents.blank(self._need(element, "nodeID"))
            case "Literal":
                datatype, language = (attributes.get(x, "") for x in ("datatypeIRI", "xml:lang"))
                return literal("".join(self._characters), datatype, language)
        return self._tree(element)

    def _tree(self, element: _Element) -> Tree:
        name, attributes, line, base, children, kinds = element
        match name:
            case "Import":
                children = [resolve(base, "".join(self._characters).strip())]
            case "Variable" | "BuiltInAtom":
                children = [self._iri(element), *children]
            case "HasKey":
                first = kinds.count("Annotation") + 1
                keys = [*zip(children[first:], kinds[first:], strict=False)]
                objects = [key for key, kind in keys if kind != "DataProperty"]
                data = [key for key, kind in keys if kind == "DataProperty"]
                children = [*children[:first], ["", *objects], ["", *data]]
            case "Annotation" if "annotationURI" in attributes:
                children = [resolve(base, attributes["annotationURI"]), *children]
            case "Label" | "Comment":
                name, children = "Annotation", [_DRAFT_ANNOTATIONS[name], *children]
            case "ClassAssertion" if self._is_draft and kinds[-2:-1] == ["NamedIndividual"]:
                children = [*children[:-2], children[-1], children[-2]]
        if "cardinality" in attributes:
            children = [count(attributes["cardinality"], place(self._text.name, line)), *children]
        return [name, *children]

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
