"""One group's quantile results, and the sentences, table and notes that show several."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from exactstat.analyses.shared.sentences import decision, disagreement, shown_notes
from exactstat.checks import significance
from exactstat.discrete.tails import rejection_bound
from exactstat.formatting import counted, format_level
from exactstat.quantiles import Fit, Prepared, QuantileInterval, QuantileTest
from exactstat.quantiles.data import Group
from exactstat.quantiles.methods import QUANTILE_METHODS
from exactstat.quantiles.wording import quantile_name
from exactstat.report.cells import Cell, Given, Percent, PValue, say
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
            return say("at least {bound}", bound=Given(most))
        return say("below {bound}", bound=Given(least))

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
    cells: dict[str, Cell] = {
        "group": found.group.name,
        "n": main.n,
        "quantile": quantile_name(main.q),
        "estimate": found.estimate,
        "level": format_level(main.level),
        "interval": main.interval,
    }
    template = "{group} (n = {n}): the {quantile} is {estimate}, with {level} interval {interval}."
    if not found.tests:
        return [say(template, **cells)]
    test = found.tests[main.method]
    verdict = (
        "The binomial test rejects {null} (p-value {p})."
        if found.rejects(main.method)
        else "The binomial test does not reject {null} (p-value {p})."
    )
    return [
        say(template, **cells),
        say(verdict, null=Given(test.value), p=PValue(test.log_pvalue)),
        *disagreement({QUANTILE_METHODS[key]: found.rejects(key) for key in found.usable_tests}),
    ]


def interval_table(findings: Sequence[GroupFinding]) -> Table:
    main, tested = findings[0].main, bool(findings[0].tests)
    columns = {
        "method": "Method",
        "group": "Group",
        "n": "n",
        "estimate": quantile_name(main.q).capitalize(),
        "interval": f"{format_level(main.level)} interval",
        "coverage": "Coverage",
    }
    if tested:
        columns |= {"pvalue": "p-value", "decision": "Decision"}
    rows, methods = [], []
    for found in findings:
        for method, each in found.intervals.items():
            coverage = None if each.coverage is None else Percent(each.coverage)
            row: list[Cell] = [
                QUANTILE_METHODS[method].label,
                found.group.name,
                each.n,
                found.estimate,
            ]
            row += [each.interval, coverage]
            if method in found.usable_tests:
                row += [PValue(found.tests[method].log_pvalue), decision(found.rejects(method))]
            rows.append((*row, *[None] * (len(columns) - len(row))))
            methods.append(QUANTILE_METHODS[method])
    return Table("intervals", "Intervals", columns, rows, tuple(methods))


def group_notes(findings: Sequence[GroupFinding]) -> list[str]:
    """Each note once, with the names of its groups unless it holds for them all."""
    groups_of: dict[str, list[str]] = {}
    for found in findings:
        for note in found.notes():
            groups_of.setdefault(note, []).append(found.group.name)

    def attributed(note: str, names: list[str]) -> str:
        if len(names) < len(findings):
            return f"{', '.join(names)}: {note}"
        return f"Each group: {note}" if names[1:] and note in findings[0].group.notes else note

    return [attributed(note, names) for note, names in groups_of.items()]
