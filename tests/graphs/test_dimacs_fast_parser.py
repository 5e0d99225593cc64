"""The vectorised parser of DIMACS edge lines reads regular lines, and declines all others."""

import re

from hypothesis import given, settings
from hypothesis import strategies as st

from cliquebound.graphs.formats.dimacs import pairs_in

numbers = st.integers(0, 99_999_999)


@given(st.lists(st.tuples(numbers, numbers), min_size=1), st.sampled_from(["e ", ""]))
def test_regular_lines_are_read(pairs, letter):
    text = "".join(f"{letter}{u} {v}\n" for u, v in pairs)
    assert pairs_in(text).tolist() == list(map(list, pairs))


@settings(max_examples=500)
@given(st.sampled_from(["e 1 2\ne 30 4\n", "1 2\n30 4\n"]), st.data())
def test_irregular_lines_are_declined(text, data):
    start = data.draw(st.integers(0, len(text) - 1))
    end = data.draw(st.integers(start, min(start + 2, len(text) - 1)))
    piece = data.draw(st.text("e 7\n-é/:", max_size=2) | st.just("123456789"))
    text = text[:start] + piece + text[end:]
    line = "[0-9]{1,8} [0-9]{1,8}\n"
    is_regular = re.fullmatch(f"(e {line})+|({line})+", text)
    pairs = pairs_in(text)
    assert (pairs is not None) == bool(is_regular)
    assert pairs is None or pairs.ravel().tolist() == list(map(int, re.findall("[0-9]+", text)))
