"""Durations of Python, NumPy, pandas and polars as numbers in one unit."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from typing import Any

import numpy as np

from exactstat.checks import Floats, one_of
from exactstat.errors import InputError
from exactstat.intake.call import Call, Step
from exactstat.intake.labels import Labelled
from exactstat.intake.missing import is_missing
from exactstat.origin import Traced
from exactstat.text import Field

_DAY = 86_400e9
_NANOSECONDS = {
    "years": 365.25 * _DAY,
    "weeks": 7 * _DAY,
    "days": _DAY,
    "hours": 3600e9,
    "minutes": 60e9,
    "seconds": 1e9,
    "milliseconds": 1e6,
    "microseconds": 1e3,
    "nanoseconds": 1.0,
}
# A finer unit of NumPy's is only the resolution in which pandas or polars holds a column.
_MEANT = {"W": "weeks", "D": "days", "h": "hours", "m": "minutes"}


def durations(*names: str) -> Step:
    """These arguments are measured in one unit, which suits the first that holds durations."""

    def step(call: Call) -> None:
        if convert(call, names):
            call.notes.append(f"Durations are in {call.unit}.")

    return step


def in_own_unit(name: str) -> Step:
    """A result's method takes durations if its data were durations."""
    return lambda call: durations(name)(call) if call.unit else None


def person_time(name: str) -> Step:
    """The unit sets what a null rate means, so it never depends on the size of the data."""

    def step(call: Call) -> None:
        if convert(call, [name], "days"):
            unit = str(call.unit)
            call.notes.append(f"Exposure is in {unit}, so rates are per {unit[:-1]}.")

    return step


def convert(call: Call, names: Sequence[str], usual: str | None = None) -> bool:
    """Turn durations into numbers, and say whether this call is the first to have a unit."""
    inherited, asked = call.unit, call.values.get("unit")
    call.unit = inherited if asked is None else one_of(asked, "unit", _NANOSECONDS)
    given = {name: call.values[name] for name in names if call.values[name] is not None}
    for name, value in given.items():
        if isinstance(value, Traced) and value.unit not in (None, call.unit):
            template = "{name} is in {own}, not {unit}; make it with unit={unit!r}"
            raise InputError.about(name, template, own=value.unit, unit=call.unit)
    found = {k: times for k, v in given.items() if (times := _nanoseconds(v, k)) is not None}
    if found and call.unit is None:
        first = next(iter(found))
        for name in (each for each in given if each not in found):
            if not (np.isscalar(given[name]) and given[name] == 0):
                template = "{name} must be a duration, as {other} is, unless unit= names its unit"
                raise InputError.about(name, template, other=Field(first))
        call.unit = _own_unit(given[first]) or usual or _unit_reached(found[first])
    for name, times in found.items():
        numbers, value = times / _NANOSECONDS[str(call.unit)], given[name]
        is_labelled = isinstance(value, Labelled)
        call.values[name] = replace(value, values=numbers) if is_labelled else numbers
    return call.unit != inherited


def _own_unit(value: Any) -> str | None:
    dtype = np.asarray(value).dtype
    return _MEANT.get(np.datetime_data(dtype)[0]) if dtype.kind == "m" else None


def _unit_reached(nanoseconds: Floats) -> str:
    """The largest unit, up to days, that the longest duration fills."""
    longest = np.fmax.reduce(abs(np.ravel(nanoseconds)), initial=0) or _DAY
    return next(unit for unit, size in _NANOSECONDS.items() if size <= min(longest, _DAY))


def _nanoseconds(value: Any, name: str) -> Any:
    """Floats, which hold any person-time, with NaN for a missing value. None if not durations."""
    try:
        array = np.asarray(value, dtype=object if isinstance(value, list | tuple) else None)
    except ValueError:
        return None
    if array.dtype.kind == "m":
        code, count = np.datetime_data(array.dtype)
        if code in ("Y", "M", "generic"):
            template = "{name} has durations of no fixed length ({got}); give them in days"
            raise InputError.about(name, template, got=array.dtype)
        tick = np.timedelta64(count, code) / np.timedelta64(1, "ns")  # type: ignore[call-overload]
        absent = np.isnat(array) | (np.ma.getmask(value) if np.ma.isMaskedArray(value) else False)
        return np.where(absent, np.nan, array.astype(np.float64) * tick)
    kinds = set(map(type, array.flat)) if array.dtype == object else ()
    if not any(issubclass(kind, timedelta | np.timedelta64) for kind in kinds):
        return None
    return np.reshape([_one(each, name) for each in array.flat], array.shape)


def _one(value: Any, name: str) -> float:
    if is_missing(value):
        return np.nan
    if isinstance(value, np.timedelta64):
        return float(_nanoseconds(value, name))
    if isinstance(value, timedelta):
        return value / timedelta(microseconds=1) * 1e3
    raise InputError.about(name, "{name} mixes durations with {got!r}", got=value)
