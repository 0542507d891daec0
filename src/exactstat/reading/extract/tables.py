"""Plans for tables of counts -> groups."""

from collections.abc import Iterator

import numpy as np

from exactstat.checks import MAX_COUNT, Floats
from exactstat.errors import InputError
from exactstat.formatting import counted
from exactstat.progress import Progress
from exactstat.reading.extract.samples import Part, check_groups
from exactstat.reading.extract.tallies import Tally, group_of
from exactstat.reading.extract.totals import Margin
from exactstat.reading.frame.frame import Frame
from exactstat.reading.layouts import series
from exactstat.reading.layouts.tables.blocks import Block
from exactstat.reading.layouts.tables.count_columns import Holds
from exactstat.reading.layouts.tables.margins import margin_label
from exactstat.reading.layouts.tables.panels import Panel
from exactstat.reading.layouts.tables.plans import Counts
from exactstat.reading.messages import Doubt, listing, quote
from exactstat.reading.remarks import Columns, Remark, Role, format_remarks
from exactstat.reading.syntax import words
from exactstat.reading.syntax.columns import ParsedColumn
from exactstat.reading.syntax.edges import chained
from exactstat.reading.syntax.kinds import Kind
from exactstat.reading.syntax.numerals import core_of, scan
from exactstat.reading.syntax.texts import Indices
from exactstat.reading.syntax.words import plain
from exactstat.text import Flag, Message

_HUNDRED = "The counts total exactly 100; if they are percentages, the true n is needed."


def read_tables(plan: Counts, progress: Progress) -> Iterator[Part]:
    for name in plan.columns:
        if not any(any(panel.meaning(name)) for panel in plan.panels):
            raise plan.panels[0].headings.unknown(name, "columns")
    tallies: list[Tally] = []
    size = 0
    for panel in plan.panels:
        found = list(_tallies(plan, panel, progress))
        yield from (each for each in found if not isinstance(each, Tally))
        more = [each for each in found if isinstance(each, Tally)]
        if 0 < len(more) == size and all(map(Tally.goes_on_in, tallies[-size:], more)):
            tallies[-size:] = map(Tally.joined, tallies[-size:], more)
        else:
            tallies, size = tallies + more, len(more)
    yield from _groups(plan, tallies)


def _groups(plan: Counts, tallies: list[Tally]) -> Iterator[Part]:
    filled = [tally for tally in tallies if tally.counts.any()]
    empty = listing(quote(tally.name) for tally in tallies if not tally.counts.any())
    if not filled:
        problem = f"the counts of {empty or 'the chosen columns'} are all 0"
        raise InputError(problem, argument="columns")
    yield from [f"Left out, with no counts above 0: {empty}."] if empty else []
    for tally in filled:
        yield from group_of(plan, tally)


def _tallies(plan: Counts, panel: Panel, progress: Progress) -> Iterator[Tally | Remark]:
    chosen = panel.chosen(plan.columns)
    check_groups(len(chosen))
    for column in dict.fromkeys(column for column, _ in chosen):
        yield from _check_choice(plan, panel, column)
        yield Columns([column], Role("counts", True))
    for step, (column, block) in enumerate(chosen):
        progress(step / len(chosen))
        numbers = plan.frame.cells.column(column, panel.axis.rows[block.entries])
        parsed = plan.frame.parse(numbers, whole=True)
        if block.name and _are_shares(block, parsed):
            yield f"{quote(panel.name(column, block))} holds percentages and was set aside."
        else:
            yield _tally(panel, column, block, parsed)


def _check_choice(plan: Counts, panel: Panel, column: int) -> Iterator[Doubt]:
    """A user may name a column that did not look like counts, but percentages take two flags."""
    name, shares = panel.headings.quoted(column), panel.role(column) == Holds.PERCENTAGES
    if shares and plan.insisted:
        yield Doubt("{name} looks like percentages, but was read as counts.", name=name)
    elif shares or column in (*panel.axis.columns, *panel.keys):
        what = "groups" if column in panel.keys else "the bins or values"
        problem = f"{name} holds {'percentages' if shares else what}, not counts"
        counts = listing(map(panel.headings.quoted, panel.counts)) or "the others"
        template = "{problem}; choose among {counts}, or give {flag} too"
        flag = Flag("layout", plan.layout.name if shares else "sample")
        message = Message(template, problem=problem, counts=counts, flag=flag)
        raise InputError(message, argument="columns")


