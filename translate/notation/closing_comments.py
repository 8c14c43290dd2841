"""The `#@` comments, which carry what the logic does not need, so that a pipe loses nothing."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace

from ..annotations import Annotation
from ..document import Document
from ..namespaces import COMMENT, LABEL, is_standard_datatype
from ..triples import Literal
from .declarations import declaration, read_declaration
from .statements import Malformed

_PROPERTIES = {"label": LABEL, "comment": COMMENT}
_WORDS = {iri: word for word, iri in _PROPERTIES.items()}
_annotation_line = re.compile(r'#@\s+(\S+)\s+(\S+)\s+(".*")(?:@(\S+)|\^\^(\S+))?').fullmatch


class CommentReader:
    def __init__(self, iri_of: Callable[[str], str]) -> None:
        self._iri = iri_of
        self.declared: defaultdict[str, set[str]] = defaultdict(set)
        self._annotations: defaultdict[str, list[Annotation]] = defaultdict(list)

    def read(self, line: str) -> None:
        if found := _annotation_line(line):
            kind, term, quoted, language, datatype = found.groups()
            try:
                value = Literal(
                    json.loads(quoted), self._iri(datatype) if datatype else "", language or ""
                )
            except ValueError:
                raise Malformed("the text of an annotation must be one JSON string") from None
            annotation = Annotation(_PROPERTIES.get(kind) or self._iri(kind), value)
            self._annotations[self._iri(term)].append(annotation)
        elif re.match(r"#@\s+(data|object|datatype)\s", line):
            kind, names = read_declaration(line[2:].strip())
            self.declared[kind].update(map(self._iri, names))
        else:
            raise Malformed(
                'after #@ come label, comment, data, object or datatype, as in #@ label A "text"'
            )

    def added_to(self, document: Document) -> Document:
        properties = document.theory.properties
        return replace(
            document,
            annotations=dict(self._annotations),
            data_properties=properties & self.declared["data"],
            object_properties=properties & self.declared["object"],
        )


def closing_comments(document: Document, used: set[str], ascii: bool) -> Iterator[str]:
    """The IRIs that the comments bring in are added to `used`."""
    theory, shorten = document.theory, document.names.shorten
    own_datatypes = {iri for iri in theory.datatypes if not is_standard_datatype(iri)}
    yield from declaration("#@ datatype", own_datatypes, shorten)
    yield from declaration("#@ object", document.object_properties & theory.properties, shorten)
    yield from declaration("#@ data", document.data_properties & theory.properties, shorten)
    for term in sorted(theory.classes | theory.properties | own_datatypes):
        annotations = {a[:2] for a in document.annotations.get(term, ()) if type(a[1]) is Literal}
        for kind, value in sorted(annotations, key=lambda a: (a[0] != LABEL, a)):
            if not isinstance(value, Literal):
                continue
            suffix = f"@{value.language}" if value.language else ""
            if value.datatype:
                suffix = f"^^{shorten(value.datatype)}"
                used.add(value.datatype)
            if kind not in _WORDS:
                used.add(kind)
            text = json.dumps(value.text, ensure_ascii=ascii)
            yield f"#@ {_WORDS.get(kind) or shorten(kind)} {shorten(term)} {text}{suffix}"
