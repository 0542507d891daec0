"""Whether R's number is ours, and if it is not, whether R's known imprecision accounts for that."""

import math
from dataclasses import dataclass

from exactstat.analyses.error_rates import ErrorRatesRequest
from exactstat.analyses.rate_ratio import RateRatioRequest
from exactstat.analyses.request import Request
from exactstat.analyses.two_by_two import McNemarRequest
from exactstat.rcheck.tolerances import EXACTCI_GRID, SMALLEST_COMPARED, UNIROOT_TOL, folded
from exactstat.reproduce.answers import Answer
from exactstat.reproduce.quantities import Quantity

AGREES, EXPLAINED, DIFFERS, NOT_COMPARED = "agrees", "close, see notes", "differs", "not compared"
DIGITS = 8
_ROUNDING = 1e-12  # as a share of a quantity's magnitude
_TIES = 2e-7  # exactci's limits leave out the 1e-7 within which its p-values count ties


@dataclass(frozen=True)
class Verdict:
    word: str
    note: str = ""


def agrees(ours: Quantity, theirs: float) -> bool:
    if math.isnan(ours.number) or math.isnan(theirs):
        return math.isnan(ours.number) and math.isnan(theirs)
    if isinstance(ours.value, int):
        return ours.value == theirs
    return math.isclose(
        ours.number, theirs, rel_tol=10.0**-DIGITS, abs_tol=_ROUNDING * ours.magnitude
    )


def judge(
    request: Request, ours: Quantity, answer: Answer, *, confirmed: bool, exposure: float
) -> Verdict:
    """`confirmed` says that R, working from the definition, gave our number for this quantity."""
    if ours.value is None or answer.value is None:
        return Verdict(NOT_COMPARED)
    is_tiny = ours.number < SMALLEST_COMPARED and getattr(ours.value, "log", -math.inf) > -math.inf
    if is_tiny and 0 <= answer.value < SMALLEST_COMPARED:
        note = "A p-value below about 1e-300 underflows to 0 in R; exactstat keeps its logarithm."
        return Verdict(EXPLAINED, note)
    if agrees(ours, answer.value):
        return Verdict(AGREES)
    note = _imprecision(request, ours, answer, answer.value, exposure)
    if confirmed and not note:
        note = (
            f"{answer.source} is known to be off in cases like this one. Worked from the "
            "definition, in another row, R gives exactstat's number."
        )
    return Verdict(EXPLAINED, note) if note else Verdict(DIFFERS)


def _imprecision(
    request: Request, ours: Quantity, answer: Answer, theirs: float, exposure: float
) -> str:
    """Why R's function is only this close, if its own stated precision covers the difference."""
    source, name, gap = answer.source, answer.quantity, abs(ours.number - theirs)
    if name.endswith("p-value"):
        return ""
    if source == "fisher.test" and math.isnan(ours.number):
        return "With an empty row or column the odds ratio is undefined; fisher.test prints 0."
    if source == "fisher.test" or (source.startswith("exact2x2") and "Mid-p" in name):
        close = float(abs(folded(ours.number) - folded(theirs))) <= UNIROOT_TOL
        return close * (
            f"{source} stops its root search within 0.0001 of the odds ratio, or of its "
            "reciprocal above 1, so a very large or small one has few right digits."
        )
    assumes_end = source == "prop.test" or (source.startswith("exactci") and "Mid-p" in name)
    if assumes_end and theirs in (0, 1, math.inf) and getattr(request, "level", 1) <= 0.5:
        return (
            f"{source} takes the interval of the least or greatest possible count to reach the "
            "end of the range, which need not hold at a level of 50% or less."
        )
    if source.startswith(("exactci", "exact2x2")):
        return _package_limit(request, ours, answer, theirs, exposure)
    if source == "prop.test":
        close = abs(_proportion(request, ours.number) - _proportion(request, theirs)) <= 1e-15
        return close * "prop.test finds a limit as a difference, with a rounding error of 1e-16."
    if source == "ump::arpv.binom":
        return (gap <= 1e-7) * f"{source} takes differences of larger terms, good to about 1e-7."
    if source.startswith("fitdistrplus") and not name.endswith("AIC"):
        close = gap <= 1e-4 * max(abs(ours.number), ours.magnitude)
        return close * (
            "fitdistrplus searches on the likelihood, which is flat at its peak, so it finds "
            "about half of a parameter's digits."
        )
    if source == "exact sum" and isinstance(request, ErrorRatesRequest):
        # The last term allows for the skew of a count of very few rejections.
        spread = math.sqrt(max(theirs * (1 - theirs), 0) / request.replicates)
        close = gap <= 5 * spread + 3 / request.replicates
        return close * "The simulated rate is within five standard errors of R's exact sum."
    return ""


def _package_limit(
    request: Request, ours: Quantity, answer: Answer, theirs: float, exposure: float
) -> str:
    """exactci and exact2x2 work to a fixed number of decimals, each on its own scale."""

    def close(limit: float) -> bool:
        if answer.source == "exactci::poisson.exact":
            gap = abs(limit - theirs) * exposure
        else:
            gap = abs(_proportion(request, limit) - _proportion(request, theirs))
        tolerance = UNIROOT_TOL if "Mid-p" in answer.quantity else EXACTCI_GRID
        tolerance *= 2 if answer.quantity.endswith("width") else 1
        return gap <= tolerance or math.isclose(limit, theirs, rel_tol=_TIES)

    if close(ours.number):
        return f"{answer.source} finds limits by a grid or a root search, to about four decimals."
    if any(map(close, ours.inner_limits)):
        return f"{answer.source} stops at a gap in the confidence set, and misses the piece beyond."
    return ""


def _proportion(request: Request, limit: float) -> float:
    """The proportion from which R made this limit, if it is a ratio's; otherwise the limit."""
    if isinstance(request, RateRatioRequest):
        limit *= request.exposure1 / request.exposure2
    elif not isinstance(request, McNemarRequest):
        return limit
    return 1 - 1 / (1 + limit)
