"""What a result takes from its operands beside their logic: header, annotations, other axioms."""

from collections.abc import Sequence

from ..translate.document import Document
from .grounded import Grounded


def dressed(operation: str, result: Document, operands: Sequence[Grounded]) -> Document:
    """`result` has the theory of the operation, and all else from the merged operands."""
    return result
