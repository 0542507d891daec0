"""Every method's result for one count, and the Report that shows them."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from exactstat.analyses.methods import DESCRIPTIONS, label
from exactstat.analyses.parts.sentences import decision, disagreement, level_text, shown_notes
from exactstat.analyses.request import blaming
from exactstat.checks import one_of, significance
from exactstat.counts.result import CountTest
from exactstat.discrete.methods import METHODS
from exactstat.discrete.regions import RejectionRegion
from exactstat.interval import Interval
from exactstat.report.cells import Cell, Given, Pieces, PValue, joined, phrase
from exactstat.report.model import Table

_ONE_SIDED = (
    "The tests and intervals are one-sided. Each p-value is a single tail, so Sterne, Central and "
    "Blaker are the same."
)


@dataclass(frozen=True)
class Wording:
    """How a study's count and parameter are spoken of."""

    count: str  # a symbol, such as "x"
    count_axis: str
    parameter: str  # in a sentence, such as "the odds ratio"
    parameter_axis: str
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
        self.method = one_of(method, "method", METHODS)
        tests = {each: run(each) for each in METHODS}
        self.alpha = significance(level)
        self.by_method = {
            each: MethodFinding(test, test.confidence_set(level), test.rejection_region(self.alpha))
            for each, test in tests.items()
        }
        self.test = tests[method]
        self.umpu = self.test.umpu(self.alpha)
        self.chance = self.umpu(self.test.x)
        self.fuzzy_pvalue = self.test.fuzzy_pvalue()
        self.fuzzy_interval = self.test.fuzzy_interval(level)
        with blaming(rng="seed"):
            self.drawn = None if seed is None else self.umpu.decide(self.test.x, seed)

    def verdict(self, hypothesis: Cell) -> Cell:
        verb = "rejects" if self.by_method[self.method].rejects else "does not reject"
        side = {"less": " in favour of a lower value", "greater": " in favour of a higher value"}
        return phrase(
            "At the ", Given(self.alpha, percent=True), f" level {DESCRIPTIONS[self.method].test} ",
            f"{verb} ", hypothesis, side.get(self.test.alternative, ""),
            " (p-value ", PValue(self.test.log_pvalue), ").",
        )  # fmt: skip

    def interval_sentence(self) -> Cell:
        pieces = self.by_method[self.method].pieces
        kind = "interval" if len(pieces) == 1 else "set"
        verb = "has a gap: it is" if len(pieces) > 1 else "is"
        return phrase(
            "The ", Given(self.level, percent=True),
            f" confidence {kind} for {self.wording.parameter} {verb} ", Pieces(pieces), ".",
        )  # fmt: skip

    def comparison(self) -> list[Cell]:
        """Sentences on where the other methods differ."""
        rejects = {method: found.rejects for method, found in self.by_method.items()}
        if self.chance in (0, 1):
            sentences = disagreement(rejects | {"umpu": self.chance == 1})
        else:
            borderline = phrase("The UMPU test rejects with probability ", self.chance, ".")
            sentences = [*disagreement(rejects), borderline]
        if self.drawn is not None:
            sentences.append(
                f"Drawn with seed {self.seed}, the UMPU decision is: {decision(self.drawn)}."
            )
        return sentences

    def tables(self, interval_of: str = "") -> tuple[Table, Table]:
        fuzzy = self.fuzzy_pvalue
        fuzzy_range = phrase(PValue(fuzzy.log_low), " to ", PValue(fuzzy.log_high))
        rows: list[tuple[Cell, ...]] = [
            (
                label(method),
                PValue(found.test.log_pvalue),
                Pieces(found.pieces),
                decision(found.rejects),
                self._region(found.region.lower, found.region.upper),
                found.region.size,
            )
            for method, found in self.by_method.items()
        ]
        by_chance = 0 < self.chance < 1
        rows.append(
            (
                label("umpu"),
                fuzzy_range,
                "fuzzy",
                "by chance" if by_chance else decision(self.chance),
                self._umpu_region(),
                self.alpha,
            )
        )
        interval = f"{level_text(self.level)} interval{interval_of}"
        columns = ("Method", "p-value", interval, "Decision", "Rejects when", "Size")
        test, fuzzy_interval = self.umpu, self.fuzzy_interval
        details: dict[str, Cell] = {
            "Lower end": test.lower,
            "γ lower": test.gamma_lower,
            "Upper end": test.upper,
            "γ upper": test.gamma_upper,
            "P(reject)": self.chance,
            "Fuzzy p-value": fuzzy_range,
            "Fuzzy core": fuzzy_interval.core or "empty",
            "Fuzzy support": fuzzy_interval.support,
        }
        unused = {"less": "upper", "greater": "lower"}.get(self.test.alternative)
        details = {k: v for k, v in details.items() if not (unused and unused in k.lower())}
        return (
            Table("Methods", columns, rows, (*METHODS, "umpu")),
            Table("UMPU test", tuple(details), [tuple(details.values())], ("umpu",)),
        )

    def notes(self) -> tuple[Cell, ...]:
        gapped = [label(method) for method, found in self.by_method.items() if found.pieces[1:]]
        return (
            *shown_notes(self.test.notes),
            *(
                f"{name}'s confidence set has a gap: values inside the gap are rejected."
                for name in gapped
            ),
            f"{self.wording.count} is the {self.wording.count_axis[0].lower()}"
            f"{self.wording.count_axis[1:]}. Intervals include their limits. Size is the chance "
            "of rejecting a true null value. At an end of its range the UMPU test rejects with "
            "probability γ.",
            *[_ONE_SIDED] * (self.test.alternative != "two-sided"),
            *self.fuzzy_interval.notes,
        )

    def values(self) -> dict[str, Any]:
        fuzzy, fuzzy_interval = self.fuzzy_pvalue, self.fuzzy_interval
        methods = {
            method: {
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
        return {
            "estimate": self.test.estimate,
            "method": self.method,
            **{name: methods[self.method][name] for name in ("pvalue", "log_pvalue", "interval")},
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

    def _region(self, lower: float, upper: float) -> str:
        count = self.wording.count
        ends = ((lower, "≤"), (upper, "≥"))
        parts = [f"{count} {sign} {end:.0f}" for end, sign in ends if math.isfinite(end)]
        return " or ".join(parts) or "never"

    def _umpu_region(self) -> Cell:
        test, (low, high) = self.umpu, self.test.distribution.support
        lower = test.lower - (test.gamma_lower < 1)
        upper = test.upper + (test.gamma_upper < 1)
        sure = self._region(
            lower if lower >= low else -math.inf, upper if upper <= high else math.inf
        )
        gammas = {test.lower: test.gamma_lower, test.upper: test.gamma_upper}
        chance = " or ".join(str(end) for end, gamma in gammas.items() if 0 < gamma < 1)
        parts = [sure * (sure != "never"), chance and f"maybe at {chance}"]
        return joined(filter(None, parts), "; ")
