"""Every analysis, found in the folders beside this file."""

import pkgutil
from collections.abc import Iterable
from importlib import import_module

import exactstat.analyses
from exactstat.analyses.request import Request

ANALYSES: dict[str, type[Request]] = {}
EXAMPLES: dict[str, Request] = {}


def register(folders: Iterable[str]) -> None:
    """Add the Requests that the `request.py` of each folder defines."""
    modules = [import_module(f"{folder}.request") for folder in folders]
    kinds = [
        each
        for module in modules
        for each in vars(module).values()
        if isinstance(each, type)
        and issubclass(each, Request)
        and each.__module__ == module.__name__
    ]
    for kind in sorted(kinds, key=lambda kind: kind.rank):
        ANALYSES[kind.key] = kind
        EXAMPLES.update(kind.worked_examples())


register(
    folder.name
    for folder in pkgutil.iter_modules(exactstat.analyses.__path__, "exactstat.analyses.")
    if folder.ispkg and folder.name != "exactstat.analyses.shared"
)
