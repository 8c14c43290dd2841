"""A class diagram in the DOT language."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from textwrap import wrap

from ..translate.axioms import ANY_LITERAL
from ..translate.terms.names import local_name
from .diagrams import Box, Diagram, Edge, Feature
from .graphviz import FAINT, FONT, clipped, escaped, faint

_EDGE_STYLES = {
    "subclass": 'arrowhead=empty arrowsize=0.9 color="#5b6777" weight=4',
    "property": 'arrowhead=vee color="#2a5bd7" fontcolor="#1f47ad"',
    "relationship": 'arrowhead=vee color="#1f8a54" fontcolor="#17603a"',
}
# The fill of the title, and the border.
_PLAIN, _CHOSEN, _EMPTY = ("#e6ecf5", "#9fadc2"), ("#c9dbff", "#2a5bd7"), ("#fbd9d6", "#c0574e")
_MOST_TITLES, _MOST_EXCLUSIONS = 4, 3
_MOST_IN_A_BOX, _MOST_IN_A_CHOSEN_BOX, _MOST_ON_AN_EDGE = 6, 24, 3
_LINE_LENGTH = 18


def diagram_dot(diagram: Diagram, *, upright: bool = False, captioned: bool = True) -> str:
    """Superclasses stand to the left of their subclasses, or above them if `upright`."""
    writer = _Writer(diagram)
    lines = [
        f"graph [rankdir={'BT' if upright else 'RL'} nodesep=0.18 ranksep=0.25 pad=0.15 "
        f'fontname="{FONT}" nslimit=8]',
        f'node [shape=plain fontname="{FONT}" fontsize=13 fontcolor="#1d2530"]',
        f'edge [arrowsize=0.65 fontname="{FONT}" fontsize=10.5]',
    ]
    if captioned and diagram.notes:
        caption = (faint(line) for note in diagram.notes for line in wrap(note, 100))
        lines.append(f"label=<{'<br/>'.join(caption)}>")
    lines += map(writer.box, diagram.boxes)
    linked = {key for edge in diagram.edges for key in edge[:2]}
    if linked and (loose := [box.key for box in diagram.boxes if box.key not in linked]):
        lines.append(f"{{ rank={'sink' if upright else 'max'} {' '.join(loose)} }}")
    lines += (writer.edge(edge, f"arc{number}") for number, edge in enumerate(diagram.edges))
    return "digraph ontology {\n" + "".join(f"  {line}\n" for line in lines) + "}\n"


class _Writer:
    def __init__(self, diagram: Diagram) -> None:
        self._names = diagram.document.names
        terms = {iri for box in diagram.boxes for iri in self._differently_named(box)}
        parts: list[Box | Edge] = [*diagram.boxes, *diagram.edges]
        for part in parts:
            terms.update(iri for f in part.features for iri in (f.role.property, *f.values))
        self._uses = Counter(map(self._plain_name, terms))

    def box(self, box: Box) -> str:
        fill, border = _EMPTY if box.empty else _CHOSEN if box.chosen else _PLAIN
        rows = [f'<td bgcolor="{fill}">{"<br/>".join(self._titles(box))}</td>']
        most = _MOST_IN_A_CHOSEN_BOX if box.chosen else _MOST_IN_A_BOX
        if lines := [*self._features(box.features, most), *self._exclusions(box)]:
            text = "".join(f"{line}<br/>" for line in lines)
            rows.append(
                f'<td align="left" balign="left"><font point-size="10.5">{text}</font></td>'
            )
        table = (
            f'<table border="{1 + box.chosen}" color="{border}" bgcolor="#ffffff" cellborder="0" '
            f'cellspacing="0" cellpadding="5">{"".join(f"<tr>{row}</tr>" for row in rows)}</table>'
        )
        marks = "box" + " chosen" * box.chosen + " bottom" * box.empty
        return f'{box.key} [id={box.key} class="{marks}" label=<{table}>]'

    def edge(self, edge: Edge, id: str) -> str:
        lines = list(self._features(edge.features, _MOST_ON_AN_EDGE))
        label = f" label=<{'<br/>'.join(lines)}>" if lines else ""
        style = _EDGE_STYLES[edge.kind]
        return f"{edge.start} -> {edge.end} [id={id} class={edge.kind} {style}{label}]"

    def _titles(self, box: Box) -> Iterator[str]:
        if not box.classes:
            yield f'<font color="{FAINT}">anything</font>'
        classes = self._differently_named(box)
        for position, iri in enumerate(classes[:_MOST_TITLES]):
            name = "=\N{NO-BREAK SPACE}" * bool(position) + clipped(self._name(iri))
            yield from map(escaped, _folded(name))
        if more := len(classes[_MOST_TITLES:]):
            yield faint(f"and {more:,} more")
        if box.empty:
            yield '<font point-size="9" color="#8f1d16">empty</font>'

    def _differently_named(self, box: Box) -> list[str]:
        first: dict[str, str] = {}
        for iri in box.classes:
            first.setdefault(self._plain_name(iri), iri)
        return list(first.values())

    def _exclusions(self, box: Box) -> Iterator[str]:
        names = sorted(map(self._name, box.disjoint_with))
        if more := len(names[_MOST_EXCLUSIONS:]):
            names[_MOST_EXCLUSIONS - 1 :] = [f"{more + 1:,} other classes"]
        return (f'<font color="#a84444">not {escaped(name)}</font>' for name in names)

    def _features(self, features: Sequence[Feature], most: int) -> Iterator[str]:
        """Those that were chosen or are required come first."""
        ordered = sorted(
            features,
            key=lambda f: (not f.chosen, not (f.least or f.is_relationship), self._feature(f)),
        )
        # "and 1 more" would take the room of that one.
        shown = max(sum(f.chosen for f in features), most + (len(features) == most + 1))
        yield from map(self._feature, ordered[:shown])
        if more := len(ordered[shown:]):
            yield faint(f"and {more:,} more")

    def _feature(self, feature: Feature) -> str:
        name = escaped("inverse " * feature.role.inverted + self._name(feature.role.property))
        values = " and ".join(self._name(iri) for iri in feature.values if iri != ANY_LITERAL)
        if feature.is_relationship:
            remark = f" some {values}"
        else:
            remark = f"{values and f': {values}'}{_count(feature)}"
        name = f"<b>{name}</b>" if feature.chosen else name
        space = " " * remark.startswith(" ")
        return name + (f'<font color="{FAINT}">{space}{escaped(remark)}</font>' if remark else "")

    def _name(self, iri: str) -> str:
        """With its prefix or id only if another term of the picture has the same name."""
        name = self._plain_name(iri)
        if self._uses[name] == 1:
            return name
        short = self._names.shorten(iri)
        return f"{name} ({short})" if self._names.gloss(iri) else short

    def _plain_name(self, iri: str) -> str:
        return self._names.gloss(iri) or local_name(iri) or iri


def _folded(name: str) -> list[str]:
    """A long name breaks between its words, however it marks them."""
    lines = [""]
    for word in re.split(r"(?<=[a-z])(?=[A-Z])|(?<=[ _-])", name):
        if lines[-1] and len(lines[-1] + word.rstrip()) > _LINE_LENGTH:
            lines.append("")
        lines[-1] += word
    return lines


def _count(feature: Feature) -> str:
    least, most = feature.least, feature.most
    if not least and most is None:
        return ""
    return f" [{least}]" if least == most else f" [{least}..{'*' if most is None else most}]"
