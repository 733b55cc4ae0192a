from itertools import combinations
from random import Random

from rosterapp.planning.solvers.flow.subtour_cuts import regions_around


def crossings(region, links):
    exits = sum(tail in region and head not in region for tail, head in links)
    return exits, sum(head in region and tail not in region for tail, head in links)


def test_the_border_is_drawn_where_the_fewest_links_cross_it():
    # a reaches both b and c, which meet in d. Only one link leads on from d to z.
    a, b, c, d, z = ((0, number) for number in range(5))
    links = [(a, b), (a, c), (b, d), (c, d), (d, z)]
    assert {a, b, c, d} in regions_around([frozenset([a]), frozenset([z])], links)


def test_each_piece_gets_the_narrowest_borders_that_brute_force_finds():
    random, nodes = Random(1), [(0, number) for number in range(8)]
    pieces, free = [frozenset(nodes[:2]), frozenset(nodes[2:3]), frozenset(nodes[3:4])], nodes[4:]
    for _ in range(50):
        links = [tuple(random.sample(nodes, 2)) for _ in range(random.randint(0, 25))]
        regions = regions_around(pieces, links)
        assert all(region.difference(free) in pieces for region in regions)
        for piece in pieces:
            found = [crossings(region, links) for region in regions if piece <= region]
            every = [crossings(piece.union(more), links) for size in range(5) for more in combinations(free, size)]
            for way in (0, 1):
                assert min(each[way] for each in found) == min(each[way] for each in every)
