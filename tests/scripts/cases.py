"""Requests of every kind and data form, for the Python scripts here and the R ones in rcompare."""

import math
from dataclasses import replace

import numpy as np

from exactstat import Censored, Frequencies, Histogram
from exactstat.analyses.batch.designs import DESIGNS
from exactstat.analyses.batch.request import BatchRequest, BatchRows
from exactstat.analyses.catalog import ANALYSES, EXAMPLES
from exactstat.analyses.compare.request import CompareRequest
from exactstat.analyses.crosstab.request import CrosstabRequest
from exactstat.analyses.error_rates.request import ErrorRatesRequest
from exactstat.analyses.fisher.request import FisherRequest
from exactstat.analyses.mcnemar.request import McNemarRequest
from exactstat.analyses.plan.request import PlanRequest
from exactstat.analyses.precision.request import PrecisionRequest
from exactstat.analyses.proportion.request import ProportionRequest
from exactstat.analyses.quantile.request import FrequencyRequest, HistogramRequest, QuantileRequest
from exactstat.analyses.rate.request import RateRequest
from exactstat.analyses.rate_ratio.request import RateRatioRequest
from exactstat.analyses.roles import Source
from exactstat.analyses.sign.request import SignRequest
from exactstat.analyses.strata.request import RateStrataRequest, Strata, StrataRequest
from exactstat.quantiles.data import Group
from exactstat.records.picks import Pick
from exactstat.records.variables import Categories, Numbers

HOSTILE = (
    "<b>x</b>",
    "=1+1",
    "$5-$10",
    'a"); q("',
    '\'); raise SystemExit(\'"""',
    "back\\slash\\",
    "two\nlines\rq(status = 3)\u2028\x0c",
    "\nestimate = 7 [quantile]\n",
    "`q`() %s {0} CALL",
    "nul\0 \u202e \ud800",
    "潜伏期間 😀",
    "長" * 4000,
    "",
    "",
)
SAMPLE = np.array([4.1, 5.6, 1 / 3, 7.9, 5.6, 0.1 + 0.2, 5.1, 12.4, 3.9])
OPEN_BINS = Histogram([-math.inf, 2, 4, 5, 7, 10, math.inf], [9, 21, 0, 18, 8, 4])
TRACES = Censored(
    [-math.inf] * 6 + [0.0007, 0.0013, 0.0024, 0.0031, 0.0058, 0.01],
    [0.0005, 0.0005, 0.001, 0.001, 0.002, 0.002, 0.0007, 0.0013, 0.0024, 0.0031, 0.0058, math.inf],
)


def batch(design, labels=None, problems=None, **columns):
    """A table with a name in its first column. The rows in `problems` could not be read."""
    values = {name: np.array(column, dtype=float) for name, column in columns.items()}
    numbers = list(zip(*columns.values(), strict=True))
    labels = labels or [f"Site {i}" for i in range(len(numbers))]
    rows = [(label, *map(str, row)) for label, row in zip(labels, numbers, strict=True)]
    places = {name: j for j, name in enumerate(columns, 1)}
    row_numbers = np.arange(len(rows)) + 2
    data = BatchRows(("Name", *columns), rows, row_numbers, values, places, problems or {})
    return BatchRequest(data, design, null=None if "p0" in columns else DESIGNS[design].null)


def strata(*rows, names=None):
    return Strata(names or tuple(map(str, range(len(rows)))), np.array(rows, dtype=float))


def line_list(picks, names=("ill", "arm", "site"), levels="ABC", **settings):
    """Sixty rows with gaps, and a column that nobody has. `picks` has a list for each role."""
    rng = np.random.default_rng(2)
    ill, arm, site = rng.choice([0, 0, 1, 1, 1, 2, -1], (3, 60))
    age = np.where(np.arange(60) % 13, rng.integers(0, 300, 60) / 3, np.nan)
    variables = [
        Categories.of(names[0], ill, ("yes", "no", "maybe")),
        Categories.of(names[1], arm, levels),
        Categories.of(names[2], site, levels),
        Categories.from_texts("none", ["no"] * 60),
        Numbers("age", age, {0: "<1"}),
        Numbers("n", rng.integers(0, 4, 60).astype(float)),
    ]
    source = Source("Rows", {each.name: each for each in variables}, picks, levels[:1])
    return CrosstabRequest.from_data(source, **settings)


