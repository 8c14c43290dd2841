"""Modules that annotations can name without importing them, until `get_type_hints` asks."""

from importlib import import_module
from typing import TYPE_CHECKING, Any, ForwardRef

__all__ = ["Graph", "LazyModule", "rdflib"]


class LazyModule:
    def __init__(self, name: str, package: str | None = None) -> None:
        self._location = name, package

    def __getattr__(self, name: str) -> Any:
        # doctest and inspect try such names on every value of a module.
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(import_module(*self._location), name)


if TYPE_CHECKING:
    import rdflib
    from rdflib import Graph
else:
    rdflib = LazyModule("rdflib")
    Graph = ForwardRef("rdflib.Graph", module=__name__)
