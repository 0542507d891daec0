"""A 2×2 table, of two independent groups or of matched pairs."""

from dataclasses import dataclass

from exactstat.analyses.parts.count_findings import CountFindings, Wording
from exactstat.analyses.parts.count_report import count_report
from exactstat.analyses.parts.sentences import counted
from exactstat.analyses.request import (
    Request,
    alternative_setting,
    blaming,
    headline_setting,
    level_setting,
    seed_setting,
    setting,
)
from exactstat.counts.result import CountTest
from exactstat.counts.tables import fisher_test, mcnemar_test
from exactstat.progress import Progress, ignore_progress
from exactstat.report.cells import Cell, Given, phrase
from exactstat.report.model import Report


def _cell(default: int, name: str, place: str) -> int:
    return setting(default, f"Cell {name}", "count", f"The count in the {place} cell.")


def _name(default: str, label: str) -> str:
    return setting(default, label, "text", f"The name of {label.lower()}.")


@dataclass(frozen=True)
class FisherRequest(Request):
    key = "fisher"
    title = "2×2 table"
    purpose = "Test the odds ratio of a 2×2 table of two groups (Fisher's test)."

    a: int = _cell(12, "a", "top left")
    b: int = _cell(5, "b", "top right")
    c: int = _cell(6, "c", "bottom left")
    d: int = _cell(14, "d", "bottom right")
    row1: str = _name("Exposed", "Row 1")
    row2: str = _name("Unexposed", "Row 2")
    column1: str = _name("Ill", "Column 1")
    column2: str = _name("Well", "Column 2")
    odds_ratio: float = setting(
        1.0, "Null odds ratio", "number", "The odds ratio to test; 1 is no difference."
    )
    alternative: str = alternative_setting()
    level: float = level_setting()
    method: str = headline_setting()
    seed: int | None = seed_setting()

    @property
    def table(self) -> list[list[int]]:
        return [[self.a, self.b], [self.c, self.d]]

    def test(self, method: str) -> CountTest:
        with blaming(table=("a", "b", "c", "d")):
            return fisher_test(
                self.table, self.odds_ratio, method=method, alternative=self.alternative
            )

    def run(self, progress: Progress = ignore_progress) -> Report:
        count = f"Count of “{self.row1}” and “{self.column1}”, given the margins"
        wording = Wording("a", count, "the odds ratio", "Odds ratio", is_ratio=True)
        found = CountFindings(self.test, wording, self.level, self.method, self.seed)
        estimate, direction = found.test.estimate, "."
        if abs(estimate - 1) > 1e-9:
            more = "more" if estimate > 1 else "less"
            direction = f": “{self.column1}” is {more} common in “{self.row1}”."
        data = phrase(
            f"The odds of “{self.column1}” against “{self.column2}” in “{self.row1}”, over those "
            f"in “{self.row2}”, give an odds ratio of ", estimate, direction,
        )  # fmt: skip
        cross = self.b * self.c
        note = phrase(
            "The Sterne row is Fisher's exact test. The odds ratio is the conditional estimate",
            phrase(", as in R; ad/bc is ", self.a * self.d / cross, ".") if cross else ", as in R.",
        )
        hypothesis = _hypothesis(self.odds_ratio, "no association")
        return count_report(self, found, data, hypothesis, note)


@dataclass(frozen=True)
class McNemarRequest(FisherRequest):
    key = "mcnemar"
    title = "Paired 2×2 table"
    purpose = "Test a 2×2 table of matched pairs (McNemar's test)."

    a: int = _cell(20, "a", "top left")
    b: int = _cell(9, "b", "top right")
    c: int = _cell(2, "c", "bottom left")
    d: int = _cell(15, "d", "bottom right")
    row1: str = _name("Before: yes", "Row 1")
    row2: str = _name("Before: no", "Row 2")
    column1: str = _name("After: yes", "Column 1")
    column2: str = _name("After: no", "Column 2")

    def test(self, method: str) -> CountTest:
        with blaming(table=("a", "b", "c", "d")):
            return mcnemar_test(
                self.table, self.odds_ratio, method=method, alternative=self.alternative
            )

    def run(self, progress: Progress = ignore_progress) -> Report:
        first, second = f"“{self.row1}” and “{self.column2}”", f"“{self.row2}” and “{self.column1}”"
        count = f"Number of pairs that are {first}, given how many are discordant"
        wording = Wording("b", count, "the odds ratio", "Odds ratio (b over c)", is_ratio=True)
        found = CountFindings(self.test, wording, self.level, self.method, self.seed)
        data = phrase(
            f"{counted(self.b, 'pair')} with {first}, over {self.c} with {second}, give an odds "
            "ratio of ", found.test.estimate, ".",
        )  # fmt: skip
        hypothesis = _hypothesis(self.odds_ratio, "both kinds equally likely")
        note = (
            "Against 1, the Central row is McNemar's exact test, and Normal his chi-squared test."
        )
        return count_report(self, found, data, hypothesis, note)


def _hypothesis(odds_ratio: float, meaning_of_one: str) -> Cell:
    meaning = f" ({meaning_of_one})" if odds_ratio == 1 else ""
    return phrase("an odds ratio of ", Given(odds_ratio), meaning)
