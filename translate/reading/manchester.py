"""The Manchester syntax, which py-horned-owl turns into functional syntax."""

import re

from ..errors import InputError, place
from . import limits
from .contents import Contents
from .functional import STANDARD_PREFIXES, read_functional
from .text import Text

_TOKEN = r'"(?:[^"\\]|\\[\s\S])*+"|<[^<>\s]*>|#.*|[()]|[^\s"<#()]+'
_PREFIX = r"(?m)^\s*Prefix:\s*([^\s:]*):\s*<([^>\n]*)>"


def read_manchester(text: Text, contents: Contents) -> None:
    import pyhornedowl

    source = text.data.decode()
    _check_nesting(source, text.name)
    prefixes = dict(re.findall(_PREFIX, source))
    # On the first line, so that the others keep their numbers.
    predeclared = "".join(
        f"Prefix: {prefix}: <{namespace}> "
        for prefix, namespace in STANDARD_PREFIXES.items()
        if prefix not in prefixes
    )
    try:
        ontology = pyhornedowl.open_ontology_from_string(predeclared + source, "omn")
        functional = ontology.save_to_string("ofn")
    except BaseException as error:
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
        raise _refusal(text, str(error)) from error
    read_functional(functional, contents, text.base, numbered=False)
    contents.prefixes = {prefix: iri for prefix, iri in prefixes.items() if prefix != "xml"}


def _check_nesting(source: str, name: str) -> None:
    """The parser recurses in native code, where too deep a file would end the process."""
    # For each open bracket, the operators that have nested since its last operand began.
    chains = [0]
    for token in re.finditer(_TOKEN, source):
        word = token[0]
        if word == "(":
            chains.append(1)
        elif word == ")" and len(chains) > 1:
            chains.pop()
        elif word in ("and", "or", "that") or word.endswith(","):
            chains[-1] = min(1, len(chains) - 1)
        elif word in ("not", "some", "only", "min", "max", "exactly", "inverse", "Annotations:"):
            chains[-1] += 1
        elif word.endswith(":") and len(chains) == 1:
            chains[0] = 0
        if sum(chains) > 2 * limits.NESTING:
            raise limits.too_deep(place(name, source.count("\n", 0, token.start()) + 1))


def _refusal(text: Text, message: str) -> InputError:
    return InputError(f"{text.name}: not valid Manchester syntax: {message}")
