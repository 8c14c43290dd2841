"""A report's data as HTML. Every piece of text is escaped, and long lists are cut."""

from collections.abc import Iterator, Mapping, Sequence
from html import escape
from typing import Any

from ..translate.notation.spans import spans
from ..translate.terms.names import Names

MOST_ROWS = 25
_MOST_IN_A_CELL = 8
_LONGEST_TEXT = 600
# What a row's "text" or "term" says already.
_SPELLED_OUT = frozenset({"subject", "predicate", "object", "negated", "iri"})
# Notebooks drop style sheets, centre tables, and have dark themes.
_CELL = 'style="text-align:left;vertical-align:top;white-space:pre-wrap"'
_FAINT = 'style="opacity:0.65"'


def html_of(headline: str, contents: Mapping[str, Any], names: Names | None = None) -> str:
    parts = [f"<p><strong>{_text(headline)}</strong></p>"]
    for title, entries in contents.items():
        if title != "notes" and isinstance(entries, list | tuple) and entries:
            parts += _table(title, entries, names)
    notes = contents.get("notes", ())
    parts += (f"<p {_FAINT}>Note: {_text(note)}</p>" for note in notes[:MOST_ROWS])
    # The classes keep MathJax from reading what lies between two dollar signs.
    classes = "ontalg tex2jax_ignore mathjax_ignore"
    return f'<div class="{classes}">{"".join(parts)}{_rest(notes, MOST_ROWS)}</div>'


def _table(title: str, entries: Sequence[Any], names: Names | None) -> Iterator[str]:
    shown = entries[:MOST_ROWS]
    yield f'<table style="margin-left:0"><caption {_CELL}>{_text(title.capitalize())}</caption>'
    if isinstance(shown[0], Mapping):
        columns = _columns(shown)
        yield _row("th", [_text(column) for column in columns])
        yield from (_row("td", [_value(entry.get(c)) for c in columns]) for entry in shown)
    else:
        yield from (_row("td", [_glossed(str(entry), names)]) for entry in shown)
    yield f"</table>{_rest(entries, MOST_ROWS)}"


def _columns(entries: Sequence[Mapping[str, Any]]) -> list[str]:
    keys = dict.fromkeys(key for entry in entries for key in entry)
    repeated = _SPELLED_OUT if keys.keys() & {"text", "term"} else ()
    return [k for k in keys if k not in repeated and any(_value(e.get(k)) for e in entries)]


def _row(tag: str, cells: Sequence[str]) -> str:
    return f"<tr>{''.join(f'<{tag} {_CELL}>{cell}</{tag}>' for cell in cells)}</tr>"


def _value(value: Any) -> str:
    match value:
        case None:
            return ""
        case bool():
            return "yes" if value else "no"
        case int():
            return f"{value:,}"
        case float():
            return f"{value:.3g}"
        case {"steps": steps}:
            return _value(steps)
        case {"statement": text, "source": source, "rule": rule}:
            return _remarked(text, source or f"by {rule}")
        case {"text": text, "sources": sources}:
            return _remarked(text, ", ".join(sources))
        case Mapping():
            return "<br>".join(f"{_text(key)}: {_value(each)}" for key, each in value.items())
        case list() | tuple():
            separator = ", " if all(isinstance(each, int) for each in value) else "<br>"
            first = separator.join(map(_value, value[:_MOST_IN_A_CELL]))
            return first + _rest(value, _MOST_IN_A_CELL)
    return _text(str(value).rstrip("\n"))


def _glossed(text: str, names: Names | None) -> str:
    labels = [names.gloss(iri) for _, iri in spans(text, names) if iri] if names else []
    return _remarked(text, "; ".join(dict.fromkeys(filter(None, labels))))


def _remarked(text: str, remark: str) -> str:
    return _text(text) + (f"  <span {_FAINT}>{_text(remark)}</span>" if remark else "")


def _rest(entries: Sequence[Any], shown: int) -> str:
    return f"<div {_FAINT}>and {len(entries) - shown:,} more</div>" if entries[shown:] else ""


def _text(text: str) -> str:
    return escape(text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}…")
