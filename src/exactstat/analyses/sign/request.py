"""The sign test, for one sample or for pairs."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from exactstat.analyses.request import Command, Request, Switch
from exactstat.analyses.settings import (
    alternative_setting,
    level_setting,
    method_setting,
    null_setting,
    seed_setting,
)
from exactstat.analyses.shared.groups import data_tables
from exactstat.analyses.sign.findings import median_report, with_test
from exactstat.analyses.sign.roles import ROLES
from exactstat.analyses.sign.sheet import PAIRS
from exactstat.discrete.methods import TESTS
from exactstat.errors import InputError
from exactstat.progress import Progress, ignore_progress
from exactstat.quantiles import SignTest, sign_test
from exactstat.quantiles.data import Group
from exactstat.report.model import Report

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
    median: float | None = null_setting(
        0.0, "Null median", "The median to test: of the values, or of first − second."
    )
    alternative: str = alternative_setting()
    level: float = level_setting()
    method: str = method_setting()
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
        second = others[0].data if others else None
        return sign_test(
            first.data,
            second,
            median=self.median or 0.0,
            method=method,
            alternative=self.alternative,
        )

    def run(self, progress: Progress = ignore_progress) -> Report:
        test = self.test(self.method)
        name = " − ".join(f"“{group.name}”" for group in self.groups)
        report = median_report(test, name, self.level, self.median)
        if self.median is not None:
            report = with_test(report, test, self.seed)
        notes = (*(note for group in self.groups for note in group.notes), *report.notes)
        data = data_tables(self.groups)
        return replace(report, title=self.title, inputs=self.inputs(), notes=notes, data=data)
