"""Every method's result for one count, as an answer, sentences and values."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from exactstat.analyses.request import blaming
from exactstat.analyses.shared.sentences import (
    decision,
    disagreement,
    low_level_caution,
    shown_notes,
)
from exactstat.checks import one_of, significance
from exactstat.counts.result import CountTest
from exactstat.discrete.methods import METHODS, UMPU
from exactstat.discrete.regions import RejectionRegion
from exactstat.discrete.umpu import FuzzyPValue, UmpuTest
from exactstat.formatting import capitalized
from exactstat.interval import Interval
from exactstat.method import Method
from exactstat.report.answer import Result, Verdict
from exactstat.report.cells import Cell, Given, PValue, say

_ONE_SIDED = (
    "The tests and intervals are one-sided. Each p-value is a single tail, so Sterne, Central and "
    "Blaker are the same."
)
_AT_AN_END = (
    "The null value is at the end of its range, where only one count can occur. The UMPU test "
    "there is only a limit of the tests nearby: Sterne's test errs less and has more power."
)


@dataclass(frozen=True)
class Wording:
    """How a study's count and parameter are spoken of."""

    count: str  # a symbol, such as "x"
    count_meaning: str  # what follows "x is the", such as "number of events"
    parameter: str  # in a sentence, such as "the odds ratio"
    parameter_axis: str  # in lower case
    hypothesis: str  # such as "an odds ratio of {null}"
    is_ratio: bool = False
    measure: str = ""  # the heading of its estimate, if that is not the axis's
    known_as: Mapping[str, str] = field(default_factory=dict)  # a method's usual name, by its key
    given: str = ""  # what the test is conditional on, such as "given the margins"


def hull(pieces: Sequence[Interval]) -> Interval:
    """From a confidence set's least value to its greatest; undefined if it is empty."""
    return Interval(pieces[0].low, pieces[-1].high) if pieces else Interval(math.nan, math.nan)


@dataclass(frozen=True)
class MethodFinding:
    test: CountTest
    pieces: tuple[Interval, ...]
    alpha: float

    @cached_property
    def region(self) -> RejectionRegion:
        return self.test.rejection_region(self.alpha)

    @cached_property
    def rejects(self) -> bool:
        return bool(self.region(self.test.x))


