"""Which column of a batch file holds which field of a test."""

import re
from collections.abc import Iterator, Mapping
from itertools import combinations, dropwhile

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
_FEW_ROWS = 3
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
        yield (
            field,
            [j for each in dict.fromkeys(map(heading_key, usual)) for j in keys if keys[j] == each],
        )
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
    values = {j: counts_in(frame, body, j) for j in free}
    for narrowed in (
        (_whole, _part_and_sum, _beside_totals, _not_coded) if all(map(is_count, missing)) else ()
    ):
        fewer = narrowed(body, {j: values[j] for j in free})
        free = fewer if len(fewer) >= len(missing) else free
    if len(free) != len(missing):
        template = "cannot tell which column holds {fields}; {choices}; name them with {flag}"
        choices = body.headings.choices()
        message = Message(template, fields=listing(missing), choices=choices, flag=Flag("columns"))
        raise InputError(message, argument=missing[0])
    return dict(zip(missing, free, strict=True))


def _whole(body: Body, values: dict[int, Floats]) -> list[int]:
    return [j for j in values if series.share_of_fractions(values[j]) < 1 / 2]


def _part_and_sum(body: Body, values: dict[int, Floats]) -> list[int]:
    """Successes and trials, where the columns hold their failures too."""
    trios = ((*parts, total) for total in values for parts in combinations(values, 2))
    sums = ([a, c] for a, b, c in trios if series.are_equal(values[c], values[a] + values[b]))
    return next(sums, []) if len(values) == 3 else []


def _not_coded(body: Body, values: dict[int, Floats]) -> list[int]:
    """Without the first columns, while they are codes for groups or many doses in order."""

    def is_coded(column: int) -> bool:
        known = values[column]
        return series.repeat(known) or (known.size > _FEW_ROWS and series.is_monotone(known))

    return list(dropwhile(is_coded, values))


def _beside_totals(body: Body, values: dict[int, Floats]) -> list[int]:
    """The four columns in a row of which every other one is headed as a total."""
    totals = [body.headings.says(words.TRIALS, j) for j in values]
    fours = (
        [*values][i : i + 4] for i in range(len(values)) if totals[i : i + 4] == [False, True] * 2
    )
    return next(fours, [])


def counts_in(frame: Frame, body: Body, column: int) -> Floats:
    return frame.glance(column, probe(body.rows), whole=True)
