"""N-Triples and N-Quads, read line by line, so that any stretch of a dump can be read by itself.

A plain line has its terms in the very spelling that ontalg writes, one space apart. It needs no
parser: whoever reads the dump matches `PLAIN_LINE`, and cuts the line at its spaces. All other
lines go to the parser here. So a dump gives the triples and the errors that the parser gives.
"""

import re
from collections.abc import Iterator, Sequence
from typing import IO, NamedTuple

from ..errors import InputError
from ..sources import limits
from ..sources.decoding import as_windows_1252
from ..sources.detection import Syntax, detect
from ..sources.packing import unpacked_name
from ..sources.text import Text
from ..terms.triples import Quad
from .oxigraph_reader import Stream
from .reader import parse_rdf

# In the syntax of RE2. The parser has its own ideas of the datatypes that end in "angString".
_IRI = r'<[A-Za-z][^\x00-\x20\x7f-\x9f<>"{}|^`\\\x{2028}\x{2029}]*>'
_NAME = rf"(?:{_IRI}|_:[A-Za-z0-9]+)"
_STRING = r'"(?:[^"\\\x00-\x1f\x7f\x85\x{2028}\x{2029}]|\\["\\nrt])*"'
_LITERAL = rf"{_STRING}(?:\^\^{_IRI}|@[A-Za-z]+(?:-[A-Za-z0-9]+)*)?"
PLAIN_LINE = rf"{_NAME} {_IRI} (?:{_NAME}|{_LITERAL})(?: {_IRI})? \."
NEVER_PLAIN = "angString>"

HEAD_BYTES = 65_536
_BLOCK_BYTES = 8 * limits.MIB
_says_nothing = re.compile(r"[ \t]*(?:#[^\r]*)?").fullmatch


class Block(NamedTuple):
    """Whole lines, each with its end."""

    text: str
    # The first line that was not UTF-8, counted from 0.
    recoded: int | None
    # The next few lines, since the parser may need them to tell what is wrong with the last.
    following: str


class OddLines(NamedTuple):
    quads: list[Quad]
    # The cause for each line that is not valid.
    bad: dict[str, str]
    # How many statements are not plain RDF.
    skipped: int


def holds_lines(head: bytes, name: str) -> bool:
    """Whether a file that starts with these bytes has a statement on each line."""
    ending = unpacked_name(name).lower().rpartition(".")[2]
    head = head.removeprefix(b"\xef\xbb\xbf")
    if ending in ("ttl", "trig", "n3") or b"\0" in head[:1024] or b"\n" not in head:
        return False
    # The first line may be one of the bad ones.
    starts = [0, head.index(b"\n") + 1] if ending in ("nt", "nq") else [0]
    return any(_syntax(head[start:], name) is Syntax.LINES for start in starts)


def _syntax(head: bytes, name: str) -> Syntax | None:
    try:
        return detect(Text(name, head, ""))
    except InputError:
        return None


def blocks(file: IO[bytes], start: int, end: int) -> Iterator[Block]:
    """The lines that begin in a stretch of a file."""
    file.seek(max(start - 1, 0))
    if start:
        file.readline()
    while (at := file.tell()) < end and (data := file.read(min(_BLOCK_BYTES, end - at))):
        if not data.endswith(b"\n"):
            data += file.readline()
        if not at:
            data = data.removeprefix(b"\xef\xbb\xbf")
        if b"\r" in data:
            data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n")
        at = file.tell()
        following = (file.read(HEAD_BYTES) + file.readline()).decode(errors="replace")
        file.seek(at)
        try:
            text, recoded = data.decode(), None
        except UnicodeDecodeError as error:
            text, recoded = as_windows_1252(data).decode(), data.count(b"\n", 0, error.start)
        yield Block(text, recoded, following)


def parse_odd(lines: Sequence[str], base: str) -> OddLines:
    """The statements of lines that are not plain."""
    quads: list[Quad] = []
    bad: dict[str, str] = {}
    skipped = 0
    pending = [[line for line in lines if not _says_nothing(line)]]
    while pending:
        some = pending.pop()
        try:
            found, left_out = _parse(some, base)
        except SyntaxError as error:
            if len(some) > 1:
                pending += (some[len(some) // 2 :], some[: len(some) // 2])
            else:
                cause = re.sub(r"^Parser error (?:at|between) line [^:]*: ", "", error.msg)
                bad[some[0]] = "".join(c if c.isprintable() else " " for c in cause[:200])
        else:
            quads += found
            skipped += left_out
    return OddLines(quads, bad, skipped)


def _parse(lines: Sequence[str], base: str) -> tuple[list[Quad], int]:
    if any(line.count("<<") > limits.NESTING for line in lines):
        raise SyntaxError("triples are nested too deeply")  # The parser recurses in native code.
    data = "".join(f"{line}\n" for line in lines).encode()
    stream = Stream(data, Syntax.LINES, "N_QUADS", base, as_written=True)
    try:
        quads = list(stream.quads())
    except MemoryError:
        raise SyntaxError("a term is too large") from None
    if len(lines) > 1 and len(quads) + stream.skipped != len(lines):
        raise SyntaxError("lines that were apart ran into each other")
    return quads, stream.skipped


def refusal(name: str, number: int, has_graphs: bool, rest: str) -> InputError | None:
    """The parser's error for a dump whose first bad line has this number, and begins `rest`.

    There is none if the dump may be Turtle after all, which a graph on an earlier line rules out.
    """
    data = ("<x:s> <x:p> <x:o> <x:g> ." * has_graphs + "\n" * (number - 1) + rest).encode()
    try:
        parse_rdf(
            Text(name, data, "file:///"),
            Syntax.LINES,
            lambda triples: sum(1 for _ in triples),
            fetch=False,
            as_written=True,
        )
    except InputError as error:
        if str(error).startswith(f"{name}:{number}:"):
            return error
    return None
