"""A table of bins or values, with columns of counts -> groups."""

from dataclasses import replace

import numpy as np

from exactstat.checks import MAX_COUNT, Floats
from exactstat.errors import InputError
from exactstat.quantiles.data import Group
from exactstat.reading import words
from exactstat.reading.axes import Axis
from exactstat.reading.blocks import Block
from exactstat.reading.cells import Indices
from exactstat.reading.cells.limits import MAX_GROUPS, check_limit
from exactstat.reading.count_columns import COUNTS, CUMULATIVE
from exactstat.reading.edges import chained
from exactstat.reading.headings import adopt_headings, refuse_spilled_rows
from exactstat.reading.kinds import ANNOTATED
from exactstat.reading.margins import margin_label
from exactstat.reading.messages import listing, plural, quote
from exactstat.reading.numerals import scan
from exactstat.reading.panels import Panel, chosen_groups, group_name
from exactstat.reading.roles import BLANK, Role, aside
from exactstat.reading.table import Table
from exactstat.reading.tallies import Margin, Tally, group_of


def read_panels(table: Table, panels: list[Panel]) -> list[Group]:
    _record_structure(table, panels)
    wanted = table.options.columns
    unmatched = set(wanted)
    tallies: list[Tally] = []
    previous: list[Tally] = []
    for panel in panels:
        chosen = chosen_groups(table, panel, unmatched, panels[0])
        check_limit(len(chosen) * len(panels), 10 * MAX_GROUPS, "the table", "groups")
        current = []
        for step, (column, block) in enumerate(chosen):
            with table.step(step, len(chosen)):
                current += _tally(table, panel, column, block)
        if len(current) == len(previous) and all(map(Tally.continues, previous, current)):
            for tally, more in zip(previous, current, strict=True):
                tally.extend(more)
                tally.name = tally.name.removesuffix(_place_of(table, tally.name))
        else:
            tallies, previous = tallies + current, current
    for name in wanted:
        if name in unmatched:
            raise panels[0].headings.unknown(name, "columns")
    empty = [tally.name for tally in tallies if not tally.counts.any()]
    if len(empty) == len(tallies):
        raise InputError(
            f"the counts of {listing(map(quote, empty))} are all 0", argument="columns"
        )
    if empty:
        table.notes.append(f"Left out, with no counts above 0: {listing(map(quote, empty))}.")
    return [group_of(table, tally) for tally in tallies if tally.counts.any()]


def _place_of(table: Table, name: str) -> str:
    """The "(column 2)" that set a repeated heading apart."""
    start = name.rfind(f" ({table.column_word} ")
    return name[start:] if start > 0 else ""


def _record_structure(table: Table, panels: list[Panel]) -> None:
    main = panels[0]
    adopt_headings(table, main.headings)
    binned = main.axis.bins is not None
    rows = np.concatenate([part for p in panels for part in (p.axis.rows, p.margins)])
    first, last = int(rows.min()), int(rows.max())
    if table.row_roles[last + 1].used:
        last += 1
    among = first + np.flatnonzero(table.row_roles.unset()[first:last])
    table.row_roles.set(among, aside("caption"))
    for panel in panels:
        axis = panel.axis
        table.row_roles.set(panel.margins, aside("summary"))
        for column in axis.span:
            filled = table.kinds(column, axis.rows).any()
            table.column_roles.set([column], aside("text") if filled else BLANK)
        for column, role in panel.roles.items():
            table.column_roles.set([column], Role("not chosen" if role == COUNTS else role, False))
        for column in panel.keys:
            table.use_column(column, "groups")
        names = ["bins" if binned else "values"]
        names = ["lower limits", "upper limits"] if len(axis.columns) == 2 else names
        for column, name in zip(axis.columns, names, strict=True):
            table.use_column(column, name)
        if axis.other_labels and table.options.label_column is None:
            table.notes.append(
                f"Bins were taken from {quote(panel.headings.name(axis.columns[0]))}; "
                f"--label-column {axis.other_labels[0] + 1} takes the other labels."
            )
        refuse_spilled_rows(table, panel.headings, axis.rows)
    for panel in panels:
        table.row_roles.set(panel.axis.rows, Role("bin" if binned else "value", True))
    table.finish(first, last)
    table.taken["layout"] = "histogram" if binned else "frequencies"
    if len(panels) == 1:
        handles = map(main.headings.handle, main.axis.columns)
        table.taken |= dict(zip(("label_column", "upper_column"), handles, strict=False))
    if len(main.keys) == 1:
        table.taken["group_by"] = main.headings.handle(main.keys[0])
    captions = " ".join(
        " ".join(table.cells.row(row)[:50]) for row in range(max(first - 12, 0), first)
    )
    if scale := words.SCALED.search(words.folded(captions)):
        table.notes.append(
            f"The table mentions {quote(scale[0])}. Counts were read as written; if they are in "
            "larger units, the true intervals are narrower."
        )


