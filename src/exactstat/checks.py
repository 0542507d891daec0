"""Argument checks. Each returns the value ready for use, or raises InputError naming the cause."""

import difflib
from collections.abc import Collection
from decimal import Decimal
from functools import reduce
from math import prod
from numbers import Real
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from exactstat.errors import InputError
from exactstat.text import Field, Message, Position, with_decimal_mark

Floats = NDArray[np.float64]

# Whole numbers are exact in a float up to 9e15, which leaves room for a table's totals.
MAX_COUNT = 1e15
MAX_ELEMENTS = 20_000_000
ALTERNATIVES = ("two-sided", "less", "greater")


def as_floats(value: ArrayLike, name: str) -> Floats:
    """A float array (a copy; a NumPy scalar for a scalar) with no NaN. Infinities pass."""
    if type(value) in (int, float) and -1e300 < value < 1e300:  # type: ignore[operator]
        return cast(Floats, np.float64(cast(float, value)))
    if hasattr(value, "mask") and np.ma.is_masked(value):
        raise InputError.about(name, "{name} has masked values; remove them first")
    try:
        array = np.asarray(value)
    except ValueError:
        raise InputError.about(name, "{name} has rows of unequal length") from None
    if array.dtype.kind not in "biuf":
        for element in array.flat:
            is_time = isinstance(element, np.timedelta64 | np.datetime64)
            if is_time or array.dtype.kind != "O" or not isinstance(element, Real | Decimal):
                is_boxed = isinstance(element, np.generic) and not is_time
                shown = element.item() if is_boxed else element
                error = InputError.about(name, "{name} must be a number, got {got!r}", got=shown)
                error._is_no_number = True
                raise error
    try:
        floats = array.astype(np.float64)
    except OverflowError:
        raise InputError.about(name, "{name} is too large: the limit is 1.8e308") from None
    require(floats == floats, floats, name, "must be a number")
    return floats[()]


def as_finite(value: ArrayLike, name: str) -> Floats:
    if type(value) in (int, float, np.float64) and -1e300 < value < 1e300:  # type: ignore[operator]
        return cast(Floats, np.float64(cast(float, value)))
    floats = as_floats(value, name)
    require(abs(floats) < np.inf, floats, name, "must be finite")
    return floats


def as_whole_numbers(value: ArrayLike, name: str) -> Floats:
    floats = as_finite(value, name)
    require(floats == np.floor(floats), floats, name, "must be a whole number")
    return floats


def as_counts(value: ArrayLike, name: str, *, limit: float = MAX_COUNT) -> Floats:
    """Counts, held as floats so that no product of them overflows."""
    if type(value) is int and 0 <= value <= limit:
        return cast(Floats, np.float64(value))
    floats = as_whole_numbers(value, name)
    require(floats >= 0, floats, name, "is a count and cannot be negative")
    require(floats <= limit, floats, name, f"must be at most {limit:g}".replace("e+", "e"))
    return floats


def as_sizes(value: ArrayLike, name: str, *, limit: float = MAX_COUNT) -> Floats:
    counts = as_counts(value, name, limit=limit)
    require(counts > 0, counts, name, "must be at least 1")
    return counts


def as_size(value: ArrayLike, name: str, limit: float = MAX_COUNT) -> int:
    return int(single(as_sizes(value, name, limit=limit), name))


def as_probabilities(value: ArrayLike, name: str) -> Floats:
    if type(value) is float and 0 <= value <= 1:
        return cast(Floats, np.float64(value))
    floats = as_floats(value, name)
    require((floats >= 0) & (floats <= 1), floats, name, "must be from 0 to 1")
    return floats


def as_nonnegative(value: ArrayLike, name: str) -> Floats:
    """Numbers from 0 to infinity, both included."""
    floats = as_floats(value, name)
    require(floats >= 0, floats, name, "cannot be negative")
    return floats


def as_ratios(value: ArrayLike, name: str) -> Floats:
    """Odds or rate ratios, with 0 and infinity, but none whose products would underflow."""
    floats = as_nonnegative(value, name)
    usable = (floats == 0) | (floats == np.inf) | ((floats >= 1e-150) & (floats <= 1e150))
    require(usable, floats, name, "must be 0 or from 1e-150 to 1e150")
    return floats


