"""One group's quantile results, and the sentences, table and notes that show several."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from exactstat.analyses.methods import label
from exactstat.analyses.parts.sentences import (
    counted,
    decision,
    disagreement,
    level_text,
    shown_notes,
)
from exactstat.checks import significance
from exactstat.discrete.tails import rejection_bound
from exactstat.quantiles import Fit, Prepared, QuantileInterval, QuantileTest
from exactstat.quantiles.data import Group
from exactstat.quantiles.wording import quantile_name
from exactstat.report.cells import Cell, Given, Percent, PValue, phrase
from exactstat.report.model import Table

_MOST_DESCRIBED = 3


@dataclass(frozen=True)
class GroupFinding:
    group: Group
    data: Prepared
    intervals: dict[str, QuantileInterval]
    tests: dict[str, QuantileTest]
    fits: tuple[Fit, ...]

    @property
    def main(self) -> QuantileInterval:
        return self.intervals["binomial"]

    @property
    def alpha(self) -> float:
        return significance(self.main.level)

    @property
    def estimate(self) -> Cell:
        """Inside an open bin only a bound is known."""
        if not math.isnan(self.main.estimate):
            return self.main.estimate
        least, most = self.data.bounds
        if self.main.q > self.data.cdf(most):
            return phrase("at least ", Given(most))
        return phrase("below ", Given(least))

    @property
    def usable_tests(self) -> list[str]:
        """Outside the data the bootstrap p-value is 0 whatever n is, which means nothing."""
        return [method for method, test in self.tests.items() if test.log_pvalue > -math.inf]

    def rejects(self, method: str) -> bool:
        return bool(self.tests[method].log_pvalue <= rejection_bound(self.alpha))

    def notes(self) -> list[str]:
        results: list[Any] = [
            self.group,
            *self.intervals.values(),
            *self.tests.values(),
            *self.fits,
        ]
        notes = shown_notes(note for result in results for note in result.notes)
        return list(dict.fromkeys(notes))

    def values(self) -> dict[str, Any]:
        return {
            "name": self.group.name,
            "n": self.data.n,
            "estimate": self.main.estimate,
            "intervals": {method: found.interval for method, found in self.intervals.items()},
            "coverage": {method: found.coverage for method, found in self.intervals.items()},
            "pvalues": {method: PValue(test.log_pvalue) for method, test in self.tests.items()},
            "log_pvalues": {method: test.log_pvalue for method, test in self.tests.items()},
            "fits": [
                {
                    **{name: getattr(fit, name) for name in ("family", "params", "loglik", "aic")},
                    "likelihood": fit.likelihood,
                    "quantile": fit.quantile(self.main.q),
                }
                for fit in self.fits
            ],
            "notes": self.notes(),
        }


def group_sentences(findings: Sequence[GroupFinding]) -> list[Cell]:
    sentences = [each for found in findings[:_MOST_DESCRIBED] for each in _sentences(found)]
    if rest := findings[_MOST_DESCRIBED:]:
        sentences.append(f"The table has {counted(len(rest), 'more group')}.")
        if any(len(set(map(found.rejects, found.usable_tests))) > 1 for found in rest):
            sentences.append("The methods disagree on some of them.")
    return sentences


def _sentences(found: GroupFinding) -> list[Cell]:
    main = found.main
    opening = phrase(
        f"{found.group.name} (n = {main.n}): the {quantile_name(main.q)} is ", found.estimate,
        f", with {level_text(main.level)} interval ", main.interval,
    )  # fmt: skip
    if not found.tests:
        return [phrase(opening, ".")]
    test = found.tests["binomial"]
    verb = "rejects" if found.rejects("binomial") else "does not reject"
    return [
        phrase(
            opening, f"; the binomial test {verb} ", Given(test.value),
            " (p-value ", PValue(test.log_pvalue), ").",
        ),
        *disagreement({method: found.rejects(method) for method in found.usable_tests}),
    ]  # fmt: skip


def interval_table(findings: Sequence[GroupFinding]) -> Table:
    main, tested = findings[0].main, bool(findings[0].tests)
    columns = ["Method", "Group", "n", quantile_name(main.q).capitalize()]
    columns += [f"{level_text(main.level)} interval", "Coverage", *("p-value", "Decision") * tested]
    rows, methods = [], []
    for found in findings:
        for method, each in found.intervals.items():
            coverage = None if each.coverage is None else Percent(each.coverage)
            row: list[Cell] = [label(method), found.group.name, each.n, found.estimate]
            row += [each.interval, coverage]
            if method in found.usable_tests:
                row += [PValue(found.tests[method].log_pvalue), decision(found.rejects(method))]
            rows.append((*row, *[None] * (len(columns) - len(row))))
            methods.append(method)
    return Table("Intervals", tuple(columns), rows, tuple(methods))


def group_notes(findings: Sequence[GroupFinding]) -> list[str]:
    """Each note once, with the names of its groups unless it holds for them all."""
    groups_of: dict[str, list[str]] = {}
    for found in findings:
        for note in found.notes():
            groups_of.setdefault(note, []).append(found.group.name)

    def whose(note: str, names: list[str]) -> str:
        if len(names) < len(findings):
            return f"{', '.join(names)}: "
        return "Each group: " if names[1:] and note[0].isdigit() else ""

    return [whose(note, names) + note for note, names in groups_of.items()]
