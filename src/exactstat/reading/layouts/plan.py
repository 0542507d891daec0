"""What a recogniser returns: one way to read a frame, and how well the frame bears it out."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass
from enum import IntEnum
from typing import NamedTuple, TypeVar

from exactstat.errors import InputError
from exactstat.reading.frame.frame import Frame
from exactstat.reading.options import OF_COUNTS, ReadOptions
from exactstat.reading.remarks import Remark, guesses_in
from exactstat.reading.syntax.edges import AS_WRITTEN, EdgeRules

P = TypeVar("P")
_ENDS = frozenset({"first_row", "last_row"})
_GUESSED = _ENDS | {"layout", "direction", "header_rows", "failures", *OF_COUNTS}


class Support(IntEnum):
    ON_REQUEST = 0  # taken only if the flags leave nothing better
    POSSIBLE = 1  # passed over, with a warning that names it
    LIKELY = 2  # taken, with a warning that names the next reading
    SURE = 3


class Layout(NamedTuple):
    name: str  # the value of --layout
    summary: str  # what the table is read as, such as "one sample"
    options: tuple[str, ...]  # those that bear on this reading, beyond those of every reading


@dataclass(frozen=True, eq=False)
class Plan(ABC):
    """The fields from `columns` on come from flags; without them the Plan has its own guess.

    Nothing follows from a Plan's fields until it is asked for, so a flag can replace any of them.
    """

    frame: Frame
    _: KW_ONLY
    support: Support = Support.SURE
    why: tuple[Remark, ...] = ()
    columns: tuple[str, ...] = ()
    group_by: tuple[str, ...] = ()
    edges: EdgeRules = AS_WRITTEN
    insisted: bool = False  # the user has named the layout

    @property
    def flags(self) -> dict[str, str]:
        return {"direction": "across" if self.frame.across else "down", "layout": self.layout.name}

    @property
    @abstractmethod
    def layout(self) -> Layout: ...

    @abstractmethod
    def remarks(self) -> Iterator[Remark]:
        """The role of each row and column, and each guess."""

    def admits(self, flags: ReadOptions) -> bool:
        """Whether a user who gave these flags could mean this reading."""
        return True


def confirmed(
    planned: Callable[[ReadOptions], P],
    remarks: Callable[[P], Iterable[Remark]],
    options: ReadOptions,
) -> P | None:
    """The plan that is made without some of the flags, if it takes the same values for them."""
    given = options.given()
    # Some flags may agree with a guess that another flag has already changed.
    tried = (_GUESSED, *(_GUESSED - {name} for name in given), _ENDS)
    for names in filter(None, dict.fromkeys(each.intersection(given) for each in tried)):
        with suppress(InputError):
            guess = planned(options.only(vars(options).keys() - names))
            taken = guesses_in(remarks(guess))
            if all(taken.get(name) == given[name] for name in names):
                return guess
    return None
