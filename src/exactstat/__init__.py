"""Exact inference for counts, samples and histograms.

The names in `__all__`, `exactstat.rcompat` and `exactstat.figures` are the public interface,
with the names of `exactstat.quantiles` that the manual teaches. All else is internal.
"""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

__version__ = "0.1.0"

if TYPE_CHECKING:
    from exactstat.public import *  # noqa: F403
else:
    # The names load at their first use, so that the window can open without the whole library.

    def __getattr__(name: str) -> object:
        if name.isidentifier() and not name.startswith("_") and find_spec(f"exactstat.{name}"):
            return import_module(f"exactstat.{name}")
        if name == "__all__" or not name.startswith("_"):
            _load()
        if name not in globals():
            raise AttributeError(f"module 'exactstat' has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        _load()
        return list(globals())

    def _load() -> None:
        public = import_module("exactstat.public")
        globals().update({name: getattr(public, name) for name in ["__all__", *public.__all__]})
