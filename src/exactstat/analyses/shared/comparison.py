"""Two groups of counts by several measures: one that is tested conditionally, and its contrasts."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, NamedTuple, Self

from exactstat.analyses.shared.contrast_findings import ContrastFindings, Measure
from exactstat.analyses.shared.count_findings import CountFindings
from exactstat.checks import MAX_COUNT, one_of
from exactstat.contrasts.methods import MELDED, ContrastMethod
from exactstat.counts.proportion import binom_test
from exactstat.discrete.methods import CENTRAL
from exactstat.interval import Interval
from exactstat.progress import Progress, portion
from exactstat.report.answer import Result
from exactstat.report.cells import Cell, Given, say


class GroupRow(NamedTuple):
    """One group's own risk or rate, with its two-sided Central interval."""

    name: str
    counts: Mapping[str, float]  # under the keys of `Groups.columns`
    estimate: float
    interval: Interval | None


@dataclass(frozen=True)
class Groups:
    key: str  # of the estimate, such as "risk"
    title: str  # such as "Risks"
    axis: str
    columns: Mapping[str, str]  # the name's, the counts' and then the estimate's
    rows: Sequence[GroupRow]
    is_share: bool = True
    total: GroupRow | None = None


def share(name: str, x: int, n: int, level: float, **counts: float) -> GroupRow:
    interval = None
    if 0 < n <= MAX_COUNT:
        interval = binom_test(x, n, method=CENTRAL.key).confidence_interval(level)
    return GroupRow(name, counts, x / n if n else math.nan, interval)


class Derived(NamedTuple):
    """A measure that restates another, and so has no test of its own."""

    measure: Cell
    estimate: Cell
    interval: Cell


@dataclass(frozen=True)
class Comparison:
    """`headline` is a contrast, or None for the conditional measure, which `key` names."""

    found: CountFindings
    key: str
    contrasts: tuple[ContrastFindings, ...]
    headline: ContrastFindings | None
    groups: Groups
    no_difference: str  # what a ratio of 1 means, such as "no association"
    derived: tuple[Derived, ...] = ()
    derived_values: Mapping[str, Any] = field(default_factory=dict)

    @property
    def shows_umpu(self) -> bool:
        """The UMPU test is of the conditional measure, and at no difference of them all."""
        if not self.headline:
            return True
        measure, found = self.headline.measure, self.found
        return measure.null == measure.scale.neutral and found.is_tested and found.test.null == 1

    @property
    def result(self) -> Result | None:
        if not self.headline:
            return self.found.result()
        result, found = self.headline.result, self.found
        if result and result.verdict and self.shows_umpu:
            verdict = replace(result.verdict, umpu=found.chance, drawn=found.drawn)
            return replace(result, verdict=verdict)
        return result

    def hypothesis(self, contrast: ContrastFindings | None) -> Cell:
        """The null value of a contrast, or of the conditional measure, in words."""
        words, is_neutral = self.found.hypothesis(), self.found.test.null == 1
        if contrast:
            measure = contrast.measure
            words = say("a {name} of {null}", name=measure.name, null=Given(measure.null or 0))
            is_neutral = measure.null == measure.scale.neutral
        return say("{null} ({it})", null=words, it=self.no_difference) if is_neutral else words

    def values(self) -> dict[str, Any]:
        """The headline's numbers are also at the top, where those of one count are."""
        conditional = self.found.values()
        umpu = conditional.pop("umpu")
        conditional["null"] = self.found.test.null if self.found.is_tested else None
        measures = {self.key: conditional} | {e.measure.key: e.values() for e in self.contrasts}
        key, groups = self.headline.measure.key if self.headline else self.key, self.groups
        return {
            "measure": key,
            **measures[key],
            "umpu": umpu,
            "groups": [
                {"name": e.name, **e.counts, groups.key: e.estimate, "interval": e.interval}
                for e in groups.rows
            ],
            **measures,
            **self.derived_values,
        }


def compare(
    found: CountFindings,
    key: str,
    measures: Sequence[Measure],
    headline: str,
    groups: Groups,
    no_difference: str,
    progress: Progress,
    method: ContrastMethod = MELDED,
    is_quick: bool = False,
) -> Comparison:
    """Each measure by `method`, and the one whose key is `headline` by every method."""
    contrasts = {
        each.key: ContrastFindings(
            each,
            method,
            found.level,
            found.test.alternative,
            portion(progress, index, len(measures)),
            is_compared=each.key == headline,
            is_quick=is_quick,
        )
        for index, each in enumerate(measures)
    }
    chosen = contrasts.get(headline)
    return Comparison(found, key, tuple(contrasts.values()), chosen, groups, no_difference)


class ChoosesMeasure:
    """Part of a Request whose `measure` picks the headline."""

    null_fields: ClassVar[Mapping[str, str]]  # for each measure, the field of its null value
    measure: str

    @property
    def headline(self) -> str:
        """The chosen measure's key in JSON."""
        return one_of(self.measure, "measure", self.null_fields).replace("-", "_")

    def as_tested(self) -> Self:
        """Without a null value for the chosen measure, no measure is tested."""
        chosen = one_of(self.measure, "measure", self.null_fields)
        if getattr(self, self.null_fields[chosen]) is not None:
            return self
        return replace(self, **dict.fromkeys(self.null_fields.values()))  # type: ignore[type-var]