def _tally(table: Table, panel: Panel, column: int, block: Block) -> list[Tally]:
    axis, entries = panel.axis, block.entries
    rows = axis.rows[entries]
    name = group_name(table, panel, column, block)
    parsed = table.parse(column, rows, whole=True)
    counts = np.nan_to_num(parsed.values)
    if block is not panel.blocks[0] and _are_shares(block, counts, parsed.unit):
        table.notes.append(f"{quote(name)} holds percentages and was set aside.")
        return []
    for i, problem in parsed.problems.items():
        raise table.error(rows[i], column, f"{problem}; correct it, or name it with --missing")
    _check_counts(table, column, rows, counts)
    notes = [*axis.notes, *table.adopt(parsed)]
    nil = sum(words.plain(text) == "-" for text in table.texts(column, rows[parsed.missing]))
    if missing := int(parsed.missing.sum()) - nil:
        notes.append(f"{plural(missing, 'missing count')} taken as 0.")
    if panel.roles.get(column) == CUMULATIVE:
        counts = _differences(table, column, rows, parsed.values)
        notes.append("The column is cumulative, so the counts are its differences.")
    if counts.sum() == 100 and not panel.headings.says(words.COUNTED, column):
        notes.append("The counts total exactly 100; if they are percentages, the true n is needed.")
    table.use_column(column, COUNTS)
    margins = [
        _margin(table, axis, row, column, rows, parsed.decimal_mark) for row in block.margins
    ]
    tally = Tally(
        name,
        rows,
        np.full(rows.size, axis.columns[0]),
        counts,
        None if axis.bins is None else [axis.bins[i] for i in entries],
        None if axis.values is None else axis.values[entries],
        [] if axis.bins is None else [axis.labels[i] for i in entries],
        margins,
        notes,
    )
    if panel.roles.get(column) == CUMULATIVE:
        tally = replace(tally, bins=tally.bins and chained(tally.bins), margins=[])
    return [tally]


def _are_shares(block: Block, counts: Floats, unit: str) -> bool:
    fractional = np.any(counts != np.floor(counts)) and abs(counts.clip(0, 1e3).sum() - 100) < 1
    return bool(fractional) or unit == "%" or words.says(words.PERCENT, block.name)


def _check_counts(table: Table, column: int, rows: Indices, counts: Floats) -> None:
    for faulty, rule in (
        (counts != np.floor(counts), "a count must be a whole number"),
        (counts < 0, "a count cannot be negative"),
        (counts > MAX_COUNT, "a count must be at most 1e15"),
    ):
        for row in rows[faulty][:1].tolist():
            advice = "; if these are measurements, give --layout sample" * (
                not table.options.layout
            )
            raise table.error(row, column, f"{rule}, got {quote(table.cell(row, column))}{advice}")


def _differences(table: Table, column: int, rows: Indices, totals: Floats) -> Floats:
    for row in rows[np.isnan(totals)][:1].tolist():
        raise table.error(row, column, "a cumulative count is missing")
    if totals[0] > totals[-1]:
        return -np.diff(totals, append=0)
    return np.diff(totals, prepend=0)


def _margin(
    table: Table, axis: Axis, row: int, column: int, rows: Indices, mark: str | None
) -> Margin:
    text = words.plain(table.cell(row, column))
    text = match[1] if (match := ANNOTATED.fullmatch(text)) else text
    if table.is_stored_number(row, column):
        mark = "point"
    # With no format from the counts, a total such as 1.234 or 1,234 is still whole.
    mark = mark or ("comma" if words.GROUPED.fullmatch(text) else "point")
    numeral = scan(text)
    value = np.nan
    if numeral and numeral.unit != "%":
        value = numeral.value(mark if mark in numeral.marks else numeral.marks[0])
    label = margin_label(table, axis, row)
    return Margin(row, axis.columns[0], label, float(value), rows[0] < row < rows[-1])
