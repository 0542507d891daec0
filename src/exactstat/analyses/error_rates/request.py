"""How often the quantile tests reject a true null value."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from exactstat.analyses.error_rates.charts import exact_errors, simulated_errors
from exactstat.analyses.request import Command, Request
from exactstat.analyses.settings import alternative_setting, setting
from exactstat.checks import as_fraction
from exactstat.formatting import capitalized, counted
from exactstat.method import Method
from exactstat.progress import Progress, ignore_progress
from exactstat.quantiles import (
    POPULATIONS,
    TEST_METHODS,
    quantile_test_size,
    simulate_quantile_size,
)
from exactstat.quantiles.methods import QUANTILE_METHODS, TESTS
from exactstat.quantiles.wording import quantile_name
from exactstat.report.answer import Answer, Card
from exactstat.report.cells import Cell, Given, Percent, joined, say
from exactstat.report.model import Plot, Report, Table

_TERMS = {
    "methods": "How often each test rejects the true quantile. It should be at most α.",
    "exact_size": "The rate on samples, which is the same for every continuous population.",
    "simulated_size": "The rate on histograms of this population with these bins.",
    "standard_error": "How far the simulated rate may be from the true one by chance.",
}


@dataclass(frozen=True)
class ErrorRatesRequest(Request):
    key = "error-rates"
    title = "Median error rates"
    purpose = "How often the quantile tests reject a true value."
    rank = 130
    questions = ("Learn about the methods",)
    methods = tuple(QUANTILE_METHODS[key] for key in TESTS)
    command = Command("error-rates", ("n",))

    n: int = setting(40, "Sample size n", "count", "The number of values in each sample.")
    q: float = setting(0.5, "Quantile q", "number", "0.5 is the median.")
    alpha: float = setting(0.05, "α", "number", "The nominal significance level.")
    alternative: str = alternative_setting()
    population: str = setting(
        "gamma",
        "Population",
        "choice",
        "What the simulated histograms are drawn from.",
        choices={key: population.label for key, population in POPULATIONS.items()},
    )
    bin_width: float = setting(0.5, "Bin width", "number", "Bin edges are its multiples.")
    replicates: int = setting(100_000, "Replicates", "count", "How many histograms to simulate.")
    seed: int = setting(0, "Seed", "count", "One seed always gives one result.")

    def run(self, progress: Progress = ignore_progress) -> Report:
        alpha = as_fraction(self.alpha, "alpha")
        simulated = simulate_quantile_size(
            self.population,
            self.n,
            self.bin_width,
            self.q,
            replicates=self.replicates,
            seed=self.seed,
            alternative=self.alternative,
            progress=progress,
        )
        results = {
            method: {
                "exact_size": quantile_test_size(
                    self.n, alpha, self.q, method=method, alternative=self.alternative
                )
                if method in TEST_METHODS
                else None,
                "simulated_size": simulated.size(method, alpha),
                "standard_error": simulated.standard_error(method, alpha),
            }
            for method in TESTS
        }
        columns = {
            "method": "Method",
            "exact_size": "Samples (exact)",
            "simulated_size": "Histograms (simulated)",
            "standard_error": "Monte Carlo standard error",
        }
        rows = [(QUANTILE_METHODS[key].label, *found.values()) for key, found in results.items()]
        table = Table("methods", "Type I error", columns, rows, self.methods, is_main=True)
        plots = (
            Plot(
                "exact",
                "Samples",
                "Exact, for any continuous population. Above the diagonal a test errs too often.",
                partial(exact_errors, self.n, self.q, self.alternative),
            ),
            Plot(
                "simulated",
                "Histograms",
                "Simulated. The bands are two Monte Carlo standard errors either way.",
                partial(simulated_errors, simulated),
            ),
        )
        values = {"methods": results}
        cards = tuple(
            Card(
                "simulated_size",
                QUANTILE_METHODS[key].label,
                Percent(found["simulated_size"]),
                "on histograms"
                if (exact := found["exact_size"]) is None
                else say("on histograms; {size} on samples", size=Percent(exact)),
            )
            for key, found in results.items()
        )
        seen = say(
            "How often each test rejects the true {quantile} of {values} at α = {alpha}.",
            quantile=quantile_name(self.q),
            values=counted(self.n, "value"),
            alpha=Given(alpha),
        )
        summary = joined(
            [seen, *(_rates(QUANTILE_METHODS[k], each) for k, each in results.items())]
        )
        answer = Answer(seen, figures=cards, methods=self.methods)
        return Report(
            self.title, self.inputs(), summary, (table,), simulated.notes, plots, values,
            answer=answer, terms=_TERMS,
        )  # fmt: skip


def _rates(method: Method, found: Mapping[str, Any]) -> Cell:
    test, binned = capitalized(method.name), Percent(found["simulated_size"])
    if found["exact_size"] is None:
        return say("{test}: about {binned} on these histograms.", test=test, binned=binned)
    template = "{test}: {exact} on samples, and about {binned} on these histograms."
    return say(template, test=test, exact=Percent(found["exact_size"]), binned=binned)
