"""A result as the next edition of a file that it came from."""

from dataclasses import replace

from ..translate.document import Document
from ..translate.terms.annotations import Annotation, Header, in_order
from .grounded import Grounded
from .own_part import own_part
from .publishing import SOURCE


def edition(result: Grounded, old: Document, can_import: bool) -> Document:
    """It goes on under the file's header, and leaves to the file's imports what they hold."""
    if result.imports == "merge":
        old = replace(old, header=old.header._replace(imports=()), files=old.files[:1])
    document = replace(result.document, header=_continued(old.header, result.document.header))
    if not (can_import and old.files[1:]):
        return document
    return own_part(document, result.grounds, old.files[:1], old.files[1:])


def _continued(old: Header, new: Header) -> Header:
    itself = [Annotation(SOURCE, name) for name in (*old[:2], *old.imports) if name]
    added = (annotation for annotation in new.annotations if annotation not in itself)
    imports = tuple(sorted({*old.imports, *new.imports}))
    return old._replace(imports=imports, annotations=in_order((*old.annotations, *added)))
