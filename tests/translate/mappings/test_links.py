import pytest

from ontalg import InputError
from ontalg.translate.mappings.links import read_links

A, B, C, D = (f"http://example.org/{name}" for name in "abcd")
SSSOM = '# curie_map:\n#   NO: "http://example.org/"\nsubject_id\tpredicate_id\tobject_id'


@pytest.mark.parametrize("name", ["exact.ttl", "l.csv", "l.rdf", "l.sssom.tsv"])
def test_every_format_gives_the_link(fixtures, name):
    links = read_links(fixtures / "mappings" / name)
    assert (links.pairs, links.notes) == ([(A, B)], [])


@pytest.mark.parametrize(
    "table",
    [
        f"{A}\t{B}\n{C}\t{D}",
        f"{A} {B}\n{C}  {D}\n",
        f"<{A}>\t<{B}>\n<{C}>\t<{D}>\n",
        f'sep=;\nLinks, 2024;\n;\nours;theirs\n"{A}";"{B}"\n;\n {C} ;{D}\xa0\n',
        f'# checked\nid,left,label,right,score\n1,{A},"x, y",{B},0.9\n2,{C},,{D},1\n',
        "ex:a,ex:b,,\nex:c,ex:d,,\nex:a,ex:b\n",
        "ex:a,owl:sameAs,ex:b\nex:c,skos:exactMatch,ex:d\n",
    ],
)
def test_tables_as_people_save_them(table):
    links = read_links(table.encode("utf-16"), prefixes={"ex": "http://example.org/"})
    assert (links.pairs, links.notes) == ([(A, B), (C, D)], [])


def test_an_iri_may_hold_a_comma():
    assert read_links(f"{A},_Texas;{B}\n".encode()).pairs == [(A + ",_Texas", B)]
    assert read_links(f'"{A},_Texas",{B}\n'.encode()).pairs == [(A + ",_Texas", B)]


@pytest.mark.parametrize(
    ("text", "pairs", "note"),
    [
        (f"{A},{B}\n{C},\n", 1, "with an empty cell (1)"),
        (f"<{A}> <urn:near> <{B}> .", 0, "<urn:near> (1)"),
        (f"{SSSOM}\nNO:a\tskos:closeMatch\tNO:b\nNO:a\towl:sameAs\tNO:c", 1, "closeMatch (1)"),
        (f"{SSSOM}\tpredicate_modifier\nNO:a\towl:sameAs\tNO:b\tNot", 0, "Not owl:sameAs (1)"),
        (f"{SSSOM}\nNO:a\towl:equivalentClass\tNO:b", 0, "between terms (1)"),
        ("", 0, "holds no triple"),
    ],
)
def test_what_is_no_link_is_counted(text, pairs, note):
    links = read_links(text.encode())
    assert len(links.pairs) == pairs
    assert note in links.notes[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{A},{B}\n{C},unknown\n", ":2: 'unknown' is not an IRI"),
        (f"wd:Q1,{B}\n{C},{D}\n", ":1: 'wd:Q1' has a prefix that is not declared"),
        (f"{A},{B}\n{C},{D},_Texas\n", ":2: this row has 3 cells"),
        (f"{A},_Texas,{B}\n{C},{D}\n{C},{B}\n", ":1: '_Texas' is not an IRI"),
        ("one,two\n1,2\n", ": not RDF, SSSOM, or a table"),
        ("<html><title>Sign in</title>", ": this is an HTML page"),
        (f"{SSSOM}\nex:a\towl:sameAs\tNO:b", ":4: .*no prefix for 'ex:a'"),
        (f"{SSSOM}\nNO:a\towl:sameAs", ":4: .*object_id is empty"),
        (f'{SSSOM}\tcomment\nNO:a\towl:sameAs\tNO:b\t"5\nNO:c\towl:sameAs\tNO:d', ":4: .*quote"),
        (f"# a: [\n{SSSOM}\n", r":\d: .*not YAML"),
        ("subject_id\tobject_id\n", ":1: .*no column predicate_id"),
    ],
)
def test_bad_links_name_their_line(text, cause):
    with pytest.raises(InputError, match="^bad" + cause):
        read_links(text.encode(), name="bad")


def test_sssom_from_a_spreadsheet_or_with_its_header_beside_it(tmp_path):
    saved = '#curie_map:,,\n"#  ex: ""http://example.org/""",,\n,,\n'
    table = "subject_id,predicate_id,object_id\nex:a,skos:exactMatch,ex:b\n"
    assert read_links((saved + table).encode()).pairs == [(A, B)]
    (tmp_path / "m.sssom.csv").write_text(table)
    (tmp_path / "m.sssom.yml").write_text("curie_map: {ex: 'http://example.org/'}")
    assert read_links(tmp_path / "m.sssom.csv").pairs == [(A, B)]


def test_the_gold_links_of_the_oaei(corpus):
    paths = sorted(corpus.glob("data/oaei2010/*/*goldstandard*"))
    assert [len(read_links(path).pairs) for path in paths] == [400, 112]
