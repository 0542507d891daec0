"""A column of numbers, with one number format for all of it."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from operator import call

import numpy as np
from numpy.typing import NDArray

from exactstat.checks import Floats
from exactstat.errors import InputError
from exactstat.progress import Progress, ignore_progress
from exactstat.reading import words
from exactstat.reading.cells.limits import CHUNK
from exactstat.reading.kinds import CELL_END, Kind, kind_of, shapes_of
from exactstat.reading.messages import quote
from exactstat.reading.numerals import (
    TO_PLAIN,
    depends_on_mark,
    mark_question,
    parse_number,
    same_unit,
    scan,
)
from exactstat.reading.options import ReadOptions

_PLAIN = re.compile(r" *[-+]?(?:1+\.?1*|\.1+)(?:[eE][-+]?1{1,3})? *")
_SEPARATED = re.compile(r" *[-+]?[1.,' ]+")
_MAGNITUDES = ("K", "M", "m", "B", "Mio", "Mio.", "mn")
_OTHER = {"point": "comma", "comma": "point"}


@dataclass(frozen=True, eq=False)
class ParsedColumn:
    """`values` is NaN where a cell is `missing` or has a message in `problems`."""

    values: Floats
    missing: NDArray[np.bool_]
    problems: dict[int, str]
    decimal_mark: str | None = None  # None where no cell depends on it
    unit: str = ""
    guessed: str = ""  # a cell such as 1,234 whose reading rests on weak signs


@dataclass(frozen=True)
class Context:
    """What is known beyond the column's own cells."""

    whole: bool = False  # the cells are counts
    comma_country: bool = False  # semicolons separate the cells
    neighbours: Callable[[], str | None] = lambda: None  # the mark that other columns prove
    most_problems: float = math.inf  # later bad cells are NaN without a message


def parse_column(
    texts: Sequence[str],
    decimal_mark: str | None = None,
    *,
    context: Context | None = None,
    progress: Progress = ignore_progress,
) -> ParsedColumn:
    """Read every cell. Raises AmbiguousInput, with `index = (position,)`, if nothing settles 1,234.

    >>> parse_column(["0,435", "1,286", "2,87"]).values.tolist()
    [0.435, 1.286, 2.87]
    """
    context = context or Context()
    census: Counter[bytes] = Counter()
    for start, _, shapes in _chunks(texts):
        census.update(shapes)
        progress(0.3 * start / len(texts))
    counts = {shape.decode(): count for shape, count in census.items()}
    mark, guessed = ReadOptions(decimal_mark=decimal_mark).decimal_mark, ""
    if mark is None:
        mark, guessed = _settle_mark(texts, counts, context)
    unit, currency = _shared_unit(counts)
    unit = "" if context.whole and unit in _MAGNITUDES else unit
    readers = {shape: _reader(shape.decode(), mark or "point", unit, currency) for shape in census}

    values = np.empty(len(texts))
    missing = np.zeros(len(texts), bool)
    problems: dict[int, str] = {}
    plain = set(readers.values()) == {float}
    for start in range(0, len(texts), CHUNK):
        chunk = texts[start : start + CHUNK]
        read = [float] * len(chunk) if plain else [readers[s] for s in _shapes(chunk)]
        part = values[start : start + len(chunk)]
        part[:] = list(map(call, read, chunk))
        for i in np.flatnonzero(~np.isfinite(part)).tolist():
            if read[i] is _missing:
                missing[start + i] = True
            elif len(problems) < context.most_problems:
                problems[start + i] = _problem(chunk[i], part[i], mark or "point")
        part[np.isinf(part)] = math.nan
        progress(0.3 + 0.7 * start / len(texts))
    percent = any((numeral := scan(shape)) and numeral.unit == "%" for shape in counts)
    return ParsedColumn(values, missing, problems, mark, "%" if percent else unit, guessed)


def _chunks(texts: Sequence[str]) -> Iterator[tuple[int, Sequence[str], list[bytes]]]:
    for start in range(0, len(texts), CHUNK):
        chunk = texts[start : start + CHUNK]
        yield start, chunk, _shapes(chunk)


def _shapes(chunk: Sequence[str]) -> list[bytes]:
    end = CELL_END.decode()
    joined = end.join(chunk)
    if joined.count(end) >= len(chunk):
        joined = end.join(text.replace(end, "?") for text in chunk)
    return shapes_of(joined.encode(errors="replace"))


def proven_mark(texts: Sequence[str]) -> str | None:
    """The decimal mark, if some of the texts prove it and none of them disagrees."""
    numerals = filter(None, map(scan, texts))
    marks = {n.marks[0] for n in numerals if len(n.marks) == 1 and n.unit in ("", "%")}
    return marks.pop() if len(marks) == 1 else None


