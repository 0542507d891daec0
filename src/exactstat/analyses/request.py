"""What every request shares. Forms and documents are built from a request's settings."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, ClassVar, Literal, TypeVar

from exactstat.progress import Progress, ignore_progress
from exactstat.report.model import Report

T = TypeVar("T")
Kind = Literal["count", "number", "percent", "choice", "text", "flag"]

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


def level_setting() -> float:
    return setting(0.95, "Level", "percent", "The confidence level. Tests are at α = 100% − level.")


@dataclass(frozen=True)
class Request(ABC):
    """Everything that decides an analysis's result.

    An InputError from `run` gives the field at fault as its `argument`. Field names and `key` are
    stored in documents, so they never change.
    """

    key: ClassVar[str]
    title: ClassVar[str]

    @abstractmethod
    def run(self, progress: Progress = ignore_progress) -> Report: ...

    @classmethod
    def settings(cls) -> dict[str, Setting]:
        """The fields that a form asks for one by one, in order: all but tables of data."""
        return {f.name: f.metadata["setting"] for f in fields(cls) if "setting" in f.metadata}
