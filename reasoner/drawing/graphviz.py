"""A picture in the DOT language, and as Graphviz lays it out."""

import html
import os
import threading
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from textwrap import wrap

from ..translate.terms.names import one_line
from .pictures import Node, Picture

FORMATS = ("svg", "png", "dot")

FONT = "DejaVu Sans,Verdana,sans-serif"
FAINT = "#66707d"
_PATH = {"color": "#c2610c", "penwidth": "2.2"}
# A later mark overrides an earlier one.
_NODE_STYLES = {
    "class": {"fillcolor": "#eef2f8", "color": "#9fadc2"},
    "restriction": {"fillcolor": "#ffffff", "color": "#b9c1cc"},
    "complement": {"fillcolor": "#ffffff", "color": "#c9a3a3", "style": "rounded,filled,dashed"},
    "group": {"shape": "plaintext", "style": "", "fontcolor": "#a84444", "fontsize": "9"},
    "chosen": {"fillcolor": "#d3e2ff", "color": "#2a5bd7", "penwidth": "2"},
    "bottom": {"fillcolor": "#fbd9d6", "fontcolor": "#8f1d16"},
    "top": {"fillcolor": "#d8f1e0", "color": "#6fae86", "fontcolor": "#17603a"},
    "path": _PATH,
}
_ARC_STYLES = {
    "inclusion": {},
    "disjoint": {"color": "#c47a7a"},
    "dual": {"style": "dashed"},
    "member": {"color": "#c47a7a", "style": "dotted", "arrowhead": "none"},
    "inverse": {"style": "dotted", "arrowhead": "none", "label": "inverse", "fontcolor": FAINT},
    "path": _PATH,
}
_MOST_CAPTIONS = 12
_LONGEST = 120
# Graphviz keeps its state in globals.
_layout = threading.Lock()


def render(picture: Picture, format: str, captioned: bool = True) -> bytes:
    return laid_out(_dot(picture, captioned), format)


def laid_out(source: str, format: str) -> bytes:
    if format == "dot":
        return source.encode()
    from pygraphviz import AGraph

    with _layout:
        _load_fonts()
        graph = AGraph(string=source)
        try:
            if format == "png":
                # Sharp on dense screens, yet within what a bitmap can hold.
                graph.graph_attr.update(dpi="144", size="50,50")
            drawn: bytes = graph.draw(format=format, prog="dot")
        finally:
            graph.close()
    return drawn


@cache
def _load_fonts() -> None:
    """The fontconfig inside pygraphviz complains, once, of settings that are newer than it is."""
    from pygraphviz import AGraph

    try:
        standard_error = os.dup(2)
    except OSError:
        return
    try:
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), 2)
        AGraph(string="digraph { a }").draw(format="svg", prog="dot")
    finally:
        os.dup2(standard_error, 2)
        os.close(standard_error)


def _dot(picture: Picture, captioned: bool) -> str:
    direction = "RL" if picture.hierarchy else "LR"
    lines = [
        f'graph [rankdir={direction} nodesep=0.16 ranksep=0.42 pad=0.2 fontname="{FONT}" '
        "fontsize=10.5 nslimit=8]",
        f'node [shape=box style="rounded,filled" height=0.32 width=0.4 margin="0.14,0.05" '
        f'fontname="{FONT}" fontsize=10.5 fontcolor="#1d2530"]',
        f'edge [color="#8792a2" arrowsize=0.65 fontname="{FONT}" fontsize=9]',
    ]
    caption = [escaped(picture.title)] if picture.title else []
    caption += (faint(line) for note in picture.notes for line in wrap(note, 100))
    if caption and captioned:
        lines.append(f"label=<{'<br/>'.join(caption)}>")
    for node in picture.nodes:
        style = _style(node.marks, _NODE_STYLES)
        lines.append(f"{node.key} [id={node.key} label=<{_label(node)}> {style}]")
    for number, arc in enumerate(picture.arcs):
        lines.append(f"{arc.start} -> {arc.end} [id=arc{number} {_style(arc.marks, _ARC_STYLES)}]")
    if picture.hierarchy:
        below = {arc.start for arc in picture.arcs}
        roots = " ".join(node.key for node in picture.nodes if node.key not in below)
        lines.append(f"{{ rank=sink {roots} }}")
    return "digraph ontology {\n" + "".join(f"  {line}\n" for line in lines) + "}\n"


def _style(marks: Iterable[str], styles: Mapping[str, Mapping[str, str]]) -> str:
    found = {"class": " ".join(marks)}
    for mark, style in styles.items():
        if mark in marks:
            found |= style
    return " ".join(f'{name}="{value}"' for name, value in found.items())


def _label(node: Node) -> str:
    lines = []
    for position, (name, gloss) in enumerate(node.captions[:_MOST_CAPTIONS]):
        lines.append(escaped(f"≡ {name}" if position else name))
        lines += map(faint, wrap(clipped(gloss or ""), 32))
    if more := len(node.captions[_MOST_CAPTIONS:]):
        lines.append(faint(f"and {more:,} more"))
    # Colour alone would be lost in print, and on some readers.
    for mark, symbol in (("bottom", "⊥"), ("top", "⊤")):
        if mark in node.marks and node.captions[0][0] != symbol:
            lines.append(f'<font point-size="8">{symbol}-node</font>')
    return "<br/>".join(lines)


def faint(text: str) -> str:
    return f'<font point-size="9" color="{FAINT}">{escaped(text)}</font>'


def clipped(text: str) -> str:
    return text if len(text) <= _LONGEST else f"{text[: _LONGEST // 2]}…{text[-_LONGEST // 2 :]}"


def escaped(text: str) -> str:
    """Text that Graphviz reads neither as markup nor as one of its escapes, such as \\N."""
    return html.escape(clipped(one_line(text))).replace("\\", "\\\\")
