"""Every analysis, found in the folders beside this file.

They load when they are first needed, since together they would add a tenth to the window's launch.
"""

import pkgutil
from collections import UserDict
from collections.abc import Callable, Iterable
from functools import cache, cached_property
from importlib import import_module
from typing import TypeVar

import exactstat.analyses
from exactstat.analyses.request import Request

Value = TypeVar("Value")

_OPENING = "proportion"  # the key, and the folder, of the analysis that a new document shows


class _Lazy(UserDict[str, Value]):
    def __init__(self, load: Callable[[], dict[str, Value]]) -> None:
        self._load = load

    @cached_property
    def data(self) -> dict[str, Value]:  # type: ignore[override]
        return self._load()


class _Analyses(_Lazy[type[Request]]):
    def __getitem__(self, key: str) -> type[Request]:
        return _opening_kind() if key == _OPENING else self.data[key]


def kinds_in(folders: Iterable[str]) -> dict[str, type[Request]]:
    """The Requests that the `request.py` of each folder defines."""
    modules = [import_module(f"{folder}.request") for folder in folders]
    kinds = [
        each
        for module in modules
        for each in vars(module).values()
        if isinstance(each, type)
        and issubclass(each, Request)
        and each.__module__ == module.__name__
    ]
    return {kind.key: kind for kind in sorted(kinds, key=lambda kind: kind.rank)}


@cache
def _opening_kind() -> type[Request]:
    return kinds_in([f"exactstat.analyses.{_OPENING}"])[_OPENING]


def opening_example() -> Request:
    return next(iter(_opening_kind().worked_examples().values()))


def _every_kind() -> dict[str, type[Request]]:
    return kinds_in(
        folder.name
        for folder in pkgutil.iter_modules(exactstat.analyses.__path__, "exactstat.analyses.")
        if folder.ispkg and folder.name != "exactstat.analyses.shared"
    )


def _every_example() -> dict[str, Request]:
    return dict(each for kind in ANALYSES.values() for each in kind.worked_examples().items())


ANALYSES = _Analyses(_every_kind)
EXAMPLES = _Lazy(_every_example)
