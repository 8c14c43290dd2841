"""The files that `draw` writes."""

import subprocess
import sys
from xml.etree import ElementTree

import pytest

import ontalg

TEXT = "A ⊑ (≥2 p⁻)\nA ⊑ ¬B\nC ⊑ A\nC ⊑ B"


def texts(svg):
    return [text.text for text in ElementTree.fromstring(svg).findall(".//{*}text")]


def draw(*arguments, **options):
    command = [sys.executable, "-m", "ontalg", "draw", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, input=TEXT.encode(), **options)


def test_svg_has_the_symbols():
    found = texts(ontalg.draw(ontalg.parse(TEXT), proof="C ⊑ ⊥", duals=True))
    assert {"(≥2 p⁻)", "¬C", "⊥-node", "⊤-node", "Why C ⊑ ⊥"} <= set(found)


def test_labels_and_iris_stay_text(fixtures):
    svg = ontalg.draw(ontalg.load(fixtures / "workbench/markup.ttl"))
    assert {
        "<img src=x onerror=alert(1)>",
        '</text> &amp; \\N "]>',
        "<http://example.org/a&lt;b'$(c)>",
    } <= set(texts(svg))
    tags = {each.tag.partition("}")[2] for each in ElementTree.fromstring(svg).iter()}
    assert tags == {"svg", "g", "title", "text", "path", "polygon"}


@pytest.mark.parametrize("label", ["\\u0000\\u001b\\uffff\\ud800", "x" * 100_000, " ", "\\\\"])
def test_odd_labels_give_well_formed_svg(label):
    assert "A001" in texts(ontalg.draw(ontalg.parse(f'class A001\n#@ label A001 "{label}"')))


def test_an_empty_ontology_is_an_empty_picture():
    assert texts(ontalg.draw(ontalg.parse("# nothing"), hierarchy=True)) == []


@pytest.mark.parametrize("engine", ["datalog", "graph"])
@pytest.mark.parametrize("options", [{"proof": "C ⊑ ⊥"}, {"hierarchy": True}])
def test_every_engine_draws_the_same(engine, options):
    ontology = ontalg.parse(TEXT)
    expected = ontalg.draw(ontology, ["A"], format="dot", **options)
    with ontalg.using(engine=engine):
        assert ontalg.draw(ontology, ["A"], format="dot", **options) == expected


def test_a_part_comes_with_a_warning_and_a_caption():
    chain = ontalg.parse("\n".join(f"A{n} ⊑ A{n + 1}" for n in range(300)))
    with pytest.warns(UserWarning, match="301 concepts are too many") as raised:
        svg = ontalg.draw(chain, ["A290"])
    assert str(raised[0].message) in texts(svg)


def test_the_ending_picks_the_format_and_nothing_else_is_said(tmp_path):
    for name, start in (("a.png", b"\x89PNG"), ("a.dot", b"digraph")):
        done = draw("-", "-o", tmp_path / name)
        assert (done.returncode, done.stdout, done.stderr) == (0, b"", b"")
        assert (tmp_path / name).read_bytes().startswith(start)


def test_the_bytes_do_not_depend_on_the_hash_seed(monkeypatch):
    pictures = set()
    for seed in "12":
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        pictures.add(draw("-", "--duals", "-t", "A").stdout)
    assert len(pictures) == 1
    assert "¬A" in texts(pictures.pop())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["-o", "a.pdf"], "choose from svg, png, dot"),
        (["-o", "a.svg", "-t", "Q"], "unknown term 'Q'"),
        (["-o", "a.svg", "--hierarchy", "--proof", "C ⊑ A"], "not the hierarchy"),
    ],
)
def test_bad_input_writes_nothing(tmp_path, arguments, message):
    done = draw("-", *arguments, cwd=tmp_path)
    assert (done.returncode, list(tmp_path.iterdir())) == (2, [])
    assert message in done.stderr.decode()
