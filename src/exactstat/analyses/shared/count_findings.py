"""Every method's result for one count, as sentences, tables and values."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from exactstat.analyses.request import blaming
from exactstat.analyses.shared.sentences import decision, disagreement, shown_notes
from exactstat.checks import one_of, significance
from exactstat.counts.result import CountTest
from exactstat.discrete.methods import METHODS, UMPU
from exactstat.discrete.regions import RejectionRegion
from exactstat.formatting import format_level
from exactstat.interval import Interval
from exactstat.method import Method
from exactstat.report.cells import Cell, Given, Pieces, PValue, joined, say
from exactstat.report.model import Table

_ONE_SIDED = (
    "The tests and intervals are one-sided. Each p-value is a single tail, so Sterne, Central and "
    "Blaker are the same."
)
_VERDICTS = {
    (True, "two-sided"): "At the {alpha} level {test} rejects {null} (p-value {p}).",
    (False, "two-sided"): "At the {alpha} level {test} does not reject {null} (p-value {p}).",
    (True, "less"): "At the {alpha} level {test} rejects {null} in favour of a lower value "
    "(p-value {p}).",
    (False, "less"): "At the {alpha} level {test} does not reject {null} in favour of a lower "
    "value (p-value {p}).",
    (True, "greater"): "At the {alpha} level {test} rejects {null} in favour of a higher value "
    "(p-value {p}).",
    (False, "greater"): "At the {alpha} level {test} does not reject {null} in favour of a higher "
    "value (p-value {p}).",
}


@dataclass(frozen=True)
class Wording:
    """How a study's count and parameter are spoken of."""

    count: str  # a symbol, such as "x"
    count_meaning: str  # what follows "x is the", such as "number of events"
    parameter: str  # in a sentence, such as "the odds ratio"
    parameter_axis: str  # in lower case
    is_ratio: bool = False


@dataclass(frozen=True)
class MethodFinding:
    test: CountTest
    pieces: tuple[Interval, ...]
    region: RejectionRegion

    @property
    def rejects(self) -> bool:
        return bool(self.region(self.test.x))

    @property
    def hull(self) -> Interval:
        if not self.pieces:
            return Interval(math.nan, math.nan)
        return Interval(self.pieces[0].low, self.pieces[-1].high)


