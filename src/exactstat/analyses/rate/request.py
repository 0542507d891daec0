"""The test of x events in an exposure."""

from dataclasses import dataclass

from exactstat.analyses.rate.roles import ROLES
from exactstat.analyses.request import Command, Request
from exactstat.analyses.settings import (
    alternative_setting,
    level_setting,
    method_setting,
    null_setting,
    seed_setting,
    setting,
)
from exactstat.analyses.shared.count_findings import CountFindings, Wording
from exactstat.analyses.shared.count_report import count_report
from exactstat.counts.rates import poisson_test
from exactstat.counts.result import CountTest
from exactstat.discrete.methods import TESTS
from exactstat.formatting import counted
from exactstat.progress import Progress, ignore_progress
from exactstat.report.cells import Given, say
from exactstat.report.model import Report

_WORDING = Wording(
    "x",
    "number of events",
    "the rate",
    "rate (events per unit of exposure)",
    "a rate of {null}",
    measure="Rate",
    known_as={"central": "Garwood"},
)


@dataclass(frozen=True)
class RateRequest(Request):
    key = "rate"
    title = "Rate"
    purpose = "Estimate or test a rate: x events in an exposure."
    rank = 20
    questions = ("One group",)
    other_names = {
        "Poisson test": {},
        "Garwood interval": {"method": "central"},
        "Standardized mortality ratio (SMR)": {"rate": 1.0},
    }
    methods = tuple(TESTS.values())
    roles = ROLES
    command = Command("poisson", ("x",), {"exposure": 1, "rate": 1})

    x: int = setting(10, "Events x", "count", "How many events were seen.")
    exposure: float = setting(
        2.0, "Exposure", "number", "Person-years, or any other amount watched."
    )
    rate: float | None = null_setting(2.0, "Null rate", "The events per unit of exposure to test.")
    alternative: str = alternative_setting()
    level: float = level_setting()
    method: str = method_setting(known_as=_WORDING.known_as)
    seed: int | None = seed_setting()

    @classmethod
    def example(cls) -> Request:
        return cls(rate=None)

    def test(self, method: str) -> CountTest:
        return poisson_test(
            self.x, self.exposure, self.rate or 0, method=method, alternative=self.alternative
        )

    def run(self, progress: Progress = ignore_progress) -> Report:
        found = CountFindings(
            self.test, _WORDING, self.level, self.method, self.seed, is_tested=self.rate is not None
        )
        seen = say(
            "{events} in an exposure of {exposure}: a rate of {estimate}.",
            events=counted(self.x, "event"),
            exposure=Given(self.exposure),
            estimate=found.test.estimate,
        )
        return count_report(self, found, seen)
