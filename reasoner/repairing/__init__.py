"""Repair: the least that must go to make ontologies and their mappings coherent.

axioms     the axioms of a document as its author wrote them, and the document without some
choices    which of them may be dropped, and what each weighs
conflicts  the proofs that some of them cannot stay together
search     the lightest ways to break all conflicts, and the greedy way
procedure  those steps in order
result     the report
"""

from .conflicts import NoRepairError
from .procedure import repair
from .result import Alternative, Dropped, Repair

__all__ = ["Alternative", "Dropped", "NoRepairError", "Repair", "repair"]
