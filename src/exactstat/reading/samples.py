"""Samples: one in each column, in long format with a column of group names, or as a list."""

from collections.abc import Sequence

import numpy as np

from exactstat.checks import Floats
from exactstat.errors import InputError
from exactstat.quantiles.data import Group
from exactstat.reading import words
from exactstat.reading.body import Body, no_numbers
from exactstat.reading.cells import Indices
from exactstat.reading.columns import ParsedColumn
from exactstat.reading.grouping import Levels, levels_of, stacked_samples
from exactstat.reading.headings import refuse_spilled_rows
from exactstat.reading.kinds import Kind
from exactstat.reading.messages import plural, quote
from exactstat.reading.options import NO_GROUPS
from exactstat.reading.records import bookkeeping_role
from exactstat.reading.roles import BLANK, Role, aside
from exactstat.reading.table import Table, probe

_MOST_GUESSED_GROUPS = 30


def read_samples(table: Table, body: Body) -> list[Group]:
    body, sections = stacked_samples(table, body)
    columns, grouping, levels = choose_columns(table, body, sections)
    groups = []
    for step, column in enumerate(columns):
        parsed, notes = read_values(table, column, body.rows, step, len(columns))
        name = body.headings.name(column)
        if levels is None:
            groups.append(sample(name, parsed.values, notes + _gaps(table, body, column, parsed)))
            continue
        for level, members in levels.members():
            values = parsed.values[members]
            label = level if len(columns) == 1 else f"{name}: {level}"
            if np.isnan(values).all():
                table.notes.append(f"Group {quote(label)} has no values.")
            else:
                groups.append(sample(label, values, notes + missing_note(np.isnan(values).sum())))
    table.taken |= {
        "layout": "sample",
        "group_by": NO_GROUPS if grouping is None else body.headings.handle(grouping),
    }
    return groups


def choose_columns(
    table: Table, body: Body, sections: Levels | None = None
) -> tuple[list[int], int | None, Levels | None]:
    """The columns of values, and the column that groups their rows with its levels."""
    headings, options = body.headings, table.options
    refuse_spilled_rows(table, headings, body.rows)
    for column in range(table.cells.n_columns):
        kinds = table.kinds(column, probe(body.rows))
        table.column_roles.set([column], aside("text") if kinds.any() else BLANK)
    reasons = {j: bookkeeping_role(table, body, j) for j in body.columns}
    measured = [j for j, reason in reasons.items() if reason is None] or body.columns[-1:]
    for column, reason in reasons.items():
        table.column_roles.set([column], Role(reason or "not chosen", False))
    matches = {wanted: [] if sections else headings.matches(wanted) for wanted in options.columns}
    chosen = [j for found in matches.values() for j in found]
    unmatched = [wanted for wanted, found in matches.items() if not found]

    grouping = None
    if options.group_by is None and (unmatched or not chosen):
        grouping = _evident_grouping(table, body, measured)
    elif options.group_by not in (None, NO_GROUPS):
        grouping = headings.find(str(options.group_by), "group_by")
    levels = sections if grouping is None else levels_of(table, [grouping], body.rows)
    if unmatched:
        levels = levels and levels.only(unmatched)
        if levels is None:
            raise headings.unknown(unmatched[0], "columns")
    columns = list(dict.fromkeys(chosen)) or [j for j in measured if j != grouping]
    if not columns:
        raise no_numbers(table)
    if grouping is not None:
        table.use_column(grouping, "groups")
        if options.group_by is None:
            table.notes.append(
                f"Values were grouped by {quote(headings.name(grouping))}; "
                f"--group-by {NO_GROUPS} reads them as one sample."
            )
    if not chosen:
        _note_unread_columns(table, body, reasons, {*columns, grouping})
    for column in columns:
        table.use_column(column, "values")
    return columns, grouping, levels


def _note_unread_columns(
    table: Table, body: Body, reasons: dict[int, str | None], used: set[int | None]
) -> None:
    for column in range(table.cells.n_columns):
        mixed = column not in reasons and Kind.NUMBER in table.kinds(column, probe(body.rows))
        reason = "text or summaries" if mixed else reasons.get(column)
        if reason and column not in used:
            table.notes.append(
                f"{quote(body.headings.name(column))} was set aside as {reason}; "
                f"--column {column + 1} reads it."
            )


def _evident_grouping(table: Table, body: Body, measured: Sequence[int]) -> int | None:
    """The one column of repeated names beside one column of values."""
    rows = probe(body.rows)
    found = []
    for column in range(table.cells.n_columns):
        coded = column in body.columns
        if coded and not body.headings.is_just(words.GROUPING, column):
            continue
        texts = [text for text in table.texts(column, rows) if text]
        names = set(texts)
        flags = all(words.is_just(words.BOOLEAN, name) for name in names)
        dates = any(words.is_just(words.DATE, name) for name in names)
        repeated = 2 <= len(names) <= min(_MOST_GUESSED_GROUPS, rows.size / 2)
        complete = len(texts) > 0.9 * rows.size or (column == 0 and len(texts) == len(names))
        if repeated and complete and not flags and not dates:
            found.append(column)
    if len(found) > 1:
        found = [j for j in found if not body.headings.is_just(words.IDENTIFIER, j)]
    return found[0] if len(found) == 1 and len(set(measured) - set(found)) == 1 else None


def read_values(
    table: Table, column: int, rows: Indices, step: int = 0, steps: int = 1
) -> tuple[ParsedColumn, list[str]]:
    with table.step(step, steps):
        parsed = table.parse(column, rows)
    return parsed, checked_notes(table, parsed, table.cells.numbers_in(column, rows))


def checked_notes(table: Table, parsed: ParsedColumn, numbers: Indices) -> list[str]:
    """Notes on the format of a sample's cells, or an error about the first bad one."""
    for position, problem in parsed.problems.items():
        row, column = table.position(int(numbers[position]))
        skip = "" if table.across else f"give --skip-rows {row + 1}, "
        raise table.error(row, column, f"{problem}; correct it, {skip}or name it with --missing")
    notes = table.adopt(parsed)
    if parsed.unit == "%":
        notes.append("Percentages were read as fractions: 20% is 0.2.")
    elif parsed.unit:
        notes.append(f"Values are in {quote(parsed.unit)}.")
    return notes


def _gaps(table: Table, body: Body, column: int, parsed: ParsedColumn) -> list[str]:
    missing = int(parsed.missing.sum())
    if len(body.columns) == 1:
        # In one column an empty line is an empty cell, unless every other line is empty.
        spacing = np.diff(body.rows)
        if spacing.size and spacing.min() == 1:
            missing += int(table.blank[body.rows[0] : body.rows[-1]].sum())
        return missing_note(missing)
    kinds = table.kinds(column, body.rows)
    # A column that stops early is short, not incomplete, unless its rows have labels.
    short = int(np.argmax(kinds[::-1] != Kind.EMPTY))
    labelled = any(not table.column_roles[j].used for j in table.filled_columns(body.rows[-1]))
    if labelled or not short:
        return missing_note(missing)
    return [*missing_note(missing - short), f"The column ends with {plural(short, 'empty cell')}."]


def missing_note(count: int) -> list[str]:
    verb = "was" if count == 1 else "were"
    return [f"{plural(int(count), 'missing cell')} {verb} left out."] if count else []


def sample(name: str, values: Floats, notes: Sequence[str]) -> Group:
    gaps = np.isnan(values)
    if gaps.all():
        raise InputError(f"{quote(name)} has no numbers", argument="columns")
    return Group(name, values[~gaps] if gaps.any() else values, tuple(notes))
