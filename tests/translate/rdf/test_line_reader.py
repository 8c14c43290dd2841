"""A dump that is read line by line gives what the parser gives."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ontalg
from ontalg.mashups.reading.sources import Piece
from ontalg.mashups.reading.triples import read_triples
from ontalg.mashups.tables import Partition, Spool, store
from ontalg.mashups.tables.spelling import name_of, node_of
from ontalg.translate.rdf import line_reader
from ontalg.translate.rdf.reader import stream_rdf
from support import rdf_suites

NAMES = ["<urn:a>", "<http://e/é#x>", "_:b1"]
ODD_NAMES = [
    "<a>",
    "<urn:a b>",
    r"<urn:\u0041>",
    "<urn:{x}>",
    "_:a.b",
    "_:1-",
    "<_:x>",
    "<urn:a",
    "x",
]
TEXTS = ["x", " ", "é", "<urn:g>", " .", "#", "^^", "@", r"\"", r"\\", r"\n", r"\t"]
ODD_TEXTS = [
    "\t",
    "\x7f",
    "\u2028",
    r"\u00e9",
    r"\U0001F600",
    r"\b",
    r"\'",
    r"\x",
    '"',
    "\\",
    "\x01",
]
STRINGS = "<http://www.w3.org/2001/XMLSchema#string>"
TAGGED = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#langString>"
SUFFIXES = ["", "@en", "@de-CH", "^^<urn:t>", f"^^{STRINGS}"]
ODD_SUFFIXES = ["@", "@en-", "@en--ltr", "@toolongforatag", f"^^{TAGGED}", "^^<t>", "^^_:b"]


def mostly(usual, odd):
    return st.sampled_from(usual * (4 * len(odd) // len(usual) + 1) + odd)


names = mostly(NAMES, ODD_NAMES)
literals = st.builds(
    '"{}"{}'.format,
    st.lists(mostly(TEXTS, ODD_TEXTS), max_size=3).map("".join),
    mostly(SUFFIXES, ODD_SUFFIXES),
)
lines = st.builds(
    "{}{}{} {}{}{}".format,
    names,
    mostly([" "], ["\t", "  ", ""]),
    mostly(NAMES[:2], ODD_NAMES),
    names | literals,
    mostly(["", " <urn:g>"], [" _:g", " <g>", ' "g"']),
    mostly([" .\n"], [".\n", " .\r\n", " . # note\n", "\n", " .\n\n# note\n", " ;\n"]),
)


def by_parser(data):
    try:
        return sorted(stream_rdf(data, list, name="d.nq").result, key=repr)
    except ontalg.InputError as error:
        return str(error)


def by_lines(data, cut):
    """The same; or None, where the whole file would go to the parser."""
    part = Partition(None)
    pieces = [Piece(0, 0, Spool(data), False, *ends) for ends in ((0, cut), (cut, len(data)))]
    before, has_graphs = 0, False
    for met in read_triples(part, pieces, skips_bad_lines=False):
        has_graphs |= met.has_graphs
        if met.stopped:
            error = line_reader.refusal("d.nq", before + met.bad[0][0], has_graphs, met.stopped)
            return error and str(error)
        before += met.count
    rows = part.rows("SELECT subject, predicate, object, graph FROM parsed")
    return sorted(
        ((name_of(s), name_of(p), node_of(o), g and name_of(g)) for s, p, o, g in rows), key=repr
    )


@settings(max_examples=120)
@given(st.lists(lines, max_size=4), st.integers(0, 200))
def test_random_lines_cut_anywhere(found, cut):
    data = ("<urn:s> <urn:p> <urn:o> .\n" + "".join(found)).encode()
    assert by_lines(data, min(cut, len(data))) in (None, by_parser(data))


def test_the_w3c_suites(corpus, tmp_path):
    paths = {case.path for case in rdf_suites.rdf_cases(corpus, tmp_path)}
    files = [path.read_bytes() for path in sorted(paths) if path.suffix in (".nt", ".nq")]
    dumps = [b"<urn:s> <urn:p> <urn:o> .\n" + data for data in files]
    found = [(by_lines(data, len(data) // 2), by_parser(data)) for data in dumps]
    assert [pair for pair in found if pair[0] not in (None, pair[1])] == []
    outcomes = [type(own).__name__ for own, _ in found]
    assert [outcomes.count(kind) for kind in ("list", "str", "NoneType")] == [105, 32, 20]


@pytest.mark.parametrize(
    ("last", "outcome"),
    [
        (b'<urn:a> <urn:ontalg:p> "say "hi"" .', r"d\.nt:41:\d+: not valid N-Triples.*--skip-bad"),
        (b'<urn:a> <urn:ontalg:p> "cut', r"d\.nt:41:.*may be cut off"),
        (b"@prefix : <urn:ontalg:> .\n<urn:a> :p 1, 2 .", (42, ())),
        (b'<urn:a> <urn:ontalg:p> "caf\xe9" .', (41, ("d.nt:41: not UTF-8",))),
    ],
)
def test_the_end_of_a_large_dump(scratch, monkeypatch, last, outcome):
    monkeypatch.setattr(store, "IN_MEMORY_BYTES", 1000)
    start = b"".join(b"<urn:a%d> <urn:ontalg:p> <urn:b> .\n" % n for n in range(40))
    (scratch / "d.nt").write_bytes(start + last)
    if isinstance(outcome, str):
        with pytest.raises(ontalg.InputError, match=outcome):
            ontalg.mashup(ontalg.parse("property p"), ["d.nt"])
    else:
        result = ontalg.mashup(ontalg.parse("property p"), ["d.nt"])
        assert (result.sources[0].kept, tuple(n.split(";")[0] for n in result.notes)) == outcome
