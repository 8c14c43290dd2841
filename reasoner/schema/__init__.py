"""RDF schemas as wholes: the subset relation, projection, union, intersection and difference of
"RDFSculpt: Managing RDF Schemas Under Set-Like Semantics".

>>> import ontalg
>>> whole = ontalg.schema.load(ontalg.parse("C ⊑ A\\nD ⊑ A\\n∃p ⊑ A"))
>>> whole.project(["C"]).to_ontology().constraints
('(≥1 p) ⊑ C',)
>>> whole.project(["C", "D"]).notes
('added A, the nearest common ancestor of C and D, as the domain of p',)
"""

from .reports import Subset
from .values import Schema, load

__all__ = ["Schema", "Subset", "load"]
