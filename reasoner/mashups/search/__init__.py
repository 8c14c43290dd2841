"""The search: which assertions of a contested group stay.

patterns    a group in numbers; groups that differ only in their names are searched once
solving     picks one of the three ways below for each, and keeps the time limit
one_pass    the answer to start from: in order of trust, each assertion that fits

batches     small groups, many at a time, by subsets.lp and the method's rules
rounds      large groups, rank by rank: `conflicts` finds some, `avoiding` solves conflicts.lp
whole       edited rules, which are ground on everything, since nothing is known of them

objectives  the user's weak constraints, which outrank the method's
"""

from .patterns import Group
from .solving import Choice, Solver

__all__ = ["Choice", "Group", "Solver"]
