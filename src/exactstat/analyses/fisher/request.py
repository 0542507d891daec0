"""Two independent groups: their risks, and the odds ratio, risk ratio and risk difference."""

from collections.abc import Mapping
from dataclasses import dataclass

from exactstat.analyses.fisher import findings
from exactstat.analyses.fisher.roles import ROLES
from exactstat.analyses.request import Command, Request, blaming
from exactstat.analyses.settings import (
    CrossTable,
    alternative_setting,
    level_setting,
    measure_setting,
    method_setting,
    null_setting,
    seed_setting,
)
from exactstat.analyses.shared import two_by_two
from exactstat.analyses.shared.comparison import ChoosesMeasure
from exactstat.analyses.shared.contrast_findings import risk_method_setting
from exactstat.analyses.shared.two_by_two import cell_setting, label_setting, odds_ratio_setting
from exactstat.contrasts.methods import METHODS
from exactstat.counts.result import CountTest
from exactstat.counts.tables import fisher_test
from exactstat.discrete.methods import TESTS
from exactstat.progress import Progress, ignore_progress
from exactstat.report.model import Report


@dataclass(frozen=True)
class FisherRequest(ChoosesMeasure, Request):
    key = "fisher"
    title = "2×2 table"
    purpose = "Compare two groups' risks by their odds ratio, their ratio and their difference."
    rank = 40
    questions = ("Two groups",)
    other_names = {
        "Fisher's exact test": {},
        "Barnard's exact test": {"measure": "risk-difference", "risk_method": "unconditional"},
        "Relative risk": {"measure": "risk-ratio"},
        "Risk difference": {"measure": "risk-difference"},
        "Number needed to treat": {"measure": "risk-difference"},
        "Vaccine efficacy": {"measure": "risk-ratio"},
        "Non-inferiority": {
            "measure": "risk-difference",
            "risk_difference": 0.1,
            "alternative": "less",
            "level": 0.975,
        },
    }
    methods = (*TESTS.values(), *METHODS.values())
    command = Command("fisher", two_by_two.CELLS, two_by_two.PLAIN_LABELS)
    roles = ROLES
    null_fields = {measure: measure.replace("-", "_") for measure in two_by_two.MEASURES}
    cross_table = CrossTable(
        two_by_two.FIELDS,
        {
            "Swap rows": two_by_two.SWAP_ROWS,
            "Swap columns": two_by_two.SWAP_COLUMNS,
            "Transpose": two_by_two.TRANSPOSE,
        },
    )

    a: int = cell_setting(12, "a")
    b: int = cell_setting(5, "b")
    c: int = cell_setting(6, "c")
    d: int = cell_setting(14, "d")
    row1: str = label_setting("Exposed", "row1")
    row2: str = label_setting("Unexposed", "row2")
    column1: str = label_setting("Ill", "column1")
    column2: str = label_setting("Well", "column2")
    measure: str = measure_setting(two_by_two.MEASURES)
    odds_ratio: float | None = odds_ratio_setting()
    risk_ratio: float | None = null_setting(
        1.0,
        "Null risk ratio",
        "The risk ratio to test; 1 is no difference.",
        only_if={"measure": ("risk-ratio",)},
    )
    risk_difference: float | None = null_setting(
        0.0,
        "Null difference",
        "The risk difference to test, such as 0 or a margin of 10%.",
        only_if={"measure": ("risk-difference",)},
    )
    alternative: str = alternative_setting()
    level: float = level_setting()
    method: str = method_setting(known_as=findings.KNOWN_AS, only_if=two_by_two.FOR_ODDS_RATIO)
    risk_method: str = risk_method_setting()
    seed: int | None = seed_setting()

    @classmethod
    def worked_examples(cls) -> Mapping[str, Request]:
        return {
            "A confidence set with a gap": cls(7, 255, 30, 464),
            "A p-value too small for a float": cls(781, 23171, 4963, 2455001),
        }

    @property
    def table(self) -> list[list[int]]:
        return [[self.a, self.b], [self.c, self.d]]

    def test(self, method: str) -> CountTest:
        with blaming(table=two_by_two.CELLS):
            return fisher_test(
                self.table, self.odds_ratio or 0, method=method, alternative=self.alternative
            )

    def run(self, progress: Progress = ignore_progress) -> Report:
        return findings.report(self.as_tested(), progress, is_quick=False)

    def run_quickly(self, progress: Progress = ignore_progress) -> Report:
        return findings.report(self.as_tested(), progress, is_quick=True)
