"""Reading: from sources to the tables of their assertions.

terms       which terms are read and written, under which constraints
sources     finds the files of each source, and makes pieces of them that can be read side by side
triples     reads the triples of some pieces
vocabulary  numbers the terms, and reads each value as its property's range
assertions  keeps the triples that are assertions, and counts the others
loose       reads what needs the whole source: blank nodes and negations
loading     runs these steps, and gathers what they found
trust       ranks the sources
sourced     reads rows of the tables back, as assertions with their sources
"""

from .loading import Loaded, load
from .sources import files_of
from .vocabulary import Vocabulary

__all__ = ["Loaded", "Vocabulary", "files_of", "load"]
