"""Flags that agree with the reader's guess change nothing."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import TypeVar

from exactstat.errors import InputError
from exactstat.reading.options import OF_COUNTS, ReadOptions
from exactstat.reading.remarks import Remark, guesses_in

P = TypeVar("P")

_ENDS = frozenset({"first_row", "last_row"})
_GUESSED = _ENDS | {"layout", "direction", "header_rows", "failures", *OF_COUNTS}


def confirmed(
    planned: Callable[[ReadOptions], P],
    remarks: Callable[[P], Iterable[Remark]],
    options: ReadOptions,
) -> P | None:
    """The plan that is made without some of the flags, if it takes the same values for them."""
    given = options.given()
    # The ends may agree with a guess that the other flags have already changed.
    tried = dict.fromkeys(each.intersection(given) for each in (_GUESSED, _ENDS))
    for names in filter(None, tried):
        with suppress(InputError):
            guess = planned(options.only(vars(options).keys() - names))
            taken = guesses_in(remarks(guess))
            if all(taken.get(name) == given[name] for name in names):
                return guess
    return None
