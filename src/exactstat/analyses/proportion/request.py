"""The test of x successes in n trials."""

from collections.abc import Mapping
from dataclasses import dataclass

from exactstat.analyses.proportion.answers import Answers
from exactstat.analyses.proportion.roles import ROLES
from exactstat.analyses.request import Command, Offer, Request, Selection, Tool
from exactstat.analyses.settings import (
    Setting,
    alternative_setting,
    level_setting,
    method_setting,
    null_setting,
    seed_setting,
    setting,
)
from exactstat.analyses.shared.count_findings import CountFindings, Wording
from exactstat.analyses.shared.count_report import count_report
from exactstat.counts.proportion import binom_test
from exactstat.counts.result import CountTest
from exactstat.discrete.methods import TESTS
from exactstat.progress import Progress, ignore_progress
from exactstat.report.cells import Given, Percent, say
from exactstat.report.model import Report

_WORDING = Wording(
    "x",
    "number of successes",
    "p",
    "proportion p",
    "p = {null}",
    measure="Proportion",
    known_as={"central": "Clopper-Pearson", "normal": "Wilson"},
)


def _offer_to_count(selection: Selection) -> Offer:
    answers = Answers.in_column(selection.column)
    choices = {answer: f"{answer} ({count:,})" for answer, count in answers.counts.items()}

    def make(success: str) -> tuple[Request, str]:
        request = ProportionRequest(answers.counts[success], sum(answers.counts.values()), None)
        return request, f"{answers.name}: {success}"

    remark = f"Which answer is a success? Blank or missing cells left out: {answers.missing}."
    return Offer({"success": Setting("Success", "choice", choices=choices)}, make, remark)


@dataclass(frozen=True)
class ProportionRequest(Request):
    key = "proportion"
    title = "Proportion"
    purpose = "Estimate or test a proportion: x successes in n trials."
    rank = 10
    questions = ("One group",)
    other_names = {
        "Binomial test": {},
        "Clopper-Pearson interval": {"method": "central"},
        "Wilson interval": {"method": "normal"},
        "Blaker interval": {"method": "blaker"},
        "Upper bound (rule of three)": {"x": 0, "n": 30, "alternative": "less"},
    }
    methods = tuple(TESTS.values())
    roles = ROLES
    command = Command("binom", ("x", "n"), {"p": 0.5})
    tools = (Tool("Count a yes/no column…", lambda kind: bool(kind.shape), _offer_to_count),)

    x: int = setting(5, "Successes x", "count", "How many trials had the outcome.")
    n: int = setting(10, "Trials n", "count", "How many trials there were.")
    p: float | None = null_setting(
        0.2, "Null p", "The proportion to test, such as 0.2, 20% or 1/5."
    )
    alternative: str = alternative_setting()
    level: float = level_setting()
    method: str = method_setting(known_as=_WORDING.known_as)
    seed: int | None = seed_setting()

    @classmethod
    def example(cls) -> Request:
        return cls(p=None)

    @classmethod
    def worked_examples(cls) -> Mapping[str, Request]:
        return {"5 of 10 against 20%": cls()}

    def test(self, method: str) -> CountTest:
        return binom_test(self.x, self.n, self.p or 0, method=method, alternative=self.alternative)

    def run(self, progress: Progress = ignore_progress) -> Report:
        found = CountFindings(
            self.test, _WORDING, self.level, self.method, self.seed, is_tested=self.p is not None
        )
        share = Percent(self.x / self.n)
        seen = say("{x} of {n} ({share}).", x=Given(self.x), n=Given(self.n), share=share)
        return count_report(self, found, seen)
