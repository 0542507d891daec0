"""Batch files that do not have a column for each count, rewritten so that they do."""

from collections import Counter
from dataclasses import replace

import numpy as np

from exactstat.reading.cells import Cells, pack
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.levels import levels_of
from exactstat.reading.layouts.fields import free_columns
from exactstat.reading.syntax import words
from exactstat.reading.syntax.numerals import RATIO, is_number

_TOP_ROWS = 100


def with_ratios_split(cells: Cells) -> Cells:
    """Make two columns of one that is written 5/10, if no other columns could be the counts."""
    rows = list(map(cells.row, range(min(cells.n_rows, _TOP_ROWS))))
    found = Counter(j for row in rows for j, text in enumerate(row) if RATIO.fullmatch(text))
    if len(found) != 1 or found.total() * 2 < sum(map(any, rows)):
        return cells
    if any(sum(map(is_number, row)) > 1 for row in rows):
        return cells
    (column,) = found

    def split(row: list[str]) -> list[str]:
        text = row[column] if column < len(row) else ""
        match = RATIO.fullmatch(text)
        return [
            *row[:column],
            *(match.groups() if match else (text, text and "out of")),
            *row[column + 1 :],
        ]

    return Cells(pack(split(cells.row(row)) for row in range(cells.n_rows)), cells.origin)


def with_outcomes_side_by_side(frame: Frame) -> tuple[Cells, tuple[str, str]] | None:
    """Where each group has a row for each of two outcomes: one row, and the outcomes' names.

    The likelier success comes first. Rows keep their numbers, so every other one is left empty.
    """
    body = frame.records
    counts = free_columns(frame, body, set(), 1)
    if len(counts) != 1:
        return None
    names = [j for j in range(frame.width) if j not in counts and body.headings.names[j]]
    paired = [j for j in names if len(levels_of(frame, [j], body.rows).names) == 2]
    if not paired:
        return None
    outcomes = levels_of(frame, paired[-1:], body.rows)
    groups = levels_of(frame, [j for j in names if j != paired[-1]], body.rows)
    sizes = np.bincount(groups.codes * 2 + outcomes.codes, minlength=2 * len(groups.names))
    if sizes.size == 2 or np.any(sizes != 1):
        return None
    order = sorted(
        (0, 1),
        key=lambda i: words.FAILURES.within(outcomes.names[i]) - words.YES.fills(outcomes.names[i]),
    )
    lines: list[list[str]] = [[] for _ in range(body.rows[-1] + 1)]
    kept = [j for j in names if j != paired[-1]]
    success, failure = (outcomes.names[i] for i in order)
    lines[body.headings.rows[-1]] = [*map(body.headings.name, kept), success, failure]
    for members in groups.members:
        rows = body.rows[members[np.argsort(outcomes.codes[members])][order]]
        lines[rows.min()] = [
            *(frame.cell(rows.min(), j) for j in kept),
            *frame.texts(counts[0], rows),
        ]
    return replace(frame.cells, packed=pack(lines), stored_numbers=None), (success, failure)
