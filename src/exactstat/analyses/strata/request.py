"""The common odds ratio of 2×2 tables, and the common ratio of pairs of rates."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar

from exactstat.analyses.request import Command, Request, Switch
from exactstat.analyses.settings import (
    alternative_setting,
    level_setting,
    method_setting,
    null_setting,
    seed_setting,
    setting,
)
from exactstat.analyses.strata import examples
from exactstat.analyses.strata.designs import RATES, TABLES, StrataDesign
from exactstat.analyses.strata.findings import StrataFindings
from exactstat.analyses.strata.report import strata_report
from exactstat.analyses.strata.roles import RATE_ROLES, TABLE_ROLES
from exactstat.analyses.strata.sheet import Strata, shape_of
from exactstat.discrete.methods import TESTS
from exactstat.progress import Progress, ignore_progress
from exactstat.report.model import Report

_SWITCHES = (
    Switch(
        "design",
        "What a row holds: tables (events and non-events, or events and total, for each group) or "
        "rates (events and exposure for each group). Without it the headings decide.",
        repeats=True,
    ),
    Switch(
        "column",
        "The four columns by heading or number, group 1's two and then group 2's. Without it "
        "they are found by their headings, or taken in order.",
        repeats=True,
    ),
)


def _label(label: str, help: str, is_extra: bool = False) -> str:
    return setting("", label, "text", help, describes_data=True, is_extra=is_extra)


@dataclass(frozen=True)
class StrataRequest(Request):
    key = "strata"
    title = "Strata"
    purpose = "Compare two groups across strata or studies (the exact Mantel-Haenszel test)."
    rank = 55
    questions = ("Two groups", "Many rows")
    other_names = {
        name: {}
        for name in (
            "Mantel-Haenszel",
            "Cochran-Mantel-Haenszel",
            "Meta-analysis",
            "Breslow-Day",
            "Forest plot",
        )
    }
    methods = tuple(TESTS.values())
    command: ClassVar[Command | None] = Command("strata", switches=_SWITCHES)
    design: ClassVar[StrataDesign] = TABLES
    shape = shape_of(TABLES)
    roles = TABLE_ROLES

    data: Strata = field(default=examples.BERKELEY, repr=False)
    group1: str = _label("Group 1", "The name of the first group.")
    group2: str = _label("Group 2", "The name of the second group, with which it is compared.")
    event: str = _label("Event", "The name of the outcome that is counted.")
    ratio: float | None = null_setting(1.0, "Null ratio", "The ratio to test; 1 is no difference.")
    alternative: str = alternative_setting()
    level: float = level_setting()
    method: str = method_setting(known_as=TABLES.known_as)
    seed: int | None = seed_setting()
    source: str = _label("Source", "Where the data came from; shown as a note.", is_extra=True)

    @classmethod
    def example(cls) -> Request:
        return cls(examples.BERKELEY, "Men", "Women", "Admitted", source=examples.BERKELEY_CREDIT)

    @classmethod
    def worked_examples(cls) -> Mapping[str, Request]:
        return {"UC Berkeley admissions by department": cls.example()}

    @classmethod
    def import_key(cls, settings: Mapping[str, str]) -> str:
        return cls.key

    def run(self, progress: Progress = ignore_progress) -> Report:
        return strata_report(self, StrataFindings(self, progress))


@dataclass(frozen=True)
class RateStrataRequest(StrataRequest):
    key = "rate-strata"
    title = "Strata of rates"
    purpose = "Compare two rates across strata or studies."
    rank = 56
    other_names = {"Mantel-Haenszel rate ratio": {}}
    command = None
    design = RATES
    shape = shape_of(RATES)
    roles = RATE_ROLES

    data: Strata = field(default=examples.AGE_BANDS, repr=False)
    method: str = method_setting(known_as=RATES.known_as)

    @classmethod
    def example(cls) -> Request:
        return cls(examples.AGE_BANDS, "Exposed", "Unexposed")

    @classmethod
    def worked_examples(cls) -> Mapping[str, Request]:
        return {}
