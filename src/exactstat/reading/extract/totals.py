"""A group's counts, checked against the rows that have a count and no bin."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from exactstat.checks import Floats
from exactstat.reading.frame.frame import Frame
from exactstat.reading.layouts.tables.axis import is_total
from exactstat.reading.layouts.tables.label_rows import means_zero
from exactstat.reading.messages import Doubt, amount, listing, quote
from exactstat.reading.remarks import SUMMARY, Remark, Role, Rows, aside
from exactstat.reading.syntax import words
from exactstat.reading.syntax.labels import Bin, is_date, label_problem
from exactstat.reading.syntax.texts import Indices

TOTAL, SUBTOTAL = Role("total"), Role("sub-total")
_UNKNOWN = aside("unknown")
_UNPLACED = aside("not understood")
_NEAR = 2  # rows


@dataclass(frozen=True)
class Margin:
    row: int
    column: int  # of its label
    label: str
    count: float
    inside: bool


@dataclass(frozen=True, eq=False)
class Totals:
    frame: Frame
    name: str
    rows: Indices
    counts: Floats
    bins: list[Bin]
    margins: list[Margin]

    def _roles(self) -> dict[Margin, Role]:
        """By their words, and then by their sums, from the largest down."""
        roles = {margin: self._worded_role(margin) for margin in self.margins}
        for margin in sorted((m for m in roles if roles[m] == _UNPLACED), key=lambda m: -m.count):
            rest = sum(m.count for m in _in_no_bin(roles) if m is not margin)
            roles[margin] = self._summed_role(margin, rest)
        return roles

    def remarks(self) -> Iterator[Remark]:
        roles = self._roles()
        unplaced = sum(margin.count for margin in _in_no_bin(roles))
        totals = [m for m, role in roles.items() if role == TOTAL]
        whole = (self.counts.sum(), self.counts.sum() + unplaced)
        roles |= {m: SUBTOTAL for m in totals if m.count not in whole and self._is_subtotal(m)}
        yield from (Rows([margin.row], role) for margin, role in roles.items())
        yield from self._set_aside(roles)
        totals.sort(key=lambda margin: min(abs(margin.count - each) for each in whole))
        yield from (self._check(m, unplaced) for m in totals[:1] if roles[m] == TOTAL)

    def _worded_role(self, margin: Margin) -> Role:
        label = margin.label
        if is_date(label):
            raise self.frame.cells.error(margin.row, margin.column, label_problem(label))
        worded = words.SUMMARY.within(label) or words.WEAK_SUMMARY.fills(label)
        if worded or words.PERCENT.starts(label) or np.isnan(margin.count):
            return SUMMARY
        missing = label in self.frame.options.missing or words.MISSING.fills(label)
        if words.UNKNOWN.within(label) or (missing and not means_zero(label)):
            of_known = words.TOTAL.within(label) and not words.OTHER.within(label)
            return SUMMARY if of_known else _UNKNOWN
        return TOTAL if words.TOTAL.within(label) else _UNPLACED

    def _summed_role(self, margin: Margin, rest: float) -> Role:
        sums = (self.counts.sum(), self.counts.sum() + rest)
        if any(is_total(margin.count, each, self.counts.size) for each in sums):
            return TOTAL
        if self._is_subtotal(margin):
            return SUBTOTAL
        if margin.inside or self._may_be_a_bin(margin):
            raise self.frame.cells.error(margin.row, margin.column, self._problem(margin))
        return _UNPLACED if margin.count % 1 == 0 else SUMMARY

    def _is_subtotal(self, margin: Margin) -> bool:
        """Whether the margin adds up two or more of the rows just before it or just after it."""
        runs = (self.counts[self.rows < margin.row][::-1], self.counts[self.rows > margin.row])
        return any(margin.count in np.cumsum(run)[1:] for run in runs)

    def _may_be_a_bin(self, margin: Margin) -> bool:
        """Whether a label next to the bins has digits, or stands where a lowest bin is lacking."""
        if re.search(r"\d", margin.label):
            return bool(np.abs(self.rows - margin.row).min() <= _NEAR)
        return margin.row == self.rows[0] - 1 and any(each.low > 0 for each in self.bins[:1])

    def _problem(self, margin: Margin) -> str:
        if not margin.label:
            return f"the count {amount(margin.count)} has no label"
        label = margin.label
        return label_problem(label) if self.bins else f"{quote(label)} is not a number"

    def _set_aside(self, roles: dict[Margin, Role]) -> Iterator[Remark]:
        margins, word = _in_no_bin(roles), self.frame.row_word
        named = (f"{amount(m.count)} ({quote(m.label)}, {word} {m.row + 1})" for m in margins)
        yield from [f"Set aside, because they are in no bin: {listing(named)}."] * bool(margins)
        for m in margins:
            if roles[m] == _UNPLACED and np.abs(self.rows - m.row).min() == 1:
                said = "A count next to the bins was left out: {label}, {word} {row}. "
                said += "If it is a bin, write its limits."
                yield Doubt(said, label=quote(m.label), word=word, row=m.row + 1)

    def _check(self, total: Margin, unplaced: float) -> Remark:
        counted = self.counts.sum()
        subject = f"The total in {self.frame.row_word} {total.row + 1}, {amount(total.count)},"
        if total.count == counted:
            return f"{subject} matches the sum of the counts."
        if total.count == counted + unplaced:
            return f"{subject} matches the sum of the counts and of what was set aside."
        counted += unplaced
        name, gap = quote(self.name), amount(abs(total.count - counted))
        note = (
            f"{subject} does not match the sum of {name}, {amount(counted)}: they differ by {gap}."
        )
        return (
            note if is_total(total.count, counted, self.counts.size) else Doubt("{note}", note=note)
        )


def _in_no_bin(roles: dict[Margin, Role]) -> list[Margin]:
    return [m for m, role in roles.items() if role in (_UNKNOWN, _UNPLACED) and m.count > 0]
