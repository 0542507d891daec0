"""Tools for writing an algorithm once for NumPy scalars and for flat arrays.

A one-element array costs ten times as much per operation as a scalar, so single results stay
scalars throughout. `Floats` means either in the code that uses these tools.
"""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from itertools import chain
from math import prod
from typing import Any, TypeVar, cast

import numpy as np
from numpy import ndarray

from exactstat.checks import Floats

Holder = TypeVar("Holder")
Result = TypeVar("Result", bound=Floats | tuple[Floats, ...])

# Threads overlap well only when each NumPy call is long. Work whose temporaries have many values
# for each element must use the small chunk, to bound its memory.
SMALL_CHUNK, LARGE_CHUNK = 1 << 13, 1 << 16


# Python's own floats would raise where NumPy's give an infinity.
scalar = cast(Callable[[Any], Floats], np.float64)


def where(condition: Any, chosen: Floats | float, otherwise: Floats | float) -> Floats:
    if type(condition) is ndarray:
        return np.where(condition, chosen, otherwise)
    result = chosen if condition else otherwise
    return scalar(result) if type(result) is float else result  # type: ignore[return-value]


def at_most(values: Floats, bound: Floats | float) -> Floats:
    """The lesser of the two; NaN becomes the bound."""
    if type(values) is ndarray or type(bound) is ndarray:
        return np.fmin(values, bound)
    return values if values < bound else scalar(bound)


def at_least(values: Floats, bound: Floats | float) -> Floats:
    """The greater of the two; NaN becomes the bound."""
    if type(values) is ndarray or type(bound) is ndarray:
        return np.fmax(values, bound)
    return values if values > bound else scalar(bound)


def nowhere(mask: Any) -> bool:
    return not (mask.any() if type(mask) is ndarray else mask)


def clip(values: Floats, low: Floats | float, high: Floats | float) -> Floats:
    return at_most(at_least(values, low), high)


def patch(values: Result, mask: Any, compute: Callable[..., Result], *arguments: Any) -> Result:
    """`values`, but `compute(*arguments)` where `mask` holds. Only those elements are computed.

    This is how special cases are handled, and how a search goes on with the elements that have
    not converged. An argument with a `select` method, such as a Law, is cut down by it.
    """
    if type(mask) is not ndarray:
        return compute(*arguments) if mask else values
    index: Any = mask.nonzero()
    if not index[0].size:
        return values
    if index[0].size < mask.size:
        arguments = tuple(_select(argument, mask.shape, index) for argument in arguments)
    else:
        index = ...
    computed = compute(*arguments)
    if isinstance(values, tuple):
        merged = (_merge(*pair, mask.shape, index) for pair in zip(values, computed, strict=True))
        return cast(Result, tuple(merged))
    return cast(Result, _merge(values, computed, mask.shape, index))


def select_attributes(holder: Holder, index: Any) -> Holder:
    """A copy in which each attribute is cut down to the elements at `index`."""
    chosen = object.__new__(type(holder))
    for name, value in vars(holder).items():
        if hasattr(value, "select"):
            value = value.select(index)
        setattr(chosen, name, value[index] if type(value) is ndarray else value)
    return chosen


def _select(argument: Any, shape: tuple[int, ...], index: Any) -> Any:
    if type(argument) is ndarray:
        return (argument if argument.shape == shape else np.broadcast_to(argument, shape))[index]
    if isinstance(argument, tuple):
        return tuple(_select(part, shape, index) for part in argument)
    return argument.select(index) if hasattr(argument, "select") else argument


def _merge(values: Any, computed: Any, shape: tuple[int, ...], index: Any) -> Floats:
    merged = np.empty(shape)
    if index is not ...:
        merged[...] = values
    merged[index] = computed
    return merged


def log_add(first: Floats, second: Floats) -> Floats:
    """log(exp(first) + exp(second)), several times as fast as np.logaddexp."""
    gap = at_least(-abs(first - second), -np.inf)
    return at_least(first, second) + np.log1p(np.exp(gap))


def log_complement(log: Floats) -> Floats:
    return np.log1p(-np.exp(log))


def probability(log: Floats) -> Floats:
    """exp(log), exact where that is a short decimal, so that a tie with α compares as a tie."""
    value = np.exp(log)
    short = np.rint(value * 1e12) / 1e12
    return where(abs(short - value) <= 2e-14 * value, short, value)


def evaluate(
    function: Callable[..., Any],
    arrays: Sequence[Any],
    shape: tuple[int, ...],
    chunk: int = SMALL_CHUNK,
) -> Any:
    """`function(*arrays)` over `shape`, in flat chunks on all cores, with NumPy's warnings off.

    The function returns one value or a tuple of values per element. The empty shape gives floats.
    """
    if not shape:
        with np.errstate(all="ignore"):
            result = function(*map(np.float64, arrays))
        return tuple(map(float, result)) if isinstance(result, tuple) else float(result)

    size = prod(shape)
    flat: list[Any] = [
        np.broadcast_to(array, shape).reshape(-1) if np.ndim(array) else np.float64(array)
        for array in arrays
    ]

    def run(part: slice) -> Any:
        with np.errstate(all="ignore"):
            return function(*(array[part] if array.ndim else array for array in flat))

    parts = _parts(size, chunk)
    with ThreadPoolExecutor(cores()) if parts[1:] else nullcontext() as pool:
        results = pool.map(run, parts) if pool else map(run, parts)
        first = next(results)
        several = isinstance(first, tuple)
        outputs = [np.empty(size) for _ in range(len(first) if several else 1)]
        for part, result in zip(parts, chain([first], results), strict=True):
            for output, values in zip(outputs, result if several else [result], strict=True):
                output[part] = values
    shaped = tuple(output.reshape(shape) for output in outputs)
    return shaped if several else shaped[0]


def _parts(size: int, chunk: int) -> list[slice]:
    count = 1 if size <= min(chunk, 2 * SMALL_CHUNK) else -(-size // (chunk * cores())) * cores()
    return [slice(size * i // count, size * (i + 1) // count) for i in range(count)]


def cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def plain(values: Any) -> Any:
    """A float for a scalar; an array as it is."""
    return values if np.ndim(values) else float(values)


def whole(values: Any) -> Any:
    """A finite scalar as an int; an array, or an infinity, as it is."""
    return values if np.ndim(values) or not np.isfinite(values) else int(values)


def ragged_range(lengths: Floats) -> tuple[Any, Floats]:
    """For ranges of these lengths laid end to end: each element's range, and its place in it."""
    sizes = lengths.astype(np.intp)
    owner = np.repeat(np.arange(sizes.size), sizes)
    return owner, np.arange(owner.size, dtype=np.float64) - (np.cumsum(sizes) - sizes)[owner]
