"""One group's results: each of its quantiles by every method, and its fitted curves."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from exactstat.analyses.shared.quantile_parts import bounded, fuzzy_values
from exactstat.analyses.shared.sentences import is_rejected, shown_notes
from exactstat.checks import significance
from exactstat.counts.result import FuzzyInterval
from exactstat.interval import Interval
from exactstat.quantiles import (
    Fit,
    QuantileInterval,
    QuantileTest,
    fuzzy_quantile_interval,
    methods_for,
    prepare,
    quantile_interval,
    quantile_test,
    rank_fits,
)
from exactstat.quantiles.data import Group, Histogram
from exactstat.quantiles.histograms import CumulatedHistogram
from exactstat.quantiles.methods import QUANTILE_METHODS, TESTS, QuantileMethod, recommended
from exactstat.quantiles.prepared import AnyForm
from exactstat.quantiles.samples import Sample
from exactstat.quantiles.wording import labelled_notes, quantile_name
from exactstat.report.cells import Cell, Given, PValue, say

MARKED_QUANTILES = (0.5, 0.95, 0.99)


@dataclass(frozen=True)
class Asked:
    """What is wanted of every group."""

    shares: tuple[float, ...]
    level: float
    alternative: str = "two-sided"
    value: float | None = None
    likelihood: str | None = None  # None for no fits

    @property
    def alpha(self) -> float:
        return significance(self.level)

    @property
    def noun(self) -> str:
        return "quantile" if self.shares[1:] else quantile_name(self.shares[0])

    def rejects(self, log_pvalue: float) -> bool:
        return is_rejected(log_pvalue, self.level)

    def subject(self, name: str, q: float) -> str:
        """A name that tells this q from the others."""
        return f"{name}, {quantile_name(q)}" if self.shares[1:] else name


@dataclass(frozen=True)
class QuantileFinding:
    """One quantile of one group. `method` is the one that answers first."""

    name: str
    data: AnyForm
    asked: Asked
    method: QuantileMethod
    intervals: dict[str, QuantileInterval]
    tests: dict[str, QuantileTest]
    fuzzy: FuzzyInterval | None

    @property
    def main(self) -> QuantileInterval:
        return self.intervals[self.method.key]

    @property
    def subject(self) -> str:
        return self.asked.subject(self.name, self.main.q)

    @property
    def bounds(self) -> Interval:
        return Interval(*map(float, self.data.quantile_bounds(self.main.q)))

    @property
    def estimate(self) -> Cell:
        low, high = self.bounds
        if low == -math.inf < high and isinstance(self.data, CumulatedHistogram):
            return say("below {bound}", bound=Given(high))  # a bin leaves out its upper edge
        return bounded(low, high)

    @property
    def decisions(self) -> dict[str, bool]:
        """Outside the data the bootstrap p-value is 0 whatever n is, which means nothing."""
        logs = {key: test.log_pvalue for key, test in self.tests.items()}
        return {key: self.asked.rejects(log) for key, log in logs.items() if log > -math.inf}

    def notes(self) -> list[str]:
        """A note that is not about the answer, and does not name its method, is headed by it."""
        said: dict[str, list[QuantileMethod]] = {}
        for key, interval in self.intervals.items():
            tested = self.tests[key].notes if key in self.tests else ()
            for note in dict.fromkeys(shown_notes([*interval.notes, *tested])):
                said.setdefault(note, []).append(QUANTILE_METHODS[key])
        notes = [
            note
            if self.method in methods or note in methods[0].notes
            else f"{' and '.join(each.label for each in methods)}: {note}"
            for note, methods in said.items()
        ]
        return [*notes, *(self.fuzzy.notes if self.fuzzy else ())]


@dataclass(frozen=True)
class GroupFinding:
    group: Group
    data: AnyForm
    asked: Asked
    quantiles: tuple[QuantileFinding, ...]
    fits: tuple[Fit, ...]

    @property
    def moments(self) -> dict[str, float]:
        data = self.group.data
        return {"mean": data.mean, "sd": data.sd} if isinstance(data, Histogram) else {}

    @cached_property
    def fitted_intervals(self) -> dict[tuple[str, float], Interval]:
        """By family and q."""
        asked, shares = self.asked, sorted({*MARKED_QUANTILES, *self.asked.shares})
        limits = {
            fit.family: fit.quantile_interval(shares, asked.level, alternative=asked.alternative)
            for fit in self.fits
        }
        return {
            (family, q): Interval(*np.array(both)[:, index].tolist())
            for index, q in enumerate(shares)
            for family, both in limits.items()
        }

    def notes(self) -> list[str]:
        named = ((quantile_name(each.main.q).capitalize(), each.notes()) for each in self.quantiles)
        others = [note for fit in self.fits for note in fit.notes]
        if any(map(math.isnan, self.moments.values())):
            others.append("An open bin holds data, so there is no mean or SD.")
        return list(dict.fromkeys([*self.group.notes, *labelled_notes(named), *others]))

    def values(self, found: QuantileFinding) -> dict[str, Any]:
        q, tests = found.main.q, found.tests.items()
        return {
            "name": self.group.name,
            "q": q,
            "n": self.data.n,
            "n_censored": self.data.n_censored,
            "estimate": found.main.estimate,
            "estimate_bounds": found.bounds,
            "method": found.method.key,
            "interval": found.main.interval,
            "intervals": {key: each.interval for key, each in found.intervals.items()},
            "coverage": {key: each.coverage for key, each in found.intervals.items()},
            "pvalues": {key: PValue(test.log_pvalue) for key, test in tests},
            "log_pvalues": {key: test.log_pvalue for key, test in tests},
            **({"fuzzy": fuzzy_values(found.fuzzy)} if found.fuzzy else {}),
            **self.moments,
            "fits": [
                {
                    **{name: getattr(fit, name) for name in ("family", "params", "loglik", "aic")},
                    "likelihood": fit.likelihood,
                    "quantile": fit.quantile(q),
                    "quantile_interval": self.fitted_intervals[fit.family, q],
                }
                for fit in self.fits
            ],
            "notes": self.notes(),
        }


def examine(group: Group, asked: Asked) -> GroupFinding:
    data = prepare(group.data)
    quantiles = tuple(_quantile(group.name, data, q, asked) for q in asked.shares)
    fits = () if asked.likelihood is None else rank_fits(data, likelihood=asked.likelihood)
    return GroupFinding(group, data, asked, quantiles, fits)


def in_order(keys: tuple[str, ...], first: QuantileMethod) -> list[str]:
    """The answer, then the bounds that hold for any shape within bins, and then the others."""
    guaranteed = [key for key in keys if CumulatedHistogram in QUANTILE_METHODS[key].keeps_level_on]
    return list(dict.fromkeys([first.key, *guaranteed, *keys]))


def _quantile(name: str, data: AnyForm, q: float, asked: Asked) -> QuantileFinding:
    first, level, side = recommended(data), asked.level, asked.alternative
    keys = in_order(methods_for(data), first)
    intervals = {
        key: quantile_interval(data, q, level=level, method=key, alternative=side) for key in keys
    }
    tests = {
        key: quantile_test(data, asked.value, q, method=key, alternative=side)
        for key in keys
        if key in TESTS and asked.value is not None
    }
    is_sample = isinstance(data, Sample)
    fuzzy = fuzzy_quantile_interval(data, q, level=level, alternative=side) if is_sample else None
    return QuantileFinding(name, data, asked, first, intervals, tests, fuzzy)
