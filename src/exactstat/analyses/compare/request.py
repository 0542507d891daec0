"""The tests of a proportion side by side: power, type I error, coverage and width."""

from dataclasses import dataclass
from functools import partial

from exactstat.analyses.compare import charts
from exactstat.analyses.request import Command, Request, blaming
from exactstat.analyses.settings import alternative_setting, labels, setting
from exactstat.checks import as_fraction, one_of, significance
from exactstat.discrete.coverage import coverage, expected_width
from exactstat.discrete.methods import TESTS
from exactstat.discrete.power import power, size
from exactstat.families.binomial import Binomial
from exactstat.formatting import counted, listed
from exactstat.progress import Progress, ignore_progress
from exactstat.report.answer import Answer, Card
from exactstat.report.cells import Cell, Given, Label, Percent, joined, say
from exactstat.report.model import Plot, Report, Table

_TESTS = labels(TESTS.values())
_TERMS = {"expected_width": "The interval's mean width when p has its true value."}
_COLUMNS = {
    "method": "Method",
    "size": Label("Type I error", "Size"),
    "power": "Power",
    "coverage": "Coverage at true p",
    "expected_width": "Expected width at true p",
}


@dataclass(frozen=True)
class CompareRequest(Request):
    key = "compare"
    title = "Compare"
    purpose = "Type I error, power, coverage and width of each method for a proportion."
    rank = 110
    questions = ("Learn about the methods",)
    methods = tuple(TESTS.values())
    command = Command("compare", ("n",))

    n: int = setting(10, "Trials n", "count", "The number of trials.", slider=(1, 1000))
    alpha: float = setting(0.05, "α", "number", "The significance level.", slider=(0.001, 0.25))
    p: float = setting(0.2, "Null p", "number", "The null value, for the table and power curves.")
    true_p: float = setting(0.5, "True p", "number", "The true value, for the table.")
    first: str = setting("umpu", "First test", "choice", "One test of the maps.", choices=_TESTS)
    second: str = setting("sterne", "Second test", "choice", "The other.", choices=_TESTS)
    alternative: str = alternative_setting()

    def run(self, progress: Progress = ignore_progress) -> Report:
        n, alpha = charts.as_trials(self.n), as_fraction(self.alpha, "alpha")
        first, second = one_of(self.first, "first", TESTS), one_of(self.second, "second", TESTS)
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
        sentences: list[Cell] = [
            say(
                "With n = {n}, a null p of {null} and a true p of {true}, {first} has power "
                "{first_power} and {second} {second_power}.",
                n=n,
                null=Given(self.p),
                true=Given(self.true_p),
                first=TESTS[first].name,
                first_power=Percent(results[first]["power"]),
                second=TESTS[second].name,
                second_power=Percent(results[second]["power"]),
            )
        ]
        liberal = [TESTS[m].label for m in results if results[m]["size"] > alpha * (1 + 1e-9)]
        if liberal:
            sentences.append(f"The type I error is above α for {listed(liberal)}.")
        rows = [(TESTS[method].label, *found.values()) for method, found in results.items()]
        table = Table("methods", "Methods", _COLUMNS, rows, tuple(TESTS.values()), is_main=True)
        note = (
            "UMPU is the best unbiased test. A biased test can beat it on one side, at the price "
            "of power below α on the other. Its interval is the fuzzy one."
        )
        plots = self._plots(level)
        seen = say(
            "{trials}, testing p = {null} when it is truly {true}.",
            trials=counted(n, "trial"),
            null=Given(self.p),
            true=Given(self.true_p),
        )
        cards = (
            Card(
                "power",
                f"Power of {TESTS[key].name}",
                Percent(results[key]["power"]),
                say("type I error {size}", size=Percent(results[key]["size"])),
            )
            for key in dict.fromkeys((first, second))
        )
        return Report(
            self.title,
            self.inputs(),
            joined(sentences),
            (table,),
            (note,),
            plots,
            {"methods": results},
            answer=Answer(seen, figures=tuple(cards), methods=(TESTS[first], TESTS[second])),
            terms=_TERMS,
        )

    def _plots(self, level: float) -> tuple[Plot, ...]:
        n, pair, test = self.n, (self.first, self.second), (self.alpha, self.alternative)
        error = "How far the exact critical count is above the normal one, in standard deviations"
        return (
            Plot(
                "power-maps",
                "Power maps",
                "Each test's power; log₂ of their ratio, red where the first is ahead; and their "
                "type I errors.",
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
