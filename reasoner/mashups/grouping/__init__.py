"""Grouping: sets apart what can be in a conflict. All else is kept without search.

clashes  asks the rules about the shape of each cluster, and marks the assertions to blame
groups   sends those that must be searched together to one partition, and makes them objects
"""
