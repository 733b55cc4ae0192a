from hypothesis import given, settings
from hypothesis import strategies as st

from rosterapp.web.site.names import ROOM, short_names


def test_namesakes_keep_the_word_that_tells_them_apart():
    names = ("Nurul Aisyah binti Abdullah", "Nurul Aisyah binti Ahmad", "Wilhelmina Featherstonehaugh", "Ann Lee")
    assert list(short_names(names).values()) == [
        "Nurul Aisya…Abdullah",
        "Nurul Aisyah b…Ahmad",
        "Wilhelmina Feathers…",
        "Ann Lee",
    ]


WORDS = st.sampled_from(["Siti", "Nur", "binti", "Abdul", "Abdullah", "Featherstonehaugh", "Featherstonehouse", "2"])


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.lists(WORDS, min_size=1, max_size=7).map(" ".join), unique=True, max_size=8))
def test_no_two_look_alike(names):
    short = short_names(tuple(names))
    assert len(set(short.values())) == len(names)
    assert all(len(text) <= ROOM or text == name for name, text in short.items())
