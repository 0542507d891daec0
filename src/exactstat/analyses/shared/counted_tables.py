"""Counts from the rows of a data set."""

from dataclasses import replace
from typing import Any

import numpy as np

from exactstat.analyses.roles import EVENTS, EXPOSURE, TIME, Picked, RoleError
from exactstat.analyses.shared.two_by_two import CELLS, PLAIN_LABELS
from exactstat.checks import Floats
from exactstat.records.picks import Taken
from exactstat.records.selection import Rows

TABLE_FIELDS = (*CELLS, *PLAIN_LABELS)
# With rates an exposure is an amount of time.
RATE_GROUPS = replace(EXPOSURE, label="Groups", sides=("Group 1", "Group 2"))


def table_fields(rows: Rows, down: Taken, across: Taken) -> dict[str, Any]:
    cells = map(int, rows.tally(down, across).flat)
    return dict(zip(TABLE_FIELDS, (*cells, *down.titles, *across.titles), strict=True))


def events(picked: Picked, *by: Taken) -> Floats:
    """The rows with the event, or the sum of a column that counts events, by each of `by`."""
    outcome = picked[EVENTS.key]
    if outcome.labels:
        return picked.rows.tally(*by, outcome)[..., 0]
    return picked.rows.tally(*by, summing=outcome.values)


def person_time(picked: Picked, *by: Taken) -> Floats:
    return picked.rows.tally(*by, summing=picked[TIME.key].values)


def counts_by_level(picked: Picked, by: Taken) -> tuple[tuple[str, ...], dict[str, Floats]]:
    """The levels that have subjects, and their counts by field."""
    present = np.flatnonzero(picked.rows.tally(by))
    counts = {name: each[present] for name, each in _counts(picked, by).items()}
    return tuple(by.labels[i] for i in present), counts


def _counts(picked: Picked, by: Taken) -> dict[str, Floats]:
    """Each level's counts, as the other picks allow: rates, 2×2 tables or proportions."""
    outcome, exposure = picked[EVENTS.key], picked.get(EXPOSURE.key)
    if picked.get(TIME.key):
        if not exposure:
            return {"x": events(picked, by), "exposure": person_time(picked, by)}
        x, time = events(picked, by, exposure).T, person_time(picked, by, exposure).T
        return {"x1": x[0], "exposure1": time[0], "x2": x[1], "exposure2": time[1]}
    if not outcome.labels:
        raise RoleError(
            EVENTS, f"Choose which levels of “{outcome.column}” are the event, or pick person-time."
        )
    if not exposure:
        return {"x": events(picked, by), "n": picked.rows.tally(by)}
    cells = picked.rows.tally(by, exposure, outcome).reshape(-1, 4).T
    return dict(zip(CELLS, cells, strict=True))
