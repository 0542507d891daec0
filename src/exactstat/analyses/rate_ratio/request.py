"""The ratio of two rates."""

from dataclasses import dataclass

from exactstat.analyses.rate_ratio.roles import ROLES
from exactstat.analyses.request import Command, Request, blaming
from exactstat.analyses.settings import (
    alternative_setting,
    headline_setting,
    level_setting,
    null_setting,
    seed_setting,
    setting,
)
from exactstat.analyses.shared.count_findings import CountFindings, Wording
from exactstat.analyses.shared.count_report import count_report
from exactstat.counts.rates import rate_ratio_test
from exactstat.counts.result import CountTest
from exactstat.discrete.methods import TESTS
from exactstat.progress import Progress, ignore_progress
from exactstat.report.cells import Given, say
from exactstat.report.model import Report

_WORDING = Wording(
    "x1",
    "number of events in group 1, given the total",
    "the rate ratio",
    "rate ratio (group 1 over group 2)",
    is_ratio=True,
    measure="Rate ratio",
    given="given the total",
)


@dataclass(frozen=True)
class RateRatioRequest(Request):
    key = "rate-ratio"
    title = "Two rates"
    purpose = "Compare two rates."
    rank = 30
    questions = ("Two groups",)
    other_names = {"Incidence rate ratio": {}}
    methods = tuple(TESTS.values())
    roles = ROLES
    command = Command("rate-ratio", ("x1", "exposure1", "x2", "exposure2"))

    x1: int = setting(11, "Events 1", "count", "How many events group 1 had.")
    exposure1: float = setting(800.0, "Exposure 1", "number", "Group 1's person-years or the like.")
    x2: int = setting(21, "Events 2", "count", "How many events group 2 had.")
    exposure2: float = setting(3011.0, "Exposure 2", "number", "Group 2's, in the same unit.")
    ratio: float | None = null_setting(1.0, "Null ratio", "The ratio of rate 1 to rate 2 to test.")
    alternative: str = alternative_setting()
    level: float = level_setting()
    method: str = headline_setting()
    seed: int | None = seed_setting()

    def test(self, method: str) -> CountTest:
        counts, exposures = (self.x1, self.x2), (self.exposure1, self.exposure2)
        with blaming(counts=("x1", "x2"), exposures=("exposure1", "exposure2")):
            return rate_ratio_test(
                counts, exposures, self.ratio or 0, method=method, alternative=self.alternative
            )

    def run(self, progress: Progress = ignore_progress) -> Report:
        found = CountFindings(
            self.test,
            _WORDING,
            self.level,
            self.method,
            self.seed,
            is_tested=self.ratio is not None,
        )
        seen = say(
            "Group 1 has a rate of {first} and group 2 of {second}; the ratio of the first to the "
            "second is {estimate}.",
            first=self.x1 / self.exposure1,
            second=self.x2 / self.exposure2,
            estimate=found.test.estimate,
        )
        hypothesis = say("a rate ratio of {null}", null=Given(self.ratio or 0))
        return count_report(self, found, seen, hypothesis)
