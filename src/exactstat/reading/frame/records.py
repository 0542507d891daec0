"""Which rows of a body are records, rather than summaries or headings that come again."""

from collections import Counter
from collections.abc import Iterator
from itertools import compress, pairwise

import numpy as np

from exactstat.reading import remarks as said
from exactstat.reading.frame.body import Body, numeric_columns
from exactstat.reading.frame.headings import Headings, is_unit_row
from exactstat.reading.frame.survey import PROBE_ROWS, probe, without
from exactstat.reading.frame.table import Table
from exactstat.reading.messages import Doubt, joined, listing, quote
from exactstat.reading.remarks import Remark, Rows, Taken, aside
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind, is_text
from exactstat.reading.syntax.texts import Indices
from exactstat.text import Flag

_LABEL_COLUMNS = 10  # the first ones, where a summary has its label
_SUMMED_COLUMNS = 5  # the last ones, where a total with no label is looked for
_MOST_TAIL_ROWS = 30
_JUDGED_ROWS = 20
_MOST_NAMED = 200
_MANY_LEFT_OUT = 3  # rows of numbers below a table, which are then more than a footnote
_NEAR_MEAN = 0.02  # to allow for rounding
_OTHER_SIZE = 4  # times
_CHANCE_SUM = 6  # among so few values, one may well be the sum of the others


def records_of(table: Table, body: Body) -> Body:
    """The body without summaries and repeated headings, and with remarks on all of the rows."""
    if not body.columns:
        return body
    headers = [*map(table.cells.row, body.headings.rows)]
    worded = body.rows[~table.numeric[body.rows]]
    worded = worded[is_text(table.kinds(body.columns[-1], worded))]
    repeated = [row for row in worded.tolist() if table.cells.row(row) in headers]
    summaries = _labelled_summaries(table, rows := without(body.rows, repeated), body.columns)
    totals, doubts = _unlabelled_sum(table, rows := without(rows, summaries), body.columns)
    rows, summaries = without(rows, totals), sorted(summaries + totals)
    named = listing((f"{row + 1} ({quote(_label(table, row), 20)})" for row in summaries), 6)
    remarks = (
        *surroundings(table, body.headings, body.rows[0], body.rows[-1]),
        *(Rows(rows, said.DATA), Rows(repeated, said.HEADING), Rows(summaries, said.SUMMARY)),
        *body.remarks,
        *_second_heading_doubt(table, body),
        *[f"Set aside as totals or summaries: {table.row_word} {named}."] * bool(named),
        *(doubts or _odd_ends(table, rows, body.columns)),
    )
    columns = body.columns if rows is body.rows else numeric_columns(table, rows)
    return Body(rows, columns, body.headings, remarks)


def surroundings(table: Table, headings: Headings, first: int, last: int) -> Iterator[Remark]:
    """Roles for all but the data, and a word on the rows around them that had numbers."""

    def is_numbered_sentence(row: int) -> bool:
        number, *rest = table.filled_texts(row)
        return len(number) < 3 and any(text.count(" ") > 2 for text in rest[:1])

    rows = table.numeric_rows
    outside = rows[(rows < first) | (rows > last)][:_MOST_NAMED].tolist()
    outside = [row for row in outside if row not in headings.rows and not is_numbered_sentence(row)]
    summaries = [row for row in outside if row > last and Kind.SUMMARY in table.row_kinds(row)]
    yield from (Rows(slice(first), aside("title")), Rows(slice(first, last), aside("caption")))
    yield from (Rows(slice(last + 1, None), aside("footnote")), Rows(summaries, said.SUMMARY))
    yield from (Rows(table.blank, said.BLANK), Rows(table.comments, aside("comment")))
    if not table.across:
        yield from (Taken("first_row", int(first) + 1), Taken("last_row", int(last) + 1))
        yield Rows(table.skipped, said.SKIPPED)
    yield from headings.remarks()
    named = listing((f"{row + 1} ({quote(table.first_text(row), 20)})" for row in outside), 4)
    if sum(row > last for row in outside) - len(summaries) >= _MANY_LEFT_OUT:
        template = "Numbers outside the table were not read: {word} {rows}; see {first} and {flag}."
        flags = {"first": Flag("first_row"), "flag": Flag("last_row")}
        yield Doubt(template, word=table.row_word, rows=named, **flags)
    elif outside:
        yield f"Set aside, outside the table: {table.row_word} {named}."


