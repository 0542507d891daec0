"""Batch files that do not have a column for each count, rewritten so that they do."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from exactstat.reading.cells import Cells
from exactstat.reading.cells.grid import pack
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.levels import levels_of
from exactstat.reading.frame.survey import probe
from exactstat.reading.layouts import series
from exactstat.reading.layouts.fields import free_columns
from exactstat.reading.syntax import words
from exactstat.reading.syntax.numerals import RATIO, is_number

_TOP_ROWS = 100


def with_ratios_split(cells: Cells, wanted: int) -> Cells:
    """Make two columns of each that is written 5/10, if no other columns could be the counts."""
    rows = list(map(cells.row, range(min(cells.n_rows, _TOP_ROWS))))
    found = Counter(j for row in rows for j, text in enumerate(row) if RATIO.fullmatch(text))
    if len(found) != wanted or found.total() * 2 < wanted * sum(map(any, rows)):
        return cells
    if any(sum(map(is_number, row)) > 1 for row in rows):
        return cells

    def split(row: int) -> Iterator[str]:
        for column, text in enumerate(cells.row(row)):
            match = RATIO.fullmatch(text)
            parts = match.groups() if match else (text.replace("%", ""), "out of")
            yield from parts if column in found else [text]

    return Cells(pack([*split(row)] for row in range(cells.n_rows)), cells.origin)


def with_outcomes_side_by_side(frame: Frame) -> tuple[Cells, str, str] | None:
    """Where each group has a row for each of two outcomes: one row, and the outcomes' names.

    The likelier success comes first. Rows keep their numbers, so every other one is left empty.
    """
    body, free = frame.records, free_columns(frame, set())
    codes = sum(series.repeat(each.values) for each in free[:-1])  # such as doses, or 0 and 1
    counts = [each.index for each in free[codes:]]
    names = np.setdiff1d(np.flatnonzero([*map(bool, body.headings.names)]), counts).tolist()
    if len(counts) != 1 or len(names) < 2 or len({*frame.texts(names[-1], probe(body.rows))}) > 2:
        return None
    groups, outcomes = (levels_of(frame, part, body.rows) for part in (names[:-1], names[-1:]))
    own = [outcomes.codes[members].tolist() for members in groups.members]
    if any(order not in ([0, 1], [1, 0]) for order in own):
        return None
    flipped = _failure_leads(*outcomes.names)
    success, failure = outcomes.names[:: -1 if flipped else 1]
    lines: list[list[str]] = [[] for _ in range(body.rows[-1] + 1)]
    lines[body.headings.rows[-1]] = [*map(body.headings.name, names[:-1]), success, failure]
    for members, order in zip(groups.members, own, strict=True):
        first, pair = body.rows[members[0]], frame.texts(counts[0], body.rows[members])
        pair = pair[::-1] if order[0] != flipped else pair
        lines[first] = [*(frame.cell(first, j) for j in names[:-1]), *pair]
    return Cells(pack(lines), frame.cells.origin), success, failure


def _failure_leads(first: str, second: str) -> bool:
    return words.FAILURES.within(first) or words.WHOLE.fills(first) or words.YES.fills(second)
