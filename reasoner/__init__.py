"""A rule-based reasoner and algebra for lightweight ontologies.

>>> import ontalg
>>> music = ontalg.parse("Label ⊑ Company\\nSoloist ⊑ Person\\nCompany ⊑ ¬Person")
>>> music.project(["Label", "Soloist"]).constraints
('Label ⊑ ¬Soloist',)
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .algebra.notices import IncompleteWarning
from .engines.settings import using
from .ontology import Ontology, load, parse
from .translate.errors import InputError, LimitError, OntalgError

if TYPE_CHECKING:
    from . import mashups, schema, service
    from .drawing import draw
    from .laboratory.crosscheck import crosscheck
    from .mashups import Mashup, mashup
    from .probing import Probe, probe
    from .repairing import NoRepairError, Repair, repair

__all__ = [
    "IncompleteWarning",
    "InputError",
    "LimitError",
    "Mashup",
    "NoRepairError",
    "OntalgError",
    "Ontology",
    "Probe",
    "Repair",
    "crosscheck",
    "draw",
    "load",
    "mashup",
    "mashups",
    "parse",
    "probe",
    "repair",
    "schema",
    "service",
    "using",
]

# Imported on first use, so that a small projection starts quickly.
_LAZY = {
    "Mashup": ".mashups",
    "NoRepairError": ".repairing",
    "Probe": ".probing",
    "Repair": ".repairing",
    "crosscheck": ".laboratory.crosscheck",
    "draw": ".drawing",
    "mashup": ".mashups",
    "probe": ".probing",
    "repair": ".repairing",
}


def __getattr__(name: str) -> Any:
    if name in ("mashups", "schema", "service"):
        return import_module(f".{name}", __name__)
    if name in _LAZY:
        return getattr(import_module(_LAZY[name], __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
