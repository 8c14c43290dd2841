"""The lines of an OBO file: stanzas of tags with values.

Not fastobo: with every unused line blanked it still more than doubles the time to load HPO, and
it refuses a name with braces or an unquoted qualifier.
"""

import re
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from ..errors import InputError, place

Qualifiers: TypeAlias = list[tuple[str, str]]

# The bulk of a file: annotations that need no check. Those of terms are read only on demand.
BULK_TAGS = (
    *("name", "xref", "namespace", "comment", "subset", "property_value"),
    *("created_by", "creation_date", "is_obsolete", "consider", "replaced_by"),
)
QUOTATION = r'"((?:[^"\\\n]++|\\.)*+)"'
# A quotation is closed if its line has another quotation mark that no backslash stands before.
_CLOSED = r'(?:synonym|def): "(?=.*(?<!\\)")'
_BULK = rf"(?:\n(?:(?:{_CLOSED}|(?:{'|'.join(BULK_TAGS)}):).*+)?(?![^\n]))*+"
# The bulk up to another line, and then that line: in its plainest form, or whatever it is.
_lines = re.compile(rf"{_BULK}\n(?:(\[Term\]\nid|is_a): ([\w:]++)(?: !.*+|(?![^\n]))|(.++))")
_KINDS = ("Term", "Typedef", "Instance")
_ESCAPES = {"n": "\n", "t": "\t", "W": " "}
_is_tag = re.compile(r"[\w-]+").fullmatch
_quoted = re.compile(QUOTATION).match
_up_to_comment = re.compile(r"(?:[^\\!]++|\\.?|(?<=\S)!)*+").match
_trailing_qualifiers = re.compile(
    r'(?<!\\)\{\s*[^\s={}]+\s*=(?:[^"{}]|"(?:[^"\\]|\\.)*+")*+\}'
).search
_qualifiers = re.compile(rf"([^\s=,{{]+)\s*=\s*(?:{QUOTATION}|([^\s,}}]*))").findall


class Clause(NamedTuple):
    tag: str
    value: str
    line: int


@dataclass(slots=True)
class Stanza:
    kind: str
    line: int
    start: int
    end: int = 0
    id: str = ""
    # Of a term, without the bulk.
    clauses: list[Clause] = field(default_factory=list)

    def first(self, tag: str) -> str:
        """The first word after a tag, or nothing."""
        for clause in self.clauses:
            if clause.tag == tag:
                return next(iter(words(clause.value)[0]), "")
        return ""


def read_stanzas(text: str, name: str) -> list[Stanza]:
    """The header, then every stanza. The text starts with a line end, which is not counted."""
    stanza = Stanza("", 0, 0)
    stanzas = [stanza]
    tags: set[str] = set()
    number = position = 0
    while found := _lines.match(text, position):
        number += text.count("\n", position, position := found.end())
        tag, value, line = found.groups()
        if tag == "is_a":
            stanza.clauses.append(tuple.__new__(Clause, (tag, value, number)))
            continue
        if tag:
            stanza.end = start = found.start(1) - 1
            stanzas.append(stanza := Stanza("Term", number - 1, start, 0, value, []))
            continue
        tag, colon, value = line.partition(":")
        if not colon or tag not in tags:
            tag = tag.strip()
            if not line.strip() or tag.startswith(("!", "#")):
                continue
            if heading := re.match(r"\[(\w+)\]", tag):
                stanza.end = start = found.start(3) - 1
                stanzas.append(stanza := Stanza(heading[1], number, start))
                continue
            if not colon or not _is_tag(tag):
                raise error(name, number, f"expected 'tag: value', not {line[:40]!r}", text)
            tags.add(tag)
        if tag != "id" or not stanza.kind:
            stanza.clauses.append(tuple.__new__(Clause, (tag, value.strip(), number)))
        elif stanza.id:
            raise error(name, stanza.line, f"this [{stanza.kind}] has more than one id")
        else:
            stanza.id = next(iter(words(value)[0]), "")
    stanza.end = len(text)
    for stanza in stanzas:
        if stanza.kind != "Term" or not stanza.id:
            _complete(stanza, text, name)
    return stanzas


def _complete(stanza: Stanza, text: str, name: str) -> None:
    if stanza.kind and stanza.kind not in _KINDS:
        raise error(name, stanza.line, f"unknown stanza [{stanza.kind}]")
    if stanza.kind and not stanza.id:
        raise error(name, stanza.line, f"this [{stanza.kind}] has no id")
    lines = text[stanza.start : stanza.end].split("\n")[1:]
    parts = (line.partition(":") for line in lines)
    stanza.clauses = [
        Clause(tag.strip(), value.strip(), number)
        for number, (tag, colon, value) in enumerate(parts, stanza.line or 1)
        if colon and _is_tag(tag.strip())
    ]


def words(value: str) -> tuple[list[str], Qualifiers]:
    """The ids in a value, and its {qualifiers}."""
    head = value.partition("!")[0]
    if "{" not in head and "\\" not in head:
        return head.split(), []
    head, brace, rest = value.partition("{") if "{" in head else (head, "", "")
    block = _trailing_qualifiers(brace + rest)
    return [unescape(word) for word in head.split()], _pairs(block[0] if block else rest)


def required_words(clause: Clause, least: int, name: str) -> tuple[list[str], Qualifiers]:
    found = words(clause.value)
    if len(found[0]) < least:
        raise error(name, clause.line, f"{clause.tag} lacks a value")
    return found


def bare(value: str) -> tuple[str, Qualifiers]:
    """A value without the comment that may follow it, still escaped, and its {qualifiers}."""
    qualifiers: Qualifiers = []
    block = "{" in value and _trailing_qualifiers(value)
    if block and value[block.end() :].lstrip()[:1] in ("", "!"):
        value, qualifiers = value[: block.start()], _pairs(block[0])
    if "!" in value and (found := _up_to_comment(value)):
        qualifiers = qualifiers if found[0] == value else []
        value = found[0]
    return value.rstrip(), qualifiers


def quotation(value: str) -> tuple[str, str] | None:
    """The text that a value quotes at its start, and what follows."""
    found = _quoted(value)
    return (unescape(found[1]), value[found.end() :]) if found else None


def unescape(text: str) -> str:
    return re.sub(r"\\(.)", lambda x: _ESCAPES.get(x[1], x[1]), text) if "\\" in text else text


def _pairs(block: str) -> Qualifiers:
    return [(key, unescape(quoted or word)) for key, quoted, word in _qualifiers(block)]


def error(name: str, line: int, cause: str, text: str = "") -> InputError:
    if text and line == text.count("\n"):
        cause += "; the file may be cut off"
    return InputError(f"{place(name, line)}: not valid OBO: {cause}")
