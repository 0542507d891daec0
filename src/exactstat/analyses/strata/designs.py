"""The two kinds of stratum: a 2×2 table, and two rates. Each is four numbers, two for a group."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from exactstat.analyses.shared.count_excuses import proportion_of
from exactstat.checks import Floats
from exactstat.counts import homogeneity, strata
from exactstat.counts.rates import rate_ratio_test
from exactstat.counts.result import CountTest
from exactstat.counts.tables import fisher_test
from exactstat.errors import InputError
from exactstat.text import Field, Name, Position


@dataclass(frozen=True)
class StrataDesign:
    """`common`, `each`, `check` and `homogeneity` take the arrays that `split` makes."""

    key: str
    measure: str
    headings: tuple[str, ...]
    hint: str  # above the grid
    fields: Mapping[str, tuple[str, ...]]  # each column, and the headings that usually mean it
    size_heading: re.Pattern[str]  # finds a column of a group's totals or exposures
    arguments: Mapping[str, tuple[int, ...]]  # the library's arrays, and the columns in each
    check: Callable[..., Any]
    common: Callable[..., CountTest]
    each: Callable[..., CountTest]
    homogeneity: Callable[..., homogeneity.HomogeneityTest]
    homogeneity_name: str
    known_as: Mapping[str, str]  # a method's usual name, by its key
    second_number: str  # what a group's is
    size: Callable[[Floats], float]  # of a group, from its two numbers
    seen: str  # one group's totals
    given: str  # what the test is conditional on
    searched: Callable[[Floats, float], float]  # what R seeks for a row's limit

    def split(self, numbers: Floats) -> list[Floats]:
        """The arrays of these rows of four."""
        return [
            numbers[:, columns].reshape(-1, *(2,) * (len(columns) // 2))
            for columns in self.arguments.values()
        ]

    def problem(self, numbers: Floats) -> tuple[str, tuple[int, int] | None] | None:
        """The first reason that these rows cannot be tested, and its row and column."""
        try:
            self.check(*self.split(numbers))
        except InputError as error:
            if not error.index:
                return str(error), None
            row, *within = error.index
            place = np.ravel_multi_index(within, (2,) * len(within))
            column = self.arguments[str(error.argument)][place]

            def rename(name: Name) -> Name | str:
                return {Field: self.headings[column], Position: ""}.get(type(name), name)

            return str(error.message.renamed(rename)), (row, column)
        return None


def _each_rate_ratio(counts: Floats, exposures: Floats, ratio: float, **how: str) -> CountTest:
    """With no exposure in a group there is nothing to compare, as with no events."""
    both = exposures.all(axis=-1, keepdims=True)
    return rate_ratio_test(counts * both, np.where(both, exposures, 1), ratio, **how)


def _numbered(group: int, *names: str) -> tuple[str, ...]:
    return tuple(f"{name}{gap}{group}" for name in names for gap in ("", " "))


_EVENTS = ("x", "events", "event", "cases", "deaths")
_OTHERS = ("non-events", "nonevents", "n", "total")
_TIMES = ("exposure", "time", "t", "person-years", "person-time", "pyears", "py")

TABLES = StrataDesign(
    key="tables",
    measure="odds ratio",
    headings=("Events 1", "Others 1", "Events 2", "Others 2"),
    hint="A row for each stratum or study. Others did not have the event.",
    fields={
        "a": ("a", *_numbered(1, *_EVENTS)),
        "b": ("b", *_numbered(1, *_OTHERS)),
        "c": ("c", *_numbered(2, *_EVENTS)),
        "d": ("d", *_numbered(2, *_OTHERS)),
    },
    size_heading=re.compile(r"(?i)total|size|(?<![a-z])n(?![a-z])"),
    arguments={"tables": (0, 1, 2, 3)},
    check=strata.as_tables,
    common=strata.stratified_odds_ratio_test,
    each=fisher_test,
    homogeneity=homogeneity.odds_ratio_homogeneity_test,
    homogeneity_name="Breslow-Day-Tarone",
    known_as={"sterne": "Exact Mantel-Haenszel"},
    second_number="Those in {group} who did not have the event.",
    size=np.sum,
    seen="{events} of {size} in {group}",
    given="given the margins",
    searched=lambda _, limit: limit,
)
RATES = StrataDesign(
    key="rates",
    measure="rate ratio",
    headings=("Events 1", "Exposure 1", "Events 2", "Exposure 2"),
    hint="A row for each stratum or study. Exposure is person-years or the like.",
    fields={
        "x1": _numbered(1, *_EVENTS),
        "exposure1": _numbered(1, *_TIMES),
        "x2": _numbered(2, *_EVENTS),
        "exposure2": _numbered(2, *_TIMES),
    },
    size_heading=re.compile(
        r"(?i)(person|patient)[\W_]?(years|yrs|months|days|time)|^(exposure|t)[\W_]?[12]$"
        r"|(?<![a-z])(time|p[\W_]?(y|yrs?|years))(?![a-z])"
    ),
    arguments={"counts": (0, 2), "exposures": (1, 3)},
    check=strata.as_rates,
    common=strata.stratified_rate_ratio_test,
    each=_each_rate_ratio,
    homogeneity=homogeneity.rate_ratio_homogeneity_test,
    homogeneity_name="Pearson",
    known_as={},
    second_number="The person-years, or the like, of {group}.",
    size=lambda numbers: numbers[1],
    seen="{events} in an exposure of {size} in {group}",
    given="given the totals",
    searched=lambda row, limit: proportion_of(limit * row[1] / row[3]),
)
