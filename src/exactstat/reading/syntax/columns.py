"""A column of numbers, with one number format for all of it."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from exactstat.checks import Floats
from exactstat.errors import InputError
from exactstat.progress import Progress, ignore_progress, portion
from exactstat.reading.messages import quote
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind, kind_of
from exactstat.reading.syntax.marks import OTHER_MARK, Clues, Mark, settle_mark
from exactstat.reading.syntax.numerals import (
    ANNOTATED,
    DURATION,
    TO_PLAIN,
    TOO_LARGE,
    Numeral,
    bound,
    parse_number,
    same_unit,
    scan,
)
from exactstat.reading.syntax.shapes import CELL_END, Shapes, shapes_of
from exactstat.reading.syntax.typography import plain

_PLAIN = re.compile(r" *[-+]?(?:1+\.?1*|\.1+)(?:[eE][-+]?1{1,3})? *")
_SEPARATED = re.compile(r" *[-+]?[1.,' ]+")
_MAGNITUDES = ("K", "M", "m", "B", "Mio", "Mio.", "mn")
_NO_CLUES = Clues()


@dataclass(frozen=True, eq=False)
class ParsedColumn:
    """`values` is NaN where a cell is `missing` or has a problem.

    Where `sides` is −1 or 1, the cell lies below or above its value, which is infinite if the cell
    does not state its limit.
    """

    texts: Sequence[str]
    values: Floats
    missing: NDArray[np.bool_]
    sides: NDArray[np.int8]
    mark: Mark
    unit: str

    @property
    def faulty(self) -> NDArray[np.intp]:
        return np.flatnonzero(np.isnan(self.values) & ~self.missing)

    @cached_property
    def problems(self) -> dict[int, str]:
        return {i: self.problem(i) for i in self.faulty.tolist()}

    def problem(self, position: int) -> str:
        return _problem(self.texts[position].strip(), self.mark.name or "point")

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
    texts: Sequence[str], decimal_mark: str | None = None, *, ranked: bool = False
) -> ParsedColumn:
    """Read every cell. Raises AmbiguousInput, with `index = (position,)`, if nothing settles 1,234.

    `ranked` cells are observations, which may be infinite or censored.

    >>> parse_column(["0,435", "1,286", "2,87"]).values.tolist()
    [0.435, 1.286, 2.87]
    >>> [end.tolist() for end in parse_column(["<LOD", "3", ">9"], ranked=True).bounds]
    [[-inf, 3.0, 9.0], [3.0, 3.0, inf]]
    """
    end = CELL_END.decode()
    joined = end.join(text.replace(end, "?") for text in texts).encode(errors="replace")
    return parse_joined(texts, [joined] if texts else [], decimal_mark, ranked=ranked)


def parse_joined(
    texts: Sequence[str],
    chunks: Sequence[bytes],
    decimal_mark: str | None,
    clues: Clues = _NO_CLUES,
    *,
    ranked: bool = False,
    progress: Progress = ignore_progress,
) -> ParsedColumn:
    """`chunks` are the texts again, joined by CELL_END, so that few of them become strings."""
    census: Counter[bytes] = Counter()
    shaped: list[Shapes] = []
    for chunk in chunks:
        progress(len(shaped) / len(chunks) / 2)
        shaped.append(shapes_of(chunk))
        census.update(shaped[-1].census())
    cores = {shape: core_of(shape.decode(), clues.whole, ranked) for shape in census}
    if any(core != shape.decode() for shape, (_, core) in cores.items()):
        return _parse_cores(texts, decimal_mark, clues, ranked)
    numerals = {shape: numeral for shape in census if (numeral := scan(shape.decode()))}
    counts: Counter[Numeral] = Counter()
    for shape, numeral in numerals.items():
        counts[numeral] += census[shape]
    doubtful = _cells_like(shaped, {shape for shape, n in numerals.items() if n.ambiguous})
    mark = Mark(decimal_mark) if decimal_mark else settle_mark(counts, doubtful, clues)
    form = _Format(mark.name or "point", *_shared_unit(counts, clues.whole), ranked)
    readers = {shape: form.reader(shape.decode()) for shape in census}
    values, missing = _read(shaped, readers, portion(progress, 1, 2))
    unit = "%" if any(numeral.unit == "%" for numeral in counts) else form.unit
    return ParsedColumn(texts, values, missing, np.zeros(values.size, np.int8), mark, unit)


def core_of(text: str, whole: bool, ranked: bool) -> tuple[int, str]:
    """A cell's side of its limit, and the number alone: 25 of "25 (12%)", and 5 of "<5"."""
    if whole and (match := ANNOTATED.fullmatch(plain(text))):
        return 0, match[1]
    if ranked and (found := bound(text)):
        return found[0], found[1] or str(found[0] * math.inf)
    return 0, text


def _parse_cores(
    texts: Sequence[str], decimal_mark: str | None, clues: Clues, ranked: bool
) -> ParsedColumn:
    known = {text: core_of(text, clues.whole, ranked) for text in set(texts)}
    sides, cores = zip(*map(known.__getitem__, texts), strict=True)
    joined = CELL_END.join(core.encode(errors="replace").replace(CELL_END, b"?") for core in cores)
    found = parse_joined(cores, [joined], decimal_mark, clues, ranked=ranked)
    signs = np.where(np.isnan(found.values), 0, sides).astype(np.int8)
    return ParsedColumn(texts, found.values, found.missing, signs, found.mark, found.unit)


