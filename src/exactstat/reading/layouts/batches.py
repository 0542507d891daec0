"""The Plan for rows of counts, each of which is one test or one stratum."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from exactstat.checks import Floats
from exactstat.errors import InputError
from exactstat.reading.cells import Cells
from exactstat.reading.frame.body import Body, no_numbers
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.headings import Headings
from exactstat.reading.frame.table import probe
from exactstat.reading.layouts import series
from exactstat.reading.layouts.fields import (
    Fields,
    by_headings,
    free_columns,
    heading_key,
    in_order,
)
from exactstat.reading.layouts.plan import confirmed
from exactstat.reading.layouts.reshaping import with_outcomes_side_by_side, with_ratios_split
from exactstat.reading.messages import Doubt, joined, listing, quote, refusal
from exactstat.reading.options import NONE, ReadOptions
from exactstat.reading.remarks import Columns, Remark, Role, Taken
from exactstat.reading.syntax import words
from exactstat.text import Flag, Message

# A test takes x with its total n, and a with its failures b. A file may have either kind.
TOTALS = {"x": "n"}
FAILURES = {"a": "b", "c": "d"}
_ENOUGH_ROWS = 3  # to show that two columns are the other way round
_MANY = 0.5


@dataclass(frozen=True, eq=False)
class RowsPlan:
    frame: Frame
    body: Body
    columns: dict[str, int]  # by field
    failures: bool = False  # whether the second column of each pair holds failures, or totals
    why: tuple[Remark, ...] = ()

    @property
    def headings(self) -> Headings:
        return self.body.headings

    @cached_property
    def pairs(self) -> dict[str, str]:
        return pairs_among(self.columns)

    def says(self, concept: words.Words, field: str) -> bool:
        return concept.within(self.headings.names[self.columns[field]])

    def glance(self, field: str) -> Floats:
        return self.frame.glance(self.columns[field], probe(self.body.rows), whole=True)

    def with_columns(self, *why: Remark, **columns: int) -> "RowsPlan":
        return replace(self, columns=self.columns | columns, why=(*self.why, *why))

    def swapped(self) -> dict[str, int]:
        pairs = [*self.pairs.items(), *((b, a) for a, b in self.pairs.items())]
        return {one: self.columns[other] for one, other in pairs}

    def flags(self, **changes: int) -> Message:
        columns = (self.columns | changes).values()
        return joined(Flag("columns", self.headings.handle(j)) for j in columns)

    def remarks(self) -> Iterator[Remark]:
        yield from (*self.body.remarks, *self.why)
        yield from (Columns([j], Role(field, True)) for field, j in self.columns.items())
        handles = {field: self.headings.handle(j) for field, j in self.columns.items()}
        yield Taken("columns", tuple(handles.values()))
        if seconds := tuple(map(handles.get, self.pairs.values())):
            yield Taken("failures", seconds if self.failures else (NONE,))
        if unread := [j for j in self.body.columns if j not in self.columns.values()]:
            yield f"Numbers that were not read: {listing(map(self.headings.quoted, unread))}."


def pairs_among(fields: Mapping[str, object]) -> dict[str, str]:
    return {a: b for a, b in (TOTALS | FAILURES).items() if a in fields and b in fields}


def settle_rows(
    cells: Cells, fields: Fields, optional: Fields, chosen: Mapping[str, str], options: ReadOptions
) -> RowsPlan:
    framed = partial(_framed, cells, fields, optional, chosen)
    return confirmed(framed, RowsPlan.remarks, options) or framed(options)


def _framed(
    cells: Cells, fields: Fields, optional: Fields, chosen: Mapping[str, str], options: ReadOptions
) -> RowsPlan:
    frame = Frame.of(with_ratios_split(cells) if len(fields) == 2 else cells, options)
    if _heads_with_a_bad_row(frame):
        frame = Frame.of(frame.cells, replace(options, first_row=frame.body.headings.rows[-1] + 1))
    long = with_outcomes_side_by_side(frame) if pairs_among(fields) == TOTALS else None
    if long is None:
        return _planned(frame, fields, optional, chosen, options.failures)
    cells, (success, failure) = long
    frame = Frame(cells, options.only(["decimal_mark", "missing"]))
    plan = _planned(frame, fields, optional, chosen, options.failures or (failure,))
    template = "Rows were joined in twos, and {name} was taken for success; {flag} takes the other."
    unsure = Doubt(template, flag=Flag("failures", success), name=quote(success))
    return plan.with_columns(unsure, Taken("last_row", None), Taken("header_rows", None))


def _heads_with_a_bad_row(frame: Frame) -> bool:
    """A first row with one word for all its counts is a bad row, not a second row of headings."""
    body, rows = frame.body, frame.body.headings.rows
    if len(rows) < 2 or frame.start_given or not frame.kind(rows[-1], 0) or 0 in body.columns:
        return False
    columns = [j for j in body.columns if frame.kind(body.rows[0], j)]
    upper, lower = ({frame.cell(row, j) for j in columns} - {""} for row in rows[-2:])
    return len(lower) < len(upper) == len(columns)


def _planned(
    frame: Frame,
    fields: Fields,
    optional: Fields,
    chosen: Mapping[str, str],
    failures: tuple[str, ...],
) -> RowsPlan:
    """Flags come first, then headings, then the order of the columns. The numbers check them."""
    body = frame.records
    if not body.columns:
        raise no_numbers(frame)
    named = _flagged(body.headings, {**fields, **optional}, chosen, failures)
    plan = _guessed(RowsPlan(frame, body, named), fields, optional)
    if len(plan.pairs) == 2:
        return _as_table(plan, failures)
    if "x" in fields and not named:
        plan = _with_likelier_events(plan)
    return _as_proportion(plan, failures, checked=not named) if plan.pairs else plan


def _flagged(
    headings: Headings, every: Fields, chosen: Mapping[str, str], failures: tuple[str, ...]
) -> dict[str, int]:
    for field in chosen.keys() - every.keys():
        raise InputError(f"{quote(field)} is not one of {listing(every)}", argument=field)
    columns = {field: headings.find(name, "columns") for field, name in chosen.items()}
    failed = [headings.find(name, "failures") for name in failures if name != NONE]
    seconds = list(pairs_among(every).values())
    columns = dict(zip(seconds, failed, strict=False)) | columns
    if not {*failed} <= {columns.get(field) for field in seconds}:
        template = "{flag} must name the second column of a count and its failures"
        raise refusal(template, Flag("failures"))
    return columns


def _guessed(plan: RowsPlan, fields: Fields, optional: Fields) -> RowsPlan:
    columns, rivals = dict(plan.columns), []
    for field, found in by_headings(plan.frame, plan.body, fields, optional):
        if field not in columns and (free := [j for j in found if j not in columns.values()]):
            columns[field] = free[0]
            rivals += [(field, j) for j in free[1:2]]
    if missing := [field for field in fields if field not in columns]:
        columns |= in_order(plan.frame, plan.body, missing, {*columns.values()})
    plan = replace(plan, columns={f: columns[f] for f in {**fields, **optional} if f in columns})
    return plan.with_columns(*(_rival(plan, field, j) for field, j in rivals))


def _rival(plan: RowsPlan, field: str, other: int) -> Doubt:
    template = "{field} was taken from {name}; with {flags} it is taken from {other}."
    name, flags = plan.headings.quoted(plan.columns[field]), plan.flags(**{field: other})
    other_name = plan.headings.quoted(other)
    return Doubt(template, field=field, name=name, flags=flags, other=other_name)


def _is_letter(plan: RowsPlan, field: str) -> bool:
    return len(heading_key(plan.headings.names[plan.columns[field]])) == 1


def _with_likelier_events(plan: RowsPlan) -> RowsPlan:
    """A column headed x or k may be a dose, if another column could be the events."""
    events, trials = plan.glance("x"), plan.glance("n") if plan.pairs else np.inf
    spare = free_columns(plan.frame, plan.body, {*plan.columns.values()}, 0)
    parts = (each for each in spare if each.is_whole and np.all(each.values <= trials))
    rivals = [each.index for each in parts if np.any(each.values + events != trials)]
    if not rivals or not _is_letter(plan, "x"):
        return plan
    if _is_designed(events) or np.any(events > trials) or not series.are_counts(events):
        plan, rivals = plan.with_columns(x=rivals[0]), [plan.columns["x"]]
    return plan.with_columns(_rival(plan, "x", rivals[0]))


def _is_designed(values: Floats) -> bool:
    """Whether values go up by a constant step or a constant factor."""
    steps = np.diff(values)
    if steps.size < _ENOUGH_ROWS or not np.all(steps > 0):
        return False
    return bool(np.ptp(steps) == 0 or np.ptp(steps[1:] / steps[:-1]) == 0)


def _as_proportion(plan: RowsPlan, failures: tuple[str, ...], checked: bool) -> RowsPlan:
    if failures:
        return replace(plan, failures=NONE not in failures)
    events, trials = plan.glance("x"), plan.glance("n")
    above, reversed_ = int(np.sum(events > trials)), checked and not np.any(events < trials)
    if reversed_ and plan.says(words.EVERYONE, "x"):
        return plan.with_columns(**plan.swapped())
    opposite = words.DIED if plan.says(words.FAILURES, "x") else words.FAILURES
    if plan.says(opposite, "n") and not plan.says(words.TOTAL, "n"):
        return replace(plan, failures=True)
    is_total = plan.says(words.TRIALS, "n")
    if reversed_ and above >= _ENOUGH_ROWS and (_is_letter(plan, "n") or not is_total):
        unsure = _failures_doubt(plan, "The columns were swapped, since x cannot exceed n")
        return plan.with_columns(unsure, **plan.swapped())
    # Under a heading such as "total", a few rows with x above n are only mistakes.
    return plan.with_columns(*_misfit_doubts(plan, above, events.size, _MANY * is_total))


def _failures_doubt(plan: RowsPlan, finding: str) -> Doubt:
    name = plan.headings.handle(plan.columns["n"])
    template = "{finding}. If {name} counts failures, give {flag}."
    return Doubt(template, flag=Flag("failures", name), finding=finding, name=quote(name))


def _misfit_doubts(plan: RowsPlan, above: int, size: int, allowed: float) -> Iterator[Doubt]:
    if above == size:
        template = "Every row has x above n. If the columns are the other way round, give {flags}."
        yield Doubt(template, flags=plan.flags(**plan.swapped()))
    if above > allowed * size:
        yield _failures_doubt(plan, "There are rows with x above n")


def _as_table(plan: RowsPlan, failures: tuple[str, ...]) -> RowsPlan:
    """Four cells, unless two columns are headed as totals and are no smaller than the others."""
    sizes = [plan.columns[field] for field in "abcd" if plan.says(words.TRIALS, field)]
    parts = [plan.columns[field] for field in "abcd" if plan.columns[field] not in sizes]
    # Beside "Y", an "N" is no total.
    if headed := len(sizes) == 2 and not plan.says(words.Y, "a"):
        totals = plan.with_columns(a=parts[0], b=sizes[0], c=parts[1], d=sizes[1])
    else:
        totals = plan
    fit = all(np.mean(totals.glance(a) > totals.glance(b)) <= _MANY for a, b in plan.pairs.items())
    are_totals = NONE in failures if failures else headed and fit
    return totals if are_totals else replace(plan, failures=True)
