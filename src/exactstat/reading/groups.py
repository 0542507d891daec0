"""Cells -> samples, values with frequencies, or histograms."""

from dataclasses import dataclass

from exactstat.errors import InputError
from exactstat.progress import Progress, ignore_progress
from exactstat.quantiles.data import Group
from exactstat.reading.axes import Axis
from exactstat.reading.bare_labels import read_bare_labels
from exactstat.reading.body import find_body
from exactstat.reading.cells import Cells, pack, with_two_columns
from exactstat.reading.cells.limits import MAX_BINS, check_limit
from exactstat.reading.direction import has_bins_across, has_values_across, with_r_names_undone
from exactstat.reading.frequency_tables import read_panels
from exactstat.reading.label_columns import find_label_axes
from exactstat.reading.lists import is_list, is_long_line, read_list
from exactstat.reading.numeric_axes import find_numeric_axes
from exactstat.reading.options import AUTOMATIC, ReadOptions
from exactstat.reading.panels import Panel, survey
from exactstat.reading.records import take_records
from exactstat.reading.roles import Role, Roles
from exactstat.reading.samples import read_samples
from exactstat.reading.table import Table

_TOP_ROWS = 3000


@dataclass(frozen=True, eq=False)
class Reading:
    """The groups in a table, with an account of how it was read.

    `notes` are about the whole table, and `taken` holds each guess as it was settled.
    """

    groups: tuple[Group, ...]
    notes: tuple[str, ...]
    taken: ReadOptions
    _row_roles: Roles
    _column_roles: Roles

    def row_role(self, row: int) -> Role:
        return self._row_roles[row]

    def column_role(self, column: int) -> Role:
        return self._column_roles[column]


def read_groups(
    cells: Cells, options: ReadOptions = AUTOMATIC, *, progress: Progress = ignore_progress
) -> Reading:
    """Every group in the table, or those that `options.columns` names.

    >>> from exactstat.reading.cells import read_cells
    >>> read_groups(read_cells("age,people\\n0-4,12\\n5-9,30")).groups[0].data.edges.tolist()
    [0.0, 5.0, 10.0]
    """
    if options.layout in ("frequencies", "histogram"):
        cells = with_two_columns(cells, options)
    table, panels = oriented(cells, options, progress)
    groups = read_panels(table, panels) if panels else _read_numbers(table)
    if not groups:
        raise InputError("there are no values in the chosen columns", argument="columns")
    roles = (table.row_roles, table.column_roles)
    progress(1.0)
    notes = tuple(dict.fromkeys(table.notes))
    return Reading(tuple(groups), notes, table.settled(), *(roles[::-1] if table.across else roles))


def oriented(cells: Cells, options: ReadOptions, progress: Progress) -> tuple[Table, list[Panel]]:
    """The table turned so that its data run down, and its panels if it has bin labels."""
    if not cells.n_rows:
        raise InputError("there are no rows of data to read")
    table = Table(cells, options, options.direction == "across", progress)
    binned = options.layout in (None, "histogram") and options.upper_column is None
    if binned and table.numeric.sum() > MAX_BINS:
        _refuse_huge_histogram(table)
    elif binned and (panels := _panels(table, find_label_axes(table))):
        return table, panels
    if options.direction is not None or options.layout == "list":
        return table, []
    if binned and (mended := with_r_names_undone(cells)):
        return oriented(mended, options, progress)
    if binned and has_bins_across(table):
        turned = Table(cells, options, True, progress)
        if panels := _panels(turned, find_label_axes(turned)):
            return turned, panels
    if has_values_across(table):
        table = Table(cells, options, True, progress)
        table.notes.append("The data were read across the rows; --direction down reads columns.")
    return table, []


def _refuse_huge_histogram(table: Table) -> None:
    """So many rows are nearly always a sample. The first of them show whether they are."""
    top = Cells(pack(map(table.cells.row, range(_TOP_ROWS))), table.cells.origin)
    head = Table(top, table.options)
    if _panels(head, find_label_axes(head)):
        check_limit(int(table.numeric.sum()), MAX_BINS, "the table", "bins")


def _panels(table: Table, axes: list[Axis]) -> list[Panel]:
    panels = [panel for axis in axes if (panel := survey(table, axis))]
    labelled = panels and panels[0].axis.bins is not None
    return [] if labelled and table.options.layout is None and panels[0].is_raw_data else panels


def _read_numbers(table: Table) -> list[Group]:
    layout = table.options.layout
    if layout == "list" or (layout is None and is_long_line(table)):
        return [read_list(table)]
    if layout in (None, "histogram") and (group := read_bare_labels(table)):
        return [group]
    body = find_body(table)
    if layout != "sample" and (panels := _panels(table, find_numeric_axes(table, body))):
        return read_panels(table, panels)
    if layout in ("histogram", "frequencies"):
        raise InputError("the table has no column of counts beside its bins", argument="layout")
    if layout is None and not table.across and is_list(table, body):
        table.notes[:] = table.cells.origin.warnings + table.cells.origin.notes
        return [read_list(table)]
    groups = read_samples(table, body := take_records(table, body))
    if layout is None and len(groups) > 1 and not any(body.headings.names):
        table.notes.append(
            f"Each {table.column_word} was read as a sample; --layout list reads them as one."
        )
    return groups
