"""Numbers as text, the same way in results, tables and sentences."""

import math
import sys
from collections.abc import Iterable, Sequence
from decimal import Decimal

from exactstat.interval import Interval
from exactstat.text import with_decimal_mark

DEFAULT_DIGITS = 4
MOST_DIGITS = 12
UNDERFLOW_NOTE = "The p-value is positive but too small for a float; use log_pvalue."
_LOG_SMALLEST_FLOAT = math.log(sys.float_info.min)


def format_number(value: float, digits: int = DEFAULT_DIGITS) -> str:
    """`digits` significant digits, but never fewer than the whole part has."""
    if math.isnan(value):
        return "undefined"
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if 10 ** (digits - 1) <= abs(value) < 1e16:
        return f"{value:.0f}"
    mantissa, _, exponent = f"{value + 0.0:.{digits}g}".partition("e")
    mantissa = with_decimal_mark(mantissa)
    if not exponent:
        return mantissa
    if 0 < int(exponent) < 16:
        return f"{value:.0f}"
    return f"{mantissa}e{int(exponent)}"


def format_log_probability(log: float, digits: int = DEFAULT_DIGITS) -> str:
    """The probability whose natural log is given, however small it is."""
    if not -math.inf < log < _LOG_SMALLEST_FLOAT:
        return format_number(math.exp(log), digits)
    exponent, fraction = divmod(log / math.log(10), 1)
    # The log's last digits are rounding error, and the exponent has used up some of the others.
    digits = max(1, min(digits, 14 - len(str(int(-exponent)))))
    mantissa = f"{10**fraction:.{digits}g}"
    if float(mantissa) >= 10:
        mantissa, exponent = "1", exponent + 1
    return f"{mantissa}e{int(exponent)}"


def interval_digits(interval: Interval, digits: int = DEFAULT_DIGITS) -> int:
    """`digits`, raised until a narrow interval's width shows to two digits."""
    width = interval.high - interval.low
    if not 0 < width < math.inf:
        return digits
    scale = max(abs(interval.low), abs(interval.high))
    needed = math.floor(math.log10(scale)) - math.floor(math.log10(width)) + 2
    return max(digits, min(needed, 16))


def settled(interval: Interval, null: float) -> Interval:
    """With `null` as a limit, if only the 1e-7 within which masses tie takes the limit past it."""
    slack = min(2e-7 * abs(null), 1e-4 * (interval.high - interval.low))
    return Interval(
        null if 0 <= null - interval.low <= slack else interval.low,
        null if 0 <= interval.high - null <= slack else interval.high,
    )


def format_interval(interval: Interval, digits: int = DEFAULT_DIGITS) -> str:
    digits = interval_digits(interval, digits)
    return f"{format_number(interval.low, digits)} to {format_number(interval.high, digits)}"


def format_level(level: float) -> str:
    """A level as the percentage that was meant: 0.57 gives 57%, not 56.99999999999999%."""
    return with_decimal_mark(f"{(100 * Decimal(repr(float(level)))).normalize():f}%")


def counted(count: float, noun: str, plural: str = "") -> str:
    """A count with its noun, as in "1 value" and "2,500 values"."""
    number = f"{count:,.0f}" if count < 1e16 else format_number(count)
    if count < 1e16 and with_decimal_mark(".") == ",":
        number = number.replace(",", "\u202f")
    return f"{number} {noun if count == 1 else plural or noun + 's'}"


def listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def capitalized(text: str) -> str:
    """With a capital first letter, unless that is a symbol such as α."""
    return text[:1].upper() + text[1:] if text[:1].isascii() else text


def printed(title: str, rows: Iterable[str], notes: Iterable[str]) -> str:
    """The form in which every result prints."""
    return "\n  ".join([title, *rows, *(f"note: {note}" for note in notes)])
