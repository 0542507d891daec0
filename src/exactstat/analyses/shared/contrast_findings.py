"""A difference or a ratio of two groups of counts, by one method or by several."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from exactstat.analyses.settings import labels, setting
from exactstat.analyses.shared.sentences import is_rejected, shown_notes
from exactstat.contrasts.methods import MELDED, METHODS, ContrastMethod
from exactstat.contrasts.result import ContrastTest
from exactstat.contrasts.scales import Scale
from exactstat.formatting import capitalized
from exactstat.progress import Progress, ignore_progress, portion, rest
from exactstat.report.answer import Result, Verdict
from exactstat.report.cells import PValue

AWAITED = "not calculated yet"
KNOWN_AS = {"unconditional": "Chan-Zhang", "normal": "Miettinen-Nurminen"}


def risk_method_setting() -> str:
    return setting(
        MELDED.key,
        "Method",
        "choice",
        "A risk ratio or a risk difference is melded (the default), unconditional or normal.",
        choices=labels(METHODS.values(), KNOWN_AS),
        only_if={"measure": ("risk-ratio", "risk-difference")},
        option="method",
    )


@dataclass(frozen=True)
class Measure:
    """`test` takes the null value, a method's key, the alternative and a progress callback."""

    key: str  # in JSON, such as "risk_ratio"
    name: str  # in a sentence, without an article
    scale: Scale
    null: float | None
    test: Callable[[float, str, str, Progress], ContrastTest]
    methods: tuple[ContrastMethod, ...] = (MELDED,)
    largest_group: float = 0


class ContrastFindings:
    """With `is_compared` it has every method's result. `is_quick` leaves out the slow methods."""

    def __init__(
        self,
        measure: Measure,
        method: ContrastMethod,
        level: float,
        alternative: str,
        progress: Progress,
        *,
        is_compared: bool,
        is_quick: bool,
    ) -> None:
        self.measure, self.method, self.level = measure, method, level
        self.listed = measure.methods if is_compared else (method,)
        wanted = [
            each
            for each in self.listed
            if each is method or measure.largest_group <= each.largest_unasked
        ]
        self.awaited = [each for each in wanted if each.is_slow and is_quick]
        null = measure.scale.neutral if measure.null is None else measure.null
        self.melded = measure.test(null, MELDED.key, alternative, ignore_progress)
        self.tests = {MELDED: self.melded} if MELDED in wanted else {}
        for each in (each for each in wanted if each not in (MELDED, *self.awaited)):
            steps = progress if each.is_slow else ignore_progress
            self.tests[each] = measure.test(null, each.key, alternative, portion(steps, 0, 20))
            self.tests[each].confidence_interval(level, progress=rest(steps, 1 / 20))
        self.results = {each: self._result(each, test) for each, test in self.tests.items()}

    @property
    def result(self) -> Result | None:
        """The chosen method's, unless that is awaited."""
        return self.results.get(self.method)

    def remarks(self) -> list[str]:
        """What zero and full cells mean, and why an interval holds a rejected null value."""
        tests = self.tests.values() if self.measure.null is not None else ()
        notes = (note for test in (self.melded, *tests) for note in test.notes_at(self.level))
        return shown_notes(dict.fromkeys(notes))

    def notes(self) -> list[str]:
        return [
            f"{capitalized(each.name)} is slow with more than {each.largest_unasked:,.0f} in a "
            f"group, so it is calculated only if it is chosen. It takes groups of up to "
            f"{each.largest_group:,.0f}."
            for each in self.listed
            if each not in (*self.tests, *self.awaited)
        ]

    def values(self) -> dict[str, Any]:
        methods = {each.key: self._values_of(each) for each in self.tests}
        return {
            "estimate": self.melded.estimate,
            "null": self.measure.null,
            "method": self.method.key,
            **methods.get(self.method.key, {}),
            "methods": methods,
        }

    def _values_of(self, method: ContrastMethod) -> dict[str, Any]:
        interval = {"interval": self.tests[method].confidence_interval(self.level)}
        if not (verdict := self.results[method].verdict):
            return interval
        pvalue = verdict.pvalue
        return {"pvalue": pvalue, "log_pvalue": pvalue.log, **interval, "rejects": verdict.rejects}

    def _result(self, method: ContrastMethod, test: ContrastTest) -> Result:
        interval, verdict = test.confidence_interval(self.level), None
        if self.measure.null is not None:
            rejects = is_rejected(test.log_pvalue, self.level)
            verdict = Verdict(test.null, PValue(test.log_pvalue), rejects)
        return Result(
            capitalized(self.measure.name),
            test.estimate,
            () if math.isnan(interval.low) else (interval,),
            self.level,
            method,
            test.alternative,
            verdict,
            known_as=KNOWN_AS.get(method.key, ""),
        )
