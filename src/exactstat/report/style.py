"""Cells as plain text, in the reader's digits and decimal mark."""

from dataclasses import dataclass

from exactstat.checks import show
from exactstat.elementwise import probability, scalar
from exactstat.formatting import (
    DEFAULT_DIGITS,
    format_log_probability,
    format_number,
    interval_digits,
)
from exactstat.interval import Interval
from exactstat.report.cells import Cell, Given, Percent, Phrase, Pieces, Precise, PValue


@dataclass(frozen=True)
class Style:
    digits: int = DEFAULT_DIGITS
    decimal_mark: str = "."

    def text(self, cell: Cell) -> str:
        match cell:
            case None:
                return "–"
            case str():
                return cell
            case Phrase(parts):
                return "".join(map(self.text, parts))
            case Pieces(intervals):
                return " and ".join(map(self.text, intervals)) or "empty"
            case Interval():
                separator = "; " if self.decimal_mark == "," else ", "
                return f"({separator.join(self.limits(cell))})"
            case PValue(log) if log > -700:
                number = format_number(float(probability(scalar(log))), self.digits)
            case PValue(log):
                number = format_log_probability(log, self.digits)
            case Percent(fraction):
                number = format_number(100 * fraction, self.digits) + "%"
            case Given(value, percent):
                number = show(float(f"{value * (100 if percent else 1):.15g}")) + "%" * percent
            case Precise(value, decimals):
                number = format_number(value, max(self.digits, len(f"{abs(value):.0f}") + decimals))
            case int():
                number = str(cell)
            case _:
                number = format_number(cell, self.digits)
        return number.replace(".", self.decimal_mark)

    def limits(self, interval: Interval) -> tuple[str, str]:
        widened = Style(interval_digits(interval, self.digits), self.decimal_mark)
        return widened.text(float(interval.low)), widened.text(float(interval.high))