def _cells_like(chunks: Sequence[Shapes], wanted: set[bytes]) -> Iterator[tuple[int, str]]:
    start = 0
    for chunk in chunks if wanted else ():
        cells = chunk.joined.split(CELL_END)
        yield from ((start + i, cells[i].decode().strip()) for i in chunk.among(wanted).tolist())
        start += len(cells)


def _read(
    chunks: Sequence[Shapes], readers: Mapping[bytes, Callable[[bytes], float]], progress: Progress
) -> tuple[Floats, NDArray[np.bool_]]:
    plain, gaps, infinite = (
        {shape for shape, read in readers.items() if read is each}
        for each in (float, _missing, _infinite)
    )
    values, missing = [np.empty(0)], [np.empty(0, bool)]
    for done, chunk in enumerate(chunks):
        progress(done / len(chunks))
        part, is_gap = np.full(chunk.codes.size, np.nan), np.zeros(chunk.codes.size, bool)
        for positions, decimals in chunk.decimals(plain):
            part[positions] = decimals
        if (rest := chunk.among({*chunk.distinct} - plain - gaps)).size:
            cells, read = chunk.joined.split(CELL_END), [readers[each] for each in chunk.distinct]
            pairs = zip(chunk.codes[rest].tolist(), rest.tolist(), strict=True)
            part[rest] = [read[code](cells[i]) for code, i in pairs]
        part[np.setdiff1d(np.flatnonzero(np.isinf(part)), chunk.among(infinite))] = np.nan
        is_gap[chunk.among(gaps)] = True
        values.append(part)
        missing.append(is_gap)
    return np.concatenate(values), np.concatenate(missing)


def _shared_unit(shapes: Mapping[Numeral, int], whole: bool) -> tuple[str, str]:
    """The unit that most numbers carry, and the commonest currency. Others are mistakes."""
    units, currencies = Counter({"": 0}), Counter({"": 0})
    for numeral, count in shapes.items():
        units[numeral.unit] += count
        currencies[numeral.currency] += count if numeral.currency else 0
    unit, count = units.most_common(1)[0]
    shared = count > 1 and not (whole and unit in _MAGNITUDES)
    return unit if shared else "", currencies.most_common(1)[0][0]


@dataclass(frozen=True)
class _Format:
    mark: str
    unit: str
    currency: str
    ranked: bool

    def reader(self, shape: str) -> Callable[[bytes], float]:
        """The quickest function that reads cells of this shape."""
        numeral = scan(shape)
        if numeral is None:
            return self._word_reader(shape)
        if not self._fits(numeral):
            return _unreadable
        if self.mark == "point" and _PLAIN.fullmatch(shape):
            return float
        return self._separated if _SEPARATED.fullmatch(shape) else self._scanned

    def _word_reader(self, shape: str) -> Callable[[bytes], float]:
        if kind_of(shape) <= Kind.MISSING:
            return _missing
        if self.ranked and words.INFINITE.fills(shape):
            return _infinite
        return _fraction if "/" in shape else _unreadable

    def _fits(self, numeral: Numeral) -> bool:
        # Beside 1.2M, a bare 900 is not 900M, and beside 4:05 a bare 4 is not 4 seconds.
        bare = numeral.is_plain and self.unit not in (*_MAGNITUDES, DURATION)
        in_unit = bare or same_unit(numeral.unit, self.unit)
        return in_unit and self.mark in numeral.marks and numeral.currency in ("", self.currency)

    def _separated(self, cell: bytes) -> float:
        if cell.lstrip(b"-+ '").startswith(b"0"):
            return self._scanned(cell)  # 0,435 has the shape of thousands
        return float(cell.decode().translate(TO_PLAIN[self.mark]))

    def _scanned(self, cell: bytes) -> float:
        found = scan(cell.decode())
        return found.value(self.mark) if found and self.mark in found.marks else math.nan


def _missing(cell: bytes) -> float:
    return math.nan


def _unreadable(cell: bytes) -> float:
    return math.nan


def _infinite(cell: bytes) -> float:
    return -math.inf if plain(cell.decode()).startswith("-") else math.inf


def _fraction(cell: bytes) -> float:
    with suppress(InputError):
        return parse_number(cell.decode())
    return math.nan


def _problem(text: str, mark: str) -> str:
    numeral = scan(text)
    if numeral is None:
        return f"{quote(text)} is {'a date, ' * words.DATE.fills(text)}not a number"
    if mark not in numeral.marks:
        return (
            f"{quote(text)} has a decimal {OTHER_MARK[mark]}, but the column has a decimal {mark}"
        )
    if math.isinf(numeral.value(mark)):
        return TOO_LARGE.format(cell=quote(text))
    if numeral.currency or numeral.unit:
        return f"{quote(text)} is not a plain number, and the other cells have no such unit"
    return f"{quote(text)} lacks the unit of the other cells"
