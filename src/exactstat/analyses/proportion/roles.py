"""Successes and trials counted from a data set."""

from exactstat.analyses.roles import COUNT, OUTCOME, Picked, Roles


def _fields(picked: Picked) -> dict[str, int]:
    with_event, without = map(int, picked.rows.tally(picked["outcome"]))
    return {"x": with_event, "n": with_event + without}


ROLES = Roles((OUTCOME, COUNT), ("x", "n"), _fields)
