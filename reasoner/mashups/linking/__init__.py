"""Linking: which names are one individual, as far as that is known before the search.

clusters   follows every link, and brings each assertion to the cluster that it is about
evidence   compares the two ends of a link by evidence.lp, and judges the links of --links
inference  finds the links that joins.lp calls for
steps      runs those two on the tables
"""
