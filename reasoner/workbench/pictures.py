"""Pictures as the page takes them: SVG, with what each arc and node stands for."""

import re

from ..drawing.diagram_dot import diagram_dot
from ..drawing.diagrams import Diagram
from ..drawing.graphviz import laid_out, render
from ..drawing.pictures import Picture
from .listings import Json

_SIZE = re.compile(r'<svg width="([\d.]+)pt" height="([\d.]+)pt"')


def drawn_graph(picture: Picture) -> Json:
    return {
        "svg": render(picture, "svg", captioned=False).decode() if picture.nodes else None,
        "constraints": {f"arc{n}": arc.constraint for n, arc in enumerate(picture.arcs)},
        "terms": {node.key: node.term for node in picture.nodes},
        "notes": picture.notes,
    }


def drawn_diagram(diagram: Diagram, shape: float) -> Json:
    """Lying or upright, whichever needs to shrink less in a pane `shape` times as wide as high."""

    def extent(svg: str) -> float:
        size = _SIZE.search(svg)
        return max(float(size[1]), float(size[2]) * shape) if size else 0

    sources = (diagram_dot(diagram, upright=upright, captioned=False) for upright in (False, True))
    layouts = (laid_out(source, "svg").decode() for source in sources)
    return {
        "svg": min(layouts, key=extent) if diagram.boxes else None,
        "constraints": {f"arc{n}": edge.constraint for n, edge in enumerate(diagram.edges)},
        "terms": {box.key: box.classes[0] for box in diagram.boxes if box.classes},
        "notes": diagram.notes,
    }
