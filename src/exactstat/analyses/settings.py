"""How a request's fields are asked for. Forms, commands and documents are built from these."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeVar

from exactstat.discrete.methods import METHODS
from exactstat.errors import InputError
from exactstat.formatting import capitalized
from exactstat.method import Method
from exactstat.report.answer import known_name
from exactstat.report.cells import Cell, Given, joined
from exactstat.text import Field, Name

T = TypeVar("T")
Kind = Literal["count", "number", "percent", "choice", "text", "flag", "seed"]

ALTERNATIVE_LABELS = {"two-sided": "≠ (two-sided)", "less": "< (less)", "greater": "> (greater)"}


@dataclass(frozen=True)
class Wording:
    """A setting's label and help for some values of another setting."""

    follows: str
    words: Mapping[str, tuple[str, str]]


@dataclass(frozen=True)
class Setting:
    """How one field of a request is asked for. A "percent" is a fraction that is shown as 95%.

    `only_if` and `wording` read the other settings as typed: a choice's key, or "yes" or "no".
    """

    label: str
    kind: Kind
    help: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)  # value -> label
    optional: bool = False  # an empty field means None
    repeats: bool = False  # it takes one number, or a tuple of several
    slider: tuple[float, float] | None = None
    # It does nothing, and is not shown, unless each of these settings has one of these values.
    only_if: Mapping[str, Collection[str]] = field(default_factory=dict)
    wording: Wording | None = None
    is_extra: bool = False  # few people need it, so a form folds it away
    option: str = ""  # a setting whose command-line option it takes over, while it applies
    describes_data: bool = False  # it is cleared when the data are replaced
    offers: Callable[[Any], Sequence[str]] | None = None  # texts to pick from, given the request
    # For a choice that some other settings' defaults do not suit, an example in their place.
    examples: Mapping[str, Mapping[str, str]] = field(default_factory=dict)

    def applies(self, typed: Mapping[str, str]) -> bool:
        return all(typed[name] in values for name, values in self.only_if.items())

    def worded(self, typed: Mapping[str, str]) -> "Setting":
        words = self.wording and self.wording.words.get(typed[self.wording.follows])
        return replace(self, label=words[0], help=words[1]) if words else self

    def cell(self, value: Any) -> Cell:
        if self.kind == "flag":
            return "yes" if value else "no"
        if self.kind in ("choice", "text"):
            return self.choices.get(value, str(value))
        if isinstance(value, tuple | list):
            return joined(map(Given, value), "; ")
        return Given(value, percent=self.kind == "percent")


@dataclass(frozen=True)
class CrossTable:
    """Settings that a form lays out as a table, whose first row and column are its labels."""

    fields: tuple[tuple[str, ...], ...]
    swaps: Mapping[str, tuple[tuple[str, str], ...]]  # a button, and the fields that it exchanges


def setting(default: T, label: str, kind: Kind, help: str = "", **details: Any) -> T:
    """Declare a request's field. The defaults together make a worked example."""
    described = Setting(label, kind, help, **details)
    return field(default=default, metadata={"setting": described})


def in_labels(error: InputError, settings: Mapping[str, Setting]) -> str:
    """The library speaks of an argument where a form shows a label."""
    names: dict[Name, str] = {Field(name): each.label for name, each in settings.items()}
    return capitalized(error.message.renamed(lambda name: names.get(name, name)))


def alternative_setting() -> str:
    return setting(
        "two-sided",
        "Alternative",
        "choice",
        "Which departures from the null value count as evidence against it.",
        choices=ALTERNATIVE_LABELS,
    )


def labels(methods: Iterable[Method], known_as: Mapping[str, str] = {}) -> dict[str, str]:
    return {method.key: known_name(method, known_as.get(method.key, "")) for method in methods}


def method_setting(
    help: str = "The method of the answer. The table that compares methods shows them all.",
    methods: Iterable[Method] = METHODS.values(),
    *,
    known_as: Mapping[str, str] = {},
    label: str = "Method",
    **details: Any,
) -> str:
    return setting("sterne", label, "choice", help, choices=labels(methods, known_as), **details)


def measure_setting(choices: Mapping[str, str], **details: Any) -> str:
    """The first choice is the default."""
    help = "How the answer compares the first group with the second."
    described = Setting("Measure", "choice", help, choices, **details)
    return field(default=next(iter(choices)), metadata={"setting": described}, kw_only=True)


def null_setting(default: float, label: str, help: str, **details: Any) -> float | None:
    help = f"{help} Without one there is no test."
    return setting(default, label, "number", help, optional=True, **details)


def seed_setting() -> int | None:
    return setting(
        None,
        "UMPU seed",
        "seed",
        "Draws the UMPU test's randomized decision with this seed. Without one, none is drawn.",
        optional=True,
        is_extra=True,
    )


def level_setting() -> float:
    return setting(
        0.95, "Confidence level", "percent", "Such as 95%. Tests are at α = 100% − level."
    )
