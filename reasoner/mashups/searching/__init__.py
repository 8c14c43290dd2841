"""Searching: which assertions of a group stay.

steps       what each kind of request asks of the groups of one partition
solving     picks one of the three ways below, and keeps the time limit
patterns    a group without its names; groups that differ only in those are searched once
one_pass    the answer to start from under a time limit: in order of trust, each assertion that fits

rounds      "priority" and "count": engines/hitting_sets drops the least that avoids the `conflicts`
subsets     "implied", the maximal subsets, and edited rules on large data: subsets.lp on each group
whole       edited rules, which are ground on everything, since nothing is known of them

objectives  the user's weak constraints, which outrank the method's
"""