class CountFindings:
    def __init__(
        self,
        run: Callable[[str], CountTest],
        wording: Wording,
        level: float,
        method: str,
        seed: int | None,
    ) -> None:
        self.wording, self.level, self.seed = wording, level, seed
        self.method: Method = METHODS[one_of(method, "method", METHODS)]
        tests = {each: run(key) for key, each in METHODS.items()}
        self.alpha = significance(level)
        self.by_method: dict[Method, MethodFinding] = {
            each: MethodFinding(test, test.confidence_set(level), test.rejection_region(self.alpha))
            for each, test in tests.items()
        }
        self.headline = self.by_method[self.method]
        self.test = self.headline.test
        self.umpu = self.test.umpu(self.alpha)
        self.chance = self.umpu(self.test.x)
        self.fuzzy_pvalue = self.test.fuzzy_pvalue()
        self.fuzzy_interval = self.test.fuzzy_interval(level)
        with blaming(rng="seed"):
            self.drawn = None if seed is None else self.umpu.decide(self.test.x, seed)

    def verdict(self, hypothesis: Cell) -> Cell:
        return say(
            _VERDICTS[self.headline.rejects, self.test.alternative],
            alpha=Given(self.alpha, percent=True),
            test=self.method.name,
            null=hypothesis,
            p=PValue(self.test.log_pvalue),
        )

    def interval_sentence(self) -> Cell:
        pieces = self.headline.pieces
        template = {
            0: "The {level} confidence set for {parameter} is empty.",
            1: "The {level} confidence interval for {parameter} is {pieces}.",
        }.get(len(pieces), "The {level} confidence set for {parameter} has a gap: it is {pieces}.")
        level = Given(self.level, percent=True)
        return say(template, level=level, parameter=self.wording.parameter, pieces=Pieces(pieces))

    def comparison(self) -> list[Cell]:
        """Sentences on where the other methods differ."""
        rejects = {method: found.rejects for method, found in self.by_method.items()}
        if self.chance in (0, 1):
            sentences = disagreement(rejects | {UMPU: self.chance == 1})
        else:
            borderline = say("The UMPU test rejects with probability {phi}.", phi=self.chance)
            sentences = [*disagreement(rejects), borderline]
        if self.drawn is not None:
            sentences.append(
                f"Drawn with seed {self.seed}, the UMPU decision is: {decision(self.drawn)}."
            )
        return sentences

    def method_table(self, interval_heading: str = "{level} interval") -> Table:
        rows: list[tuple[Cell, ...]] = [
            (
                method.label,
                PValue(found.test.log_pvalue),
                Pieces(found.pieces),
                decision(found.rejects),
                joined(self._tails(found.region.lower, found.region.upper) or ["never"], " or "),
                found.region.size,
            )
            for method, found in self.by_method.items()
        ]
        outcome = "by chance" if 0 < self.chance < 1 else decision(self.chance)
        rows.append(
            (UMPU.label, self._fuzzy_range(), "fuzzy", outcome, self._umpu_region(), self.alpha)
        )
        columns = {
            "method": "Method",
            "pvalue": "p-value",
            "interval": interval_heading.format(level=format_level(self.level)),
            "decision": "Decision",
            "region": "Rejects when",
            "size": "Size",
        }
        return Table("methods", "Methods", columns, rows, (*self.by_method, UMPU))

    def umpu_table(self, title: str = "UMPU test") -> Table:
        test, interval = self.umpu, self.fuzzy_interval
        details: list[tuple[str, str, Cell]] = []
        if self.test.alternative != "greater":
            details += [("lower", "Lower end", test.lower)]
            details += [("gamma_lower", "γ lower", test.gamma_lower)]
        if self.test.alternative != "less":
            details += [("upper", "Upper end", test.upper)]
            details += [("gamma_upper", "γ upper", test.gamma_upper)]
        details += [
            ("rejection_probability", "P(reject)", self.chance),
            ("fuzzy_pvalue", "Fuzzy p-value", self._fuzzy_range()),
            ("fuzzy_core", "Fuzzy core", interval.core or "empty"),
            ("fuzzy_support", "Fuzzy support", interval.support),
        ]
        columns = {key: heading for key, heading, _ in details}
        return Table("umpu", title, columns, [tuple(cell for *_, cell in details)], (UMPU,))

    def notes(self) -> tuple[Cell, ...]:
        gapped = [method.label for method, found in self.by_method.items() if found.pieces[1:]]
        return (
            *shown_notes(self.test.notes),
            *(
                f"{name}'s confidence set has a gap: values inside the gap are rejected."
                for name in gapped
            ),
            f"{self.wording.count} is the {self.wording.count_meaning}. Intervals include their "
            "limits. Size is the chance of rejecting a true null value. At an end of its range "
            "the UMPU test rejects with probability γ.",
            *([] if self.test.alternative == "two-sided" else [_ONE_SIDED]),
            *self.fuzzy_interval.notes,
        )

    def values(self) -> dict[str, Any]:
        fuzzy, fuzzy_interval = self.fuzzy_pvalue, self.fuzzy_interval
        methods = {
            method.key: {
                "pvalue": PValue(found.test.log_pvalue),
                "log_pvalue": found.test.log_pvalue,
                "interval": found.hull,
                "set": found.pieces,
                "rejects": found.rejects,
                "critical_values": (found.region.lower, found.region.upper),
                "size": found.region.size,
            }
            for method, found in self.by_method.items()
        }
        headline = methods[self.method.key]
        return {
            "estimate": self.test.estimate,
            "method": self.method.key,
            **{name: headline[name] for name in ("pvalue", "log_pvalue", "interval")},
            "methods": methods,
            "umpu": {
                **{name: value for name, value in vars(self.umpu).items() if name != "notes"},
                "rejection_probability": self.chance,
                "drawn_decision": self.drawn,
                "fuzzy_pvalue": {
                    "low": PValue(fuzzy.log_low),
                    "high": PValue(fuzzy.log_high),
                    "mean": PValue(fuzzy.log_mean),
                },
                "fuzzy_interval": {"core": fuzzy_interval.core, "support": fuzzy_interval.support},
            },
        }

    def _fuzzy_range(self) -> Cell:
        fuzzy = self.fuzzy_pvalue
        return say("{low} to {high}", low=PValue(fuzzy.log_low), high=PValue(fuzzy.log_high))

    def _tails(self, lower: float, upper: float) -> list[str]:
        ends = ((lower, "≤"), (upper, "≥"))
        return [
            f"{self.wording.count} {sign} {end:.0f}" for end, sign in ends if math.isfinite(end)
        ]

    def _umpu_region(self) -> Cell:
        test, (low, high) = self.umpu, self.test.distribution.support
        lower = test.lower - (test.gamma_lower < 1)
        upper = test.upper + (test.gamma_upper < 1)
        sure = self._tails(
            lower if lower >= low else -math.inf, upper if upper <= high else math.inf
        )
        gammas = {test.lower: test.gamma_lower, test.upper: test.gamma_upper}
        chance = " or ".join(str(end) for end, gamma in gammas.items() if 0 < gamma < 1)
        return joined(filter(None, [" or ".join(sure), chance and f"maybe at {chance}"]), "; ")
