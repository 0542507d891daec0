"""A search for the size of two groups, against one power at its answer."""

from functools import partial

import exactstat as es
from benchmarks.timing import Race, Row

# p1, p2, ratio and method.
_SEARCHES = (
    (0.1, 0.15, 1, "sterne"),
    (0.1, 0.11, 1, "sterne"),
    (0.5, 0.5141, 1, "sterne"),
    (0.001, 0.0022, 1, "sterne"),
    (0.1, 0.11, 2, "sterne"),
    (0.1, 0.11, 1, "umpu"),
    (0.1, 0.11, 1, "midp"),
    (0.1, 0.11, 1, "normal"),
)


def against_one_power(p1: float, p2: float, ratio: float, method: str) -> Race:
    search = partial(es.group_size, p1, p2, ratio, method=method)
    size = search().stable
    other = es.second_group_size(size, ratio)
    power = partial(es.two_group_power, size, other, p1, p2, method=method)
    return Race(search, power, 1e-11, compared=lambda plan: plan.powers[plan.sizes == plan.stable])


ROWS = [
    Row(
        "`group_size`, {} against {}, ratio {}, {}".format(*search),
        "one power at the answer",
        1 / 100,
        partial(against_one_power, *search),
    )
    for search in _SEARCHES
]
