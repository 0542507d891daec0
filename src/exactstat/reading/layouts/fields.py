"""Which column of a batch file holds which field of a test."""

import re
from collections.abc import Iterator, Mapping

from exactstat.checks import Floats
from exactstat.errors import InputError
from exactstat.reading.frame.body import Body
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.table import probe
from exactstat.reading.layouts import series
from exactstat.reading.layouts.bookkeeping import bookkeeping_role
from exactstat.reading.messages import listing
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import is_numeric
from exactstat.reading.syntax.typography import folded
from exactstat.text import Flag, Message

Fields = Mapping[str, tuple[str, ...]]  # each field, and the headings that usually mean it
# Fields whose 1.234 may well be a fraction. In all others it is a count with a separator.
_MEASURED = re.compile(r"exposure.*|time.*|p0?|rate|ratio|odds.*")


def is_count(field: str) -> bool:
    return not _MEASURED.fullmatch(field)


def heading_key(heading: str) -> str:
    bare = re.sub(r"(?<=\w) ?[(\[][^%]*[)\]]$", "", folded(heading))
    return " ".join(re.findall(r"[^\W_]+|%", bare))


def by_headings(
    frame: Frame, body: Body, fields: Fields, optional: Fields
) -> Iterator[tuple[str, list[int]]]:
    """Each field with the columns that its headings mean, from the surest match down."""
    headings, rows = body.headings, probe(body.rows)
    keys = {
        j: heading_key(name)
        for j, name in enumerate(headings.names)
        if is_numeric(frame.kinds(j, rows)).any()
    }
    for field, usual in {**fields, **optional}.items():
        yield field, [j for each in map(heading_key, usual) for j in keys if keys[j] == each]
    # "Number of events" and "n_trials" each hold a usual heading of one field only.
    mentions = {
        j: _mentioned(key, fields) for j, key in keys.items() if not headings.says(words.PERCENT, j)
    }
    for field in fields:
        found = [j for j, mentioned in mentions.items() if mentioned == [field]]
        yield field, found if len(found) == 1 else []


def _mentioned(key: str, fields: Fields) -> list[str]:
    return [
        field
        for field, usual in fields.items()
        if any(len(each) > 1 and f" {heading_key(each)} " in f" {key} " for each in usual)
    ]


def free_columns(frame: Frame, body: Body, used: set[int], needed: int) -> list[int]:
    """The numeric columns that are left, without those that only keep the books."""
    headings = body.headings
    free = [j for j in body.columns if j not in used]

    def is_label(column: int) -> bool:
        # Where no column is spare, 1, 2, 3 may be counts, unless the heading says otherwise.
        headed = headings.lacks(column) or any(
            headings.is_just(w, column) for w in (words.IDENTIFIER, words.CALENDAR)
        )
        return bool(bookkeeping_role(frame, body, column)) and (headed or len(free) != needed)

    return [j for j in free if not is_label(j) and not headings.says(words.PERCENT, j)]


def in_order(frame: Frame, body: Body, missing: list[str], used: set[int]) -> dict[str, int]:
    """Columns for the fields that no heading names, if just enough of them fit."""
    free = free_columns(frame, body, used, len(missing))
    if len(free) > len(missing) and all(map(is_count, missing)):
        free = [j for j in free if series.share_of_fractions(counts_in(frame, body, j)) < 0.5]
    if len(free) > len(missing) == 4:
        free = _beside_totals(body, free) or free
    if len(free) != len(missing):
        template = "cannot tell which column holds {fields}; {choices}; name them with {flag}"
        choices = body.headings.choices()
        message = Message(template, fields=listing(missing), choices=choices, flag=Flag("columns"))
        raise InputError(message, argument=missing[0])
    return dict(zip(missing, free, strict=True))


def _beside_totals(body: Body, free: list[int]) -> list[int]:
    """The first four columns in a row of which every other one is headed as a total."""
    totals = [body.headings.says(words.TRIALS, j) for j in free]
    starts = [i for i in range(len(free) - 3) if totals[i : i + 4] == [False, True] * 2]
    return free[starts[0] : starts[0] + 4] if len(starts) == 1 else []


def counts_in(frame: Frame, body: Body, column: int) -> Floats:
    return frame.glance(column, probe(body.rows), whole=True)
