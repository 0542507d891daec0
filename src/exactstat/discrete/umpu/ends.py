"""The ends of the UMPU test: tails of mass α in all, and if there are two, of equal moments."""

import numpy as np

from exactstat.checks import Floats
from exactstat.discrete.search import tail_cutoff
from exactstat.discrete.tails import SIDES
from exactstat.discrete.umpu.moments import Ends, whole_mean
from exactstat.discrete.umpu.newton import newton
from exactstat.discrete.umpu.walk import walk
from exactstat.elementwise import at_least, at_most, clip, patch, scalar, where
from exactstat.families.law import Law

# Where whole counts fill α exactly, γ is 0 or 1 but for an error below this.
_ROUNDING = 1e-12


def umpu_ends(law: Law, alpha: Floats, alternative: str) -> Ends:
    # At α = 0 and α = 1 nothing is left to choose.
    trivial = (
        where(alpha > 0, law.mode, law.low),
        where(alpha > 0, law.mode, law.high),
        alpha,
        alpha,
    )
    chosen = (alpha > 0) & (alpha < 1)
    if alternative == "two-sided":
        ends = patch(trivial, chosen, _two_sided, law, alpha)
    else:
        ends = patch(trivial, chosen, _one_sided, law, alpha, SIDES[alternative])
    # An α as close as this to 0 or 1 has a γ that truly is.
    least, most = at_most(1e-6 * alpha, _ROUNDING), 1 - at_most(1e-6 * (1 - alpha), _ROUNDING)
    lower, upper = (where(each < least, 0.0, where(each > most, 1.0, each)) for each in ends[2:])
    return ends[0], ends[1], lower, upper


def _one_sided(law: Law, alpha: Floats, side: Floats) -> Ends:
    other_end = law.end(-side)
    # The whole support has more than α, even where rounding says otherwise.
    outside = tail_cutoff(law, side, np.log(alpha))[0]
    end = side * at_least(side * outside - 1, side * other_end)
    log_tail = law.log_tail(end + side, side)
    log_mass = law.log_mass(end)
    gamma = clip(np.exp(np.log(alpha) - log_mass) - np.exp(log_tail - log_mass), 0.0, 1.0)
    gamma = where(law.variance > 0, gamma, alpha)
    other_gamma = where(end == other_end, gamma, 0.0)
    if side > 0:
        return other_end, end, other_gamma, gamma
    return end, other_end, gamma, other_gamma


def _two_sided(law: Law, alpha: Floats) -> Ends:
    # Where one point has all the mass, the test is the limit of those beside it, as in R's ump.
    lower = at_least(at_most(law.mode, law.high - 1), law.low)
    ends = (lower, at_most(lower + 1, law.high), alpha, alpha)
    return patch(ends, (law.variance > 0) & (law.high > law.low), _spread, law, alpha)


def _spread(law: Law, alpha: Floats) -> Ends:
    """Both ends are the mean if that is a count whose mass is at least 1 − α."""
    centre, sign = whole_mean(law)
    # No mass of a log-concave law is above 1/sqrt(1 + variance).
    may_suffice = (sign == 0) & ((1 - alpha) ** 2 * (1 + law.variance) <= 1)
    gamma = patch(scalar(-np.inf), may_suffice, _central_gamma, law, centre, alpha)
    inner = centre - (sign >= 0), centre + (sign <= 0)
    return patch((centre, centre, gamma, gamma), gamma < 0, _two_tails, law, alpha, inner)


def _central_gamma(law: Law, centre: Floats, alpha: Floats) -> Floats:
    """The γ of a test that keeps only the mean; negative if that cannot have size α."""
    return 1 - (1 - alpha) / np.exp(law.log_mass(centre))


def _two_tails(law: Law, alpha: Floats, inner: tuple[Floats, Floats]) -> Ends:
    # The walk is cheap and nearly always enough.
    ends, unsettled = walk(law, alpha, inner)
    return patch(ends, unsettled, newton, law, alpha, ends[0], ends[1], inner)
