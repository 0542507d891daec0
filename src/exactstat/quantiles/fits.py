"""Gamma, lognormal and Weibull curves fitted by maximum likelihood."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_floats, as_probabilities, one_of, show
from exactstat.formatting import format_number, printed
from exactstat.quantiles import wording
from exactstat.quantiles.binned_likelihood import fit_bins
from exactstat.quantiles.curves import CURVES, Curve
from exactstat.quantiles.point_likelihood import fit_points
from exactstat.quantiles.positions import between, plain
from exactstat.quantiles.prepared import AnyData, CumulatedHistogram, SortedSample, prepare

FAMILIES = tuple(CURVES)
LIKELIHOODS = ("binned", "midpoint")
_ONLY_POSITIVE = "these curves describe only values above zero"


@dataclass(frozen=True)
class Fit:
    """A fitted curve. Where there is none, `found` is False, numbers are NaN and `notes` say why.

    `likelihood` is "binned" or "midpoint" for a histogram, and "exact" for a sample. Values of
    `aic` are comparable only within one likelihood; the lowest is the best.
    """

    family: str
    params: dict[str, float] = field(hash=False)
    loglik: float
    aic: float
    likelihood: str
    notes: tuple[str, ...] = ()
    _curve: Curve | None = field(default=None, repr=False)

    @property
    def found(self) -> bool:
        return self._curve is not None

    def cdf(self, x: ArrayLike) -> Any:
        """The fitted share of values at or below x."""

        def compute(curve: Curve, x: Floats) -> Floats:
            inside = np.exp(curve.log_tails(curve.standardize(x))[0])
            return np.select([x <= 0, x == np.inf], [0.0, 1.0], inside)

        return self._evaluate(compute, as_floats(x, "x"))

    def pdf(self, x: ArrayLike) -> Any:
        def compute(curve: Curve, x: Floats) -> Floats:
            log = curve.log_density(curve.standardize(x)) - np.log(x) - np.log(curve.spread)
            ends = [x == 0, (x < 0) | (x == np.inf)]
            return np.select(ends, [curve.density_at_zero(), 0.0], np.exp(log))

        return self._evaluate(compute, as_floats(x, "x"))

    def quantile(self, q: ArrayLike) -> Any:
        def compute(curve: Curve, q: Floats) -> Floats:
            inside = curve.from_log(curve.location + curve.spread * curve.point(q))
            return np.select([q == 0, q == 1], [0.0, np.inf], inside)

        return self._evaluate(compute, as_probabilities(q, "q"))

    def _evaluate(self, compute: Callable[[Curve, Floats], Floats], points: Floats) -> Any:
        if self._curve is None:
            return plain(np.full(points.shape, np.nan))
        with np.errstate(all="ignore"):
            return plain(compute(self._curve, np.ravel(points)).reshape(points.shape))

    def __str__(self) -> str:
        rows = [f"{name}: {format_number(value)}" for name, value in self.params.items()]
        rows += [f"median: {format_number(self.quantile(0.5))}", f"AIC: {self.aic:.2f}"]
        title = f"{self.family.capitalize()} fit ({self.likelihood} likelihood)"
        return printed(title, rows if self.found else [], self.notes)


def fit(data: AnyData, family: str, *, likelihood: str = "binned") -> Fit:
    """Fit a "gamma", "lognormal" or "weibull" curve by maximum likelihood.

    For a histogram, the "binned" likelihood uses each bin's probability, and "midpoint" puts each
    count at its bin's centre. A sample's values are used as they are.

    By this curve, 95% of the waits are under about 7 days:

    >>> from exactstat import Histogram
    >>> curve = fit(Histogram([0, 2, 4, 6, float("inf")], [30, 45, 17, 8]), "gamma")
    >>> round(curve.params["shape"], 2), round(curve.quantile(0.95), 1)
    (2.97, 6.6)
    """
    one_of(family, "family", FAMILIES)
    one_of(likelihood, "likelihood", LIKELIHOODS)
    prepared = prepare(data)
    if isinstance(prepared, SortedSample):
        likelihood, obstacle = "exact", _sample_obstacle(prepared)
    else:
        obstacle = _histogram_obstacle(prepared, likelihood)
    if obstacle:
        return _no_fit(family, likelihood, obstacle)

    notes: tuple[str, ...] = ()
    with np.errstate(all="ignore"):
        if isinstance(prepared, SortedSample):
            curve, loglik = fit_points(prepared, family)
        elif likelihood == "midpoint":
            curve, loglik = fit_points(_midpoints(prepared), family)
        else:
            curve, loglik = fit_bins(prepared, CURVES[family])
            if -math.inf < prepared.edges[0] < 0:
                first = wording.bin_name(*prepared.edges[:2])
                notes = (f"The values in {first} are taken to be above zero.",)
        params = curve.params()
    if not all(map(math.isfinite, [loglik, *params.values()])) or params.get("scale") == 0:
        return _no_fit(family, likelihood, "its parameters are beyond the range of a float")
    return Fit(family, params, loglik, 2 * len(params) - 2 * loglik, likelihood, notes, curve)


def rank_fits(data: AnyData, *, likelihood: str = "binned") -> tuple[Fit, ...]:
    """The fits of all three families, best first by AIC; any that were not found come last.

    Values that double at each step are even on the log scale, which the lognormal suits best:

    >>> [each.family for each in rank_fits([1, 2, 4, 4, 8, 16])]
    ['lognormal', 'gamma', 'weibull']
    """
    prepared = prepare(data)
    fits = (fit(prepared, family, likelihood=likelihood) for family in FAMILIES)
    return tuple(sorted(fits, key=lambda each: each.aic if each.found else math.inf))


def _no_fit(family: str, likelihood: str, reason: str) -> Fit:
    names = CURVES[family](1.0, 0.0, 1.0).params()
    note = f"There is no fit: {reason}."
    return Fit(family, dict.fromkeys(names, math.nan), math.nan, math.nan, likelihood, (note,))


def _midpoints(histogram: CumulatedHistogram) -> SortedSample:
    seen = np.diff(histogram.cumulative) > 0
    centres = between(histogram.edges[:-1], histogram.edges[1:], 0.5)[seen]
    return SortedSample(histogram.n, centres, np.append(0.0, histogram.cumulative[1:][seen]))


def _sample_obstacle(sample: SortedSample, noun: str = "value") -> str | None:
    least, greatest = sample.bounds
    if least <= 0:
        return f"{_ONLY_POSITIVE}, and the least {noun} is {show(least)}"
    if least == greatest:
        return f"every {noun} is {show(least)}, so there is no spread to estimate"
    return None


def _histogram_obstacle(histogram: CumulatedHistogram, likelihood: str) -> str | None:
    edges = histogram.edges
    if edges[1] <= 0:
        return f"{_ONLY_POSITIVE}, and {wording.bin_name(edges[0], edges[1])} holds data"
    if edges.size == 2:
        return "all the data are in a single bin, so there is no spread to estimate"
    if likelihood == "midpoint":
        if np.isinf(edges).any():
            return "an open bin has no midpoint; use the binned likelihood"
        return _sample_obstacle(_midpoints(histogram), "midpoint")
    if edges.size == 3:
        return (
            "all the data are in two adjacent bins, which a curve as narrow as you like "
            "matches perfectly; use finer bins"
        )
    if (
        edges[0] <= 0
        and edges[-1] == np.inf
        and histogram.cumulative[1] == histogram.cumulative[-2]
    ):
        return "only the two outer bins hold data, and a wider curve always matches them better"
    return None
