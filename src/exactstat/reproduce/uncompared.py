"""What R has no counterpart for. The script's opening comment and the check's notes both say it."""

from exactstat.analyses.request import Request

_ANY_COUNT = "the gaps in a confidence set, the fuzzy interval, the seeded UMPU decision"
_BINOMIAL = f"{_ANY_COUNT} and a one-sided fuzzy p-value"
_QUANTILES = "the table of cumulative percentages that comes with fitted curves"
_UNCOMPARED = {
    "proportion": _BINOMIAL,
    "rate": f"{_ANY_COUNT} and the fuzzy p-value",
    "rate-ratio": _BINOMIAL,
    "fisher": f"{_ANY_COUNT}, the fuzzy p-value and the normal approximation's interval",
    "mcnemar": _BINOMIAL,
    "sample": _QUANTILES,
    "frequencies": _QUANTILES,
    "histogram": _QUANTILES,
    "sign": _BINOMIAL,
    "batch": "the normal approximation's interval for an odds ratio",
    "compare": "the fuzzy interval's coverage and width, and the coverage of Sterne's and "
    "Blaker's two-sided intervals",
    "plan": "the whole search for a size, so it repeats only the sizes around the two answers",
    "error-rates": "exactstat's random numbers, so it sums the rate that the simulation estimates",
}


def uncompared(request: Request) -> str:
    return f"R has no counterpart for {_UNCOMPARED[request.key]}."
