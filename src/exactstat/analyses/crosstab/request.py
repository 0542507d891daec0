"""An outbreak's table: each exposure's risk ratio, perhaps within strata."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from exactstat.analyses.crosstab.example import oswego
from exactstat.analyses.crosstab.findings import findings_of
from exactstat.analyses.crosstab.report import crosstab_report
from exactstat.analyses.crosstab.roles import ROLES
from exactstat.analyses.request import Command, Request
from exactstat.analyses.roles import Picked
from exactstat.analyses.settings import alternative_setting, level_setting, method_setting
from exactstat.contrasts.methods import MELDED
from exactstat.discrete.methods import TESTS
from exactstat.progress import Progress, ignore_progress
from exactstat.report.model import Report


@dataclass(frozen=True)
class CrosstabRequest(Request):
    key = "crosstab"
    title = "Risk by exposure"
    purpose = "Compare the risk with and without each exposure, from a row for each subject."
    rank = 57
    questions = ("Two groups", "Many rows")
    other_names = {
        name: {} for name in ("Outbreak table", "Attack rates", "Line list", "Cross-tabulation")
    }
    methods = (MELDED, *TESTS.values())
    command = Command("crosstab")
    roles = ROLES

    picked: Picked = field(
        default_factory=lambda: Picked(ROLES, oswego()), kw_only=True, repr=False, compare=False
    )
    level: float = level_setting()
    alternative: str = alternative_setting()
    method: str = method_setting(
        "The method for odds ratios. Risk ratios and risk differences are always melded.",
        label="Odds ratio method",
        is_extra=True,
    )

    @classmethod
    def worked_examples(cls) -> Mapping[str, Request]:
        return {"Oswego church supper: a line list": cls()}

    def run(self, progress: Progress = ignore_progress) -> Report:
        return crosstab_report(self, findings_of(self, progress))
