"""An ontology as the text of a file, for the API and the command line alike."""

import os
from dataclasses import replace

from .. import progress
from ..translate.common.files import is_same_file, replacing_error
from ..translate.document import Document
from ..translate.saving.documents import document_text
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
    if format == "shacl":
        from .shacl import shapes_text

        if replacing is not None:
            raise replacing_error(replacing)
        # The shapes are another document than the ontology, and do not take its name unasked.
        header = named(result.document, iri, version_iri).header
        return shapes_text(result, header if iri or version_iri else None)
    if replacing is None:
        return document_text(
            named(result.document, iri, version_iri), result.grounds, format, ascii
        )
    from .editions import edition
    from .survival import check_survival, read_replaced

    old = read_replaced(replacing)
    document = named(edition(result, old, can_import=format != "dl"), iri, version_iri)
    text = document_text(document, result.grounds, format, ascii)
    # The edition has the old names, unless the user gave others.
    check_survival(replace(old, header=old.header._replace(iri=None, version_iri=None)), text)
    return text


def source_at(document: Document, path: str | os.PathLike[str]) -> str | os.PathLike[str] | None:
    """The path, if it is that of a file behind this ontology."""
    return path if any(is_same_file(path, file.path) for file in document.files) else None
