"""Sources as they really are: dirty, in many files, in other terms, and badly linked."""

import gzip
import json

import pytest

# The folder and the arguments; what must be said or written; and what must not.
JOBS = [
    ("range-not-checked o.ttl a.ttl b.ttl", [":a :pop 1200", "cannot be read as that range"], []),
    ("range-not-checked o.ttl a.ttl --check", [':pop(:a, "unknown")', "1 conflict"], []),
    (
        "narrower-terms o.ttl a.ttl lab.ttl -t Film -t Book",
        ["2 triples in narrower terms", "--narrower", "ignored: a :Short (2), rdfs:label (1)"],
        [":b a :Film"],
    ),
    (
        "narrower-terms o.ttl a.ttl lab.ttl -t Film -t Book --narrower --keep-rest",
        [":b a :Film .", ":Book ⊑ ¬:Film: 1 rejected", 'rdfs:label "C"'],
        ["a :Short", "note:"],
    ),
    ("narrower-terms o.ttl a.ttl -t Film --check", ["nothing was checked"], ["no conflicts"]),
    ("dangling-links o.dl a.ttl b.ttl l.ttl", ["1 link to a name", "such as ex:person1"], []),
    ("key-deletes-identifier o.ttl a.ttl b.ttl", [":a and :b count as different", "--infer"], []),
    ("key-deletes-identifier key.ttl a.ttl b.ttl", ["--infer-links joins names by them"], []),
    (
        "key-deletes-identifier key.ttl a.ttl b.ttl --infer-links",
        ["kept 2 of 2", "owl:sameAs :b", 'because :id(:b, "1139")'],
        [],
    ),
    (
        "functional-object-cuts-link o.dl a.ttl b.ttl --links l.ttl --infer-links",
        ["kept 3 of 3", "1 inferred"],
        ["count as different", "owl:sameAs []"],
    ),
    (
        "functional-object-cuts-link o.dl a.ttl b.ttl --links l.ttl",
        ["_:s1b1 and _:s2b1 count as different", "--infer-links"],
        [],
    ),
    ("range-not-checked o.ttl a.ttl b.ttl --logic core", [':a :pop "unknown"'], ["range"]),
    ("nquads-graphs-merged o.dl d.nq --method count", ["ex:pop 1000", "--by-graph"], []),
    (
        "nquads-graphs-merged o.dl d.nq --method count --by-graph --to nq",
        ["integer> <http://example.org/en> .", "http://example.org/de  0 kept, 1 rejected"],
        ["note:"],
    ),
    (
        "nquads-graphs-merged o.dl d.nq --by-graph --trust ex:pop=http://example.org/de",
        ["ex:pop 1000"],
        [],
    ),
    ("one-bad-line o.dl bad.nt", ["error: bad.nt:2:", "--skip-bad-lines"], ["kept"]),
    ("one-bad-line o.dl bad.nt --skip-bad-lines", ["kept 1 of 1", "bad.nt:2: skipped"], []),
    ("xml-literal o.ttl lit.nt lit.rdf --check", ["no conflicts"], []),
    ("false-incomplete-note o.dl a.ttl", ["kept 1 of 1"], ["note:"]),
]


@pytest.mark.parametrize(("job", "said", "unsaid"), JOBS, ids=[job[0] for job in JOBS])
def test_job(command, scratch, monkeypatch, job, said, unsaid):
    folder, arguments = job.split(" ", 1)
    monkeypatch.chdir(scratch / "fixtures" / "real-sources" / folder)
    output = command(f"mashup {arguments}").output
    assert [text for text in said if text not in output] == [], output
    assert [text for text in unsaid if text in output] == [], output


def test_a_cut_link_has_both_lists(command):
    files = {
        "o.dl": "prefix : <urn:x:>\n(≥2 :p) ⊑ ⊥\n(≥2 :q) ⊑ ⊥\n(≥2 :r) ⊑ ⊥",
        "a.ttl": "@prefix : <urn:x:> . :a :p 1; :q 1; :r 1 . :b :p 1; :q 2; :r 2 ."
        ":c :p 1; :q 2; :r 3 .",
        "l.csv": "urn:x:a,urn:x:b\nurn:x:b,urn:x:c\n",
    }
    report = json.loads(command("mashup o.dl a.ttl --links l.csv --json", files).stdout)
    link, value = report["rejected"]
    assert (link["text"], link["cause"], value["text"][:5]) == (
        ":a owl:sameAs :b",
        "evidence",
        ":r(:c",
    )
    assert [entry["text"][:2] for entry in link["agrees"]] == [":p", ":p"]
    assert {entry["text"][:2] for entry in link["clashes"]} == {":q", ":r"}
    assert report["sources"][1] == {"name": "l.csv", "kept": 1, "rejected": 1, "ignored": 0}


def test_a_folder_or_a_pattern_is_one_source(command, scratch):
    (scratch / "dump" / "more").mkdir(parents=True)
    files = {
        "o.dl": "(≥2 p) ⊑ ⊥",
        "dump/1.nt": '<urn:x:a> <urn:ontalg:p> "1" .\n_:x <urn:ontalg:p> "1" .\n',
        "dump/more/2.nt.gz": gzip.compress(
            b'<urn:x:a> <urn:ontalg:p> "2" .\n_:x <urn:ontalg:p> "2" .'
        ),
        "dump/README": "Not RDF",
    }
    for source, notes in (("dump", 1), ("dump/**/*.nt*", 0)):
        report = json.loads(command(f"mashup o.dl {source} --json", files).stdout)
        assert report["sources"] == [{"name": source, "kept": 3, "rejected": 1, "ignored": 0}]
        assert ["README" in note for note in report["notes"]] == [True] * notes
    assert "no file matches" in command("mashup o.dl 'dump/*.ttl'").stderr
    assert "would replace this input" in command("mashup o.dl dump -o dump/1.nt").stderr


def test_each_linked_folder_is_read_once(command, scratch):
    for folder in ("dump/own", "elsewhere"):
        (scratch / folder).mkdir(parents=True)
        (scratch / folder / "1.nt").write_text('_:x <urn:ontalg:p> "1" .\n')
    links = {"dump/a": "dump/own", "dump/b": "elsewhere", "dump/c": "elsewhere"}
    for link, target in (links | {"elsewhere/back": "dump"}).items():
        (scratch / link).symlink_to(scratch / target)
    report = json.loads(command("mashup o.dl dump --json", {"o.dl": "property p"}).stdout)
    assert report["sources"] == [{"name": "dump", "kept": 2, "rejected": 0, "ignored": 0}]


def test_every_skipped_line_is_in_the_report(command):
    lines = ["oops", *(f'<urn:x:a{n}> <urn:ontalg:p> "{n}' + '" .' * (n % 2) for n in range(60))]
    files = {"o.dl": "property p", "d.nt": "\n".join(lines)}
    ran = command("mashup o.dl d.nt --skip-bad-lines --json", files)
    assert ran.exit_code == 0, ran.output
    report = json.loads(ran.stdout)
    assert [entry["line"] for entry in report["skipped"]] == [1, *range(2, 62, 2)]
    assert (report["sources"][0]["kept"], len(report["notes"])) == (30, 21)


def test_the_help_page_has_every_option_under_a_heading(command):
    page = command("mashup --help").stdout
    assert page.index("Links:") < page.index("--infer-links") < page.index("What is kept:")
    assert page.index("Reasoning:") < page.index("--ruleset") and "Options:" not in page
