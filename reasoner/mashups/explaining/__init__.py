"""Explaining: why an assertion was rejected, or is in a conflict.

reasons     finds the assertions behind each clash that the rules report
background  and those, with the axioms, behind a clash through definitions and chains
steps       does that for one partition
"""
