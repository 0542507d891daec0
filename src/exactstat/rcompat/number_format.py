"""Numbers as R writes them."""

import math
import sys
from collections.abc import Sequence

import numpy as np

from exactstat.checks import Floats

_SPECIAL = {"nan": "NaN", "inf": "Inf", "-inf": "-Inf"}


def format_vector(values: Sequence[float], digits: int = 7) -> list[str]:
    """R's `format`: one layout and one width for all, in which each shows `digits` digits."""
    values = [value + 0.0 for value in values]  # R never writes -0
    layout, width = _layout([value for value in values if math.isfinite(value)], digits)
    texts = [_SPECIAL.get(str(value)) or format(value, layout) for value in values]
    width = max(width, *map(len, texts))
    return [text.rjust(width) for text in texts]


def format_scalar(value: float, digits: int = 7) -> str:
    return format_vector([value], digits)[0]


def format_pvalue(p: float) -> str:
    """What follows "p-value" in a printed test."""
    if math.isnan(p):
        return "= NA"
    return "< 2.2e-16" if p < sys.float_info.epsilon else f"= {format_scalar(p, 4)}"


def deparse(values: Floats) -> str:
    """The R expression for a number, a vector or a matrix."""
    if not np.ndim(values):
        return format_scalar(float(values), 15)
    return f"{'c' if values.ndim == 1 else 'rbind'}({', '.join(map(deparse, values))})"


def _layout(values: Sequence[float], digits: int) -> tuple[str, int]:
    """The format specification and the width: fixed notation, unless scientific is narrower."""
    if not values:
        return "", 0
    rounded = [_rounded(value, digits) for value in values]
    decimals = max(0, *(figures - exponent - 1 for figures, exponent in rounded))
    whole = max(_whole_digits(value, digits) for value in values)
    fixed_width = whole + (decimals + 1 if decimals else 0)
    scientific = f".{max(figures for figures, _ in rounded) - 1}e"
    scientific_width = max(len(format(value, scientific)) for value in values)
    if fixed_width <= scientific_width:
        return f".{decimals}f", fixed_width
    return scientific, scientific_width


def _whole_digits(value: float, digits: int) -> int:
    """The room that R leaves before the point. It allows for 999.999 being rounded to 1000."""
    _, exponent = _rounded(value, digits)
    return len(f"{value:.{max(0, digits - exponent)}f}".partition(".")[0])


def _rounded(value: float, digits: int) -> tuple[int, int]:
    """The significant figures that are left after rounding, and the power of ten."""
    mantissa, exponent = f"{abs(value):.{digits - 1}e}".split("e")
    return max(1, len(mantissa.replace(".", "").rstrip("0"))), int(exponent)
