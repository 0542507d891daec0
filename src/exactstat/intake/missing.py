"""Missing values: NaN, None, pandas' NA and NaT, polars' null, and masked values."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from exactstat.checks import one_of, require_one_length
from exactstat.errors import InputError
from exactstat.formatting import counted
from exactstat.intake.call import Call
from exactstat.text import Field, Message, Position


def is_missing(value: Any) -> bool:
    return value is None or type(value).__name__ == "NAType" or np.any(value != value).item()


def missing_in(call: Call, name: str) -> tuple[Any, Any]:
    """The argument as an array, and where it is missing. Only nan_policy="omit" allows that."""
    policy = one_of(call.values.get("nan_policy", "raise"), "nan_policy", ("raise", "omit"))
    value = call.values[name]
    # As objects, a list's large whole numbers keep their digits.
    array = np.asanyarray(value, dtype=object if isinstance(value, list | tuple) else None)
    is_nan = np.frompyfunc(is_missing, 1, 1)(array) if array.dtype == object else array != array
    mask = np.asarray(is_nan, dtype=bool)
    if policy == "omit":
        return array, mask | value.mask if np.ma.isMaskedArray(value) else mask
    if mask.any() and "nan_policy" in call.values:
        index = tuple(np.argwhere(mask)[0].tolist())
        template = '{name} must be a number, got {got}{place}; nan_policy="omit" drops such values'
        got = str(array[index]).replace("nan", "NaN")
        message = Message(template, name=Field(name), got=got, place=Position(index))
        raise InputError(message, argument=name, index=index)
    return array, np.zeros_like(mask)


def drop_missing(call: Call, names: Sequence[str]) -> None:
    """Drop each place at which one of these lists is missing. Other faults are the checks'."""
    arrays, masks = zip(*(missing_in(call, name) for name in names), strict=True)
    if any(array.ndim != 1 for array in arrays):
        return
    for name, array in zip(names[1:], arrays[1:], strict=True):
        require_one_length(**{names[0]: arrays[0], name: array})
    dropped = np.any(masks, axis=0)
    if not dropped.any():
        return
    if dropped.all():
        raise InputError.about(names[0], "{name} has nothing left once missing values are dropped")
    call.values |= {name: array[~dropped] for name, array in zip(names, arrays, strict=True)}
    note_dropped(call, names, int(dropped.sum()), dropped.size)


def note_dropped(call: Call, names: Sequence[str], count: int, total: int) -> None:
    if names[1:]:
        among = counted(total, "row" if names[2:] else "pair")
        call.notes.append(f"Dropped {count:,} of {among} for a missing value.")
    else:
        among = counted(total, "value")
        call.notes.append(f"Dropped {count:,} of {among} in {names[0]} as missing.")
