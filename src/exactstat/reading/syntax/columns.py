"""A column of numbers, with one number format for all of it."""

import math
import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exactstat.checks import Floats
from exactstat.errors import InputError
from exactstat.progress import Progress, ignore_progress
from exactstat.reading.messages import quote
from exactstat.reading.syntax import numerals, words
from exactstat.reading.syntax.kinds import Kind, kind_of
from exactstat.reading.syntax.marks import NO_CLUES, OTHER_MARK, Clues, Mark, mark_by_clues
from exactstat.reading.syntax.numerals import DURATION, Numeral, core_of, scan
from exactstat.reading.syntax.packing import LONGEST, can_divide, divided
from exactstat.reading.syntax.texts import Indices, Mask, Texts

_PLAIN = re.compile(r" *[-+]?(?:[01]+\.?1*|\.[01]+)(?:[eE][-+]?1{1,3})?\s*")
_MAGNITUDES = ("K", "M", "m", "B", "Mio", "Mio.", "mn")


@dataclass(frozen=True, eq=False)
class ParsedColumn:
    """`values` is NaN where a cell is `missing` or has a problem.

    Where `sides` is −1 or 1, the cell lies below or above its value, which is infinite if the cell
    does not state its limit.
    """

    texts: Sequence[str]
    values: Floats
    missing: Mask
    sides: NDArray[np.int8]
    mark: Mark
    unit: str

    @property
    def faulty(self) -> Indices:
        return np.flatnonzero(np.isnan(self.values) & ~self.missing)

    @cached_property
    def problems(self) -> dict[int, str]:
        return {i: self.problem(i) for i in self.faulty.tolist()}

    def problem(self, position: int) -> str:
        text, mark = self.texts[position], self.mark.name or "point"
        cell, numeral = quote(text), scan(text)
        if numeral is None:
            return f"{cell} is {'a date, ' * words.DATE.fills(text)}not a number"
        if mark not in numeral.marks:
            return f"{cell} has a decimal {OTHER_MARK[mark]}, but the column has a decimal {mark}"
        if math.isinf(numeral.value(mark)):
            return numerals.TOO_LARGE.format(cell=cell)
        if numeral.currency or numeral.unit:
            return f"{cell} is not a plain number, and the other cells have no such unit"
        return f"{cell} lacks the unit of the other cells"

    @cached_property
    def bounds(self) -> tuple[Floats, Floats]:
        """The least and the most that each cell can be.

        A limit that is not stated is the nearest measured value, or a stated limit beyond that.
        """
        known = np.isfinite(self.values)
        ends = []
        for side in (1, -1):
            outward = side * self.values
            nearest = outward[known & (self.sides == 0)].max(initial=-np.inf)
            limit = outward[known & (self.sides == side)].min(initial=np.inf)
            limit = limit if np.isinf(nearest) and np.isfinite(limit) else min(nearest, limit)
            end = np.where((self.sides == side) & ~known, side * limit, self.values)
            ends.append(np.where(self.sides == -side, -side * np.inf, end))
        return ends[0], ends[1]


def parse_column(
    texts: Sequence[str],
    decimal_mark: str | None = None,
    clues: Clues = NO_CLUES,
    *,
    ranked: bool = False,
    progress: Progress = ignore_progress,
) -> ParsedColumn:
    """Read every cell. Raises AmbiguousInput, with `index = (position,)`, if nothing settles 1,234.

    `ranked` cells are observations, which may be infinite or censored.

    >>> parse_column(["0,435", "1,286", "2,87"]).values.tolist()
    [0.435, 1.286, 2.87]
    >>> [end.tolist() for end in parse_column(["<LOD", "3", ">9"], ranked=True).bounds]
    [[-inf, 3.0, 9.0], [3.0, 3.0, inf]]
    """
    cells = texts if isinstance(texts, Texts) else Texts.of(texts)
    column = _Column(cells, clues, ranked, progress)
    return column.read(Mark(decimal_mark) if decimal_mark else column.mark())


class _Shape:
    def __init__(self, text: str, count: int, whole: bool, ranked: bool) -> None:
        self.text, self.count = text, count
        self.side, self.core = core_of(text, whole, ranked)
        self.numeral = scan(self.core)

    @cached_property
    def size(self) -> int:
        """How many digits the number has, if it can be read from them alone, or else 0."""
        numeral = self.numeral
        if not numeral or numeral.exponent or numeral.unit == DURATION:
            return 0
        size, decimals = _digits_in(numeral.digits), min(map(numeral.decimals, numeral.marks))
        short = len(self.text.encode()) <= LONGEST and can_divide(_digits_in(self.text), decimals)
        return size * (short and not re.search(r"(?![01])\d", self.text))


