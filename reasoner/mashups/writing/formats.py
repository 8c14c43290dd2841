"""The table `written` as one file, or as parts that are each a file of their own."""

import heapq
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from operator import itemgetter

from ...translate.common.garbage import collector_paused
from ...translate.rdf.spelling import Spellings
from ...translate.rdf.writer import write_triples
from ...translate.terms.namespaces import OBO
from ...translate.terms.triples import Triple
from ..tables import Partition, Spool, Tables, Values, statements
from ..tables.spelling import name_of, node_of
from .consequences import ACTIVITY

_SQL = statements(__file__)
_BLOCKS_PER_PIECE = 1_000


def one_file(tables: Tables, format: str, prefixes: Mapping[str, str]) -> Iterator[bytes]:
    """The work is done at once; the result reads it back, a few whole lines at a time."""
    if format in ("nt", "nq"):
        parts = tables.each(ACTIVITY, _lines, "whole", format)
        return _emptied([spool for graphs in zip(*parts, strict=True) for spool in graphs])
    if format == "ttl":
        return _turtle(tables, prefixes)
    # These writers choose their prefixes from all of the triples.
    return _emptied(tables.once(ACTIVITY, _document, "whole", format, prefixes))


def parts(tables: Tables, format: str, prefixes: Mapping[str, str]) -> list[Iterator[bytes]]:
    """Each has all that is said of its subjects. The last has all the blank nodes, if any."""
    view, has_blanks, _ = _set_blanks_aside(tables)
    found = tables.each(ACTIVITY, _document, view, format, prefixes)
    if has_blanks:
        found += tables.feed(ACTIVITY, _document, ["with_blanks"], format, prefixes)
    return list(map(_emptied, found))


def all_triples(tables: Tables) -> list[Triple]:
    return tables.once(ACTIVITY, _triples, "whole")


def _set_blanks_aside(tables: Tables) -> tuple[str, bool, list[str]]:
    if tables.count == 1:
        return "whole", False, []
    tables.clear("with_blanks")
    found = tables.each(ACTIVITY, _set_aside)
    return "without_blanks", any(count for count, _ in found), [i for _, ids in found for i in ids]


def _set_aside(part: Partition) -> tuple[int, list[str]]:
    part.run(_SQL["without_blanks"])
    ids = [name_of(subject) for (subject,) in part.rows(_SQL["obo_ids"], obo=OBO)]
    return part.run(_SQL["set_aside"]), ids


def _lines(part: Partition, view: str, format: str) -> list[Spool]:
    part.run(_SQL[view])
    if odd := part.rows(_SQL["odd_tag"])[0][0]:
        write_triples([("", "", node_of(odd))], {}, "nt")  # It raises the writer's own error.

    graphs = (True, False) if format == "nq" else (False,)
    return [part.spool_lines(_SQL["lines"], named=named) for named in graphs]


def _triples(part: Partition, view: str) -> list[Triple]:
    part.run(_SQL[view])
    names = Spellings(name_of)
    with collector_paused():
        return [
            (names[subject], names[predicate], node_of(value) if value[0] == '"' else names[value])
            for rows in part.batches(_SQL["triples"])
            for subject, predicate, value in rows
        ]


def _document(part: Partition, view: str, format: str, prefixes: Mapping[str, str]) -> list[Spool]:
    if format in ("nt", "nq"):
        return _lines(part, view, format)
    with collector_paused():
        text = write_triples(_triples(part, view), prefixes, format)
    return [Spool.of([text.encode(errors="backslashreplace")], part.folder)]


def _turtle(tables: Tables, prefixes: Mapping[str, str]) -> Iterator[bytes]:
    from ...translate.rdf.turtle_writer import turtle_pieces

    view, has_blanks, ids = _set_blanks_aside(tables)
    found = tables.each(ACTIVITY, _blocks, view, prefixes, ids)
    if has_blanks:
        found += tables.feed(ACTIVITY, _blocks, ["with_blanks"], prefixes, ids)

    def pieces() -> Iterator[bytes]:
        blocks = heapq.merge(*(values for values, _ in found))
        used = dict(chain.from_iterable(used.items() for _, used in found))
        texts = turtle_pieces(map(itemgetter(1), blocks), used)
        while text := "".join(islice(texts, _BLOCKS_PER_PIECE)):
            yield text.encode(errors="backslashreplace")
        for values, _ in found:
            values.spool.delete()

    return pieces()


def _blocks(
    part: Partition, view: str, prefixes: Mapping[str, str], ids: Sequence[str]
) -> tuple[Values, dict[str, str]]:
    from ...translate.rdf.turtle_writer import turtle_blocks

    with collector_paused():
        blocks, used = turtle_blocks(_triples(part, view), prefixes, ids)
        return Values(blocks, part.folder), used


def _emptied(spools: Iterable[Spool]) -> Iterator[bytes]:
    for spool in spools:
        yield from spool.lines()
        spool.delete()
