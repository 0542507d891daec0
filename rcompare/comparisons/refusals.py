"""Which arguments `exactstat.rcompat` takes and which it refuses, against R."""

import math
from collections.abc import Callable
from typing import Any

from exactstat import InputError, rcompat
from rcompare.model import Comparison, one_by_one
from rcompare.tolerances import same_text

TABLE = [[3, 1], [1, 3]]
# Each call is its positional arguments and then, perhaps, a dict of named ones.
BINOM_CALLS = (
    *((x, 10) for x in (5, 11, -1, 2.5, 2.00000001, math.nan, [5], [1, 2], [1, 2, 3])),
    *((0, n) for n in (0, 1.5, [10], [10, 11])),
    (5,),
    *((5, 10, p) for p in (0, 1, 1.5, -0.1, math.nan, [0.1, 0.2])),
    *((5, 10, 0.5, side) for side in ("two", "g", "two-sided", "Less", "lesser", "")),
    *((5, 10, {"conf_level": level}) for level in (0, 1, 95, 0.001, math.nan, [0.9, 0.95])),
)
POISSON_CALLS = (
    *((x,) for x in (0, -1, 1.5, math.inf, [1, 2], [0, 0], [1, 2, 3])),
    *((x, time) for x in (3, [3, 4]) for time in (2, -1, math.nan, [1, 2], [1, 2, 3])),
    *((x, 1, r) for x in (3, [3, 4]) for r in (0, -1, math.nan, math.inf, [1, 2])),
)
FISHER_CALLS = (
    *((x,) for x in (TABLE, [[0, 0], [0, 0]], [[3, -1], [1, 3]], [[3, math.nan], [1, 3]])),
    *((x,) for x in ([[3, 1]], [3, 1, 1, 3])),
    *((["a", "a", "b"], y) for y in ([1, 2, 1], [1, 1, 1], [1, 2], [1, 2, math.nan])),
    *((TABLE, {"or_": odds}) for odds in (0, math.inf, -1, math.nan, [1, 2])),
    *((TABLE, {"alternative": side}) for side in ("t", "le", "both")),
    *((TABLE, {"conf_level": level}) for level in (0, 1, 0.5)),
    (TABLE, {"workspace": 10**6, "hybrid": True, "simulate_p_value": True, "B": 10}),
)
LABELS = ["a", "a", "b", "b"]
MANTELHAEN_CALLS = (
    *((x,) for x in (TABLE, LABELS)),
    (LABELS, [1, 2, 1, 2]),
    *((LABELS, y, [1, 1, 2, 2]) for y in ([1, 2, 1, 2], [1, 1, 1, 1], [1, 2, 1])),
    *((LABELS, [1, 2, 1, 2], z) for z in ([1, 1, 1, 1], [1, 1, 1, 2], [1, 1, 1, math.nan], [1])),
    *((LABELS, [1, 2, 1, 2], [1, 2, 2, 1], side) for side in ("t", "le", "both")),
    *((LABELS, [1, 2, 1, 2], [1, 2, 2, 1], {"conf_level": level}) for level in (0.5, 95, -1)),
)
MCNEMAR_CALLS = (
    *((x,) for x in (TABLE, [[0, 0], [0, 0]], [[3, -1], [1, 3]], [[3, math.nan], [1, 3]])),
    *((x,) for x in ([[3]], [[3, 1]], [3, 1, 1, 3], [[1, 2, 3], [4, 5, 6], [7, 8, 9]])),
    *((LABELS, y) for y in ([1, 2, 1, 2], [1, 1, 1, 1], [1, 2, 3, 1], [1, 2], [1, 2, 1, math.nan])),
)
UMPU_CALLS = (
    *((x, 10, 0.3, 0.05) for x in (0, [0, 10], 11, -1, 0.5)),
    *((0, n, 0.3, 0.05) for n in (0, 1.5, [1, 2])),
    *((3, 10, *pair) for pair in ((0, 0), (1, 1), (1.5, 0.05), (0.3, 5), ([0.1, 0.2], 0.05))),
    *((3, 10, 0.3, 0.05, *search) for search in ((20, 1e-12), (0,), (1.5,), (10, 0))),
)


def _split(call: tuple) -> tuple[tuple, dict]:
    return (call[:-1], call[-1]) if isinstance(call[-1], dict) else (call, {})


def _r_value(value: Any) -> str:
    if isinstance(value, list):
        joiner = "rbind" if isinstance(value[0], list) else "c"
        return f"{joiner}({', '.join(map(_r_value, value))})"
    return {"nan": "NaN", "inf": "Inf", "True": "TRUE"}.get(repr(value), repr(value))


def _r_call(function: str, call: tuple) -> str:
    positional, named = _split(call)
    arguments = [_r_value(value) for value in positional]
    arguments += [f"{k.rstrip('_').replace('_', '.')} = {_r_value(v)}" for k, v in named.items()]
    return f"{function}({', '.join(arguments)})"


def _comparison(function: str, ours: Callable[..., Any], calls: tuple[tuple, ...]) -> Comparison:
    by_text = {_r_call(function, call): _split(call) for call in calls}

    def response(call: str) -> str:
        positional, named = by_text[call]
        try:
            ours(*positional, **named)
        except InputError:
            return "refused"
        return "taken"

    return Comparison(
        function=function,
        quantity="arguments taken and refused",
        cases=lambda _: [{"call": text} for text in by_text],
        ours=one_by_one(response),
        r_code="""
            parsed <- str2lang(call)
            if (inherits(try(eval(parsed), silent = TRUE), "try-error")) "refused" else "taken"
        """,
        tolerance=same_text("An error in R is an InputError here."),
    )


COMPARISONS = (
    _comparison("binom.test", rcompat.binom_test, BINOM_CALLS),
    _comparison("poisson.test", rcompat.poisson_test, POISSON_CALLS),
    _comparison("fisher.test", rcompat.fisher_test, FISHER_CALLS),
    _comparison("mantelhaen.test", rcompat.mantelhaen_test, MANTELHAEN_CALLS),
    _comparison("mcnemar.test", rcompat.mcnemar_test, MCNEMAR_CALLS),
    _comparison("ump::umpu.binom", rcompat.umpu_binom, UMPU_CALLS),
)
