"""Where the fast parser of RDF/XML is too strict with names, or too loose with XML literals."""

import re
from html import unescape

from ..terms.namespaces import RDF

DISGUISE = "_ontalg_name_"
_is_xml_name = re.compile(r"[^\W\d][\w.·-]*").fullmatch


def disguise_names(data: bytes) -> tuple[bytes, list[str]]:
    """Respell each rdf:ID and rdf:nodeID that is no XML name, such as "1.0", and list them."""
    found: list[str] = []

    def disguised(match: re.Match[bytes]) -> bytes:
        name = unescape(match[3].decode())
        if _is_xml_name(name):
            return match[0]
        found.append(name)
        return match[1] + match[2] + f"{DISGUISE}{name.encode().hex()}_".encode() + match[2]

    declared = re.findall(rb"""xmlns:([\w.-]+)\s*=\s*["']""" + RDF.encode(), data)
    prefixes = b"|".join(map(re.escape, sorted({b"rdf", *declared})))
    attribute = rb"""(\s(?:%b):(?:node)?ID\s*=\s*)(["'])([^<\n]+?)\2""" % prefixes
    return re.sub(attribute, disguised, data), found


def reveal_names(text: str) -> str:
    return re.sub(
        DISGUISE + "((?:[0-9a-f]{2})+)_",
        lambda match: bytes.fromhex(match[1]).decode(errors="replace"),
        text,
    )


def canonical_xml(content: str) -> str:
    """An XML literal as the standard reads it: with only the namespaces that it uses."""
    from xml.etree.ElementTree import ParseError, canonicalize

    try:
        return canonicalize(f"<x>{content}</x>")[len("<x>") : -len("</x>")]
    except (ParseError, ValueError):
        return content