def _are_shares(block: Block, parsed: ParsedColumn) -> bool:
    values = parsed.values.clip(0, 1e3)
    fractional = series.share_of_fractions(values) and series.add_up_to_a_whole(values)
    named = words.PERCENT.within(block.name) and series.add_up_to_100(values)
    return bool(fractional) or parsed.unit == "%" or named


def _tally(panel: Panel, column: int, block: Block, parsed: ParsedColumn) -> Tally:
    frame, axis = panel.frame, panel.axis
    rows, counts = axis.rows[block.entries], np.nan_to_num(parsed.values)
    _check_counts(frame, column, rows, parsed)
    remarks = [*format_remarks(parsed)]
    bins = [axis.bins[i] for i in block.entries] if axis.bins else []
    margins = [_margin(panel, row, column, rows) for row in block.margins]
    remarks += _lacking(frame, column, rows[parsed.missing], margins)
    if panel.role(column) == Holds.CUMULATIVE:
        counts, bins, margins = _differences(frame, column, rows, parsed.values), chained(bins), []
        remarks.append("The column is cumulative, so the counts are its differences.")
    if counts.sum() == 100 and not panel.headings.says(words.COUNTED, column):
        remarks.append(_HUNDRED)
    cells = np.column_stack([rows, np.full(rows.size, axis.column)])
    name, stem = panel.name(column, block), "" if block.name else panel.headings.names[column]
    return Tally(name, cells, axis.limits[block.entries], bins, counts, margins, remarks, stem)


def _lacking(frame: Frame, column: int, empty: Indices, margins: list[Margin]) -> Iterator[Remark]:
    if marks := [text for text in frame.texts(column, empty) if plain(text) != "-"]:
        yield f"{counted(len(marks), 'missing count')} taken as 0."
    for mark in sorted({*marks} - {"", *frame.options.missing}):
        said = (
            "A count of {mark} was taken as 0, but may be withheld. To confirm it, see {missing}."
        )
        yield Doubt(said, mark=quote(mark), missing=Flag("missing"))
    for margin in (each for each in margins if frame.kind(each.row, column) == Kind.FAULT):
        if not words.TOTAL.within(margin.label):
            raise frame.cells.fault(margin.row, column)
        said = "The total in {place} has no value, so the counts were not checked against it."
        yield Doubt(said, place=frame.cells.place(margin.row, column))


def _check_counts(frame: Frame, column: int, rows: Indices, parsed: ParsedColumn) -> None:
    for i in parsed.faulty[:1]:
        raise frame.bad_cell(rows[i], column, parsed.problem(i))
    for faulty, rule in (
        (parsed.values % 1 > 0, "a count must be a whole number"),
        (parsed.values < 0, "a count cannot be negative"),
        (parsed.values > MAX_COUNT, "a count must be at most 1e15"),
    ):
        for row in rows[faulty][:1]:
            template = "{rule}, got {cell}; if these are measurements, give {flag}"
            cell, flag = quote(frame.cell(row, column)), Flag("layout", "sample")
            raise frame.cells.error(row, column, Message(template, rule=rule, cell=cell, flag=flag))


def _differences(frame: Frame, column: int, rows: Indices, totals: Floats) -> Floats:
    for row in rows[np.isnan(totals)][:1]:
        raise frame.cells.error(row, column, "a cumulative count is missing")
    counts = -np.diff(totals, append=0) if totals[0] > totals[-1] else np.diff(totals, prepend=0)
    for row in rows[counts < 0][:1]:
        raise frame.cells.error(row, column, "the cumulative counts are out of order")
    return counts


def _margin(panel: Panel, row: int, column: int, rows: Indices) -> Margin:
    frame, count = panel.frame, np.nan
    numeral = scan(core_of(frame.cell(row, column), True, False)[1])
    if numeral and numeral.unit != "%":
        # A total such as 1.234 or 1,234 is whole.
        stored = frame.stored(frame.cells.row_starts[[row]] + column)
        count = max(map(numeral.value, ["point"] if stored else numeral.marks))
    label = margin_label(frame, panel.axis, row)
    return Margin(row, panel.axis.column, label, count, rows[0] < row < rows[-1])
