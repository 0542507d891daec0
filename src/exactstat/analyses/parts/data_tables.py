"""The data of an analysis, as a filed report lists them."""

from collections.abc import Sequence

from exactstat.quantiles.data import Frequencies, Group, Histogram
from exactstat.report.cells import Cell, Given, Phrase, joined, phrase
from exactstat.report.model import Table

_MOST_LISTED = 300


def data_tables(groups: Sequence[Group]) -> tuple[Table, ...]:
    rows: list[tuple[Cell, ...]] = []
    for group in groups:
        data = group.data
        if isinstance(data, Histogram):
            parts = {"bin edges": data.edges, "counts": data.counts}
        elif isinstance(data, Frequencies):
            parts = {"values": data.values, "counts": data.counts}
        else:
            parts = {"values": data}
        for name, numbers in parts.items():
            listed: Phrase = joined(map(Given, numbers[:_MOST_LISTED].tolist()), "; ")
            if numbers.size > _MOST_LISTED:
                listed = phrase(listed, f"; and {numbers.size - _MOST_LISTED:,} more")
            rows.append((group.name, name, listed))
    return (Table("Data", ("Group", "Holds", "Numbers"), rows),)
