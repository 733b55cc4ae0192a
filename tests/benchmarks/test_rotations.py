from random import Random

from benchmarks.rotations import random_ward
from rosterapp.planning.reading import parse_problem


def test_a_seed_gives_the_same_readable_wards_and_they_differ():
    wards, again = ([random_ward(random) for _ in range(30)] for random in (Random(1), Random(1)))
    assert wards == again
    assert len({len(parse_problem(ward).names) for ward in wards}) > 10
