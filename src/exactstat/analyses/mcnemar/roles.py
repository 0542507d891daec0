"""A table of pairs counted from a data set with a row for each pair."""

from dataclasses import replace
from typing import Any

from exactstat.analyses.roles import COUNT, OUTCOME, Picked, RoleError, Roles
from exactstat.analyses.shared.counted_tables import TABLE_FIELDS, table_fields
from exactstat.records.words import answer

_FIRST = replace(OUTCOME, key="first", label="First of the pair", help="Such as before.")
_SECOND = replace(OUTCOME, key="second", label="Second of the pair", help="Such as after.")


def _fields(picked: Picked) -> dict[str, Any]:
    first, second = picked["first"], picked["second"]
    # Events that are opposite in the two would put the pairs that agree off the diagonal.
    answers = {answer(first.labels[0]), answer(second.labels[0])}
    if first.labels == second.labels[::-1] or answers == {True, False}:
        raise RoleError(
            _SECOND,
            f"The event is “{first.labels[0]}” in the first column but “{second.labels[0]}” in "
            "the second. Choose the same in both.",
        )
    return table_fields(picked.rows, first, second)


ROLES = Roles((_FIRST, _SECOND, COUNT), TABLE_FIELDS, _fields, are_named=True)
