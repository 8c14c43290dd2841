"""Cardinalities, as the OWL syntaxes spell them."""

import re

from ..errors import LimitError
from ..sources import limits


def count(text: str, where: str) -> int | None:
    """A cardinality, whatever datatype it was given."""
    found = re.fullmatch(r"\s*\+?([0-9]+)(?:\.0*)?\s*", text)
    if found and len(found[1]) > limits.COUNT_DIGITS:
        raise LimitError(f"{where}: a count exceeds the limit of {limits.COUNT_DIGITS} digits")
    return int(found[1]) if found else None
