"""Two rates, with their ratio and their difference."""

from dataclasses import dataclass

from exactstat.analyses.rate_ratio.roles import ROLES
from exactstat.analyses.request import Command, Request, blaming
from exactstat.analyses.settings import (
    alternative_setting,
    level_setting,
    measure_setting,
    method_setting,
    null_setting,
    seed_setting,
    setting,
)
from exactstat.analyses.shared.comparison import ChoosesMeasure, GroupRow, Groups, compare
from exactstat.analyses.shared.comparison_report import comparison_report
from exactstat.analyses.shared.contrast_findings import Measure
from exactstat.analyses.shared.count_findings import CountFindings, Wording
from exactstat.contrasts.methods import MELDED
from exactstat.contrasts.rates import can_subtract, rate_difference_test
from exactstat.contrasts.result import ContrastTest
from exactstat.contrasts.scales import DIFFERENCE
from exactstat.counts.rates import poisson_test, rate_ratio_test
from exactstat.counts.result import CountTest
from exactstat.discrete.methods import CENTRAL, TESTS
from exactstat.progress import Progress, ignore_progress
from exactstat.report.cells import say
from exactstat.report.model import Report

_WORDING = Wording(
    "x1",
    "number of events in group 1, given the total",
    "the rate ratio",
    "rate ratio (group 1 over group 2)",
    "a rate ratio of {null}",
    is_ratio=True,
    measure="Rate ratio",
    given="given the total",
)
_MEASURES = {"rate-ratio": "Rate ratio", "rate-difference": "Rate difference"}
_FIELDS = {"counts": ("x1", "x2"), "exposures": ("exposure1", "exposure2")}
_FOR_RATIO = {"measure": ("rate-ratio",)}
_TERMS = {
    "events": "How many events the group had.",
    "exposure": "The group's person-years, or the like.",
    "rate": "Events for each unit of exposure.",
}


@dataclass(frozen=True)
class RateRatioRequest(ChoosesMeasure, Request):
    key = "rate-ratio"
    title = "Two rates"
    purpose = "Compare two rates."
    rank = 30
    questions = ("Two groups",)
    other_names = {"Incidence rate ratio": {}, "Rate difference": {"measure": "rate-difference"}}
    methods = (*TESTS.values(), MELDED)
    roles = ROLES
    null_fields = {"rate-ratio": "ratio", "rate-difference": "difference"}
    command = Command("rate-ratio", ("x1", "exposure1", "x2", "exposure2"))

    x1: int = setting(11, "Events 1", "count", "How many events group 1 had.")
    exposure1: float = setting(800.0, "Exposure 1", "number", "Group 1's person-years or the like.")
    x2: int = setting(21, "Events 2", "count", "How many events group 2 had.")
    exposure2: float = setting(3011.0, "Exposure 2", "number", "Group 2's, in the same unit.")
    measure: str = measure_setting(_MEASURES)
    ratio: float | None = null_setting(
        1.0, "Null ratio", "The ratio of rate 1 to rate 2 to test.", only_if=_FOR_RATIO
    )
    difference: float | None = null_setting(
        0.0,
        "Null difference",
        "Rate 1 minus rate 2 to test, in events for each unit of exposure.",
        only_if={"measure": ("rate-difference",)},
    )
    alternative: str = alternative_setting()
    level: float = level_setting()
    method: str = method_setting(only_if=_FOR_RATIO)
    seed: int | None = seed_setting()

    @property
    def data(self) -> tuple[list[int], list[float]]:
        return [self.x1, self.x2], [self.exposure1, self.exposure2]

    def test(self, method: str) -> CountTest:
        with blaming(**_FIELDS):
            return rate_ratio_test(
                *self.data, self.ratio or 0, method=method, alternative=self.alternative
            )

    def run(self, progress: Progress = ignore_progress) -> Report:
        return self.as_tested()._report(progress)

    def _report(self, progress: Progress) -> Report:
        found = CountFindings(
            self.test,
            _WORDING,
            self.level,
            self.method,
            self.seed,
            is_tested=self.ratio is not None,
        )
        measure = Measure(
            "rate_difference", "rate difference", DIFFERENCE, self.difference, self._test_difference
        )
        measures, notes = [measure], []
        if self.headline != measure.key and not can_subtract(self.exposure1, self.exposure2):
            measures, notes = [], ["These exposures are too extreme for a rate difference."]
        groups = self._rates()
        comparison = compare(
            found, "rate_ratio", measures, self.headline, groups, "equal rates", progress
        )
        first, second = (row.estimate for row in groups.rows)
        seen = say("Group 1 has a rate of {a} and group 2 of {b}.", a=first, b=second)
        return comparison_report(self, comparison, seen, notes, _TERMS)

    def _test_difference(self, null: float, _: str, alternative: str, __: Progress) -> ContrastTest:
        with blaming(**_FIELDS):
            return rate_difference_test(*self.data, null, alternative=alternative)

    def _rates(self) -> Groups:
        rows = []
        for number, (x, exposure) in enumerate(zip(*self.data, strict=True), 1):
            test = poisson_test(x, exposure, 0, method=CENTRAL.key)
            counts, interval = {"events": x, "exposure": exposure}, test.confidence_interval
            rows.append(GroupRow(f"Group {number}", counts, test.estimate, interval(self.level)))
        columns = {"name": "Group", "events": "Events", "exposure": "Exposure", "rate": "Rate"}
        return Groups("rate", "Rates", "Rate", columns, rows, is_share=False)