DEFAULTS = {key: kind() for key, kind in ANALYSES.items()} | {
    "batch": BatchRequest.example(),
    "compare": CompareRequest(n=2, alpha=0.2, p=0.3),
    "error-rates": ErrorRatesRequest(replicates=5000, seed=3),
}
_DIRECTED = {
    "less": {"plan": PlanRequest(true=0.2)},
    "greater": {"sample": QuantileRequest(value=5), "histogram": HistogramRequest(value=9)},
}
ONE_SIDED = {
    f"{key} {side}": replace(request, alternative=side)
    for side, changed in _DIRECTED.items()
    for key, request in (DEFAULTS | changed).items()
    if "alternative" in request.settings()
}
FORMS = {
    "a seed that rejects": ProportionRequest(level=0.9, p=1 / 3, x=6, seed=3),
    "a seed that does not": ProportionRequest(level=0.9, p=1 / 3, x=6, seed=4),
    "no null proportion": ProportionRequest(19, 20, None, seed=1),
    "no null rate": RateRequest(rate=None, alternative="less"),
    "no null ratio": RateRatioRequest(ratio=None),
    "no null odds ratio": FisherRequest(b=0, odds_ratio=None),
    "no null for pairs": McNemarRequest(odds_ratio=None),
    "an unconditional margin": FisherRequest(
        4, 3, 1, 5, measure="risk-difference", risk_difference=-0.1, risk_method="unconditional"
    ),
    "a risk ratio by the score": FisherRequest(
        0, 9, 4, 2, measure="risk-ratio", risk_method="normal", alternative="less"
    ),
    "no null risk ratio": FisherRequest(3, 0, 2, 2, measure="risk-ratio", risk_ratio=None),
    "an empty group": FisherRequest(0, 0, 3, 4, measure="risk-difference"),
    "a margin for pairs": McNemarRequest(8, 1, 7, 5, measure="difference", difference=0.1),
    "a margin for rates": RateRatioRequest(measure="rate-difference", difference=-0.001),
    "a null of 0": ProportionRequest(3, 5, 0.0),
    "a limit that exactci overstates": RateRequest(8, 2.5, 2.0),
    "a low level": ProportionRequest(0, 87, 0.2, "greater", 0.3),
    "a huge odds ratio": FisherRequest(152, 1, 0, 241, level=0.9),
    "an infinite ratio": RateRatioRequest(1, 1.0, 0, 4.0),
    "a gap": EXAMPLES["A confidence set with a gap"],
    "a p-value below floats": EXAMPLES["A p-value too small for a float"],
    "an empty column": FisherRequest(5, 0, 5, 0),
    "a loose root search": FisherRequest(75, 285, 1, 1140, odds_ratio=60.0),
    "ties and few values": QuantileRequest(
        (Group("A", SAMPLE), Group("A", SAMPLE[:3])), q=0.25, value=5.6, level=0.8
    ),
    "a billion frequencies": FrequencyRequest(
        (Group("F", Frequencies([2, 0, 1], [500_000_000, 499_990_000, 20_000])),), value=1
    ),
    "open bins": HistogramRequest((Group("H", OPEN_BINS),), q=0.95, value=11),
    "empty bins at the median": HistogramRequest((Group("H", OPEN_BINS),), value=4.5),
    "fits": QuantileRequest(
        (Group("S", SAMPLE), Group("H", OPEN_BINS), Group("No fit", SAMPLE - 1)), q=0.9, fit=True
    ),
    "censored fits": QuantileRequest(
        (Group("C", TRACES),), (0.5, 0.75), 0.002, fit=True, up_to=0.004
    ),
    "ratios of every form": QuantileRequest(
        (
            Group("S", SAMPLE),
            Group("H", OPEN_BINS),
            Group("C", Censored([-math.inf, 2, 3, 9], [1, 2, 3, math.inf], [3, 9, 8, 2])),
            Group("I", np.append(SAMPLE, math.inf)),
        ),
        q=(0.4, 0.5),
        value=0.3,
        reference="C",
        measure="ratio",
        adjust="bh",
    ),
    "two histograms": EXAMPLES["NIID Alpha and Omicron"],
    "censored pairs": SignRequest((Group("C", TRACES), Group("S", np.full(12, 0.0015)))),
    "midpoint fits": EXAMPLES["NIID 95% point and fits"],
    "signs of one sample": SignRequest((Group("S", SAMPLE),), 0.3, method="midp", seed=1),
    "signs of frequencies": SignRequest((Group("F", Frequencies([1, 2, 3], [4, 5, 14])),), 2),
    "signs with no null": SignRequest(median=None),
    "signs all tied": SignRequest((Group("S", np.array([5.0, 5, 5])),), 5),
    "bad rows and a null for each": batch(
        "proportions",
        problems={1: "x is not a number"},
        x=[3, math.nan, 9, 5000, 4],
        n=[10, 10, 5, 5000, 9],
        p0=[0.1, 0.5, 0.5, 0.5, 1 / 3],
    ),
    "only bad rows": batch("proportions", x=[3], n=[2]),
    "rows of rates": replace(
        batch("rates", x=[0, 7, 30], exposure=[1.5, 0.02, 9]), null=2.0, adjust="bh"
    ),
    "rows of tables": replace(
        batch("tables", a=[12, 0, 3], b=[5, 4, -1], c=[6, 7, 2], d=[14, 1, 2]), method="blaker"
    ),
    "strata with empty margins": StrataRequest(
        strata((0, 6, 0, 5), (3, 3, 0, 6), (6, 0, 2, 4), (5, 1, 6, 0), (1, 0, 0, 0)), seed=1
    ),
    "strata where R underflows": StrataRequest(strata(*[(450, 50, 50, 450)] * 2), method="central"),
    "strata with no null": StrataRequest(strata((4, 1, 2, 5), (3, 3, 1, 6)), ratio=None),
    "one stratum": StrataRequest(strata((4, 0, 2, 5)), ratio=2.0, method="midp"),
    "strata with no exposure": RateStrataRequest(
        strata((4, 2.5, 1, 3), (3, 5, 0, 0), (0, 1, 0, 1), (9, 7, 2, 0.5)),
        ratio=0.5,
        method="blaker",
    ),
    "rows that are not tested": replace(batch("rates", x=[0, 7], exposure=[1.5, 2]), null=None),
    "rows of risk ratios": replace(
        batch("tables", a=[12, 0, 3], b=[5, 4, -1], c=[6, 7, 2], d=[14, 1, 2]), measure="risk-ratio"
    ),
    "rows of unconditional differences": replace(
        batch("tables", a=[3, 0], b=[1, 4], c=[1, 2], d=[4, 1], p0=[0.1, 0]),
        measure="risk-difference",
        risk_method="unconditional",
    ),
    "rows cut, filtered and counted": line_list(
        {
            "outcome": [Pick("ill")],
            "exposure": [Pick("none"), Pick("arm", ("A", "C")), Pick("age", cut=100 / 3)],
            "strata": [Pick("site")],
            "count": [Pick("n")],
            "filter": [Pick("age", cut=90, relation="<"), Pick("n", against=("2",))],
        }
    ),
    "rows in strata of a cut": line_list(
        {
            "outcome": [Pick("arm", ("B",), ("A",))],
            "exposure": [Pick("ill", ("no",))],
            "strata": [Pick("age", cut=50, relation="≤")],
        },
        alternative="less",
        method="midp",
        level=0.9,
    ),
    "a plan for two groups": PlanRequest("groups", 0.9, 0.1, method="umpu"),
    "a plan for a rate": PlanRequest("rate", 4.0, 1.0, method="central", n=2.5),
    "a plan for unequal groups": PlanRequest("groups", 0.2, 0.8, 1.1, n=50),
    "a plan for pairs": PlanRequest("pairs", 0.6, 0.05, method="midp"),
    "a plan for two rates": PlanRequest("rates", 4.0, 0.0, 0.3, alternative="greater"),
    "a plan for two equal rates": PlanRequest("rates", 2.0, 2.0, 3.0, n=1.5),
    "the precision of a rate": PrecisionRequest("rate", 2.0, 3.0, 0.9, "midp"),
    "a precision by Blaker": PrecisionRequest(value=0.05, width=0.4, method="blaker"),
    "a precision with no size": PrecisionRequest(value=0.0, width=1e-9, n=30.0),
    "a plan with no size": PlanRequest(true=0.5, n=30.0),
}
WITH_HOSTILE_TEXT = {
    "groups": QuantileRequest(
        tuple(Group(name, SAMPLE + i) for i, name in enumerate(HOSTILE)), source="".join(HOSTILE)
    ),
    "pairs": SignRequest((Group("".join(HOSTILE), SAMPLE), Group(HOSTILE[6], SAMPLE[::-1]))),
    "labels": McNemarRequest(20, 9, 2, 15, HOSTILE[3], HOSTILE[6], HOSTILE[9], "".join(HOSTILE)),
    "names": StrataRequest(strata(*[(3, 2, 1, 4)] * len(HOSTILE), names=HOSTILE), *HOSTILE[3:6]),
    "rows": line_list(
        {
            "outcome": [Pick(HOSTILE[3])],
            "exposure": [Pick(HOSTILE[6], (HOSTILE[4],))],
            "strata": [Pick(HOSTILE[7])],
        },
        (HOSTILE[3], HOSTILE[6], HOSTILE[7]),
        (HOSTILE[6], HOSTILE[4], "".join(HOSTILE[:11])),
    ),
    "cells": batch(
        "proportions",
        [*HOSTILE, "bad"],
        {len(HOSTILE): "".join(HOSTILE)},
        x=range(len(HOSTILE) + 1),
        n=[20] * (len(HOSTILE) + 1),
    ),
}
EVERY = DEFAULTS | ONE_SIDED | FORMS | WITH_HOSTILE_TEXT


def awkward_numbers():
    """Short decimals, decimals that R's reader rounds wrongly, and floats of every size."""
    rng = np.random.default_rng(0)
    anything = rng.integers(0, 0x7FF0_0000_0000_0000, 2000).view(float)
    decimals = [float(f"{digits}e-9") for digits in rng.integers(0, 10**12, 20_000)]
    extremes = [0.0, -0.0, 0.2, -1 / 3, 5e-324, 2.2250738585072014e-308, 1.7976931348623157e308]
    return np.array([*extremes, 1e15, 2.0**53 + 2, 1e22, 1e23, -math.inf, *anything, *decimals])
