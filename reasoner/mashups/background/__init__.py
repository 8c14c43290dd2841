"""What definitions, chains and the ontology's own individuals add to the constraints.

axioms    the part of the ontology that the data leads to, and what relevance.lp says of it
readings  what an assertion tells background.lp, for the clashes or for the classes
steps     runs those rules once on all the data, with each cluster as one individual
grounds   runs them on each group, name by name, for the clauses that the search must obey
"""

from .axioms import Background, names_in
from .grounds import Grounds, Kept, classes_of, grounds_of
from .readings import Reading

__all__ = ["Background", "Grounds", "Kept", "Reading", "classes_of", "grounds_of", "names_in"]
