"""An ontology as the text of a file, for the API and the command line alike."""

import os

from .. import progress
from ..translate.document import Document
from ..translate.files import is_same_file
from ..translate.saving import document_text
from .grounded import Grounded
from .publishing import named


def text_of(
    result: Grounded,
    format: str,
    ascii: bool = False,
    iri: str | None = None,
    version_iri: str | None = None,
    replacing: str | os.PathLike[str] | None = None,
) -> str:
    """`replacing` is an input whose place the text is to take. It fails if any of that is lost."""
    progress.report("Writing")
    if replacing is None:
        return document_text(
            named(result.document, iri, version_iri), result.grounds, format, ascii
        )
    from .replacing import text_in_place

    return text_in_place(result, replacing, format, ascii, iri, version_iri)


def source_at(document: Document, path: str | os.PathLike[str]) -> str | os.PathLike[str] | None:
    """The path, if it is that of a file behind this ontology."""
    return path if any(is_same_file(path, file.path) for file in document.files) else None
