from itertools import combinations, product

import pytest

from thue import InputError
from thue.core.orders import read_order

ORDERS = ["shortlex", "recursive", "right-recursive", "weighted 2 0 1", "wreath 1 2 1"]
WORDS = [word for length in range(4) for word in product(range(3), repeat=length)]


@pytest.mark.parametrize("text", ORDERS)
def test_orders_are_total_and_compatible_with_concatenation(text):
    order = read_order(text, "abc", "abc")
    ranks = {word: sum(order.greater(word, other) for other in WORDS) for word in WORDS}
    assert sorted(ranks.values()) == list(range(len(WORDS)))
    assert ranks[()] == 0
    for small, large in combinations(sorted(WORDS, key=ranks.get), 2):
        for letter in range(3):
            assert order.greater((letter, *large), (letter, *small))
            assert order.greater((*large, letter), (*small, letter))


def test_numbers_follow_the_letters_as_written():
    assert read_order("Weighted 1, 5", "ab", "ba").numbers == (5, 1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("lex", "unknown order"), ("weighted 1", "1 weight for 2 letters"), ("wreath 1 -1", "-1")],
)
def test_bad_orders_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_order(text, "ab", "ab")
