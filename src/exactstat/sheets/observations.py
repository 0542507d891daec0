"""Measurements in a column, which may be infinite or beyond a detection limit."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from exactstat.checks import Floats, show
from exactstat.formatting import counted
from exactstat.reading.syntax.columns import ParsedColumn
from exactstat.reading.syntax.words import MAYBE_UNDETECTED

if TYPE_CHECKING:
    from exactstat.quantiles.data import Censored, Frequencies


@dataclass(frozen=True)
class Observations:
    """The least and the most that each row can be; NaN where it is blank or has a problem."""

    low: Floats
    high: Floats
    notes: tuple[str, ...] = ()

    @classmethod
    def of(cls, typed: ParsedColumn, values: Floats, rows: Any) -> "Observations":
        """`values` is the whole column, and `rows` are those of the cells that were typed."""
        notes: tuple[str, ...] = ()
        marks = {typed.texts[i].strip() for i in np.flatnonzero(typed.missing).tolist()}
        if doubtful := min(filter(MAYBE_UNDETECTED.fills, marks), default=""):
            notes = (
                f"“{doubtful}” is taken as missing. If it means “not detected”, write the limit, "
                "as in <0.5, or the results will be too high.",
            )
        if not typed.sides.any():
            return cls(values, values, notes)
        sides = np.zeros(values.size, np.int8)
        sides[rows] = typed.sides
        unstated = int(np.count_nonzero((sides != 0) & np.isinf(values)))
        note = (
            f"No limit is stated for {counted(unstated, 'censored value')}, so the nearest "
            "measured value or stated limit stands in for it."
        )
        return cls(
            *replace(typed, values=values, sides=sides).bounds,
            (*notes, note) if unstated else notes,
        )

    def data(self, rows: Any, counts: Floats | None = None) -> "Floats | Frequencies | Censored":
        """These rows in the plainest form that holds them."""
        # The window opens without the quantiles.
        from exactstat.quantiles.data import Censored, Frequencies

        low, high = self.low[rows], self.high[rows]
        if np.any(low < high):
            return Censored(low, high, counts)
        return low if counts is None else Frequencies(low, counts)


def as_cells(low: Floats, high: Floats) -> tuple[Floats, dict[int, str]]:
    """A column's numbers, and the text of the rows that are no finite number."""
    is_plain = (low == high) & np.isfinite(low)
    texts = {row: as_text(low[row], high[row]) for row in np.flatnonzero(~is_plain).tolist()}
    return np.where(is_plain, low, np.nan) if texts else low, texts


def as_text(low: float, high: float) -> str:
    """A measurement as it would be typed."""
    if low == high:
        return show(low)
    if low == -np.inf:
        return "<LOD" if high == np.inf else f"<{show(high)}"
    return f">{show(low)}" if high == np.inf else f"{show(low)} to {show(high)}"
