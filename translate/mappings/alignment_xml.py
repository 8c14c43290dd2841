"""An alignment that is good XML but bad RDF, as when a <map> is out of place.

The tools that write the format treat it as XML, so a cell means the same wherever it stands.
"""

from dataclasses import replace

from ..errors import InputError
from ..rdf.reader import RdfSource, read_rdf
from ..sources.detection import Syntax, detect
from ..sources.safe_xml import feed, new_parser, read_prolog
from ..sources.text import Text
from ..terms.namespaces import RDF
from ..terms.triples import Literal, Triple
from .alignment import NAMESPACE

_NAMING = (f"{RDF} resource", f"{RDF} about")


def rdf_or_cells(text: Text, fetch: bool) -> RdfSource:
    """The triples of a file; or, if it is such an alignment, those of its cells."""
    try:
        # A copy, so that no note is given twice if the file is read again as an ontology.
        return read_rdf(replace(text, notes=[*text.notes]), fetch_imports=fetch)
    except InputError as error:
        is_alignment = NAMESPACE.encode() in text.data and detect(text) is Syntax.RDF_XML
        cells = _Cells(text) if is_alignment else None
        if not cells or not cells.count:
            raise
        note = f"{error}; its cells were read all the same"
    return RdfSource(text.name, cells.triples, read_prolog(text).prefixes, [*text.notes, note])


class _Cells:
    def __init__(self, text: Text) -> None:
        self.count = 0
        self.triples: list[Triple] = []
        # The names of the open elements, from the cell inwards.
        self._open: list[str] = []
        self._value: str | None = None
        self._words = ""
        parser = new_parser(namespaces=True)
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._add_words
        feed(parser, text)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if name.startswith(NAMESPACE) and name.endswith(" Cell"):
            self.count += 1
            self._open = []
        elif not self._open:
            return
        self._open.append(name.replace(" ", ""))
        iri = next((attributes[key] for key in _NAMING if key in attributes), None)
        if len(self._open) == 2:
            self._value, self._words = iri, ""
        elif len(self._open) == 3:  # An entity of EDOAL, which has no IRI if it is an expression.
            self._value = iri or f"_:expression{len(self.triples)}"
            self.triples.append((self._value, RDF + "type", self._open[-1]))

    def _add_words(self, words: str) -> None:
        self._words += words if len(self._open) == 2 else ""

    def _end(self, _: str) -> None:
        if len(self._open) == 2:
            value = self._value or Literal(self._words)
            self.triples.append((f"_:cell{self.count}", self._open[-1], value))
        del self._open[-1:]