class CountFindings:
    """Unless `is_tested`, the tests' null value is a stand-in, and nothing may show it."""

    def __init__(
        self,
        run: Callable[[str], CountTest],
        wording: Wording,
        level: float,
        method: str,
        seed: int | None,
        *,
        is_tested: bool = True,
    ) -> None:
        self.wording, self.level, self.seed, self.is_tested = wording, level, seed, is_tested
        self.method: Method = METHODS[one_of(method, "method", METHODS)]
        tests = {each: run(key) for key, each in METHODS.items()}
        self.alpha = significance(level)
        self.by_method: dict[Method, MethodFinding] = {
            each: MethodFinding(test, test.confidence_set(level), self.alpha)
            for each, test in tests.items()
        }
        self.headline = self.by_method[self.method]
        self.test = self.headline.test
        self.fuzzy_interval = self.test.fuzzy_interval(level)
        self.drawn: bool | None = None
        if is_tested and seed is not None:
            with blaming(rng="seed"):
                self.drawn = bool(self.umpu.decide(self.test.x, seed))

    @cached_property
    def umpu(self) -> UmpuTest:
        return self.test.umpu(self.alpha)

    @cached_property
    def chance(self) -> float:
        return float(self.umpu(self.test.x))

    @cached_property
    def fuzzy_pvalue(self) -> FuzzyPValue:
        return self.test.fuzzy_pvalue()

    def known_as(self, method: Method) -> str:
        return self.wording.known_as.get(method.key, "")

    def result(self) -> Result:
        test, verdict = self.test, None
        if self.is_tested:
            pvalue = PValue(test.log_pvalue)
            verdict = Verdict(test.null, pvalue, self.headline.rejects, self.chance, self.drawn)
        return Result(
            self.wording.measure or capitalized(self.wording.parameter_axis),
            test.estimate,
            self.headline.pieces,
            self.level,
            self.method,
            test.alternative,
            verdict,
            known_as=self.known_as(self.method),
        )

    def hypothesis(self) -> Cell:
        return say(self.wording.hypothesis, null=Given(self.test.null))

    def caveats(self) -> tuple[Cell, ...]:
        return (
            *low_level_caution(self.level),
            *shown_notes(self.test.notes),
            *self.result().caveats(),
            *self.disagreement(),
        )

    def disagreement(self) -> list[Cell]:
        if not self.is_tested:
            return []
        rejects = {method: found.rejects for method, found in self.by_method.items()}
        return disagreement(rejects | {UMPU: self.chance == 1} if self.is_certain else rejects)

    @property
    def is_certain(self) -> bool:
        """Whether the UMPU test decides these data without chance."""
        return self.chance in (0, 1)

    def umpu_sentences(self) -> list[Cell]:
        sentences: list[Cell] = []
        if self.is_tested and not self.is_certain:
            sentences.append(say("The UMPU test rejects with probability {phi}.", phi=self.chance))
        if self.drawn is not None:
            sentences.append(
                f"Drawn with seed {self.seed}, the UMPU decision is: {decision(self.drawn)}."
            )
        return sentences

    def notes(self) -> tuple[Cell, ...]:
        gapped = [method.label for method, found in self.by_method.items() if found.pieces[1:]]
        notes: list[Cell] = [
            f"{name}'s confidence set has a gap: values inside the gap are rejected."
            for name in gapped
        ]
        if self.is_tested:
            notes.append(f"{self.wording.count} is the {self.wording.count_meaning}.")
        if self.is_tested and self._null_is_at_an_end():
            notes.append(_AT_AN_END)
        if self.test.alternative != "two-sided":
            notes.append(_ONE_SIDED)
        return (*notes, *self.fuzzy_interval.notes)

    def terms(self) -> dict[str, str]:
        if not self.wording.given:
            return {}
        return {
            "size": f"The chance of rejecting a true null value, {self.wording.given}. Counts are "
            "whole, so an exact test usually cannot use all of α."
        }

    def values(self) -> dict[str, Any]:
        methods = {method.key: self._values_of(found) for method, found in self.by_method.items()}
        headline, interval = methods[self.method.key], self.fuzzy_interval
        return {
            "estimate": self.test.estimate,
            "method": self.method.key,
            **{
                key: headline[key]
                for key in ("pvalue", "log_pvalue", "interval")
                if key in headline
            },
            "methods": methods,
            "umpu": {
                **(self._umpu_values() if self.is_tested else {}),
                "fuzzy_interval": {"core": interval.core, "support": interval.support},
            },
        }

    def _values_of(self, found: MethodFinding) -> dict[str, Any]:
        limits = {"interval": hull(found.pieces), "set": found.pieces}
        if not self.is_tested:
            return limits
        return {
            "pvalue": PValue(found.test.log_pvalue),
            "log_pvalue": found.test.log_pvalue,
            **limits,
            "rejects": found.rejects,
            "critical_values": (found.region.lower, found.region.upper),
            "size": found.region.size,
        }

    def _umpu_values(self) -> dict[str, Any]:
        fuzzy = self.fuzzy_pvalue
        return {
            **{name: value for name, value in vars(self.umpu).items() if name != "notes"},
            "rejection_probability": self.chance,
            "drawn_decision": self.drawn,
            "fuzzy_pvalue": {
                "low": PValue(fuzzy.log_low),
                "high": PValue(fuzzy.log_high),
                "mean": PValue(fuzzy.log_mean),
            },
        }

    def _null_is_at_an_end(self) -> bool:
        """Whether the count is certain under the null value, though not under others."""
        dist = self.test.distribution
        low, high = dist.support
        return bool(low < high and dist._map(lambda law: law.variance) == 0)
