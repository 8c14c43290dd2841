"""What the rules make of the ontology. Every later step asks here.

implications  numbers the terms, and has what constraints.lp says of those in use
questions     runs rules on many small cases, each distinct one once
shapes        the clashes that shapes.lp finds in an individual, or between two
"""

from .implications import SAME, Constraints, Numbering, Usage, inverse

__all__ = ["SAME", "Constraints", "Numbering", "Usage", "inverse"]
