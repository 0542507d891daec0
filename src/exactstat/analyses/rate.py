"""One rate."""

from dataclasses import dataclass

from exactstat.analyses.parts.count_findings import CountFindings, Wording
from exactstat.analyses.parts.count_report import count_report
from exactstat.analyses.parts.sentences import counted
from exactstat.analyses.request import (
    Request,
    alternative_setting,
    headline_setting,
    level_setting,
    seed_setting,
    setting,
)
from exactstat.counts.rates import poisson_test
from exactstat.counts.result import CountTest
from exactstat.progress import Progress, ignore_progress
from exactstat.report.cells import Given, phrase
from exactstat.report.model import Report

_WORDING = Wording("x", "Number of events", "the rate", "Rate (events per unit of exposure)")


@dataclass(frozen=True)
class RateRequest(Request):
    key = "rate"
    title = "Rate"
    purpose = "Test a rate: x events in an exposure."

    x: int = setting(10, "Events x", "count", "How many events were seen.")
    exposure: float = setting(
        2.0, "Exposure", "number", "Person-years, or any other amount watched."
    )
    rate: float = setting(2.0, "Null rate", "number", "The events per unit of exposure to test.")
    alternative: str = alternative_setting()
    level: float = level_setting()
    method: str = headline_setting()
    seed: int | None = seed_setting()

    def test(self, method: str) -> CountTest:
        return poisson_test(
            self.x, self.exposure, self.rate, method=method, alternative=self.alternative
        )

    def run(self, progress: Progress = ignore_progress) -> Report:
        found = CountFindings(self.test, _WORDING, self.level, self.method, self.seed)
        data = phrase(
            f"{counted(self.x, 'event')} in an exposure of ", Given(self.exposure),
            ": a rate of ", found.test.estimate, ".",
        )  # fmt: skip
        return count_report(self, found, data, phrase("a rate of ", Given(self.rate)))
