"""A pasted 2×2 table, with or without its labels and totals. No widgets here."""

from collections.abc import Sequence
from itertools import product

from exactstat.errors import InputError
from exactstat.reading.cells import read_cells, with_two_columns
from exactstat.reading.options import AUTOMATIC
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind, kind_of
from exactstat.reading.syntax.numerals import ANNOTATED, scan

_Counts = Sequence[Sequence[int]]
_MOST_ROWS = 20
_CODES = ({"0", "1"}, {"1", "2"})  # numbers that may be labels
_NO_TABLE = "the pasted cells are not a 2×2 table; copy two rows of two counts, perhaps with totals"


def cross_table(text: str) -> list[list[str]]:
    """Three rows of three cells, of which the first row and column are labels or blank."""
    rows = _rows(text)
    wrong_totals = []
    for top, left in product(range(len(rows)), range(len(rows[0]) if rows else 0)):
        counts = _counts([row[left:] for row in rows[top:]])
        across = rows[top - 1][left:] if top else [""] * 3
        down = [" ".join(filter(None, row[:left])) for row in rows[top:]]
        beside = [row[left - 1] for row in rows[top:] if left]
        if not (counts and _are_labels(across) and _are_labels(beside)):
            continue
        try:
            counts, across = _without_totals(counts, across, "row")
            turned, down = _without_totals(list(zip(*counts, strict=True)), down, "column")
        except InputError as error:
            wrong_totals.append(error)
            continue
        body = zip(down, *turned, strict=True)
        return [["", *across], *(list(map(str, row)) for row in body)]
    raise wrong_totals[0] if wrong_totals else InputError(_NO_TABLE)


def _rows(text: str) -> list[list[str]]:
    """The rows without titles, footnotes and empty columns. Headings may lack a corner cell."""
    cells = with_two_columns(read_cells(text), AUTOMATIC)
    if cells.n_rows > _MOST_ROWS:
        return []
    rows = [
        row for row in map(cells.row, range(cells.n_rows)) if sum(map(bool, map(kind_of, row))) > 1
    ]
    padded = [[""] * (cells.n_columns - len(row)) + row for row in rows]
    return list(map(list, zip(*filter(any, zip(*padded, strict=True)), strict=True)))


def _counts(block: list[list[str]]) -> _Counts | None:
    if not {len(block), len(block[0])} <= {2, 3}:
        return None
    counts = [[count for count in map(_count, row) if count is not None] for row in block]
    return counts if all(len(row) == len(block[0]) for row in counts) else None


def _count(text: str) -> int | None:
    """The count in 1,234 or in 29 (74%)."""
    numeral = scan(found[1] if (found := ANNOTATED.fullmatch(text)) else text)
    if numeral is None or numeral.unit:
        return None
    value = max(map(numeral.value, numeral.marks))
    return int(value) if value >= 0 and value.is_integer() else None


def _are_labels(texts: list[str]) -> bool:
    return set(texts[:2]) in _CODES or all(kind_of(text) != Kind.NUMBER for text in texts)


def _total_place(lines: _Counts, labels: list[str]) -> int | None:
    totals = [i for i, label in enumerate(labels) if kind_of(label) == Kind.SUMMARY]
    if len(totals) == 1:
        return totals[0]
    if len(labels) == 3:
        return 2
    # "N" is a total beside "Events", but not beside "Y". "Patients" may be a group of its own.
    first, second = labels
    counted = words.SUCCESSES.within(first) and words.EVERYONE.fills(second)
    whole = (counted or words.TRIALS.fills(second)) and not (totals or words.Y.fills(first))
    return 1 if whole and all(x <= n for x, n in lines) else None


def _without_totals(lines: _Counts, labels: list[str], line: str) -> tuple[_Counts, list[str]]:
    """Each line's two counts, and their labels. One count and its total give the other count."""
    width = len(lines[0])
    if (at := _total_place(lines, labels[:width])) is None:
        return lines, labels[:2]
    names = [label for i, label in enumerate(labels[:width]) if i != at]
    split = []
    for number, counts in enumerate(lines, 1):
        parts = [count for i, count in enumerate(counts) if i != at]
        rest = counts[at] - sum(parts)
        if rest < 0 or (rest and width == 3):
            raise InputError(
                f"the pasted cells are not a 2×2 table with its totals: in {line} {number}, "
                f"{' + '.join(map(str, parts))} does not fit a total of {counts[at]}"
            )
        split.append([*parts, rest][:2])
    return split, [*names, "Others"][:2]
