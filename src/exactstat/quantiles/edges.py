"""Bin edges, worked out in exact decimals so that the third step of 0.1 is the float 0.3."""

import math
import sys
from fractions import Fraction

import numpy as np

from exactstat.checks import Floats, show
from exactstat.errors import InputError

MOST_BINS = 100_000
_MOST_AUTOMATIC_BINS = 100
_LARGEST = Fraction(sys.float_info.max)


def as_written(number: float) -> Fraction:
    """The decimal that a float stands for."""
    return Fraction(repr(float(number)))


def round_width(
    bounds: tuple[float, float], quartiles: tuple[float, float], n: int, bins: int | None
) -> Fraction:
    """1, 2 or 5 times a power of ten: about `bins` bins, or as many as suit n values."""
    least, greatest = map(Fraction, bounds)
    span = greatest - least
    if not span:
        return _round_up(abs(least) / 10 + Fraction(math.ulp(0.0)) * 4) if least else Fraction(1)
    if bins is None:
        sturges = span / Fraction(math.log2(n) + 1)
        middle_half = Fraction(quartiles[1]) - Fraction(quartiles[0])
        freedman_diaconis = 2 * middle_half / Fraction(n ** (1 / 3))
        # Rounding up widens a bin by half on average, which the factor takes back.
        width = min(sturges, freedman_diaconis or sturges) * Fraction(2, 3)
        width = max(width, span / _MOST_AUTOMATIC_BINS)
    else:
        width = span / bins
    resolution = 4 * Fraction(math.ulp(max(map(abs, bounds))))
    return _round_up(max(width, resolution))


def _round_up(width: Fraction) -> Fraction:
    power = Fraction(10) ** math.floor(math.log10(width.numerator) - math.log10(width.denominator))
    return next(step * power for step in (1, 2, 5, 10, 20) if step * power >= width)


def regular_edges(bounds: tuple[float, float], width: Fraction, start: float | None) -> Floats:
    """Edges from `start`, or from a multiple of `width`, to the first above the greatest value."""
    least, greatest = bounds
    if start is not None and start > least:
        template = "{name} must be at most the least value, {least}, got {got}"
        raise InputError.about("start", template, least=f"{least:.12g}", got=show(start))
    first = as_written(least) // width * width if start is None else as_written(start)
    count = (as_written(greatest) - first) // width + 1
    if count > MOST_BINS + 2:
        if start is not None and as_written(greatest) - as_written(least) < MOST_BINS * width:
            template = (
                "{name} must be near enough to the data to give at most {most:,} bins, got {got}"
            )
            raise InputError.about("start", template, most=MOST_BINS, got=show(start))
        template = "{name} must give at most {most:,} bins, got {got}"
        raise InputError.about("width", template, most=MOST_BINS, got=show(float(width)))
    edges = [to_float(first + step * width) for step in range(count + 1)]
    if edges[-1] <= greatest:  # the last edge was rounded down onto the greatest value
        edges.append(to_float(first + (count + 1) * width))
    if len(set(edges)) < len(edges):
        template = "{name} is too small to tell edges apart at values of this size, got {got}"
        raise InputError.about("width", template, got=show(float(width)))
    return np.array(edges)


def to_float(number: Fraction) -> float:
    if abs(number) > _LARGEST:
        return math.inf if number > 0 else -math.inf
    return float(number)
