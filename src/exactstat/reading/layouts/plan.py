"""What a recogniser returns: one way to read a frame, and how well the frame bears it out."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass
from enum import IntEnum

from exactstat.reading.frame.frame import Frame
from exactstat.reading.options import ReadOptions
from exactstat.reading.remarks import Remark
from exactstat.reading.syntax.edges import AS_WRITTEN, EdgeRules


class Support(IntEnum):
    ON_REQUEST = 0  # taken only if the flags leave nothing better
    POSSIBLE = 1  # passed over, with a warning that names it
    LIKELY = 2  # taken, with a warning that names the next reading
    SURE = 3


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
    def direction(self) -> str:
        return "across" if self.frame.across else "down"

    @property
    @abstractmethod
    def layout(self) -> str:
        """The value of --layout."""

    @property
    @abstractmethod
    def summary(self) -> str:
        """What the table is read as, such as "one sample"."""

    @property
    @abstractmethod
    def options(self) -> tuple[str, ...]:
        """The options that bear on this reading, beyond those of every reading."""

    @abstractmethod
    def remarks(self) -> Iterator[Remark]:
        """The role of each row and column, and each guess."""

    def admits(self, flags: ReadOptions) -> bool:
        """Whether a user who gave these flags could mean this reading."""
        return True