def _settle_mark(
    texts: Sequence[str], shapes: dict[str, int], context: Context
) -> tuple[str | None, str]:
    votes: Counter[str] = Counter()
    doubtful = set()
    bare_lengths = set()
    for shape, count in shapes.items():
        if numeral := scan(shape):
            if len(numeral.marks) == 1:
                votes[numeral.marks[0]] += count
            elif depends_on_mark(numeral.digits):
                doubtful.add(shape.encode())
            else:
                bare_lengths.add(len(numeral.digits))
    if votes or not doubtful:
        return (votes.most_common(1)[0][0] if votes else None), ""

    # Every separator has three digits after it. A leading zero, as in 0,435, still settles it.
    first, round_thousands = -1, False
    for start, chunk, chunk_shapes in _chunks(texts):
        for i, form in enumerate(chunk_shapes):
            if form in doubtful:
                first = start + i if first < 0 else first
                text = chunk[i]
                round_thousands |= text.endswith("0")
                if not text.lstrip("-+ ").startswith(tuple("123456789")):
                    numeral = scan(text)
                    if numeral and len(numeral.marks) == 1:
                        return numeral.marks[0], ""
    text = texts[first]
    numeral = scan(text)
    if numeral is None:
        return None, ""
    as_decimals = "comma" if "," in numeral.digits else "point"
    # 987 beside 1,234, or 12 beside 1,500, is how grouped whole numbers look.
    grouped = max(bare_lengths, default=0) == 3 or (bool(bare_lengths) and round_thousands)
    if numeral.unit == "%":
        return as_decimals, ""
    if as_decimals == "comma" and (context.whole or numeral.currency in ("$", "£", "¥")):
        return "point", ""
    if neighbours := context.neighbours():
        return neighbours, text if neighbours == "comma" or as_decimals == "comma" else ""
    if context.whole and (context.comma_country or grouped):
        return "comma", text
    if as_decimals == "comma" and grouped and not context.comma_country:
        return "point", text
    if as_decimals == "point" and not (context.whole or context.comma_country or grouped):
        return "point", ""
    raise mark_question(text, index=(first,))


def _shared_unit(shapes: dict[str, int]) -> tuple[str, str]:
    """The unit that most numbers carry, and the commonest currency. Others are mistakes."""
    units: Counter[str] = Counter()
    currencies: Counter[str] = Counter()
    for shape, count in shapes.items():
        if numeral := scan(shape):
            units[numeral.unit] += count
            currencies[numeral.currency] += count if numeral.currency else 0
    if not units:
        return "", ""
    unit, count = units.most_common(1)[0]
    return unit if count > 1 else "", currencies.most_common(1)[0][0]


def _unit_fits(own: str, shared: str) -> bool:
    # Beside 1.2M, a bare 900 is not 900M.
    return same_unit(own, shared) or (own in ("", "%") and shared not in _MAGNITUDES)


def _missing(text: str) -> float:
    return math.nan


def _unreadable(text: str) -> float:
    return math.nan


def _fraction(text: str) -> float:
    try:
        return parse_number(text)
    except InputError:
        return math.nan


def _reader(shape: str, mark: str, unit: str, currency: str) -> Callable[[str], float]:
    """The quickest function that reads cells of this shape."""
    numeral = scan(shape)
    if numeral is None:
        if kind_of(shape) <= Kind.MISSING:
            return _missing
        return _fraction if shape.count("/") == 1 else _unreadable
    if (
        mark not in numeral.marks
        or not _unit_fits(numeral.unit, unit)
        or numeral.currency not in ("", currency)
    ):
        return _unreadable
    thousands = "," if mark == "point" else "."
    if thousands not in shape:
        if _PLAIN.fullmatch(shape):
            return float
        if _PLAIN.fullmatch(shape.replace(",", ".")):
            return lambda text: float(text.replace(",", "."))
    table, simple = TO_PLAIN[mark], _SEPARATED.fullmatch(shape)

    def read(text: str) -> float:
        if simple and not text.lstrip("-+ '").startswith("0"):
            return float(text.translate(table))
        found = scan(text)
        return found.value(mark) if found and mark in found.marks else math.nan

    return read


def _problem(text: str, value: float, mark: str) -> str:
    numeral = scan(text)
    if math.isinf(value):
        return f"{quote(text)} is too large: the limit is 1.8e308"
    if numeral and mark not in numeral.marks:
        return f"{quote(text)} has a decimal {_OTHER[mark]}, but the column has a decimal {mark}"
    if numeral and (numeral.currency or numeral.unit):
        return f"{quote(text)} is not a plain number, and the other cells have no such unit"
    if words.is_just(words.DATE, text):
        return f"{quote(text)} is a date, not a number"
    return f"{quote(text)} is not a number"
