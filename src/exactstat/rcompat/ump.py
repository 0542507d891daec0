"""The functions of R's `ump` package, by Charles Geyer and Glen Meeden."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import (
    Floats,
    as_counts,
    as_fraction,
    as_nonnegative,
    as_positive,
    as_probabilities,
    common_shape,
    complement,
    require,
)
from exactstat.counts.proportion import binom_test
from exactstat.discrete.umpu import fuzzy_pvalue, umpu
from exactstat.families.binomial import Binomial
from exactstat.interval import Interval
from exactstat.rcompat.arguments import as_flag, one_number
from exactstat.rcompat.number_format import format_scalar
from exactstat.results import Result

_GRID_POINTS = 10_001


@dataclass(frozen=True, eq=False)
class FuzzyCdf(Result):
    """The knots `alpha` of a fuzzy p-value's cdf, and its values `phi` there."""

    alpha: Floats
    phi: Floats


@dataclass(frozen=True, eq=False, repr=False)
class FuzzyLimits(Result):
    """A fuzzy interval, with its `membership` at each `p`. An empty `core` is None."""

    core: Interval | None
    support: Interval
    conf_level: float
    p: Floats
    membership: Floats
    _brackets: str

    def _own_level(self) -> float:
        return self.conf_level

    def _columns(self, level: float) -> dict[str, Any]:
        self._require_own_level(level)
        return {"p": self.p, "membership": self.membership, "level": level}

    def _repr_html_(self) -> str:
        return f"<pre>{self}</pre>"

    def __repr__(self) -> str:
        core = "empty" if self.core is None else _bracketed(self.core, "[]")
        return (
            f"{format_scalar(100 * self.conf_level)} percent fuzzy confidence interval\n"
            f"core is {core}\n"
            f"support is {_bracketed(self.support, self._brackets)}"
        )


def umpu_binom(
    x: ArrayLike, n: int, p: ArrayLike, alpha: ArrayLike, maxiter: int = 10, tol: float = 1e-9
) -> Any:
    """`ump::umpu.binom`: the probability that the two-sided UMPU test rejects p at x.

    x, p and alpha broadcast. `maxiter` and `tol` have no effect: the search here ends exactly.

    Against p = 0.1, no success in ten is rejected about one time in nine:

    >>> umpu_binom([0, 1, 4, 5], 10, 0.1, 0.05).round(4).tolist()
    [0.1088, 0.0, 0.9334, 1.0]
    """
    successes, trials = _read_counts(x, n)
    p, alpha = as_probabilities(p, "p"), as_probabilities(alpha, "alpha")
    common_shape(x=successes, p=p, alpha=alpha)
    as_positive(as_counts(one_number(maxiter, "maxiter"), "maxiter"), "maxiter")
    as_positive(one_number(tol, "tol"), "tol")
    return umpu(Binomial(trials, p), alpha)(successes)


def arpv_binom(
    x: int, n: int, p: float, plot: bool = True, *, df: bool = True, verticals: bool = True
) -> FuzzyCdf:
    """`ump::arpv.binom`: the fuzzy p-value of x, as the knots of its cdf.

    `plot` draws the cdf in a pyplot figure, or with `df=False` the density, whose steps
    `verticals` joins.

    For 5 of 10 against 0.2 the test never rejects below α = 0.02, and always above 0.086:

    >>> arpv_binom(5, 10, 0.2, plot=False).alpha[[0, -1]].round(4).tolist()
    [0.0196, 0.0856]
    """
    successes, trials = _read_counts(one_number(x, "x"), n)
    fuzzy = fuzzy_pvalue(Binomial(trials, as_fraction(one_number(p, "p"), "p")), successes)
    inner = fuzzy.knots[1:-1]
    # The ends are set apart because far in a tail both are 0 as floats.
    result = FuzzyCdf(np.r_[fuzzy.low, inner, fuzzy.high], np.r_[0.0, fuzzy.cdf(inner), 1.0])
    df, verticals = as_flag(df, "df"), as_flag(verticals, "verticals")
    if as_flag(plot, "plot"):
        from exactstat.rcompat import ump_plots

        if df:
            ump_plots.draw_cdf(result.alpha, result.phi)
        else:
            ump_plots.draw_density(result.alpha, result.phi, verticals)
    return result


def fci_binom(
    x: int,
    n: int,
    alpha: float = 0.05,
    p: ArrayLike | None = None,
    flat: float = 1 / 4,
    *,
    plot: bool = True,
) -> FuzzyLimits:
    """`ump::fci.binom`: the fuzzy confidence interval for x successes in n trials.

    `plot` draws the membership at `p` (by default 10,001 points from 0 to 1) in a pyplot figure,
    with `flat` times the width of an edge on each side of it. The limits do not depend on `p`.

    >>> fci_binom(4, 10, plot=False)
    95 percent fuzzy confidence interval
    core is [0.1687505, 0.6604525]
    support is (0.09774681, 0.7486324)
    """
    successes, trials = _read_counts(one_number(x, "x"), n)
    alpha = as_fraction(one_number(alpha, "alpha"), "alpha")
    require(alpha >= 1e-15, alpha, "alpha", "must be at least 1e-15")
    grid = np.linspace(0, 1, _GRID_POINTS) if p is None else np.ravel(as_probabilities(p, "p"))
    flat = one_number(flat, "flat")
    as_nonnegative(flat, "flat")
    level = complement(alpha)
    fuzzy = binom_test(successes, trials).fuzzy_interval(level)
    brackets = ("[" if successes == 0 else "(") + ("]" if successes == trials else ")")
    result = FuzzyLimits(fuzzy.core, fuzzy.support, level, grid, fuzzy.membership(grid), brackets)
    if as_flag(plot, "plot"):
        from exactstat.rcompat import ump_plots

        ump_plots.draw_membership(grid, result.membership, result.core, result.support, flat)
    return result


def _read_counts(x: ArrayLike, n: int) -> tuple[Floats, int]:
    successes, trials = as_counts(x, "x"), int(as_counts(one_number(n, "n"), "n"))
    require(trials > 0, trials, "n", "must be at least 1 (there are no trials)")
    require(successes <= trials, successes, "x", f"must be at most n = {trials}")
    return successes, trials


def _bracketed(interval: Interval, brackets: str) -> str:
    return f"{brackets[0]}{', '.join(map(format_scalar, interval))}{brackets[1]}"
