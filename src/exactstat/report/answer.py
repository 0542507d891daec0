"""What a Report leads with. The window, the terminal and filed reports all show it first."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from exactstat.checks import significance
from exactstat.formatting import format_level, settled
from exactstat.interval import Interval
from exactstat.method import Method
from exactstat.report.cells import Cell, Given, Pieces, PValue, Within, say

_IN_A_SENTENCE = {
    "Fisher": "Fisher's exact test",
    "McNemar": "McNemar's exact test",
    "Melded": "the melded method",
    "Sign test": "the sign test",
}


def known_name(method: Method, known_as: str) -> str:
    """The name that people know for a design, with ours after it."""
    return f"{known_as} ({method.label})" if known_as else method.label


def in_a_sentence(method: Method, known_as: str) -> str:
    return _IN_A_SENTENCE.get(known_as, f"the {known_as} method") if known_as else method.name


@dataclass(frozen=True)
class Card:
    """One figure in large type. `key` finds its entry in the glossary."""

    key: str
    heading: Cell
    value: Cell
    detail: Cell = ""


@dataclass(frozen=True)
class Verdict:
    """A test of one null value."""

    null: float
    pvalue: PValue
    rejects: bool
    umpu: float | None = None  # the chance that the UMPU test rejects, where there is one
    drawn: bool | None = None  # its decision, if that was drawn


@dataclass(frozen=True)
class Result:
    """An estimate, with the interval and the test that belong to each other."""

    measure: str  # such as "Risk ratio"
    estimate: Cell
    pieces: tuple[Interval, ...]  # of the confidence set
    level: float
    method: Method
    alternative: str
    verdict: Verdict | None = None  # None without a null value
    subject: str = ""  # the group or the comparison, where there are several
    known_as: str = ""  # the method's usual name for this design, such as "Clopper-Pearson"

    @property
    def method_name(self) -> str:
        return known_name(self.method, self.known_as)

    def caveats(self) -> list[Cell]:
        """Why the interval and the test can seem to disagree, where they do."""
        if not (verdict := self.verdict) or not self.pieces:
            return []
        null = verdict.null
        ends = [end for piece in self.pieces for end in settled(piece, null)]
        if any(math.isclose(null, end, rel_tol=1e-12) for end in ends):
            template = _AT_A_LIMIT[verdict.rejects]
        elif verdict.rejects and ends[0] < null < ends[-1]:
            template = "{null} is rejected, although values on both sides of it are not."
        else:
            return []
        return [say(template, null=Given(null))]

    @property
    def heading(self) -> str:
        return f"{self.measure}: {self.subject}" if self.subject else self.measure

    @property
    def shown_estimate(self) -> Cell:
        """With the digits that keep it inside its interval."""
        value = self.estimate
        if not isinstance(value, float):
            return value
        return next((Within(value, p) for p in self.pieces if p.low <= value <= p.high), value)

    def interval(self) -> Cell:
        two_sided = self.alternative == "two-sided"
        return say(
            "{level} CI {pieces}" if two_sided else "one-sided {level} CI {pieces}",
            level=format_level(self.level),
            pieces=Pieces(self.pieces),
        )

    def cells(self) -> dict[str, Cell]:
        """For a row of a table, by the keys of its columns."""
        cells: dict[str, Cell] = {
            "measure": self.heading,
            "estimate": self.estimate,
            "interval": Pieces(self.pieces),
            "method": self.method_name,
        }
        if self.verdict:
            cells |= {"null": Given(self.verdict.null), "pvalue": self.verdict.pvalue}
        return cells

    def cards(self) -> Iterator[Card]:
        yield Card("estimate", self.heading, self.shown_estimate, self.interval())
        if not (verdict := self.verdict):
            detail = "exact" if self.method.exact else "approximate"
            yield Card("method", "Method", self.known_as or self.method.label, detail)
            return
        yield Card(
            "pvalue",
            say(_TESTED[self.alternative], null=Given(verdict.null)),
            verdict.pvalue,
            say(
                "{method}: rejects at {alpha}" if verdict.rejects else "{method}: does not reject",
                method=self.method_name,
                alpha=format_level(significance(self.level)),
            ),
        )
        if verdict.umpu is not None:
            yield _umpu_card(verdict.umpu, verdict.drawn)


_AT_A_LIMIT = {
    True: "{null} is exactly a limit of the interval, and is rejected.",
    False: "{null} is exactly a limit of the interval, and is not rejected.",
}
_TESTED = {
    "two-sided": "p-value against {null}",
    "less": "p-value, for less than {null}",
    "greater": "p-value, for more than {null}",
}


def _umpu_card(chance: float, drawn: bool | None) -> Card:
    outcomes = {True: "rejects", False: "does not reject", None: "borderline"}
    if chance in (0, 1):
        return Card("umpu", "UMPU test", outcomes[chance == 1], "with no random step")
    template = "rejects with probability {phi}" if drawn is None else "as drawn; P(reject) is {phi}"
    return Card("umpu", "UMPU test", outcomes[drawn], say(template, phi=chance))


@dataclass(frozen=True)
class Answer:
    seen: Cell = ""  # the data in a sentence, such as "29 of 39 (74%) against 8 of 38 (21%)."
    results: tuple[Result, ...] = ()  # the headline first; a few at most
    figures: tuple[Card, ...] = ()  # for an answer that is no estimate, such as a sample size
    caveats: tuple[Cell, ...] = ()  # only what changes the reading
    methods: tuple[Method, ...] = ()  # those behind `figures`, for a paper to name
    known_as: Mapping[str, str] = field(default_factory=dict)  # their usual names, by key

    def rows(self) -> list[tuple[Card, ...]]:
        return [row for row in (*(tuple(r.cards()) for r in self.results), self.figures) if row]
