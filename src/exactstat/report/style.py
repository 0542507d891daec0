"""Cells as plain text, in the reader's digits and decimal mark."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from exactstat.checks import Floats, show, significance
from exactstat.elementwise import probability, scalar
from exactstat.formatting import (
    DEFAULT_DIGITS,
    format_log_probability,
    format_number,
    interval_digits,
    settled,
)
from exactstat.interval import Interval
from exactstat.report.cells import (
    Cell,
    Given,
    Near,
    Percent,
    Phrase,
    Pieces,
    Precise,
    PValue,
    Within,
)
from exactstat.report.model import Report
from exactstat.text import with_decimal_mark

FULL_DIGITS = 15
_LEAST_PLAIN_LOG = -700  # a smaller probability is written from its log
_SAME = 1e-12  # numbers this close differ by rounding error alone
_LETTERS = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc"
_RIGHT_TO_LEFT = re.compile(f"[{_LETTERS}](?:[{_LETTERS} \u200c]*[{_LETTERS}])?")
LEFT_TO_RIGHT_MARK = "\u200e"


@dataclass(frozen=True)
class Style:
    digits: int = DEFAULT_DIGITS
    decimal_mark: str = "."
    # A number gets more digits wherever rounding would take it to one of these, or past it.
    landmarks: tuple[float, ...] = (-1.0, 1.0)
    is_for_eyes: bool = False  # Hebrew or Arabic text is then fenced off from what is around it

    def of(self, report: Report, *, is_for_eyes: bool = True) -> "Style":
        """The style in which a Report's numbers keep to their side of its null values and α."""
        landmarks = tuple({*self.landmarks, *_landmarks(report)})
        return replace(self, landmarks=landmarks, is_for_eyes=is_for_eyes)

    def text(self, cell: Cell) -> str:
        match cell:
            case None:
                return "–"
            case str() if self.is_for_eyes and not cell.isascii():
                return _RIGHT_TO_LEFT.sub(rf"{LEFT_TO_RIGHT_MARK}\g<0>{LEFT_TO_RIGHT_MARK}", cell)
            case str():
                return cell
            case Phrase(parts):
                return "".join(map(self.text, parts))
            case Near(inner, landmarks):
                return replace(self, landmarks=(*self.landmarks, *landmarks)).text(inner)
            case Within(value, interval):
                return self._inside(value, interval).replace(".", self.decimal_mark)
            case Pieces(intervals, True) if intervals:
                return " and ".join(" to ".join(self.limits(each, 100)) for each in intervals)
            case Pieces(intervals):
                return " and ".join(map(self.text, intervals)) or "empty"
            case Interval():
                return " to ".join(self.limits(cell))
        return self._number(cell).replace(".", self.decimal_mark)

    def limits(self, interval: Interval, scale: int = 1) -> tuple[str, str]:
        """With a `scale` of 100 they are percentages."""
        digits = interval_digits(interval, self.digits)
        if digits < FULL_DIGITS:
            interval = reduce(settled, self.landmarks, interval)
        low, high = (
            self._rounded(float(end), digits, scale) + "%" * (scale == 100 and math.isfinite(end))
            for end in interval
        )
        return low.replace(".", self.decimal_mark), high.replace(".", self.decimal_mark)

    def _inside(self, value: float, interval: Interval) -> str:
        low, high = map(_read, self.limits(interval))
        tried = (self._rounded(value, digits) for digits in range(self.digits, 18))
        return next((text for text in tried if low <= _read(text) <= high), show(value))

    def in_full(self, values: Floats) -> list[str]:
        """What `text` gives with full digits for numbers below 1e14, but many at a time."""
        written = f"%.{FULL_DIGITS}g " * values.size % tuple((values + 0.0).tolist())
        written = with_decimal_mark(written.replace("e-0", "e-"))
        return written.replace(".", self.decimal_mark).split()

    def probabilities_in_full(self, logs: Floats) -> list[str]:
        """What `text` gives with full digits for the PValue of each log, but many at a time."""
        is_tiny = logs <= _LEAST_PLAIN_LOG
        texts = np.empty(logs.size, object)
        texts[~is_tiny] = self.in_full(probability(logs[~is_tiny]))
        texts[is_tiny] = [
            format_log_probability(log, FULL_DIGITS).replace(".", self.decimal_mark)
            for log in logs[is_tiny].tolist()
        ]
        return list(texts)

    def _number(self, cell: float | PValue | Percent | Given | Precise) -> str:
        match cell:
            case PValue(log) if log > _LEAST_PLAIN_LOG:
                return self._rounded(float(probability(scalar(log))), self.digits)
            case PValue(log):
                return format_log_probability(log, self.digits)
            case Percent(fraction):
                return self._rounded(fraction, self.digits, 100) + "%"
            case Given(value, percent):
                return show(float(f"{value * (100 if percent else 1):.15g}")) + "%" * percent
            case Precise(value, decimals):
                return format_number(value, max(self.digits, len(f"{abs(value):.0f}") + decimals))
            case int():
                return str(cell)
        return self._rounded(cell, self.digits)

    def _rounded(self, value: float, digits: int, scale: int = 1) -> str:
        text = format_number(scale * value, digits)
        while digits < FULL_DIGITS and math.isfinite(value):
            shown = _read(text) / scale
            if all(_side(shown, mark) == _side(value, mark) for mark in self.landmarks):
                break
            digits += 1
            text = format_number(scale * value, digits)
        return text


def _read(text: str) -> float:
    return float(text.replace(",", ".").replace("−", "-").replace("∞", "inf"))


def _side(value: float, landmark: float) -> int:
    return 0 if math.isclose(value, landmark, rel_tol=_SAME) else 1 if value > landmark else -1


def _landmarks(report: Report) -> Iterator[float]:
    """Every number that the user set, with the α of each level."""
    for _, cell in report.inputs:
        if isinstance(cell, Given):
            yield cell.value
            if cell.percent and 0 < cell.value < 1:
                yield significance(cell.value)
    yield from (each.verdict.null for each in report.answer.results if each.verdict)
