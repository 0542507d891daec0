"""Which column of a batch file holds which field of a test."""

import re
from collections.abc import Mapping

import numpy as np

from exactstat.checks import Floats
from exactstat.errors import InputError
from exactstat.reading import words
from exactstat.reading.body import Body
from exactstat.reading.headings import Headings
from exactstat.reading.messages import listing, quote
from exactstat.reading.records import bookkeeping_role
from exactstat.reading.table import Table, is_numeric, probe

Fields = Mapping[str, tuple[str, ...]]


def assign_fields(
    table: Table, body: Body, fields: Fields, optional: Fields, chosen: Mapping[str, str]
) -> dict[str, int]:
    headings = body.headings
    every = {**fields, **optional}
    for field in chosen:
        if field not in every:
            raise InputError(f"{quote(field)} is not one of {listing(every)}", argument=field)
    columns = {field: _chosen_column(headings, field, wanted) for field, wanted in chosen.items()}
    rows = probe(body.rows)
    keys = {j: _key(name) for j, name in enumerate(headings.names) if name}
    keys = {j: key for j, key in keys.items() if is_numeric(table.kinds(j, rows)).any()}

    def take(field: str, found: list[int]) -> None:
        found = [j for j in dict.fromkeys(found) if j not in columns.values()]
        if field not in columns and found:
            columns[field] = found[0]
            if len(found) > 1:
                taken, *others = (quote(headings.name(j)) for j in found)
                table.notes.append(f"{field} was taken from {taken}, not from {listing(others)}.")

    for field, usual in every.items():
        take(field, [j for heading in usual for j, key in keys.items() if key == _key(heading)])
    # "Number of events" and "n_trials" each hold a usual heading of one field only.
    mentions = {
        j: [
            f for f in fields if any(len(h) > 1 and f" {_key(h)} " in f" {key} " for h in fields[f])
        ]
        for j, key in keys.items()
        if j not in columns.values() and not headings.says(words.PERCENT, j)
    }
    for field in fields:
        found = [j for j, mentioned in mentions.items() if mentioned == [field]]
        if field not in columns and len(found) == 1:
            take(field, found)
            table.notes.append(f"{field} was taken from {quote(headings.name(found[0]))}.")
    missing = [field for field in fields if field not in columns]
    if missing:
        columns |= _in_order(table, body, missing, set(columns.values()))
    return {field: columns[field] for field in every if field in columns}


def reconcile(
    headings: Headings, columns: Mapping[str, int], values: dict[str, Floats]
) -> list[str]:
    """Turn failures into trials, or a 2×2 table's totals into cells, and say so."""
    names = {field: headings.names[column] for field, column in columns.items()}
    shown = {field: quote(headings.name(column)) for field, column in columns.items()}
    if {"x", "n"} <= names.keys():
        failed = {field: words.says(words.FAILURES, names[field]) for field in ("x", "n")}
        if failed["n"] and not failed["x"] and not words.says(words.TOTAL, names["n"]):
            values["n"] += values["x"]
            return [f"n is the sum of {shown['x']} and {shown['n']}."]
    if not set("abcd") <= names.keys():
        return []
    totals = "".join(field for field in "abcd" if words.says(words.TRIALS, names[field]))
    # Beside "Y", an "N" is no total.
    if totals not in ("bd", "ac") or re.search(r"\by(?:es)?\b", names["a"], re.IGNORECASE):
        return []
    notes = []
    for (left, right), total in zip((("a", "b"), ("c", "d")), totals, strict=True):
        part = left if total == right else right
        values[left], values[right] = values[part], values[total] - values[part]
        notes.append(f"{left} is {shown[part]}, and {right} is the rest of {shown[total]}.")
    return notes


def _key(heading: str) -> str:
    bare = re.sub(r"(?<=\w) ?[(\[][^%]*[)\]]$", "", words.folded(heading))
    return " ".join(re.findall(r"[^\W_]+|%", bare))


def _in_order(table: Table, body: Body, missing: list[str], used: set[int]) -> dict[str, int]:
    headings = body.headings
    free = [j for j in body.columns if j not in used]
    labels = [j for j in free if bookkeeping_role(table, body, j)]
    if len(free) == len(missing):
        # 1, 2, 3 may be the counts themselves, unless the heading says otherwise.
        labels = [
            j
            for j in labels
            if headings.is_just(words.IDENTIFIER, j)
            or headings.is_just(words.CALENDAR, j)
            or (headings.rows and not headings.names[j])
        ]
    free = [j for j in free if j not in labels and not headings.says(words.PERCENT, j)]
    if len(free) != len(missing):
        raise InputError(
            f"cannot tell which column holds {listing(missing)}; {headings.choices()}",
            argument=missing[0],
        )
    if missing == ["x", "n"] and headings.says(words.EVERYONE, free[0]):
        # "visitors" may come before "conversions".
        first, second = (table.parse(j, probe(body.rows), whole=True).values for j in free)
        if np.any(first > second) and not np.any(first < second):
            free.reverse()
    columns = dict(zip(missing, free, strict=True))
    taken = listing(f"{field} from {quote(headings.name(j))}" for field, j in columns.items())
    how = "in order" if free == sorted(free) else "by size"
    table.notes.append(f"Columns were taken {how}: {taken}.")
    return columns


def _chosen_column(headings: Headings, field: str, wanted: str) -> int:
    found = headings.matches(wanted)
    if len(found) > 1:
        places = listing(j + 1 for j in found)
        raise InputError(f"{quote(wanted)} heads columns {places}; give a number", argument=field)
    if not found:
        raise headings.unknown(wanted, field)
    return found[0]
