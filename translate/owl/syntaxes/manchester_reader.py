"""The Manchester syntax, respelled for py-horned-owl."""

import re

from ...errors import InputError, place
from ...sources import limits
from ...sources.text import Text
from ...terms.namespaces import BARE, OWL, XSD
from ..contents import Contents
from ..counts import count
from ..iris import STANDARD_PREFIXES, resolve
from .horned_parser import Reader, RefusalError
from .horned_stand_ins import ONLY_SOME, SUPERCLASS_OF, Masks, hide_iri, restore_iri

_TOKEN = r'"(?:[^"\\]|\\[\s\S])*+"|<[^<>\s]*>|#.*|[()]|[^\s"<#()]+'
_PREFIX = r"(?m)^\s*Prefix:\s*([^\s:]*):\s*<([^>\n]*)>"
_RESPELLED = (
    r'"(?:[^"\\]|\\[\s\S])*+"|#.*|\xa0|Prefix:\s*[^\s:]*:|<(?P<iri>[\w+.-]+:[^<>"\n]*|[^\s<>"=]*)>'
    r"|(?<![^\s(,{])(?:(?P<prefix>[\w.-]*):|(?P<built_in>Thing|Nothing))(?![^\s),}])"
    r"|(?<![^\s)>])(?P<bound>(?:min|max|exactly)(?:\s|#.*)++)(?P<count>[0-9]+)"
    r"|(?<![^\s)>])(?P<word>(?i:that|some[ \t]+Self|AntiSymmetric))(?![^\s(),<{])"
    r"|(?<![^\s)>])onlysome[ \t]*\[(?P<fillers>[^][{}\"]*)\]"
    r"|(?<![^\s(,{=<>])(?P<float>[+-]?[0-9]*\.?[0-9]+(?:[eE][+-]?[0-9]+)?)[fF](?![^\s),}\]])"
)
# The library lacks "that", and the others are the OWL API's own additions to the syntax.
_WORDS = {"that": "and", "some": "Self", "antisymmetric": "Asymmetric"}


def read_manchester(text: Text, contents: Contents) -> None:
    source = text.data.decode()
    _check_nesting(source, text.name)
    prefixes = {prefix: resolve(text.base, iri) for prefix, iri in re.findall(_PREFIX, source)}
    ontology = re.search(r"(?m)^\s*Ontology:\s*<([^>#]*)", source)
    implicit = STANDARD_PREFIXES | {"": ontology[1] + "#" if ontology else BARE}
    # On the first line, so that the others keep their numbers.
    header = "".join(f"Prefix: {p}: <{iri}> " for p, iri in implicit.items() if p not in prefixes)
    reader = Reader(contents)
    source = _respell(header + source, prefixes, text, reader.masks)
    try:
        reader.read_ontology(source, "omn")
    except RefusalError as error:
        raise _refusal(text, source.encode(), str(error)) from error
    contents.prefixes = {prefix: iri for prefix, iri in prefixes.items() if prefix != "xml"}


def _respell(source: str, prefixes: dict[str, str], text: Text, masks: Masks) -> str:
    """Mend what Protégé takes and the parser does not: a lone prefix, a sloppy IRI, Thing."""
    own = set(re.findall(r"(?:Class|Property|Individual):\s*(\S+)\s", source))

    def respell(found: re.Match[str]) -> str:
        if found[0].isspace():
            return " "
        if found["count"]:
            n = masks.hide_count(count(found["count"], text.name) or 0)
            return found["bound"].replace("\xa0", " ") + str(n)
        if found["word"] and found[0].split()[-1] not in own:
            return _WORDS[found[0].split()[0].lower()]
        if found[0].lower() == "superclassof:":
            return f"DisjointUnionOf: <{SUPERCLASS_OF}>,"
        if found["float"] and found[0] not in own:  # The library would keep the "f" in its text.
            return f'"{found["float"]}"^^<{XSD}float>'
        if found["fillers"]:
            fillers = re.sub(_RESPELLED, respell, found["fillers"]).split(",")
            return f"only (<{ONLY_SOME}> or ({') or ('.join(fillers)}))"
        if found["built_in"] and found[0] not in own:
            return f"<{OWL}{found[0]}>"
        iri = found["iri"] if found["iri"] is not None else prefixes.get(found["prefix"])
        return found[0] if iri is None else f"<{hide_iri(resolve(text.base, iri))}>"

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
        word = restore_iri(parsed[start:end].decode(errors="ignore"))[:80]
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
