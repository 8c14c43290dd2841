"""The Manchester syntax, which py-horned-owl turns into functional syntax."""

import re

from ..errors import InputError, place
from ..namespaces import BARE, OWL
from . import limits
from .contents import Contents
from .functional import STANDARD_PREFIXES, read_functional, resolve
from .text import Text

_TOKEN = r'"(?:[^"\\]|\\[\s\S])*+"|<[^<>\s]*>|#.*|[()]|[^\s"<#()]+'
_PREFIX = r"(?m)^\s*Prefix:\s*([^\s:]*):\s*<([^>\n]*)>"
_RESPELLED = (
    r'"(?:[^"\\]|\\[\s\S])*+"|#.*|\xa0|Prefix:\s*[^\s:]*:|<(?P<iri>[\w+.-]+:[^<>"\n]*|[^\s<>"=]*)>'
    r"|(?<![^\s(,{])(?:(?P<prefix>[\w.-]*):|(?P<built_in>Thing|Nothing))(?![^\s),}])"
)
_SLOPPY = r"[ \[\]{}|^`\\]|#(?=.*#)|%(?![0-9A-Fa-f]{2})"
_MASK = "-ontalg-masked-"


def read_manchester(text: Text, contents: Contents) -> None:
    import pyhornedowl

    source = text.data.decode()
    _check_nesting(source, text.name)
    prefixes = {prefix: resolve(text.base, iri) for prefix, iri in re.findall(_PREFIX, source)}
    ontology = re.search(r"(?m)^\s*Ontology:\s*<([^>#]*)", source)
    implicit = STANDARD_PREFIXES | {"": ontology[1] + "#" if ontology else BARE}
    # On the first line, so that the others keep their numbers.
    header = "".join(f"Prefix: {p}: <{iri}> " for p, iri in implicit.items() if p not in prefixes)
    source = _respell(header + source, prefixes, text.base)
    try:
        functional = pyhornedowl.open_ontology_from_string(source, "omn").save_to_string("ofn")
    except BaseException as error:
        # A panic in the native parser is no Exception.
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
        raise _refusal(text, source.encode(), str(error)) from error
    functional = re.sub(_MASK + "(..)", lambda found: chr(int(found[1], 16)), functional)
    read_functional(functional, contents, text.base, numbered=False)
    contents.prefixes = {prefix: iri for prefix, iri in prefixes.items() if prefix != "xml"}


def _respell(source: str, prefixes: dict[str, str], base: str) -> str:
    """Mend what Protégé takes and the parser does not: a lone prefix, a sloppy IRI, Thing."""
    own = set(re.findall(r"Class:\s*(Thing|Nothing)\s", source))

    def respell(found: re.Match[str]) -> str:
        if found[0].isspace():
            return " "
        if found["built_in"] and found[0] not in own:
            return f"<{OWL}{found[0]}>"
        iri = found["iri"] if found["iri"] is not None else prefixes.get(found["prefix"])
        if iri is None:
            return found[0]
        return "<" + re.sub(_SLOPPY, lambda c: f"{_MASK}{ord(c[0]):02x}", resolve(base, iri)) + ">"

    return re.sub(_RESPELLED, respell, source)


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


def _refusal(text: Text, parsed: bytes, message: str) -> InputError:
    if found := re.search(r'ValidityError\("(.*)", ByteSpan\((\d+)\.\.(\d+)', message):
        start, end = int(found[2]), int(found[3])
        where = place(text.name, parsed.count(b"\n", 0, start) + 1)
        word = parsed[start:end].decode(errors="ignore")[:80]
        return InputError(f"{where}: not valid Manchester syntax: {found[1]} at {word!r}")
    found = re.search(r"line_col: (?:Pos|Span)\(\((\d+), ", message)
    if not found:
        return InputError(f"{text.name}: not valid Manchester syntax: {message[:300]}")
    lines = text.data.decode().rstrip().split("\n")
    number = min(int(found[1]), len(lines))
    cause = f"cannot read {lines[number - 1].strip()[:80]!r}"
    if number == len(lines) and not text.data.endswith(b"\n"):
        cause += "; the file may be cut off"
    return InputError(f"{place(text.name, number)}: not valid Manchester syntax: {cause}")
