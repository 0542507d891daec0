"""A column that names each observation's bin, and has no counts."""

from collections import Counter

import numpy as np

from exactstat.errors import InputError
from exactstat.quantiles.data import Group
from exactstat.reading.cells.limits import MAX_BINS, check_limit
from exactstat.reading.edges import edges_from_labels
from exactstat.reading.headings import adopt_headings, find_headings
from exactstat.reading.kinds import Kind
from exactstat.reading.labels import looks_like_bin
from exactstat.reading.roles import Role
from exactstat.reading.samples import missing_note
from exactstat.reading.table import Table


def read_bare_labels(table: Table) -> Group | None:
    """The histogram of a lone column of bin labels, if that is what the table is."""
    rows = np.flatnonzero(table.open[:200])
    binned = [row for row in rows.tolist() if looks_like_bin(table.cell(row, 0))]
    if table.cells.n_columns > 1 or len(binned) * 2 <= rows.size:
        return None
    if len({table.cell(row, 0) for row in binned}) == len(binned):
        return None  # bins whose counts were left behind
    rows = np.flatnonzero(table.open)
    rows = rows[np.argmax((rows >= binned[0]) | table.numeric[rows]) :]
    headings = find_headings(table, int(rows[0]), [0])
    for wanted in table.options.columns:
        headings.find(wanted, "columns")
    present = rows[table.kinds(0, rows) != Kind.MISSING]
    texts = table.texts(0, present)
    counts = Counter(texts)
    check_limit(len(counts), MAX_BINS, "the table", "bins")
    try:
        binning = edges_from_labels(list(counts), table.options)
    except InputError as error:
        if not error.index:
            raise
        position = texts.index(list(counts)[error.index[0]])
        raise table.error(int(present[position]), 0, str(error)) from None
    adopt_headings(table, headings)
    table.row_roles.set(rows, Role("data", True))
    table.use_column(0, "bins")
    table.finish(int(rows[0]), int(rows[-1]))
    table.taken |= {"layout": "histogram", "bin_reading": binning.reading}
    notes = ("Each row was counted as one value in its bin.", *binning.notes)
    histogram = binning.histogram(list(counts.values()))
    return Group(headings.name(0), histogram, (*notes, *missing_note(rows.size - present.size)))
