"""The one model of an individual, which linking, searching and explaining share.

ends          what an assertion says of each of its names
descriptions  all that is said of each individual, and its shape
paths         the links that lead from one of its names to another

It joins names and counts neighbours. Whether a shape has a clash is for the rules to say.
"""

from .descriptions import Description, Individuals, Joining, View
from .ends import End, Ends
from .paths import LinkPaths

__all__ = ["Description", "End", "Ends", "Individuals", "Joining", "LinkPaths", "View"]
