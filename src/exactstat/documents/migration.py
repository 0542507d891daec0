"""Bringing a stored document up to the present version, one version at a time.

A step is a function of the stored JSON, which may be damaged: reach into it with `expect`.
"""

from collections.abc import Callable
from typing import Any

Stored = dict[str, Any]


def _from_version_1(stored: Stored) -> Stored:
    return stored | {"data_sets": []}


_STEPS: tuple[Callable[[Stored], Stored], ...] = (_from_version_1,)
VERSION = len(_STEPS) + 1


def migrated(stored: Stored) -> Stored:
    if stored["version"] < 1:
        raise ValueError("its version is out of range")
    for step in _STEPS[stored["version"] - 1 :]:
        stored = step(stored)
    return stored | {"version": VERSION}
