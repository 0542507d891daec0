"""Plans for samples -> groups."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import filterfalse

import numpy as np

from exactstat.checks import Floats
from exactstat.errors import InputError
from exactstat.formatting import counted
from exactstat.progress import Progress, portion
from exactstat.quantiles.data import Censored, Frequencies, Group, Histogram
from exactstat.reading.cells.limits import MAX_BINS, MAX_GROUPS, check_limit
from exactstat.reading.frame.frame import Frame
from exactstat.reading.layouts.lists import BareLabels, Listed
from exactstat.reading.layouts.qualifiers import NO_MARK, side_of, sides_in
from exactstat.reading.layouts.samples import Samples
from exactstat.reading.messages import Doubt, amount, joined, listing, quote, refusal
from exactstat.reading.remarks import (
    Columns,
    Remark,
    Role,
    Taken,
    code_doubts,
    format_remarks,
    notes_in,
)
from exactstat.reading.syntax import words
from exactstat.reading.syntax.columns import ParsedColumn
from exactstat.reading.syntax.edges import edges_from_labels
from exactstat.reading.syntax.kinds import Kind
from exactstat.reading.syntax.numerals import DURATION
from exactstat.reading.syntax.texts import Indices, Mask, Texts
from exactstat.text import Flag, Message

Part = Group | Remark
_PERCENTAGES = "Percentages were read as fractions: 20% is 0.2."
_FAR_LONGER = 20  # times
_CYCLES = "In {name}, what was not detected was put below the rest. For cycles, write it like >40."
_TITRES = 60 + np.array([2, 4, 8, 10, 16, 20, 32, 40])  # as durations


def read_samples(plan: Samples, progress: Progress) -> Iterator[Part]:
    headings, levels, chosen = plan.headings, plan.levels, plan.chosen_levels
    check_groups(len(plan.values) * len(chosen))
    for step, column in enumerate(plan.values):
        parsed, remarks = read_column(plan, column, portion(progress, step, len(plan.values)))
        name = headings.name(column)
        if levels is None:
            yield from sample(name, parsed, slice(None), [*remarks, *_gaps(plan, column, parsed)])
            continue
        for code in chosen:
            members, level = levels.members[code], levels.names[code]
            label = level if len(plan.values) == 1 else f"{name}: {level}"
            gaps = parsed.missing[members]
            if gaps.all():
                yield f"Group {quote(label)} has no values."
            else:
                yield from sample(label, parsed, members, [*remarks, *missing_note(gaps.sum())])


def read_list(plan: Listed, progress: Progress) -> Iterator[Part]:
    texts = plan.frame.cells.at(plan.numbers)
    parsed = plan.frame.sound(texts, ranked=True, progress=progress)
    remarks = _about_values(plan.frame, texts, parsed)
    notes = missing_note(parsed.missing.sum())
    return sample(plan.headings.names[0] or "Values", parsed, slice(None), [*remarks, *notes])


def read_bare_labels(plan: BareLabels, progress: Progress) -> Iterator[Part]:
    frame = plan.frame
    rows = plan.rows[frame.kinds(0, plan.rows) != Kind.MISSING]
    texts = frame.texts(0, rows)
    counts = Counter(texts)
    check_limit(len(counts), MAX_BINS, "the table", "bins")
    with placing(frame, lambda i: (rows[texts.index([*counts][i])], 0)):
        binning = edges_from_labels(list(counts), plan.edges, frame.options.decimal_mark)
    remarks: list[Remark] = ["Each row was counted as one value in its bin.", *binning.notes]
    remarks += [*missing_note(plan.rows.size - rows.size), Taken("bin_reading", binning.reading)]
    return noted(plan.headings.name(0), binning.histogram(list(counts.values())), remarks)


@contextmanager
def placing(frame: Frame, cell_of: Callable[[int], Iterable[int]], *advice: str) -> Iterator[None]:
    """An error about one of some labels names its cell."""
    try:
        yield
    except InputError as error:
        for row, column in map(cell_of, error.index):
            raise frame.cells.error(row, column, joined([error.message, *advice], "; ")) from None
        raise


def read_column(
    plan: Samples, column: int, progress: Progress
) -> tuple[ParsedColumn, list[Remark]]:
    texts, name = plan.frame.cells.column(column, plan.rows), plan.headings.quoted(column)
    parsed, remarks = plan.frame.sound(texts, ranked=True, progress=progress), list[Remark]()
    if marks := plan.marks.get(column):
        sides = sides_in(plan.frame, marks.column, plan.rows)
        # A mark with no number beside it is a limit that is not stated.
        unstated = parsed.missing & (sides != 0)
        values = np.where(unstated, np.copysign(np.inf, sides), parsed.values)
        both = np.where(sides, sides, parsed.sides).astype(np.int8)
        parsed = replace(parsed, values=values, missing=parsed.missing & ~unstated, sides=both)
        remarks += _about_marks(plan, marks.column)
    if (unstated := np.isneginf(parsed.values) & (parsed.sides < 0)).any():
        remarks += _fill_limits(plan, column, parsed.values, unstated)
    if parsed.unit == DURATION and np.isin(parsed.values[~parsed.missing], _TITRES).all():
        remarks.append(Doubt("{name} was read as times. Write a titre of 1:40 as 40.", name=name))
    return parsed, [*_about_values(plan.frame, texts, parsed), *remarks]


def _about_marks(plan: Samples, column: int) -> Iterator[Remark]:
    heading = plan.headings.names[column]
    yield f"The marks in {plan.headings.quoted(column)} show which values are limits."
    yield Columns([column], Role("marks of limits", True))
    others = filterfalse(words.MISSING.fills, {*plan.frame.texts(column, plan.rows)} - NO_MARK)
    if codes := sorted(mark for mark in others if not side_of(mark, heading)):
        kind = Message if all(map(words.EXACT_CODE.fills, codes)) else Doubt
        yield kind("Values marked {codes} were read as exact.", codes=listing(map(quote, codes)))


def _fill_limits(plan: Samples, column: int, values: Floats, unstated: Mask) -> Iterator[Remark]:
    """Take the limits that are not stated from a column of limits, if the next one is that."""
    headings, later = plan.headings, [j for j in plan.reasons if j > column][:1]
    if later and headings.says(words.OF_LIMITS, later[0]):
        limits = plan.frame.sound(plan.frame.cells.column(later[0], plan.rows[unstated])).values
        values[unstated] = np.where(np.isnan(limits), -np.inf, limits)
        yield f"Limits that a cell does not state were taken from {headings.quoted(later[0])}."
    if headings.says(words.CYCLES, column):
        yield Doubt(_CYCLES, name=headings.quoted(column))


def _about_values(frame: Frame, texts: Texts, parsed: ParsedColumn) -> Iterator[Remark]:
    yield from (*format_remarks(parsed), *_undetected_doubt(frame, texts.only(parsed.missing)))
    yield from code_doubts(parsed.values)
    if parsed.unit == DURATION:
        yield from _about_durations(texts, parsed.values)
    elif parsed.unit:
        yield _PERCENTAGES if parsed.unit == "%" else f"Values are in {quote(parsed.unit)}."


def _about_durations(texts: Texts, values: Floats) -> Iterator[Remark]:
    known = np.flatnonzero(np.isfinite(values))
    least, most = known[[values[known].argmin(), values[known].argmax()]].tolist()
    note = f"Durations are in seconds: {quote(texts[least])} is {amount(values[least])}."
    is_short, is_long = texts[least].count(":") == 1, texts[most].count(":") > 1
    yield note + " If it means hours and minutes, they are in minutes." * is_short
    if is_short and is_long and values[most] > _FAR_LONGER * np.median(values[known]):
        said = "{long} has hours, but {short} was read as minutes and seconds. Write all alike."
        yield Doubt(said, long=quote(texts[most]), short=quote(texts[least]))


def _undetected_doubt(frame: Frame, missing: Texts) -> Iterator[Doubt]:
    unnamed = {*missing} - {*frame.options.missing}
    if marks := sorted(filter(words.MAYBE_UNDETECTED.fills, unnamed)):
        template = (
            "{marks} was taken to mean no data. If it means not detected, leaving it out raises "
            "every quantile; {flags} reads it as below the detection limit."
        )
        flags = joined(Flag("below_limit", mark) for mark in marks)
        yield Doubt(template, marks=listing(map(quote, marks)), flags=flags)


def _gaps(plan: Samples, column: int, parsed: ParsedColumn) -> list[str]:
    frame, rows, missing = plan.frame, plan.rows, int(parsed.missing.sum())
    if len(plan.reasons) == 1:
        # In one column an empty line is an empty cell, unless every other line is empty.
        return missing_note(missing + frame.blank[rows[0] : rows[-1]].sum() * (1 in np.diff(rows)))
    # A column that stops early is short, not incomplete, unless its rows have labels.
    tail = rows[rows.size - np.argmin(parsed.missing[::-1]) :]
    short = int(np.cumprod(frame.kinds(column, tail)[::-1] == Kind.EMPTY).sum())
    if not short or not {*frame.filled_columns(rows[-1])} <= {*plan.measured}:
        return missing_note(missing)
    return [*missing_note(missing - short), f"The column ends with {counted(short, 'empty cell')}."]


def missing_note(count: int) -> list[str]:
    verb = "was" if count == 1 else "were"
    return [f"{counted(count, 'missing cell')} {verb} left out."] if count else []


def sample(
    name: str, parsed: ParsedColumn, members: Indices | slice, remarks: list[Remark]
) -> Iterator[Part]:
    present = ~parsed.missing[members]
    if not present.any():
        raise InputError(f"{quote(name)} has no numbers", argument="columns")
    values, sides = parsed.values[members][present], parsed.sides[members][present]
    if not sides.any():
        return noted(name, values, remarks)
    low, high = (end[members][present] for end in parsed.bounds)
    unstated = np.isinf(values) & (sides != 0)
    limits = sorted({*np.where(sides < 0, high, low)[unstated].tolist()})
    if np.isinf(limits).any():
        problem = f"{quote(name)} has no measured value or stated limit"
        raise InputError(f"{problem}; write a limit like <0.5")
    note = "An unstated limit was taken to be {}, from the nearest measured value or stated limit."
    notes = map(note.format, map(amount, limits))
    return noted(name, Censored(low, high), [*remarks, *notes])


def noted(
    name: str, data: Floats | Frequencies | Censored | Histogram, remarks: list[Remark]
) -> Iterator[Part]:
    """A group that keeps the notes among the remarks, and then the other remarks."""
    yield Group(name, data, notes_in(remarks))
    yield from (each for each in remarks if isinstance(each, Doubt) or not isinstance(each, str))


def check_groups(count: int) -> None:
    if count > MAX_GROUPS:
        problem = f"the table has more than {MAX_GROUPS:,} groups, which is the limit"
        raise refusal("{problem}; pick some with {flag}", Flag("columns"), problem=problem)
