"""Explaining: why an assertion was rejected, or is in a conflict.

reasons  finds the assertions behind each clash that the rules report
steps    does that for one partition
"""
