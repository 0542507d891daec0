"""The Plan for rows of counts, each of which is one test or one stratum."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from exactstat.errors import InputError
from exactstat.reading.cells import Cells
from exactstat.reading.frame.body import no_numbers
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.headings import Headings
from exactstat.reading.layouts import pairings
from exactstat.reading.layouts.fields import (
    TOTALS,
    Fields,
    RowsPlan,
    by_headings,
    in_order,
    pairs_among,
)
from exactstat.reading.layouts.plan import confirmed
from exactstat.reading.layouts.reshaping import with_outcomes_side_by_side, with_ratios_split
from exactstat.reading.messages import Doubt, listing, quote, refusal
from exactstat.reading.options import NONE, ReadOptions
from exactstat.reading.remarks import Taken
from exactstat.reading.syntax import words
from exactstat.text import Flag


@dataclass(frozen=True)
class Batch:
    """The fields that a test needs, those that it can take, and the user's columns for them."""

    fields: Fields
    optional: Fields
    chosen: Mapping[str, str]

    def settle(self, cells: Cells, options: ReadOptions) -> RowsPlan:
        cells = with_ratios_split(cells, len(self.fields) // 2)
        guess = confirmed(lambda flags: self._framed(cells, flags), RowsPlan.remarks, options)
        return guess or self._framed(cells, options)

    def _framed(self, cells: Cells, options: ReadOptions) -> RowsPlan:
        if _heads_with_a_bad_row(frame := Frame.of(cells, options)):
            frame = Frame.of(cells, replace(options, first_row=frame.body.headings.rows[-1] + 1))
        long = pairs_among(self.fields) == TOTALS and with_outcomes_side_by_side(frame)
        if not long:
            return self._planned(frame, options.failures)
        cells, success, failure = long
        kept = options.only(["decimal_mark", "missing"])
        frame = Frame(cells, replace(kept, first_row=int(frame.records.rows[0]) + 1))
        said = "Rows were joined in twos, and {name} was taken for success; {flag} takes the other."
        unsure = Doubt(said, flag=Flag("failures", success), name=quote(success))
        events = {"x": failure if options.failures == (success,) else success}
        whole = words.SUCCESSES.within(success) and words.WHOLE.fills(failure)
        failures = options.failures or (NONE if whole else self.chosen.get("n", failure),)
        plan = replace(self, chosen=self.chosen or events)._planned(frame, failures)
        plan = plan if self.chosen or whole else plan.saying(unsure)
        return plan.saying(Taken("last_row", None), Taken("header_rows", None))

    def _planned(self, frame: Frame, failures: tuple[str, ...]) -> RowsPlan:
        """Flags come first, then headings, then the order of the columns. Numbers check them."""
        if not frame.records.columns:
            raise no_numbers(frame)
        named = self._flagged(frame.records.headings, failures)
        plan, by_order = self._guessed(frame, dict(named))
        if len(plan.pairs) == 2:
            return pairings.as_table(plan, failures, checked=len(by_order) > 1)
        if "x" in self.fields and not named:
            plan = pairings.with_likelier_events(plan)
        if plan.pairs:
            return pairings.as_proportion(plan, failures, checked=not named)
        if "exposure" in self.fields and not named:
            plan = pairings.with_likelier_exposure(plan)
        return pairings.as_rate(plan) if by_order == ["x", "exposure"] else plan

    def _flagged(self, headings: Headings, failures: tuple[str, ...]) -> dict[str, int]:
        every = {**self.fields, **self.optional}
        for field in self.chosen.keys() - every.keys():
            raise InputError(f"{quote(field)} is not one of {listing(every)}", argument=field)
        columns = {field: headings.find(name, "columns") for field, name in self.chosen.items()}
        failed = [headings.find(name, "failures") for name in failures if name != NONE]
        seconds = list(pairs_among(every).values())
        columns = dict(zip(seconds, failed, strict=False)) | columns
        if not {*failed} <= {columns.get(field) for field in seconds}:
            template = "{flag} must name the second column of a count and its failures"
            raise refusal(template, Flag("failures"))
        return columns

    def _guessed(self, frame: Frame, columns: dict[str, int]) -> tuple[RowsPlan, list[str]]:
        """It comes with the fields that no heading named."""
        rivals = []
        for field, found in by_headings(frame, self.fields, self.optional):
            if field not in columns and (free := [j for j in found if j not in columns.values()]):
                columns[field] = free[0]
                rivals += [(field, j) for j in free[1:2]]
        if missing := [field for field in self.fields if field not in columns]:
            columns |= in_order(frame, missing, {*columns.values()})
        plan = RowsPlan(
            frame, {f: columns[f] for f in (*self.fields, *self.optional) if f in columns}
        )
        return plan.saying(
            *(plan.rival(f, j) for f, j in rivals if j not in columns.values())
        ), missing


def _heads_with_a_bad_row(frame: Frame) -> bool:
    """A first row with one word for all its counts is a bad row, not a second row of headings."""
    body, rows = frame.body, frame.body.headings.rows
    if len(rows) < 2 or frame.start_given or not frame.kind(rows[-1], 0) or 0 in body.columns:
        return False
    columns = [j for j in body.columns if frame.kind(body.rows[0], j)]
    upper, lower = ({frame.cell(row, j) for j in columns} - {""} for row in rows[-2:])
    return len(lower) < len(upper) == len(columns)
