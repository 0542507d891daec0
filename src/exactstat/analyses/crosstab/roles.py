"""The columns of an outbreak's table."""

from dataclasses import replace

from exactstat.analyses.roles import (
    COUNT,
    EXPOSURE,
    OUTCOME,
    STRATA,
    Picked,
    RoleError,
    Roles,
    Source,
    Start,
)
from exactstat.records.picks import Pick


def _yes_no_columns(source: Source) -> tuple[Pick, ...]:
    used = {pick.column for picks in source.picks.values() for pick in picks}
    unused = (name for name in source.variables if name not in used)
    return tuple(Pick(name) for name in unused if source.variables[name].is_yes_no)


EXPOSURES = replace(
    EXPOSURE,
    help="What divides the rows into two groups. Without any, every other yes/no column is one.",
    several=True,
    otherwise=_yes_no_columns,
)


def _checked(picked: Picked) -> dict[str, object]:
    """The request fills no field, since its scripts need the rows themselves."""
    outcome = picked[OUTCOME.key].column
    if any(each.column == outcome for each in picked.columns[EXPOSURES.key]):
        raise RoleError(EXPOSURES, f"“{outcome}” is the outcome, so it cannot be an exposure too")
    return {}


ROLES = Roles(
    (OUTCOME, EXPOSURES, replace(STRATA, optional=True), COUNT),
    (),
    _checked,
    required=True,
    are_named=True,
    start=Start("Risk of", OUTCOME.key),
)
