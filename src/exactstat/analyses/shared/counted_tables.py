"""Counts from the rows of a data set."""

from typing import Any

from exactstat.analyses.shared.two_by_two import CELLS, PLAIN_LABELS
from exactstat.records.picks import Taken
from exactstat.records.selection import Rows

TABLE_FIELDS = (*CELLS, *PLAIN_LABELS)


def table_fields(rows: Rows, down: Taken, across: Taken) -> dict[str, Any]:
    cells = map(int, rows.tally(down, across).flat)
    return dict(zip(TABLE_FIELDS, (*cells, *down.titles, *across.titles), strict=True))