class _Column:
    """Cell i has the shape `shapes[codes[i]]`, and its digits make the whole number `digits[i]`."""

    def __init__(self, cells: Texts, clues: Clues, ranked: bool, progress: Progress) -> None:
        self.cells, self.clues, self.ranked = cells, clues, ranked
        self.digits = np.empty(len(cells), np.uint64)
        written, self.codes = cells.distinct(shapes=True, digits=self.digits, progress=progress)
        census = zip(written, np.bincount(self.codes).tolist(), strict=True)
        self.shapes = [_Shape(text.decode(), count, clues.whole, ranked) for text, count in census]
        if any(after := [s.size and _digits_in(s.text) - s.size for s in self.shapes]):
            self.digits //= (10 ** np.array(after, np.uint64)).take(self.codes)  # as in 25 (12%)
        self.numerals: Counter[Numeral] = Counter()
        for shape in self.shapes:
            self.numerals.update({shape.numeral: shape.count} if shape.numeral else {})

    def _each(self, of_shape: Callable[[_Shape], float], kind: type = bool) -> NDArray[Any]:
        found: NDArray[Any] = np.array(list(map(of_shape, self.shapes)), kind)
        return found.take(self.codes) if found.any() else np.zeros(self.codes.size, kind)

    def _core(self, text: str) -> str:
        return core_of(text, self.clues.whole, self.ranked)[1]

    def mark(self) -> Mark:
        votes: Counter[str] = Counter()
        for numeral, count in self.numerals.items():
            votes.update({numeral.marks[0]: count} if len(numeral.marks) == 1 else {})
        if votes or not any(numeral.ambiguous for numeral in self.numerals):
            return Mark(max(votes, key=votes.__getitem__, default=None))
        doubtful = np.flatnonzero(self._each(lambda s: bool(s.numeral and s.numeral.ambiguous)))
        # 987 beside 1,234, or 12 beside 1,500, is how grouped whole numbers look.
        bare = max(len(n.digits) * (not n.ambiguous) for n in self.numerals)
        grouped = bare == 3 or (bare > 0 and bool(np.any(self.digits[doubtful] % 10 == 0)))
        first = int(doubtful[0])
        return mark_by_clues(self._core(self.cells[first]), grouped, self.clues, first)

    def read(self, mark: Mark) -> ParsedColumn:
        name = mark.name or "point"
        unit, currency = _shared_unit(self.numerals, self.clues.whole)
        fitting = {s: n for s in self.shapes if (n := s.numeral) and _fits(n, name, unit, currency)}
        values = self._from_digits({s: n for s, n in fitting.items() if s.size}, name)
        readers = [self._reader(s, name, s in fitting) for s in self.shapes]
        if any(readers):
            rest = np.flatnonzero(np.take([*map(bool, readers)], self.codes))
            pairs = zip(self.codes[rest].tolist(), self.cells.only(rest), strict=True)
            values[rest] = [read(text) for code, text in pairs if (read := readers[code])]
            values[np.isinf(values) & self._each(lambda shape: bool(shape.numeral))] = np.nan
        missing = self._each(lambda shape: kind_of(shape.core) <= Kind.MISSING)
        sides = self._each(lambda shape: shape.side, np.int8) * ~np.isnan(values)
        unit = "%" if any(numeral.unit == "%" for numeral in self.numerals) else unit
        return ParsedColumn(self.cells, values, missing, sides, mark, unit)

    def _from_digits(self, quick: dict[_Shape, Numeral], mark: str) -> Floats:
        signs = [1 - 2 * quick[s].negative if s in quick else np.nan for s in self.shapes]
        decimals = [quick[s].decimals(mark) if s in quick else 0 for s in self.shapes]
        return divided(self.digits, self.codes, np.array(signs), np.array(decimals, np.int32))

    def _reader(self, shape: _Shape, mark: str, fits: bool) -> Callable[[str], float] | None:
        """The quickest function for cells that must be read one by one."""
        if fits and not shape.size:
            is_plain = mark == "point" and _PLAIN.fullmatch(shape.text)
            return float if is_plain else partial(self._scanned, mark)
        if self.ranked and words.INFINITE.fills(shape.core):
            return lambda _: -math.inf if words.plain(shape.core).startswith("-") else math.inf
        return _fraction if "/" in shape.core and not shape.numeral else None

    def _scanned(self, mark: str, text: str) -> float:
        found = scan(self._core(text))
        return found.value(mark) if found else math.nan


def _digits_in(shape: str) -> int:
    return shape.count("1") + shape.count("0")


def _shared_unit(counts: Mapping[Numeral, int], whole: bool) -> tuple[str, str]:
    """The unit that most numbers carry, and the commonest currency. Others are mistakes."""
    units, currencies = Counter({"": 0}), Counter({"": 0})
    for numeral, count in counts.items():
        units[numeral.unit] += count
        currencies[numeral.currency] += count if numeral.currency else 0
    unit, count = units.most_common(1)[0]
    shared = count > 1 and not (whole and unit in _MAGNITUDES)
    return unit if shared else "", currencies.most_common(1)[0][0]


def _fits(numeral: Numeral, mark: str, unit: str, currency: str) -> bool:
    # Beside 1.2M, a bare 900 is not 900M, and beside 4:05 a bare 4 is not 4 seconds.
    bare = numeral.is_plain and unit not in (*_MAGNITUDES, DURATION)
    short, long = sorted((numeral.unit, unit), key=len)  # such as "child" and "children"
    in_unit = bare or short == long or (len(short) > 2 and long.startswith(short))
    return in_unit and mark in numeral.marks and numeral.currency in ("", currency)


def _fraction(text: str) -> float:
    with suppress(InputError):
        return numerals.parse_number(text)
    return math.nan
