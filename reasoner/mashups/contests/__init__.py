"""Sets apart the assertions that can be in a conflict. The others are kept without search.

clashes  asks the rules about the shape of each cluster, and marks the assertions to blame
groups   sends those that must be searched together to one partition, and makes them objects
"""
