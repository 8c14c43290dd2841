from random import Random

import networkx as nx
import pytest

from ontalg.mashups.individuals import LinkPaths
from ontalg.translate.terms.assertions import SAME_AS, Assertion


@pytest.mark.parametrize("reach", [1, 3, 200])
def test_a_path_is_whole_or_gives_its_two_ends(reach):
    random = Random(reach)
    tree = nx.Graph()
    for n in range(1, 200):
        a, b = f"n{n}", f"n{random.randrange(max(n - reach, 0), n)}"
        tree.add_edge(a, b, link=Assertion(a, SAME_AS, b))
    paths = LinkPaths(link for _, _, link in tree.edges(data="link"))
    for _ in range(200):
        start, end = random.choices(list(tree), k=2)
        whole = [
            tree.edges[e]["link"] for e in nx.utils.pairwise(nx.shortest_path(tree, start, end))
        ]
        expected = whole if len(whole) <= 20 else whole[:5] + whole[-5:]
        assert paths.between(start, end) == (expected, len(whole) - len(expected))
