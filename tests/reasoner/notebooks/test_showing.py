"""Every public value shows well in a notebook and at a prompt, and every hint can be read."""

import inspect
import subprocess
import sys
import typing
from html.parser import HTMLParser

import pytest

import ontalg
from ontalg.notebooks import Shown

MARKUP = "<script>alert(1)</script>"
MODULES = (ontalg, ontalg.mashups, ontalg.schema)
LONG = "\n".join(f"A{n:03} ⊑ ⊥" for n in range(60)) + f'\nB ⊑ A000\n#@ label A000 "{MARKUP}"'
DATA = f'<urn:x:a> <urn:ontalg:p> "{MARKUP}", "other" .'.encode()


def public_functions():
    for module in MODULES:
        for name in module.__all__:
            value = getattr(module, name)
            if inspect.isclass(value):
                yield name, value
                for member, inner in inspect.getmembers(value):
                    inner = getattr(inner, "fget", inner)
                    is_ours = inspect.isfunction(inner) and inner.__module__.startswith("ontalg")
                    if is_ours and not member.startswith("_"):
                        yield f"{name}.{member}", inner
            elif inspect.isfunction(value):
                yield name, value


@pytest.fixture(scope="module")
def values():
    ontology, other = ontalg.parse(LONG, name=MARKUP), ontalg.parse("A ⊑ B", name=MARKUP)
    functional = ontalg.parse("(≥2 p) ⊑ ⊥")
    schema = ontalg.schema.load(other.to_text("ttl").encode(), name=MARKUP)
    return [
        ontology,
        ontology.check(),
        ontology.find("⊥"),
        ontology.explain("B ⊑ ⊥"),
        other.diff(ontology),
        ontology.equivalent(other),
        schema,
        schema.subset_of(schema),
        ontalg.mashup(functional, {MARKUP: DATA}),
        ontalg.mashups.conflicts(functional, {MARKUP: DATA}),
        ontalg.probe(DATA, functional, name=MARKUP),
        ontalg.repair(ontalg.parse("A ⊑ ⊥", name=MARKUP)),
        ontalg.crosscheck([other], contenders=["paper"], operations=["check"]),
    ]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, _):
        self.tags.append(tag)

    def handle_data(self, text):
        self.text += text


def test_every_hint_can_be_read():
    failures = {}
    for name, function in public_functions():
        try:
            typing.get_type_hints(function)
        except NameError as error:
            failures[name] = str(error)
    assert failures == {}


def test_every_class_that_the_api_returns_is_tried_below(values):
    returned = set()
    for _, function in public_functions():
        hint = typing.get_type_hints(function).get("return")
        returned.update(filter(inspect.isclass, (hint, *typing.get_args(hint))))
    ours = {each for each in returned if each.__module__.startswith("ontalg")}
    assert {each for each in ours if not issubclass(each, tuple)} == set(map(type, values))


def test_each_value_has_a_short_repr_and_escaped_html(values):
    for value in values:
        assert isinstance(value, Shown)
        assert len(repr(value)) < 200, type(value)
        page = Page(value._repr_html_())
        assert "script" not in page.tags, type(value)
        assert MARKUP in page.text or type(value).__name__ == "Crosscheck", type(value)


def test_long_lists_are_cut_and_say_so(values):
    page = Page(values[0]._repr_html_())
    assert page.tags.count("tr") == 25
    assert "and 36 more" in page.text


def test_a_picture_is_bytes_that_show_inline():
    ontology = ontalg.parse("A ⊑ B")
    svg, png = (ontalg.draw(ontology, format=format) for format in ("svg", "png"))
    assert isinstance(svg, bytes) and svg == svg._repr_svg_().encode()
    assert isinstance(png, bytes) and png._repr_png_().startswith(b"\x89PNG")
    assert not hasattr(png, "_repr_svg_")
    assert len(repr(svg)) < 40


def test_the_hints_cost_nothing_at_the_start():
    script = "import sys, ontalg; print({'rdflib', 'clingo', 'duckdb'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"
