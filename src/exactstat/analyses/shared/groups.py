"""Groups of measurements: in a sheet and in a filed report."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from exactstat.checks import Floats
from exactstat.formatting import counted
from exactstat.quantiles.data import Censored, Frequencies, Group, Histogram
from exactstat.report.cells import Cell, Given, joined, say
from exactstat.report.model import Table
from exactstat.sheets.observations import as_cells
from exactstat.sheets.reader import SheetReader
from exactstat.sheets.sheet import Column, Sheet

_MOST_LISTED = 300


def arrays(group: Group) -> dict[str, Floats]:
    """The numbers of a group, under the names by which its data class takes them."""
    data = group.data
    if isinstance(data, Histogram):
        return {"edges": data.edges, "counts": data.counts}
    if isinstance(data, Frequencies):
        return {"values": data.values, "counts": data.counts}
    if isinstance(data, Censored):
        counts = {} if data.counts is None else {"counts": data.counts}
        return {"low": data.low, "high": data.high, **counts}
    return {"values": data}


def size(groups: Sequence[Group]) -> int:
    return sum(np.size(each) for group in groups for each in arrays(group).values())


def data_tables(groups: Sequence[Group]) -> tuple[Table, ...]:
    rows: list[tuple[Cell, ...]] = []
    for group in groups:
        held, texts = arrays(group), dict[int, str]()
        if "low" in held:
            texts = as_cells(held["low"][:_MOST_LISTED], held.pop("high")[:_MOST_LISTED])[1]
            held = {"values": held.pop("low"), **held}
        for name, numbers in held.items():
            first, written = numbers[:_MOST_LISTED].tolist(), texts if name == "values" else {}
            listed = joined((written.get(i) or Given(x) for i, x in enumerate(first)), "; ")
            if (more := numbers.size - _MOST_LISTED) > 0:
                listed = say("{listed}; and {more} more", listed=listed, more=f"{more:,}")
            rows.append((group.name, name, listed))
    columns = {"group": "Group", "holds": "Holds", "numbers": "Numbers"}
    return (Table("data", "Data", columns, rows),)


def group_of(sheet: Sheet, column: int, data: Any, *notes: str) -> Group:
    source = sheet.columns[column]
    return Group(source.name, data, (*source.notes, *filter(None, notes)))


def values_column(name: str, group: Group, notes: tuple[str, ...] = ()) -> Column:
    """A group's values, without their counts."""
    held = arrays(group)
    low, high = (held[end] if end in held else held["values"] for end in ("low", "high"))
    return Column(name, *as_cells(low, high), notes=notes)


def samples_sheet(groups: Sequence[Group]) -> Sheet:
    return Sheet(tuple(values_column(each.name, each, each.notes) for each in groups))


def samples(sheet: Sheet, settings: Mapping[str, str]) -> tuple[Group, ...]:
    reader = SheetReader(sheet)
    columns = reader.measured()
    reader.stop_if_marked()
    groups = []
    for j, found in columns.items():
        present = ~np.isnan(found.low)
        # Blanks below the last entry are only the end of a shorter column.
        entries = [row for row, text in sheet.columns[j].typed.items() if text.strip()]
        last = max([present.size - 1 - int(present[::-1].argmax()), *entries])
        skipped = last + 1 - int(present.sum())
        note = f"{counted(skipped, 'blank or missing cell')} left out." if skipped else ""
        data = found.data(... if present.all() else present)
        groups.append(group_of(sheet, j, data, *found.notes, note))
    return tuple(groups)
