"""How large a study must be, and what power a given size has."""

from collections.abc import Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass

from exactstat.analyses.plan import findings
from exactstat.analyses.plan.designs import DESIGNS, Design
from exactstat.analyses.request import Command, Request, blaming
from exactstat.analyses.settings import alternative_setting, method_setting, setting
from exactstat.analyses.shared.plans import Needed, SizeRequest, by_design, design_setting
from exactstat.checks import as_fraction, one_of
from exactstat.discrete.methods import TESTS
from exactstat.errors import InputError
from exactstat.planning.search import SampleSize
from exactstat.progress import Progress, ignore_progress
from exactstat.report.cells import Cell, Given, say
from exactstat.report.model import Report
from exactstat.text import Field

_WITH_TWO_GROUPS = tuple(key for key, design in DESIGNS.items() if design.second)


@dataclass(frozen=True)
class PlanRequest(SizeRequest):
    key = "plan"
    title = "Plan"
    purpose = "The size of study that reaches a target power."
    rank = 120
    questions = ("Plan a study",)
    other_names = {
        "Sample size and power": {},
        "Sample size for two groups": {"design": "groups", "null": 0.2, "true": 0.1},
        "Sample size for pairs": {"design": "pairs", "null": 0.1, "true": 0.3},
        "Person-time for two rates": {"design": "rates", "null": 0.02, "true": 0.01},
    }
    methods = tuple(TESTS.values())
    command = Command(
        "power",
        ("null", "true"),
        help="The size of study that reaches a target power. With two groups, NULL is group 2's "
        "value and TRUE is group 1's. With pairs they are the shares of pairs that have the event "
        "in the second member only, and in the first only.",
    )

    design: str = design_setting(DESIGNS, examples={"pairs": {"true": "0.3", "null": "0.1"}})
    true: float = setting(0.7, "True value", "number", wording=by_design(DESIGNS, "true"))
    null: float = setting(0.5, "Null value", "number", wording=by_design(DESIGNS, "null"))
    ratio: float = setting(
        1.0,
        "Ratio",
        "number",
        "With two groups, the size or exposure of group 2 over that of group 1.",
        only_if={"design": _WITH_TWO_GROUPS},
        wording=by_design(DESIGNS, "ratio"),
    )
    power: float = setting(0.8, "Target power", "percent", "The chance of detecting it.")
    alpha: float = setting(0.05, "α", "number", "The significance level.")
    method: str = method_setting("The test that the study will use.", TESTS.values())
    alternative: str = alternative_setting()
    n: float | None = setting(
        None,
        "Planned size",
        "number",
        "The trials, pairs, exposure or size of group 1 at which to give the power.",
        optional=True,
        wording=by_design(DESIGNS, "n"),
    )

    @classmethod
    def worked_examples(cls) -> Mapping[str, Request]:
        return {"A trial with twice as many controls": cls("groups", 0.1, 0.2, 2.0)}

    @property
    def study(self) -> Design:
        return DESIGNS[one_of(self.design, "design", DESIGNS)]

    def target(self) -> Cell:
        return say("power of {power}", power=Given(self.power, percent=True))

    def at_size(self, n: float, progress: Progress) -> Report:
        self._check()
        return findings.at_size(self, n, self._powers(n))

    def needed(self, found: SampleSize, n: float) -> Needed:
        return findings.needed(self, found, n)

    def search(self, progress: Progress = ignore_progress) -> SampleSize:
        self._check()
        values = (self.true, self.null, self.ratio) if self.study.second else (self.true, self.null)
        test = {"alpha": self.alpha, "method": self.method, "alternative": self.alternative}
        with self._blaming():
            return self.study.search(*values, power=self.power, progress=progress, **test)

    def group_sizes(self, n: float) -> tuple[float, ...]:
        second = self.study.second
        return (n, second.size(n, self.ratio)) if second else (n,)

    def _check(self) -> None:
        if not self.study.second and self.ratio != 1:
            template = "{name} needs two groups, but {other} is {got!r}"
            raise InputError.about("ratio", template, other=Field("design"), got=self.design)
        as_fraction(self.power, "power")
        as_fraction(self.alpha, "alpha")
        one_of(self.method, "method", TESTS)

    def _powers(self, n: float) -> dict[str, dict[str, float]]:
        """Each method's power and size."""
        sizes, shared = self.group_sizes(n), self.study.no_effect(self.true, self.null)
        truths = {"power": (self.true, self.null), "size": (shared, shared)}
        test = {"alpha": self.alpha, "alternative": self.alternative}
        with self._blaming():
            return {
                method: {
                    name: self.study.power(*sizes, *truth, method=method, **test)
                    for name, truth in truths.items()
                }
                for method in TESTS
            }

    @staticmethod
    def _blaming() -> AbstractContextManager[None]:
        return blaming(
            **dict.fromkeys(("p1", "p10", "rate1"), "true"),
            **dict.fromkeys(("p0", "p2", "p01", "rate0", "rate2"), "null"),
            **dict.fromkeys(("n1", "n2", "exposure1", "exposure2"), "n"),
        )
