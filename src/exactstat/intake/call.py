"""The one door by which labelled data, durations and missing values reach a public function."""

from collections.abc import Callable, Iterable
from functools import wraps
from inspect import signature
from typing import Any, ParamSpec, TypeAlias, TypeVar

import numpy as np

from exactstat.errors import InputError
from exactstat.intake.labels import Labelled, aligned, labelled
from exactstat.origin import NO_ORIGIN, Axes, Origin, Traced
from exactstat.records.crosstab import CrossTab

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")

_PLAIN = frozenset({int, float, str, bool, range, type(None), np.float64, np.int64})


class Call:
    """A function's arguments on their way to plain numbers, and what is learnt on the way."""

    def __init__(self, given: dict[str, Any]) -> None:
        self.given = given
        self.values = {name: labelled(value, name) for name, value in given.items()}
        origins = {k: v._origin for k, v in given.items() if isinstance(v, Traced)}
        self.notes = [note for origin in origins.values() for note in origin.notes]
        self.settled = {name: origin.axes for name, origin in origins.items()}
        self.unit = next((origin.unit for origin in origins.values() if origin.unit), None)

    def pair(self, names: Iterable[str]) -> Axes:
        """Put these arguments in one order, without their labels."""
        return self._pair(names, {})

    def finish(self) -> Origin:
        """Pair whatever still has labels: those arguments broadcast against each other."""
        axes = self._pair(self.values, self.settled)
        return Origin(tuple(dict.fromkeys(self.notes)), axes, self.unit)

    def _pair(self, names: Iterable[str], settled: dict[str, Axes]) -> Axes:
        arrays = {k: self.values[k] for k in names if isinstance(self.values[k], Labelled)}
        plain, axes = aligned(arrays, settled)
        self.values |= plain
        return axes


Step: TypeAlias = Callable[[Call], None]


def accepts(
    *steps: Step,
) -> Callable[[Callable[Arguments, Returned]], Callable[Arguments, Returned]]:
    """Run the steps on a function's arguments, pair the rest by label, and tell the result.

    The steps act on the function's `nan_policy` and `unit`, so its body has no use for them.
    Plain numbers go straight through.
    """

    def decorate(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
        def take_in(*args: Any, **kwargs: Any) -> Any:
            bound = signature(function).bind(*args, **kwargs)
            bound.apply_defaults()
            call = Call(dict(bound.arguments))
            for step in steps:
                step(call)
            origin = call.finish()
            bound.arguments.update(call.values)
            result = function(*bound.args, **bound.kwargs)
            if origin == NO_ORIGIN:
                return result
            if function.__name__ == "__init__":
                vars(args[0])["_origin"] = origin
            return _traced(result, origin)

        @wraps(function)
        def accepting(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Any:
            for value in args:
                if type(value) not in _PLAIN and not _is_plain(value):
                    return take_in(*args, **kwargs)
            for name in kwargs:
                if name in ("nan_policy", "unit") or not _is_plain(kwargs[name]):
                    return take_in(*args, **kwargs)
            try:
                return function(*args, **kwargs)
            except InputError as error:
                if not error._is_no_number:
                    raise
            return take_in(*args, **kwargs)  # the steps can use it, or can say what would help

        return accepting

    return decorate


def _is_plain(value: Any) -> bool:
    """A list is judged by its first element."""
    while type(value) in (list, tuple) and value:
        value = value[0]
    if type(value) in _PLAIN:
        return True
    if isinstance(value, Traced):
        return value._origin is NO_ORIGIN and type(value) is not CrossTab
    return value.dtype.kind in "biuf" if type(value) is np.ndarray else callable(value)


def _traced(result: Any, origin: Origin) -> Any:
    if type(result) is tuple:
        return tuple(_traced(each, origin) for each in result)
    return result._traced_to(origin) if isinstance(result, Traced) else result
