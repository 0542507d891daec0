"""The studies that can be planned. In each, `true` is the value that "greater" says is greater."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from exactstat.analyses.request import blaming
from exactstat.checks import as_nonnegative, require
from exactstat.discrete.power import power
from exactstat.families.binomial import Binomial
from exactstat.families.poisson import Poisson
from exactstat.formatting import counted
from exactstat.planning.sample_size import (
    exposure_needed,
    group_exposure,
    group_size,
    pairs_needed,
    sample_size,
    second_group_size,
)
from exactstat.planning.search import SampleSize, checked_ratio
from exactstat.planning.splits import paired_power, two_rate_power
from exactstat.planning.two_groups import two_group_power
from exactstat.report.cells import Cell, Given, say


@dataclass(frozen=True)
class SecondGroup:
    size: Callable[[Any, float], float]  # from the first group's size and the ratio
    python: str  # the same, of `n` and `ratio`
    unit: str  # of the first group, where the two differ
    both: str  # what the two are called together


@dataclass(frozen=True, kw_only=True)
class Design:
    label: str
    unit: str
    words: Mapping[str, tuple[str, str]]  # the label and help of each setting that it renames
    premise: str  # a sentence with {true} and {null}
    amount: Callable[..., Cell]  # a size in words, from each group's
    search: Callable[..., SampleSize]  # takes true, null and any ratio
    power: Callable[..., Any]  # takes each group's size, true and null
    python_search: str  # the calls of the Python script
    python_power: str
    r_parts: tuple[str, ...]  # those that define power_of
    r_reach: tuple[int, int]  # R repeats this many sizes around an answer, up to this horizon
    known_as: Mapping[str, str] = field(default_factory=dict)  # by method
    second: SecondGroup | None = None
    whole_sizes: bool = True
    # The value that true and null share when there is no effect, and the same in Python or R.
    no_effect: Callable[[float, float], float] = lambda true, null: null
    no_effect_code: str = "null"


def _proportion_power(n: float, true: float, null: float, **test: Any) -> Any:
    with blaming(p="null"):
        null_dist = Binomial(n, null)
    with blaming(p="true"):
        return power(null_dist, Binomial(n, true), **test)


def _rate_power(n: float, true: float, null: float, **test: Any) -> Any:
    means = as_nonnegative(null, "null") * n, as_nonnegative(true, "true") * n
    require(max(means) <= 1e15, n, "n", "must give at most 1e15 expected events")
    return power(*map(Poisson, means), **test)


def _second_exposure(exposure: float, ratio: float) -> float:
    return float(f"{float(exposure) * checked_ratio(ratio):.15g}")  # so that 3 × 0.1 is 0.3


DESIGNS = {
    "proportion": Design(
        label="One proportion",
        unit="Trials",
        words={
            "true": ("True proportion", "The proportion that the study should detect."),
            "null": ("Null proportion", "The proportion that the study will test."),
            "n": ("Planned trials", "A number of trials at which to give the power."),
        },
        premise="The study is to tell a true proportion of {true} from {null}.",
        amount=lambda n: counted(n, "trial"),
        search=lambda true, null, **goal: sample_size(null, true, **goal),
        power=_proportion_power,
        python_search="sample_size(null, true",
        python_power="power(es.Binomial(n, second), es.Binomial(n, first)",
        r_parts=("power_proportion",),
        r_reach=(100, 30_000),
    ),
    "groups": Design(
        label="Two proportions",
        unit="Size of each group",
        words={
            "true": ("Proportion in group 1", "The proportion expected in the treated or exposed."),
            "null": ("Proportion in group 2", "The proportion expected among the controls."),
            "ratio": ("Size ratio, 2 to 1", "Group 2 is so many times as large, rounded up."),
            "n": ("Planned size of group 1", "A size of group 1 at which to give the power."),
        },
        premise="The study is to tell a proportion of {true} in group 1 from {null} in group 2.",
        amount=lambda n, n2: say(
            "{n} in group 1 and {n2} in group 2", n=counted(n, "subject"), n2=counted(n2, "subject")
        ),
        search=group_size,
        power=two_group_power,
        python_search="group_size(true, null, ratio",
        python_power="two_group_power(n, n2, first, second",
        r_parts=("power_groups",),
        r_reach=(10, 300),
        known_as={"sterne": "Fisher"},
        second=SecondGroup(
            second_group_size, "es.second_group_size(n, ratio)", "Size of group 1", "Group sizes"
        ),
    ),
    "pairs": Design(
        label="Pairs (McNemar)",
        unit="Pairs",
        words={
            "true": (
                "Yes in first only",
                "The share of all pairs with the event in the first member alone.",
            ),
            "null": (
                "Yes in second only",
                "The share of all pairs with the event in the second member alone.",
            ),
            "n": ("Planned pairs", "A number of pairs at which to give the power."),
        },
        premise="A share of {true} of the pairs is to have the event in the first member only, and "
        "{null} in the second only.",
        amount=lambda n: counted(n, "pair"),
        search=pairs_needed,
        power=paired_power,
        python_search="pairs_needed(true, null",
        python_power="paired_power(n, first, second",
        r_parts=("split", "power_pairs"),
        r_reach=(10, 1000),
        known_as=dict.fromkeys(("sterne", "central", "blaker"), "McNemar"),  # alike at even odds
        no_effect=lambda true, null: (true + null) / 2,
        no_effect_code="(true + null) / 2",
    ),
    "rate": Design(
        label="One rate",
        unit="Exposure",
        words={
            "true": ("True rate", "The rate that the study should detect."),
            "null": ("Null rate", "The rate that the study will test, in events per unit."),
            "n": ("Planned exposure", "An exposure at which to give the power."),
        },
        premise="The study is to tell a true rate of {true} from {null}.",
        amount=lambda n: say("an exposure of {n}", n=Given(n)),
        search=lambda true, null, **goal: exposure_needed(null, true, **goal),
        power=_rate_power,
        python_search="exposure_needed(null, true",
        python_power="power(es.Poisson(n * second), es.Poisson(n * first)",
        r_parts=("power_rate",),
        r_reach=(100, 30_000),
        whole_sizes=False,
    ),
    "rates": Design(
        label="Two rates",
        unit="Exposure of each group",
        words={
            "true": ("Rate in group 1", "The events per unit expected in the treated or exposed."),
            "null": ("Rate in group 2", "The events per unit expected among the controls."),
            "ratio": ("Exposure ratio, 2 to 1", "Group 2 has so many times as much exposure."),
            "n": ("Planned exposure of group 1", "An exposure at which to give the power."),
        },
        premise="The study is to tell a rate of {true} in group 1 from {null} in group 2.",
        amount=lambda n, n2: say(
            "exposures of {n} in group 1 and {n2} in group 2", n=Given(n), n2=Given(n2)
        ),
        search=group_exposure,
        power=two_rate_power,
        python_search="group_exposure(true, null, ratio",
        python_power="two_rate_power(n, n2, first, second",
        r_parts=("split", "power_rates"),
        r_reach=(5, 300),
        second=SecondGroup(
            _second_exposure, 'float(f"{n * ratio:.15g}")', "Exposure of group 1", "Exposures"
        ),
        whole_sizes=False,
    ),
}
