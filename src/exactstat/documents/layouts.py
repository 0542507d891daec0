"""How each kind of analysis keeps its data in a sheet, and reads them back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from exactstat.documents import batch_sheet, group_sheets
from exactstat.documents.sheet import Column, Sheet
from exactstat.quantiles.data import Group


@dataclass(frozen=True)
class Layout:
    field: str  # of the request
    read: Callable[[Sheet, Mapping[str, Any]], Any]  # takes the settings too
    write: Callable[[Any], Sheet]
    hint: str
    fixed: int = 0  # leading columns that are not groups, and cannot be removed or renamed


def _samples_sheet(groups: Sequence[Group]) -> Sheet:
    return Sheet(
        tuple(Column(each.name, np.asarray(each.data), notes=each.notes) for each in groups)
    )


def _counts_sheet(groups: Sequence[Any], *labels: Column) -> Sheet:
    return Sheet((*labels, *(Column(g.name, g.data.counts, notes=g.notes) for g in groups)))


def _frequencies_sheet(groups: Sequence[Any]) -> Sheet:
    return _counts_sheet(groups, Column("Value", groups[0].data.values))


def _histogram_sheet(groups: Sequence[Any]) -> Sheet:
    edges = [{np.inf: "∞", -np.inf: "−∞"}.get(edge, edge) for edge in groups[0].data.edges.tolist()]
    return _counts_sheet(groups, Column.of("From", edges[:-1]), Column.of("To", edges[1:]))


LAYOUTS = {
    "sample": Layout(
        "groups", group_sheets.samples, _samples_sheet, "One column of values for each group."
    ),
    "frequencies": Layout(
        "groups",
        group_sheets.frequencies,
        _frequencies_sheet,
        "Each value, and how often each group had it.",
        fixed=1,
    ),
    "histogram": Layout(
        "groups",
        group_sheets.histograms,
        _histogram_sheet,
        "Each bin's edges, or a label such as 0-4 under From, and each group's count.",
        fixed=2,
    ),
    "sign": Layout(
        "groups", group_sheets.pairs, _samples_sheet, "One column of values, or two for pairs."
    ),
    "batch": Layout("data", batch_sheet.from_sheet, batch_sheet.to_sheet, "One row for each test."),
}
