"""The lines of an OBO file: stanzas of tags with values.

Not fastobo: with every unused line blanked it still more than doubles the time to load HPO, and
it refuses a name with braces or an unquoted qualifier.
"""

import re
from typing import NamedTuple

from ..errors import InputError, place

# The bulk of a file. None of these carries logic or is kept.
_SKIPPED = frozenset(
    {"synonym", "property_value", "subset", "namespace", "created_by", "creation_date"}
)
_KINDS = ("Term", "Typedef", "Instance")
_ESCAPES = {"n": "\n", "t": "\t", "W": " "}
_is_tag = re.compile(r"[\w-]+").fullmatch
_quoted = re.compile(r'"((?:[^"\\]++|\\.)*+)"').match
_up_to_comment = re.compile(r"(?:[^\\!]++|\\.?|(?<=\S)!)*+").match
_trailing_qualifiers = re.compile(
    r'(?<!\\)\{\s*[^\s={}]+\s*=(?:[^"{}]|"(?:[^"\\]|\\.)*+")*+\}'
).search
_qualifiers = re.compile(r'([^\s=,{]+)\s*=\s*(?:"((?:[^"\\]|\\.)*+)"|([^\s,}]*))').findall


class Clause(NamedTuple):
    tag: str
    value: str
    line: int


class Stanza(NamedTuple):
    kind: str
    line: int
    clauses: list[Clause]

    @property
    def id(self) -> str:
        return self.first("id")

    def first(self, tag: str) -> str:
        """The first word after a tag, or nothing."""
        for clause in self.clauses:
            if clause.tag == tag:
                return next(iter(words(clause.value)[0]), "")
        return ""


def read_stanzas(text: str, name: str) -> list[Stanza]:
    """The header, then every stanza."""
    stanza = Stanza("", 1, [])
    stanzas = [stanza]
    tags: set[str] = set()
    for number, line in enumerate(text.split("\n"), 1):
        tag, colon, value = line.partition(":")
        if tag in _SKIPPED or not line or (tag == "xref" and stanza.kind != "Typedef"):
            continue
        if not colon or tag not in tags:
            tag = tag.strip()
            if not line.strip() or tag.startswith(("!", "#")):
                continue
            if found := re.match(r"\[(\w+)\]", tag):
                stanzas.append(stanza := Stanza(found[1], number, []))
                continue
            if not colon or not _is_tag(tag):
                raise _error(name, number, f"expected 'tag: value', not {line[:40]!r}", text)
            tags.add(tag)
        stanza.clauses.append(tuple.__new__(Clause, (tag, value.strip(), number)))
    for stanza in stanzas[1:]:
        if stanza.kind not in _KINDS:
            raise _error(name, stanza.line, f"unknown stanza [{stanza.kind}]")
        if not stanza.id:
            raise _error(name, stanza.line, f"this [{stanza.kind}] has no id")
        if sum(clause.tag == "id" for clause in stanza.clauses) > 1:
            raise _error(name, stanza.line, f"this [{stanza.kind}] has more than one id")
    return stanzas


def words(value: str) -> tuple[list[str], dict[str, str]]:
    """The ids in a value, and its {qualifiers}."""
    head = value.partition("!")[0]
    if "{" not in head and "\\" not in head:
        return head.split(), {}
    head, brace, rest = value.partition("{") if "{" in head else (head, "", "")
    block = _trailing_qualifiers(brace + rest)
    qualifiers = {key: a or b for key, a, b in _qualifiers(block[0] if block else rest)}
    return [_unescape(word) for word in head.split()], qualifiers


def unquoted(value: str) -> str:
    """Free text, without the comment and qualifiers that may follow it."""
    block = "{" in value and _trailing_qualifiers(value)
    if block and value[block.end() :].lstrip()[:1] in ("", "!"):
        value = value[: block.start()]
    if "!" in value and (found := _up_to_comment(value)):
        value = found[0]
    return _unescape(value.rstrip())


def quoted(value: str, name: str, line: int) -> str:
    if found := _quoted(value):
        return _unescape(found[1])
    if value.startswith('"'):
        raise _error(name, line, "a quotation is not closed; the file may be cut off")
    return unquoted(value)


def _unescape(text: str) -> str:
    return re.sub(r"\\(.)", lambda x: _ESCAPES.get(x[1], x[1]), text) if "\\" in text else text


def _error(name: str, line: int, cause: str, text: str = "") -> InputError:
    if text and line == text.count("\n") + 1:
        cause += "; the file may be cut off"
    return InputError(f"{place(name, line)}: not valid OBO: {cause}")
