"""One proportion."""

from dataclasses import dataclass

from exactstat.analyses.parts.count_findings import CountFindings, Wording
from exactstat.analyses.parts.count_report import count_report
from exactstat.analyses.request import (
    Request,
    alternative_setting,
    headline_setting,
    level_setting,
    seed_setting,
    setting,
)
from exactstat.counts.proportion import binom_test
from exactstat.counts.result import CountTest
from exactstat.progress import Progress, ignore_progress
from exactstat.report.cells import Given, Percent, phrase
from exactstat.report.model import Report

_WORDING = Wording("x", "Number of successes", "p", "Proportion p")


@dataclass(frozen=True)
class ProportionRequest(Request):
    key = "proportion"
    title = "Proportion"
    purpose = "Test a proportion: x successes in n trials."

    x: int = setting(5, "Successes x", "count", "How many trials had the outcome.")
    n: int = setting(10, "Trials n", "count", "How many trials there were.")
    p: float = setting(0.2, "Null p", "number", "The proportion to test, such as 0.2, 20% or 1/5.")
    alternative: str = alternative_setting()
    level: float = level_setting()
    method: str = headline_setting()
    seed: int | None = seed_setting()

    def test(self, method: str) -> CountTest:
        return binom_test(self.x, self.n, self.p, method=method, alternative=self.alternative)

    def run(self, progress: Progress = ignore_progress) -> Report:
        found = CountFindings(self.test, _WORDING, self.level, self.method, self.seed)
        data = phrase(Given(self.x), " of ", Given(self.n), " (", Percent(self.x / self.n), ").")
        return count_report(self, found, data, phrase("p = ", Given(self.p)))
