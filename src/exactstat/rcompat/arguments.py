"""Arguments, read by R's rules."""

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_counts, as_finite, as_floats, as_fraction, one_of, single
from exactstat.errors import InputError

# R's spelling, and the engine's.
ALTERNATIVES = {"two.sided": "two-sided", "less": "less", "greater": "greater"}
# R's tests take a number this close to a whole one for that one.
_NEARLY_WHOLE = 1e-7


def match_alternative(alternative: str) -> str:
    """The full name, of which any first part will do, as with R's `match.arg`."""
    if isinstance(alternative, str) and alternative:
        for name in ALTERNATIVES:
            if name.startswith(alternative):
                return name
    return one_of(alternative, "alternative", ALTERNATIVES)


def rounded_counts(value: ArrayLike, name: str) -> Floats:
    floats = as_finite(value, name)
    nearest = np.rint(floats)
    return as_counts(np.where(abs(floats - nearest) <= _NEARLY_WHOLE, nearest, floats), name)


def one_number(value: ArrayLike, name: str) -> float:
    """R has no scalars, so a vector of length one will do."""
    floats = as_floats(value, name)
    return single(floats.reshape(()) if floats.size == 1 else floats, name)


def one_or_two(values: Floats, name: str) -> Floats:
    if values.ndim > 1 or values.size not in (1, 2):
        raise InputError(
            f"{name} must be one number or two, got shape {values.shape}", argument=name
        )
    return np.atleast_1d(values)


def confidence_level(conf_level: ArrayLike) -> float:
    return as_fraction(one_number(conf_level, "conf_level"), "conf_level")


def as_flag(value: object, name: str) -> bool:
    if isinstance(value, int | np.integer | np.bool_) and value in (0, 1):
        return bool(value)
    raise InputError(f"{name} must be True or False, got {value!r}", argument=name)
