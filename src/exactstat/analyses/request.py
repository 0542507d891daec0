"""What every request shares. Forms and documents are built from a request's settings."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, fields
from typing import Any, ClassVar, Literal, TypeVar

import numpy as np

from exactstat.analyses.methods import DESCRIPTIONS
from exactstat.discrete.methods import METHODS
from exactstat.errors import InputError
from exactstat.progress import Progress, ignore_progress
from exactstat.report.cells import Cell, Given
from exactstat.report.model import Report

T = TypeVar("T")
Kind = Literal["count", "number", "percent", "choice", "text", "flag", "seed"]

ALTERNATIVE_LABELS = {"two-sided": "≠ (two-sided)", "less": "< (less)", "greater": "> (greater)"}


@dataclass(frozen=True)
class Setting:
    """How one field of a request is asked for. A "percent" is a fraction that is shown as 95%."""

    label: str
    kind: Kind
    help: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)  # value -> label
    optional: bool = False  # an empty field means None
    slider: tuple[float, float] | None = None
    needs: str = ""  # a flag without which this setting does nothing

    def cell(self, value: Any) -> Cell:
        if self.kind == "flag":
            return "yes" if value else "no"
        if self.kind in ("choice", "text"):
            return self.choices.get(value, str(value))
        return Given(value, percent=self.kind == "percent")


def setting(default: T, label: str, kind: Kind, help: str = "", **details: Any) -> T:
    """Declare a request's field. The defaults together make a worked example."""
    described = Setting(label, kind, help, **details)
    return field(default=default, metadata={"setting": described})


def alternative_setting() -> str:
    return setting(
        "two-sided",
        "Alternative",
        "choice",
        "Which departures from the null value count as evidence against it.",
        choices=ALTERNATIVE_LABELS,
    )


def method_setting(help: str, methods: tuple[str, ...] = tuple(METHODS)) -> str:
    choices = {method: DESCRIPTIONS[method].label for method in methods}
    return setting("sterne", "Method", "choice", help, choices=choices)


def headline_setting() -> str:
    return method_setting("The method that the sentence reports. The table shows them all.")


def seed_setting() -> int | None:
    return setting(
        None,
        "UMPU seed",
        "seed",
        "Draws the UMPU test's randomized decision with this seed. Without one, none is drawn.",
        optional=True,
    )


def level_setting() -> float:
    return setting(
        0.95, "Confidence level", "percent", "Such as 95%. Tests are at α = 100% − level."
    )


@dataclass(frozen=True)
class Request(ABC):
    """Everything that decides an analysis's result.

    An InputError from `run` gives the field at fault as its `argument`. Field names and `key` are
    stored in documents, so they never change.
    """

    key: ClassVar[str]
    title: ClassVar[str]
    purpose: ClassVar[str]

    @abstractmethod
    def run(self, progress: Progress = ignore_progress) -> Report: ...

    @classmethod
    def example(cls) -> "Request":
        """What a new page opens on."""
        return cls()

    @classmethod
    def settings(cls) -> dict[str, Setting]:
        """The fields that a form asks for one by one, in order: all but tables of data."""
        return {f.name: f.metadata["setting"] for f in fields(cls) if "setting" in f.metadata}

    def inputs(self) -> tuple[tuple[str, Cell], ...]:
        """The settings as a report lists them."""
        return tuple(
            (described.label, described.cell(getattr(self, name)))
            for name, described in self.settings().items()
            if getattr(self, name) not in (None, "")
        )


@contextmanager
def blaming(**fields_by_argument: str | tuple[str, ...]) -> Iterator[None]:
    """Turn a library argument in an InputError into the field that it came from.

    A tuple lists the fields of an array's elements, row by row.
    """
    try:
        yield
    except InputError as error:
        argument, index = error.argument or "", error.index
        # A message may name other arguments too, such as p0 beside p1.
        message = re.sub(
            r"(?<= )[a-z]+\d\b", lambda m: str(fields_by_argument.get(m[0], m[0])), str(error)
        )
        found = fields_by_argument.get(argument)
        if found is None:
            error.args = (message,)
            raise
        if not isinstance(found, str):
            found = found[int(np.ravel_multi_index(index, (2,) * len(index))) if index else 0]
        message = message.partition(" at index ")[0]
        if message.startswith(argument + " "):
            message = found + message.removeprefix(argument)
        raise InputError(message, argument=found) from None
