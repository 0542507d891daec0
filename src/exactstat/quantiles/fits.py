"""Gamma, lognormal and Weibull curves fitted by maximum likelihood."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from exactstat.checks import ALTERNATIVES, Floats, as_floats, as_probabilities, one_of
from exactstat.elementwise import plain
from exactstat.formatting import format_number
from exactstat.intake.call import accepts
from exactstat.intake.durations import in_own_unit
from exactstat.interval import Interval
from exactstat.quantiles.curves import Curve
from exactstat.quantiles.fit_data import NoFit, likelihood_of
from exactstat.quantiles.intake import samples
from exactstat.quantiles.likelihood import Likelihood
from exactstat.quantiles.methods import FIT_FAMILIES
from exactstat.quantiles.prepared import AnyData, prepare
from exactstat.quantiles.ranks import as_alpha, as_quantiles, tail_share
from exactstat.quantiles.samples import Sample
from exactstat.results import Result, Summary

FAMILIES = tuple(FIT_FAMILIES)
LIKELIHOODS = ("binned", "midpoint")


@dataclass(frozen=True)
class Fit(Result):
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
    _model: Likelihood | None = field(default=None, repr=False, compare=False)

    @property
    def found(self) -> bool:
        return self._curve is not None

    @accepts(in_own_unit("x"))
    def cdf(self, x: ArrayLike) -> Any:
        """The fitted share of values at or below x."""

        def compute(curve: Curve, x: Floats) -> Floats:
            inside = np.exp(curve.log_tails(curve.standardize(x))[0])
            return np.select([x <= 0, x == np.inf], [0.0, 1.0], inside)

        return self._evaluate(compute, as_floats(x, "x"))

    @accepts(in_own_unit("x"))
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

    def quantile_interval(
        self, q: ArrayLike, level: float = 0.95, *, alternative: str = "two-sided"
    ) -> Interval:
        """The profile-likelihood interval of the q-quantile, if the family is the right one.

        >>> from exactstat import Histogram
        >>> curve = fit(Histogram([0, 2, 4, 6, float("inf")], [30, 45, 17, 8]), "gamma")
        >>> [round(limit, 1) for limit in curve.quantile_interval(0.95)]
        [5.7, 7.9]
        """
        shares, alpha = as_quantiles(q), as_alpha(level)
        z = -float(ndtri(tail_share(alpha, one_of(alternative, "alternative", ALTERNATIVES))))

        flat = np.ravel(shares)
        limits = np.repeat([[0.0], [np.inf]], flat.size, axis=1)
        if self._curve and self._model:
            asked = np.array([alternative != "less", alternative != "greater"])
            pairs = map(np.ravel, np.meshgrid(flat, np.array([-z, z])[asked]))
            with np.errstate(all="ignore"):
                found = self._model.quantile_limits(self._curve, *pairs)
            limits[asked] = found.reshape(asked.sum(), flat.size)
        else:
            limits[:] = np.nan
        return Interval(*(plain(each.reshape(np.shape(shares))) for each in limits))

    def _evaluate(self, compute: Callable[[Curve, Floats], Floats], points: Floats) -> Any:
        if self._curve is None:
            return plain(np.full(points.shape, np.nan))
        with np.errstate(all="ignore"):
            return plain(compute(self._curve, np.ravel(points)).reshape(points.shape))

    def _columns(self, level: float) -> dict[str, Any]:
        """The estimate and its interval are those of the median."""
        limits = self.quantile_interval(0.5, level)._asdict()
        median = {"estimate": self.quantile(0.5), **limits, "level": level, "q": 0.5}
        about = {"loglik": self.loglik, "aic": self.aic, "likelihood": self.likelihood}
        return {"family": self.family, **median, **self.params, **about}

    def _summary(self) -> Summary:
        rows = [(name, format_number(value)) for name, value in self.params.items()]
        rows += [("median", format_number(self.quantile(0.5))), ("AIC", f"{self.aic:.2f}")]
        title = f"{FIT_FAMILIES[self.family].label} fit ({self.likelihood} likelihood)"
        return Summary(title, rows if self.found else [], self.notes)


@accepts(samples("data"))
def fit(
    data: AnyData,
    family: str,
    *,
    likelihood: str = "binned",
    nan_policy: str = "raise",
    unit: str | None = None,
) -> Fit:
    """Fit a "gamma", "lognormal" or "weibull" curve by maximum likelihood.

    For a histogram, the "binned" likelihood uses each bin's probability, and "midpoint" puts each
    count at its bin's centre. A sample's values are used as they are, and a censored value counts
    by the probability of its range.

    By this curve, 95% of the waits are under about 7 days:

    >>> from exactstat import Histogram
    >>> curve = fit(Histogram([0, 2, 4, 6, float("inf")], [30, 45, 17, 8]), "gamma")
    >>> round(curve.params["shape"], 2), round(curve.quantile(0.95), 1)
    (2.97, 6.6)
    """
    one_of(family, "family", FAMILIES)
    one_of(likelihood, "likelihood", LIKELIHOODS)
    prepared = prepare(data)
    likelihood = "exact" if isinstance(prepared, Sample) else likelihood
    with np.errstate(all="ignore"):
        try:
            model, notes = likelihood_of(prepared, FIT_FAMILIES[family], likelihood == "midpoint")
        except NoFit as obstacle:
            return _no_fit(family, likelihood, str(obstacle))
        curve = model.peak()
        params, loglik = curve.params(), model.log(curve)
    if not all(map(math.isfinite, [loglik, *params.values()])) or params.get("scale") == 0:
        return _no_fit(family, likelihood, "its parameters are beyond the range of a float")
    aic = 2 * len(params) - 2 * loglik
    return Fit(family, params, loglik, aic, likelihood, notes, curve, model)


@accepts(samples("data"))
def rank_fits(
    data: AnyData,
    *,
    likelihood: str = "binned",
    nan_policy: str = "raise",
    unit: str | None = None,
) -> tuple[Fit, ...]:
    """The fits of all three families, best first by AIC; any that were not found come last.

    Values that double at each step are even on the log scale, which the lognormal suits best:

    >>> [each.family for each in rank_fits([1, 2, 4, 4, 8, 16])]
    ['lognormal', 'gamma', 'weibull']
    """
    prepared = prepare(data)
    fits = (fit(prepared, family, likelihood=likelihood) for family in FAMILIES)
    return tuple(sorted(fits, key=lambda each: each.aic if each.found else math.inf))


def _no_fit(family: str, likelihood: str, reason: str) -> Fit:
    names = FIT_FAMILIES[family].curve(1.0, 0.0, 1.0).params()
    note = f"There is no fit: {reason}."
    return Fit(family, dict.fromkeys(names, math.nan), math.nan, math.nan, likelihood, (note,))
