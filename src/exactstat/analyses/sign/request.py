"""The sign test, for one sample or for pairs."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from exactstat.analyses.request import Command, Request, Switch
from exactstat.analyses.settings import (
    alternative_setting,
    headline_setting,
    level_setting,
    seed_setting,
    setting,
)
from exactstat.analyses.shared.count_charts import count_plots
from exactstat.analyses.shared.count_findings import CountFindings, Wording
from exactstat.analyses.shared.count_tables import method_table, umpu_table
from exactstat.analyses.shared.groups import data_tables
from exactstat.analyses.shared.sentences import low_level_caution, shown_notes
from exactstat.analyses.sign.roles import ROLES
from exactstat.analyses.sign.sheet import PAIRS
from exactstat.discrete.methods import TESTS
from exactstat.errors import InputError
from exactstat.formatting import counted, format_level
from exactstat.progress import Progress, ignore_progress
from exactstat.quantiles import SignTest, sign_test
from exactstat.quantiles.data import Group, as_sample
from exactstat.report.cells import Given, joined, say
from exactstat.report.model import Report, Table

_WORDING = Wording(
    "x", "number above the null median", "the share above", "share above the null median"
)
# Made-up blood pressures of ten people.
_EXAMPLE = (
    Group("Before", np.array([142.0, 138, 150, 148, 135, 160, 155, 141, 146, 152])),
    Group("After", np.array([135.0, 139, 141, 140, 133, 149, 150, 137, 140, 143])),
)


@dataclass(frozen=True)
class SignRequest(Request):
    """`groups` is one sample, or two of one length whose differences are tested."""

    key = "sign"
    title = "Sign test"
    purpose = "The sign test of one sample, or of paired differences."
    rank = 90
    questions = ("Pairs",)
    methods = tuple(TESTS.values())
    roles = ROLES
    command = Command("sign", switches=(Switch("paired", "Test first − second of two columns."),))
    shape = PAIRS

    groups: tuple[Group, ...] = field(default=_EXAMPLE, repr=False)
    median: float = setting(
        0.0, "Null median", "number", "The median to test: of the values, or of first − second."
    )
    alternative: str = alternative_setting()
    level: float = level_setting()
    method: str = headline_setting()
    seed: int | None = seed_setting()

    @classmethod
    def import_key(cls, settings: Mapping[str, str]) -> str:
        return "pairs"

    def test(self, method: str) -> SignTest:
        if len(self.groups) not in (1, 2):
            raise InputError(
                f"the sign test takes one column, or two for pairs, got {len(self.groups)}",
                argument="groups",
            )
        first, *others = self.groups
        second = as_sample(others[0].data, "y") if others else None  # type: ignore[arg-type]
        return sign_test(
            first.data, second, median=self.median, method=method, alternative=self.alternative
        )

    def run(self, progress: Progress = ignore_progress) -> Report:
        test = self.test(self.method)
        by_method = partial(test.signs._rerun, test.above, alternative=self.alternative)
        found = CountFindings(by_method, _WORDING, self.level, self.method, self.seed)
        name = " − ".join(f"“{group.name}”" for group in self.groups)
        interval = test.confidence_interval(self.level)
        seen = say(
            "Of {values} in {name}, {above} lie above {null} and {below} below. The median is "
            "{estimate}, with {level} interval {interval}.",
            values=counted(test.n, "difference" if test.paired else "value"),
            name=name,
            above=test.above,
            null=Given(self.median),
            below=test.below,
            estimate=test.estimate,
            level=format_level(self.level),
            interval=interval,
        )
        verdict = found.verdict(say("a median of {null}", null=Given(self.median)))
        columns = {"above": "Above", "below": "Below", "ties": "Tied", "estimate": "Median"}
        columns["interval"] = f"{found.method.label} interval for the median"
        row = (test.above, test.below, test.ties, test.estimate, interval)
        signs = Table("signs", "Signs", columns, [row])
        notes = [note for group in self.groups for note in group.notes]
        notes += shown_notes((*test.notes, *test.interval_notes(self.level)))
        counts = {"above": test.above, "below": test.below, "ties": test.ties}
        return Report(
            self.title,
            self.inputs(),
            joined(
                [
                    *low_level_caution(self.level),
                    seen,
                    *verdict,
                    *found.disagreement(),
                    *found.umpu_sentences(),
                ]
            ),
            (
                signs,
                method_table(found, "{level} interval, share above"),
                umpu_table(found, "UMPU test of the share above"),
            ),
            (*notes, *found.notes()),
            count_plots(found),
            found.values() | counts | {"estimate": test.estimate, "interval": interval},
            data_tables(self.groups),
        )
