"""The tests of a proportion side by side: power, size, coverage and width."""

from dataclasses import dataclass
from functools import partial

from exactstat.analyses.methods import DESCRIPTIONS, label
from exactstat.analyses.parts import comparison_charts as charts
from exactstat.analyses.parts.sentences import listed
from exactstat.analyses.request import Request, alternative_setting, blaming, setting
from exactstat.checks import as_fraction, one_of, significance
from exactstat.discrete.coverage import coverage, expected_width
from exactstat.discrete.methods import TESTS
from exactstat.discrete.power import power, size
from exactstat.families.binomial import Binomial
from exactstat.progress import Progress, ignore_progress
from exactstat.report.cells import Given, Percent, phrase
from exactstat.report.model import Plot, Report, Table

_TESTS = {method: label(method) for method in TESTS}


@dataclass(frozen=True)
class CompareRequest(Request):
    key = "compare"
    title = "Compare"
    purpose = "Size, power, coverage and width of each method for a proportion."

    n: int = setting(10, "Trials n", "count", "The number of trials.", slider=(1, 1000))
    alpha: float = setting(0.05, "α", "number", "The significance level.", slider=(0.001, 0.25))
    p: float = setting(0.2, "Null p", "number", "The null value, for the table and power curves.")
    true_p: float = setting(0.5, "True p", "number", "The true value, for the table.")
    first: str = setting("umpu", "First test", "choice", "One test of the maps.", choices=_TESTS)
    second: str = setting("sterne", "Second test", "choice", "The other.", choices=_TESTS)
    alternative: str = alternative_setting()

    def run(self, progress: Progress = ignore_progress) -> Report:
        n, alpha = charts.as_trials(self.n), as_fraction(self.alpha, "alpha")
        first, second = (
            one_of(self.first, "first", TESTS),
            one_of(self.second, "second", TESTS),
        )
        null, level = Binomial(n, as_fraction(self.p, "p")), significance(alpha)
        with blaming(p="true_p"):
            true = Binomial(n, self.true_p)
        results = {}
        for index, method in enumerate(TESTS):
            progress(index / len(TESTS))
            options = {"method": method, "alternative": self.alternative}
            with blaming(level="alpha"):
                results[method] = {
                    "size": size(null, alpha=alpha, **options),
                    "power": power(null, true, alpha=alpha, **options),
                    "coverage": coverage(true, level=level, **options),
                    "expected_width": expected_width(true, level=level, **options),
                }
        liberal = [label(m) for m, found in results.items() if found["size"] > alpha * (1 + 1e-9)]
        summary = phrase(
            f"With n = {n}, a null p of ", Given(self.p), " and a true p of ", Given(self.true_p),
            f", {DESCRIPTIONS[first].test} has power ", Percent(results[first]["power"]),
            f" and {DESCRIPTIONS[second].test} ", Percent(results[second]["power"]), ".",
            f" The size is above α for {listed(liberal)}." if liberal else "",
        )  # fmt: skip
        table = Table(
            "Methods",
            ("Method", "Size", "Power", "Coverage at true p", "Expected width at true p"),
            [(label(method), *found.values()) for method, found in results.items()],
            tuple(TESTS),
        )
        note = (
            "UMPU is the best unbiased test. A biased test can beat it on one side, at the price "
            "of power below α on the other. Its interval is the fuzzy one."
        )
        plots = self._plots(level)
        return Report(
            self.title, self.inputs(), summary, (table,), (note,), plots, {"methods": results}
        )

    def _plots(self, level: float) -> tuple[Plot, ...]:
        n, pair, test = self.n, (self.first, self.second), (self.alpha, self.alternative)
        error = "How far the exact critical count is above the normal one, in standard deviations"
        return (
            Plot(
                "power-maps",
                "Power maps",
                "Each test's power; log₂ of their ratio, red where the first is ahead; and their "
                "sizes.",
                partial(charts.power_maps, n, *pair, *test),
            ),
            Plot(
                "rejection-maps",
                "Rejection maps",
                "φ is the chance of rejecting. Read across for the test of one p, and upwards for "
                "the confidence set of one x.",
                partial(charts.rejection_maps, n, pair, *test),
            ),
            Plot(
                "power-curves",
                "Power curves",
                "Power against the true p. Only an unbiased test stays at or above α.",
                partial(charts.power_curves, n, self.p, *test),
            ),
            Plot(
                "coverage",
                "Coverage",
                "How often each interval holds the true p. UMPU's fuzzy interval always has "
                "exactly the level.",
                partial(charts.coverage_curves, n, level, self.alternative),
            ),
            Plot(
                "normal-error", "Normal error", f"{error}.", partial(charts.normal_error_maps, [n])
            ),
            Plot(
                "normal-error-by-n",
                "Normal error by n",
                f"{error}, on one scale.",
                partial(charts.normal_error_maps, charts.FOUR_SIZES),
            ),
        )