def _second_heading_doubt(table: Table, body: Body) -> Iterator[Doubt]:
    """A first record with a word for its value looks like a second row of headings."""
    rows, filled = body.headings.rows, table.filled_columns(body.rows[0])
    if len(rows) != 2 or table.across or filled == body.columns:
        return
    units = is_unit_row([table.cell(rows[1], j) for j in range(table.width)], body.columns)
    if not units and all(table.filled_columns(row) == filled for row in rows):
        template, row = "Row {row} was read as more headings; {flag} reads it as data.", rows[1] + 1
        yield Doubt(template, row=row, flag=Flag("first_row", str(row)), settled_by="header_rows")


def _label(table: Table, row: int) -> str:
    kinds = table.row_kinds(row)
    return table.cell(row, int(np.argmax(kinds))) if is_text(kinds).any() else ""


def _labels(table: Table, row: int) -> tuple[str, ...]:
    return tuple(compress(table.cells.row(row), is_text(table.row_kinds(row))))


def _labelled_summaries(table: Table, rows: Indices, columns: list[int]) -> list[int]:
    """Sure words such as Total count anywhere, and others such as Max only at the end."""
    reach = min(max(columns[-1], 2), _LABEL_COLUMNS, table.width)
    sure: set[int] = set()
    for column in (j for j in range(reach) if j not in columns or j == columns[0] != columns[-1]):
        marked = table.rows_with(Kind.SUMMARY, column, rows)
        texts = table.texts(column, marked) if marked.size * 2 < rows.size else []
        labelled: dict[str, list[int]] = {}
        for row, text in zip(marked.tolist(), texts, strict=False):
            labelled.setdefault(text, []).append(row)
        for text, own in labelled.items():
            if words.SURE_SUMMARY.fills(text) and not _are_a_group(table, columns[-1], own, marked):
                sure.update(own)
        for row in marked[: len(texts)].tolist():  # such as "SD" under "Mean"
            sure.update([row] if row - 1 in sure else [])
    found = sorted(sure.union(_closing_summaries(table, rows, sure)))
    return [row for row in found if not _is_name(_label(table, row))]


def _is_name(label: str) -> bool:
    """A limit of detection is written LOD or LoD, and Lod is a town."""
    return label.istitle() and words.DETECTION_LIMIT.fills(label)


def _are_a_group(table: Table, column: int, rows: list[int], marked: Indices) -> bool:
    """Labels that come again and sum nothing up are a name, as "Total" is of an operation."""
    first = rows[:_JUDGED_ROWS]
    if len({_labels(table, row) for row in first}) == len(first):
        return False
    return 2 * sum(_sums_up(table, column, row, marked) for row in first) <= len(first)


def _sums_up(table: Table, column: int, row: int, marked: Indices) -> bool:
    """Whether it holds the sum, mean or median of the rows next to it, up to another such row."""
    value, ends = table.glance(column, np.array([row]))[0], np.r_[-1, marked, table.cells.n_rows]
    place = np.searchsorted(ends, row)
    for start, stop in pairwise(ends[place - 1 : place + 2]):
        values = table.glance(column, np.arange(start + 1, stop))
        if (values := values[~np.isnan(values)]).size > 1:
            figures = np.array([values.sum(), values.mean(), np.median(values)])
            if np.any(np.abs(figures - value) <= _NEAR_MEAN * np.abs(figures)):
                return True
    return False


def _closing_summaries(table: Table, rows: Indices, sure: set[int]) -> list[int]:
    tail: dict[int, str] = {}
    for row in rows[:0:-1][:_MOST_TAIL_ROWS].tolist():
        label, named = _label(table, row), Kind.SUMMARY in table.row_kinds(row)[:_LABEL_COLUMNS]
        named = named and not words.NAME_LIKE_SUMMARY.within(label)
        if not (row in sure or named or words.WEAK_SUMMARY.fills(label)):
            break
        tail[row] = label
    names = {_label(table, row) for row in probe(rows[: -len(tail)])}
    uses = Counter(_labels(table, row) for row in tail)
    new = [
        row for row, label in tail.items() if label not in names and uses[_labels(table, row)] == 1
    ]
    # Among names, a last row "Max" is one more name.
    lone_name = len(new) == 1 and words.WEAK_SUMMARY.fills(tail[new[0]]) and names != {""}
    return [] if lone_name else new


