"""Each group's quantiles against those of the reference group."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from exactstat.analyses.quantile.findings import Asked, GroupFinding, QuantileFinding, in_order
from exactstat.analyses.shared.quantile_parts import bounded
from exactstat.checks import one_of
from exactstat.contrasts.result import ContrastTest
from exactstat.counts.adjustment import log_adjusted
from exactstat.errors import InputError
from exactstat.interval import Interval
from exactstat.progress import Progress
from exactstat.quantiles.comparisons import compare_quantiles
from exactstat.quantiles.data import Group
from exactstat.quantiles.methods import MELDING_METHODS, QuantileMethod, recommended, suited
from exactstat.quantiles.scales import DIFFERENCE, RATIO, Scale, is_positive
from exactstat.report.cells import Cell, PValue

SCALES = {scale.noun: scale for scale in (DIFFERENCE, RATIO)}


@dataclass(frozen=True)
class Comparison:
    """`log_adjusted` has each method's p-value, adjusted over all the comparisons."""

    found: QuantileFinding
    reference: QuantileFinding
    scale: Scale
    method: QuantileMethod
    tests: dict[str, ContrastTest]
    intervals: dict[str, Interval]
    log_adjusted: dict[str, float]

    @property
    def asked(self) -> Asked:
        return self.found.asked

    @property
    def main(self) -> ContrastTest:
        return self.tests[self.method.key]

    @property
    def name(self) -> str:
        return f"{self.found.name} {self.scale.sign} {self.reference.name}"

    @property
    def subject(self) -> str:
        return self.asked.subject(self.name, self.found.main.q)

    @property
    def estimate(self) -> Cell:
        if not np.isnan(self.main.estimate):
            return float(self.main.estimate)
        bottom = self.scale.bounds.low
        first, second = (np.maximum(each.bounds, bottom) for each in (self.found, self.reference))
        with np.errstate(all="ignore"):
            low, high = self.scale.combine(first, second[::-1]).tolist()
        return bounded(-np.inf if low == bottom else low, high)

    @property
    def decisions(self) -> dict[str, bool]:
        return {key: self.asked.rejects(log) for key, log in self.log_adjusted.items()}

    def values(self) -> dict[str, Any]:
        key, logs = self.method.key, {key: test.log_pvalue for key, test in self.tests.items()}
        return {
            "group": self.found.name,
            "reference": self.reference.name,
            "q": self.found.main.q,
            "measure": self.scale.noun,
            "method": key,
            "estimate": self.main.estimate,
            "interval": self.intervals[key],
            "pvalue": PValue(logs[key]),
            "log_pvalue": logs[key],
            "adjusted_pvalue": PValue(self.log_adjusted[key]),
            "intervals": self.intervals,
            "pvalues": {key: PValue(log) for key, log in logs.items()},
            "adjusted_pvalues": {key: PValue(log) for key, log in self.log_adjusted.items()},
        }


def reference_names(groups: Sequence[Group]) -> list[str]:
    """What to type for each group: its name, or its number if the name does not tell it apart."""
    names = [group.name.strip() for group in groups]
    counts = Counter(names)
    return [name if name and counts[name] == 1 else str(i) for i, name in enumerate(names, 1)]


def reference_index(groups: Sequence[Group], reference: str) -> int:
    """The group with that name, or else with that number. Without either it is the first."""
    names, wanted = [group.name.strip() for group in groups], reference.strip()
    if not wanted:
        return 0
    if names.count(wanted) > 1:
        template = "{name} is {got!r}, which several groups are called; give the group's number"
        raise InputError.about("reference", template, got=wanted)
    numbers = [str(number) for number in range(1, len(names) + 1)]
    if wanted not in names and wanted in numbers:
        return numbers.index(wanted)
    return names.index(one_of(wanted, "reference", names))


def compare(
    findings: Sequence[GroupFinding], reference: int, measure: str, adjust: str, progress: Progress
) -> list[Comparison]:
    scale = SCALES[one_of(measure, "measure", SCALES)]
    pairs = [
        pair
        for index, group in enumerate(findings)
        if index != reference
        for pair in zip(group.quantiles, findings[reference].quantiles, strict=True)
    ]
    for group in findings if pairs and scale is RATIO else ():
        if not is_positive(group.data):
            template = "{name} cannot be a ratio, since “{group}” has values of 0 or less"
            raise InputError.about("measure", template, group=group.group.name)
    comparisons = []
    for index, pair in enumerate(pairs):
        progress(index / len(pairs))
        comparisons.append(_unadjusted(*pair, scale))
    return _adjusted(comparisons, adjust)


def _unadjusted(found: QuantileFinding, reference: QuantileFinding, scale: Scale) -> Comparison:
    x, y, asked = found.data, reference.data, found.asked
    first = recommended(x, y)
    tests = {
        key: compare_quantiles(x, y, found.main.q, scale, scale.neutral, key, asked.alternative)
        for key in in_order(suited(MELDING_METHODS, x, y), first)
    }
    intervals = {key: test.confidence_interval(asked.level) for key, test in tests.items()}
    return Comparison(found, reference, scale, first, tests, intervals, {})


def _adjusted(comparisons: list[Comparison], adjust: str) -> list[Comparison]:
    """Two samples have one p-value, which stands in every method's family."""

    def family(key: str) -> list[float]:
        logs = [each.tests.get(key, each.main).log_pvalue for each in comparisons]
        return list(log_adjusted(np.array(logs), adjust).tolist())

    families = {key: family(key) for key in MELDING_METHODS}
    # The answers are adjusted together, whichever method gave each.
    answers = log_adjusted(np.array([each.main.log_pvalue for each in comparisons]), adjust)
    return [
        replace(
            each,
            log_adjusted={key: families[key][index] for key in each.tests}
            | {each.method.key: float(answers[index])},
        )
        for index, each in enumerate(comparisons)
    ]