def as_positive(value: ArrayLike, name: str) -> Floats:
    floats = as_finite(value, name)
    require(floats > 0, floats, name, "must be above 0")
    return floats


def as_fraction(value: ArrayLike, name: str) -> float:
    """One number strictly between 0 and 1, such as a confidence level or a quantile."""
    number = single(as_floats(value, name), name)
    if not 0 < number < 1:
        hint = f"; for {number:g}% write {number / 100:g}" if 1 < number < 100 else ""
        raise InputError.about(
            name, "{name} must be above 0 and below 1, got {got}{hint}", got=show(number), hint=hint
        )
    return number


def significance(level: float) -> float:
    return complement(as_fraction(level, "level"))


def complement(share: float) -> float:
    """1 − share in decimal arithmetic: 0.95 gives 0.05, not 0.050000000000000044."""
    return float(1 - Decimal(repr(share)))


def single(floats: Floats, name: str) -> float:
    if floats.ndim:
        raise InputError.about(
            name, "{name} must be a single number, got an array of shape {got}", got=floats.shape
        )
    return float(floats)


def require_one_length(**pair: Floats) -> None:
    """Blame the second of two named lists if their lengths differ."""
    (first, one), (second, other) = pair.items()
    if one.size != other.size:
        template = "{first} and {name} must be of one length, got {one} and {other}"
        raise InputError.about(second, template, first=Field(first), one=one.size, other=other.size)


def one_of(value: str, name: str, choices: Collection[str]) -> str:
    if isinstance(value, str) and value in choices:
        return value
    close = difflib.get_close_matches(str(value).lower(), list(choices), n=1)
    hint = f"; did you mean {close[0]!r}?" if close else ""
    allowed = ", ".join(map(repr, choices))
    template = "{name} must be one of {allowed}, got {got!r}{hint}"
    raise InputError.about(name, template, allowed=allowed, got=value, hint=hint)


def check_test(method: str, alternative: str, methods: Collection[str]) -> None:
    one_of(method, "method", methods)
    one_of(alternative, "alternative", ALTERNATIVES)


def common_shape(**arrays: Any) -> tuple[int, ...]:
    """The shape to which the named arrays (or anything with a `shape`) broadcast."""
    for array in arrays.values():
        if getattr(array, "shape", ()):
            break
    else:
        return ()
    shapes = {name: getattr(array, "shape", ()) for name, array in arrays.items()}
    try:
        common = np.broadcast_shapes(*shapes.values())
    except ValueError:
        template = "shapes do not broadcast together: {listed}"
    else:
        if prod(common) <= MAX_ELEMENTS:
            return common
        template = "shapes broadcast to more than the limit of {limit:,} elements: {listed}"
    named = [
        Message("{name} {shape}", name=Field(name), shape=shape)
        for name, shape in shapes.items()
        if shape
    ]
    listed = reduce(lambda first, last: Message("{first}, {last}", first=first, last=last), named)
    raise InputError(Message(template, limit=MAX_ELEMENTS, listed=listed))


def require(holds: Any, values: ArrayLike, name: str, rule: str) -> None:
    """Raise "<name> <rule>, got <value>" for the first element where `holds` is false.

    A rule that names another argument is a Message.
    """
    if holds is True or holds is np.True_ or np.all(holds):
        return
    index = tuple(int(i) for i in np.argwhere(~np.asarray(holds))[0])
    value = np.broadcast_to(values, np.shape(holds))[index]
    parts = {"name": Field(name), "rule": rule, "got": show(value), "place": Position(index)}
    message = Message("{name} {rule}, got {got}{place}", **parts)
    error = InputError(message, argument=name, index=index)
    error._failing, error._is_no_number = ~np.asarray(holds), bool(value != value)
    raise error


def show(number: float) -> str:
    """A number for a message, in full and without a needless ".0"."""
    return with_decimal_mark(repr(float(number)).removesuffix(".0").replace("nan", "NaN"))
