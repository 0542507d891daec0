"""The studies that can be planned."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from exactstat.analyses.request import blaming
from exactstat.checks import as_nonnegative, require
from exactstat.discrete.power import power
from exactstat.families.binomial import Binomial
from exactstat.families.poisson import Poisson
from exactstat.planning.sample_size import exposure_needed, group_size, sample_size
from exactstat.planning.search import SampleSize
from exactstat.planning.two_groups import two_group_power


@dataclass(frozen=True)
class Design:
    label: str
    unit: str
    words: Mapping[str, tuple[str, str]]  # the label and help of each setting that it renames
    search: Callable[..., SampleSize]  # takes the null value, then the true one
    power: Callable[..., Any]  # takes the size, the null value and the true one
    python_search: str  # the calls of the Python script
    python_power: str
    r_reach: tuple[int, int]  # R repeats this many sizes around an answer, up to this horizon
    whole_sizes: bool = True


def _proportion_power(n: float, null: float, true: float, **test: Any) -> Any:
    with blaming(p="null"):
        null_dist = Binomial(n, null)
    with blaming(p="true"):
        return power(null_dist, Binomial(n, true), **test)


def _rate_power(n: float, null: float, true: float, **test: Any) -> Any:
    means = as_nonnegative(null, "null") * n, as_nonnegative(true, "true") * n
    require(max(means) <= 1e15, n, "n", "must give at most 1e15 expected events")
    return power(*map(Poisson, means), **test)


DESIGNS = {
    "proportion": Design(
        "One proportion",
        "Trials",
        {
            "null": ("Null proportion", "The proportion that the study will test."),
            "true": ("True proportion", "The proportion that the study should detect."),
            "n": ("Planned trials", "A number of trials at which to compare the methods."),
        },
        sample_size,
        _proportion_power,
        "sample_size(null, true",
        "power(es.Binomial(n, null), es.Binomial(n, value)",
        (100, 30_000),
    ),
    "groups": Design(
        "Two proportions",
        "Size of each group",
        {
            "null": ("Proportion in group 2", "The proportion expected among the controls."),
            "true": ("Proportion in group 1", "The proportion expected in the other group."),
            "n": ("Planned group size", "A size of group at which to compare the methods."),
        },
        lambda null, true, **goal: group_size(true, null, **goal),
        lambda n, null, true, **test: two_group_power(n, n, true, null, **test),
        "group_size(true, null",
        "two_group_power(n, n, value, null",
        (10, 300),
    ),
    "rate": Design(
        "One rate",
        "Exposure",
        {
            "null": ("Null rate", "The rate that the study will test, in events per unit."),
            "true": ("True rate", "The rate that the study should detect."),
            "n": ("Planned exposure", "An exposure at which to compare the methods."),
        },
        exposure_needed,
        _rate_power,
        "exposure_needed(null, true",
        "power(es.Poisson(n * null), es.Poisson(n * value)",
        (100, 30_000),
        whole_sizes=False,
    ),
}
