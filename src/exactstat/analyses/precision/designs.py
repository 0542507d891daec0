"""The estimates whose precision can be planned."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from exactstat.checks import require
from exactstat.discrete.coverage import expected_width
from exactstat.families.binomial import Binomial
from exactstat.families.poisson import Poisson
from exactstat.planning.search import checked_rate
from exactstat.planning.widths import WidthPlan, exposure_for_width, size_for_width


@dataclass(frozen=True, kw_only=True)
class Design:
    label: str
    unit: str
    words: Mapping[str, tuple[str, str]]  # the label and help of each setting that it renames
    premise: str  # a sentence with {value}
    search: Callable[..., WidthPlan]
    width: Callable[..., Any]  # takes the size and the value
    python_search: str  # the calls of the Python script
    python_width: str


def _rate_width(n: float, rate: float, **how: Any) -> Any:
    mean = n * checked_rate(rate, "rate")
    require(mean <= 1e15, n, "n", "must give at most 1e15 expected events")
    return expected_width(Poisson(mean), **how) / n


DESIGNS = {
    "proportion": Design(
        label="One proportion",
        unit="Trials",
        words={
            "value": ("Expected proportion", "Your best guess. Intervals are widest near 0.5."),
            "n": ("Planned trials", "A number of trials at which to give the width."),
        },
        premise="The study is to estimate a proportion that is truly {value}.",
        search=size_for_width,
        width=lambda n, p, **how: expected_width(Binomial(n, p), **how),
        python_search="size_for_width",
        python_width="expected_width(es.Binomial(n, value), **how)",
    ),
    "rate": Design(
        label="One rate",
        unit="Exposure",
        words={
            "value": ("Expected rate", "Your best guess, in events per unit of exposure."),
            "n": ("Planned exposure", "An exposure at which to give the width."),
        },
        premise="The study is to estimate a rate that is truly {value}.",
        search=exposure_for_width,
        width=_rate_width,
        python_search="exposure_for_width",
        python_width="expected_width(es.Poisson(n * value), **how) / n",
    ),
}
