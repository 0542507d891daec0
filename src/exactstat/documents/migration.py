"""Bringing a stored document up to the present version, one version at a time.

A step is a function of the stored JSON, which may be damaged: reach into it with `expect`.
"""

from collections.abc import Callable
from typing import Any

from exactstat.documents.members import expect

Stored = dict[str, Any]
_NULL_HEADINGS = {"null", "p0", "null p", "null rate", "null value", "null odds ratio"}


def _from_version_1(stored: Stored) -> Stored:
    analyses = expect(stored.get("analyses"), list, "analyses")
    return stored | {"data_sets": [], "analyses": list(map(_with_batch_null, analyses))}


def _with_batch_null(analysis: Any) -> Any:
    """Version 1 tested a batch against a default if neither its form nor a column gave a null."""
    if expect(analysis, dict, "an analysis").get("kind") != "batch":
        return analysis
    settings = expect(analysis.get("settings"), dict, "settings")
    typed = {name: str(settings.get(name, "")).strip() for name in ("null", "design", "columns")}
    null, fields = {"rates": ("1", 2), "tables": ("1", 4)}.get(typed["design"], ("0.5", 2))
    named = [each for each in typed["columns"].split(",") if each.strip()]
    columns = (
        expect(each, dict, "a column") for each in expect(analysis.get("columns"), list, "columns")
    )
    headings = {str(column.get("name")).strip().casefold() for column in columns}
    if typed["null"] or len(named) > fields or headings & _NULL_HEADINGS:
        return analysis
    return analysis | {"settings": settings | {"null": null}}


_STEPS: tuple[Callable[[Stored], Stored], ...] = (_from_version_1,)
VERSION = len(_STEPS) + 1


def migrated(stored: Stored) -> Stored:
    if stored["version"] < 1:
        raise ValueError("its version is out of range")
    for step in _STEPS[stored["version"] - 1 :]:
        stored = step(stored)
    return stored | {"version": VERSION}
