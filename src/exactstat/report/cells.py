"""The values in a Report. Numbers stay numbers until they are shown, so digits can be chosen."""

from collections.abc import Iterable
from dataclasses import dataclass
from string import Formatter
from typing import Self, TypeAlias

from exactstat.interval import Interval


@dataclass(frozen=True)
class PValue:
    """A probability held as its natural log, so that 8.08e-611 is not shown as 0."""

    log: float


@dataclass(frozen=True)
class Percent:
    """A fraction that is shown as a percentage."""

    fraction: float


@dataclass(frozen=True)
class Given:
    """A number that the user gave, which is shown in full whatever the digits."""

    value: float
    percent: bool = False


@dataclass(frozen=True)
class Precise:
    """A number of which only differences matter, such as an AIC, so it keeps some decimals."""

    value: float
    decimals: int


@dataclass(frozen=True)
class Pieces:
    """A confidence set: no interval, one, or several with gaps between them."""

    intervals: tuple[Interval, ...]
    percent: bool = False  # whether its limits are fractions that are shown as percentages


@dataclass(frozen=True)
class Near:
    """A number or an interval that rounding must not take to any of `landmarks`, or past it."""

    cell: "Cell"
    landmarks: tuple[float, ...]


@dataclass(frozen=True)
class Within:
    """An estimate that rounding must not take outside its interval, as that is shown."""

    value: float
    interval: Interval


@dataclass(frozen=True)
class Phrase:
    """Text with numbers in it: the parts are shown one after another."""

    parts: tuple["Cell", ...]


class Label(str):
    """Words for people, in whose place a CSV report keeps the ones that programs rely on."""

    in_csv: str

    def __new__(cls, text: str, in_csv: str) -> Self:
        label = super().__new__(cls, text)
        label.in_csv = in_csv
        return label


# None is "does not apply", NaN is "undefined", and a str is always literal text.
Cell: TypeAlias = (
    str
    | int
    | float
    | PValue
    | Percent
    | Given
    | Precise
    | Interval
    | Pieces
    | Near
    | Within
    | Phrase
    | None
)


def say(template: str, /, **cells: Cell) -> Phrase:
    """A whole sentence with cells in its `{places}`. Users' text goes in as a cell."""
    parts: list[Cell] = []
    for text, name, _, _ in Formatter().parse(template):
        parts += [text] if name is None else [text, cells[name]]
    return Phrase(tuple(parts))


def joined(cells: Iterable[Cell], separator: str = " ") -> Phrase:
    return Phrase(tuple(part for cell in cells for part in (separator, cell))[1:])
