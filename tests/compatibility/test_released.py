"""A program written against the release keeps working. Additions pass; nothing else may change.

Never record again to get a pass. A wrong result that is corrected is edited in the record.
"""

import json
import math

import pytest

from tests.compatibility.observe import OBSERVERS, RECORD, signature

RELEASED = [json.loads(line) for line in RECORD.read_text("utf-8").splitlines()]


def breaks(old, new, place=""):
    """Each way in which `new` fails a program that expects `old`."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old:
            compare = {"()": signature_breaks, "csv": table_breaks}.get(key, breaks)
            if key in new:
                yield from compare(old[key], new[key], f"{place}/{key}")
            else:
                yield f"{place}/{key} is gone"
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from breaks(*pair, f"{place}/{index}")
    elif type(old) is not type(new) or not (
        is_close(old, new) if isinstance(old, float) else old == new
    ):
        yield f"{place} was {old!r} and is {new!r}"


def is_close(old, new):
    return math.isclose(old, new, rel_tol=1e-8) if old else abs(new) < 1e-14


def signature_breaks(old, new, place):
    for name, (position, *default) in old.items():
        if name not in new:
            yield f"{place}/{name} is gone"
        elif position not in (None, new[name][0]):
            yield f"{place}/{name} has moved"
        elif default:
            yield from breaks(default, new[name][1:], f"{place}/{name} default")
    yield from (f"{place}/{name} is needed" for name in new.keys() - old if not new[name][1:])


def table_breaks(old, new, place):
    """Tables, rows and columns may be added and moved."""

    def rows(tables):
        return [dict(zip(heading, row, strict=True)) for heading, *body in tables for row in body]

    candidates = rows(new)
    for row in rows(old):
        if all(any(breaks(row, other)) for other in candidates):
            yield f"{place} has no row with {row}"


@pytest.mark.parametrize(
    ("kind", "subject", "released"), RELEASED, ids=[" ".join(each[:2]) for each in RELEASED]
)
def test_the_release_still_holds(kind, subject, released):
    assert "\n".join(breaks(released, OBSERVERS[kind](subject))) == ""


def taking(function):
    return {"()": signature(function)}


@pytest.mark.parametrize(
    ("old", "new", "passes"),
    [
        ({"p": 1e-30}, {"p": 1e-30, "more": 2}, True),
        ({"p": 1e-30}, {"p": 1.000001e-30}, False),
        ({"p": None}, {}, False),
        ({"n": 3}, {"n": 3.0}, False),
        ([1, 2], [1, 2, 3], False),
        (taking(lambda x, *, m=1: 0), taking(lambda x=0, y=2, *, k=3, m=1: 0), True),
        (taking(lambda x, m=1: 0), taking(lambda x, y=2, m=1: 0), False),
        (taking(lambda x, m=1: 0), taking(lambda x, *, m=1: 0), False),
        (taking(lambda x, m=1: 0), taking(lambda x, m=2: 0), False),
        (taking(lambda x, m=1: 0), taking(lambda x, m: 0), False),
        (taking(lambda x: 0), taking(lambda x, y: 0), False),
        (taking(lambda x: 0), taking(lambda y=0: 0), False),
        ({"csv": [[["a"], [1]]]}, {"csv": [[["b", "a"], [0, 2], [0, 1]]]}, True),
        ({"csv": [[["a"], [1]]]}, {"csv": [[["A"], [1]]]}, False),
        ({"csv": [[["a"], [1]]]}, {"csv": [[["a"], [2]]]}, False),
    ],
)
def test_only_additions_pass(old, new, passes):
    assert any(breaks(old, new)) != passes
