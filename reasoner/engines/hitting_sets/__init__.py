"""The lightest set of choices whose loss leaves no conflict, where conflicts are found on demand.

problems  what is asked, and the form of a conflict
rounds    the loop: find some conflicts, drop the least that avoids them, and look again
puzzles   one round's work for clingo, made small

Nothing here knows what a choice is, or how a conflict is found.
"""

from .problems import Conflict, Finder, Loss, Problem, Quota, Subset, total
from .rounds import search_in_rounds

__all__ = ["Conflict", "Finder", "Loss", "Problem", "Quota", "Subset", "search_in_rounds", "total"]