def _odd_ends(table: Table, rows: Indices, columns: list[int]) -> Iterator[Doubt]:
    odd = _unnumbered(table, rows, columns) or _means(table, rows, columns)
    if odd and not table.across:
        template = "Kept, though unlike the records: row {rows}. To leave out, give {flags}."
        flags = joined(Flag("skip_rows", str(row + 1)) for row in odd)
        end = "first_row" if odd[0] == rows[0] else "last_row"
        yield Doubt(template, rows=listing(row + 1 for row in odd), flags=flags, settled_by=end)


def _unnumbered(table: Table, rows: Indices, columns: list[int]) -> list[int]:
    """Rows such as "Blank" beside S1, S2, S3, whose values are of another size."""
    labels = table.texts(0, ends := np.union1d(rows[:_MOST_TAIL_ROWS], rows[-_MOST_TAIL_ROWS:]))
    numbered = np.array([label[-1:].isdigit() for label in labels], bool)
    if 0 in columns or numbered.sum() <= max(2, ends.size / 2):
        return []
    sizes = np.abs([table.glance(j, ends) for j in columns[:_SUMMED_COLUMNS]]).T
    least, most = np.fmin.reduce(sizes[numbered]), np.fmax.reduce(sizes[numbered])
    far = (sizes * _OTHER_SIZE < least) | (sizes > most * _OTHER_SIZE)
    return [*ends[~numbered & far.all(axis=1)]]


def _means(table: Table, rows: Indices, columns: list[int]) -> list[int]:
    """The rows after the only gap, if the first of them holds the mean of each column."""
    gaps = np.flatnonzero(np.diff(rows[:PROBE_ROWS]) > 1) + 1
    if gaps.size != 1 or len(columns) < 2:
        return []
    for column in columns:
        *above, last = table.glance(column, rows[: gaps[0] + 1])
        values = np.extract(~np.isnan(above), above)
        if values.size < 3 or not abs(last - values.mean()) <= _NEAR_MEAN * np.ptp(values):
            return []
    return [*rows[gaps[0] :][:_MOST_TAIL_ROWS]]


def _unlabelled_sum(
    table: Table, rows: Indices, columns: list[int]
) -> tuple[list[int], list[Doubt]]:
    """A first or last row that adds up the others, and has a label or a place of its own."""
    for row, others in ((rows[-1], rows[:-1]), (rows[0], rows[1:])) if rows.size > 3 else ():
        summed = [j for j in columns if table.kind(row, j) == Kind.NUMBER][-_SUMMED_COLUMNS:]
        if not summed or not all(_is_sum(table, j, row, others) for j in summed):
            continue
        apart = row - rows[-2] > rows[-2] - rows[-3]
        if len(summed) > 1 or apart or table.filled_columns(row) != table.filled_columns(rows[1]):
            return [int(row)], []
        if rows.size > _CHANCE_SUM and not table.across:
            template = "Row {row} equals the sum of the others and was kept; {flag} leaves it out."
            flag = Flag("skip_rows", str(row + 1))
            end = "last_row" if row > rows[0] else "first_row"
            return [], [Doubt(template, row=row + 1, flag=flag, settled_by=end)]
    return [], []


def _is_sum(table: Table, column: int, row: int, others: Indices) -> bool:
    values = table.glance(column, np.append(row, probe(others)))
    # Some rows of a long column are enough to show that it is no total.
    if values.size <= others.size and values[0] >= np.nansum(np.abs(values[1:])):
        values = table.glance(column, np.append(row, others))
    total, parts = values[0], values[1:]
    return bool(np.sum(parts > 0) > 2 and np.isclose(total, np.nansum(parts), 1e-9, 0))
