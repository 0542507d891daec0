"""This analysis in Python and in R, and the numbers that R is asked for."""

import math
from functools import partial

from exactstat.analyses.error_rates.request import ErrorRatesRequest
from exactstat.analyses.shared.count_scripts import shared_parts
from exactstat.quantiles.methods import QUANTILE_METHODS
from exactstat.rcheck.answers import Answer
from exactstat.rcheck.quantities import Quantities, Quantity, sums
from exactstat.report.model import Report
from exactstat.scripts import python, r

_UNCOMPARED = (
    "R has no counterpart for exactstat's random numbers, so it sums the rate that the simulation "
    "estimates. For the bin-adjusted test it runs a simulation of its own."
)
_R_DRAWS = 200_000
# R's name for each population, and its arguments after the first.
_POPULATIONS = {
    "uniform": ("unif", ""),
    "normal": ("norm", ""),
    "gamma": ("gamma", ", shape = 2"),
    "exponential": ("exp", ""),
    "lognormal": ("lnorm", ""),
}


def python_script(request: ErrorRatesRequest, report: Report) -> python.Script:
    data = python.assign(request, *request.settings())
    return python.Script([*data, python.part(__name__, "error_rates")])


def r_script(request: ErrorRatesRequest, report: Report) -> r.Script:
    law, arguments = _POPULATIONS[request.population]
    data = r.assign(request, "n", "q", "alpha", "alternative", "bin_width", draws=_R_DRAWS)
    data.append(f"population_cdf <- function(x) p{law}(x{arguments})")
    data.append(f"population_quantile <- function(p) q{law}(p{arguments})")
    steps = [*shared_parts("quantile_tests"), *r.parts(__name__, "error_rates")]
    return r.Script(data, steps, _UNCOMPARED)


def quantities(request: ErrorRatesRequest, report: Report) -> Quantities:
    def by_chance(draws: float, ours: Quantity, answer: Answer, theirs: float) -> str:
        """R's sum is as good as endless draws."""
        error = 1 / request.replicates + 1 / draws
        # The last term allows for the skew of a count of very few rejections.
        if (
            abs(ours.number - theirs)
            <= 5 * math.sqrt(max(theirs * (1 - theirs), 0) * error) + 3 * error
        ):
            return "The simulated rate is within five standard errors of R's."
        return ""

    for key, found in report.values["methods"].items():
        name, is_summed = QUANTILE_METHODS[key].label, found["exact_size"] is not None
        if is_summed:
            yield from sums(key, name, found, {"exact_size": "type I error on samples"})
        label = f"{name} type I error on histograms"
        excuse = partial(by_chance, math.inf if is_summed else _R_DRAWS)
        yield f"{key}.simulated_size", Quantity(label, found["simulated_size"], 1.0, excuse)
