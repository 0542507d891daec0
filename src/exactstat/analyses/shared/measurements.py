"""Samples from the rows of a data set."""

from typing import Any

from exactstat.analyses.roles import Role
from exactstat.errors import InputError
from exactstat.records.picks import Pick, Taken, as_numbers
from exactstat.records.variables import Numbers, Variable


def _as_measurements(variable: Variable, pick: Pick) -> Taken:
    # Leaving out the values beyond a limit would move every quantile.
    texts = variable.texts.values() if isinstance(variable, Numbers) else ()
    if limit := next((text for text in texts if text.startswith(tuple("<>≤≥"))), None):
        raise InputError(f"“{variable.name}” has values beyond a limit, such as “{limit}”")
    return as_numbers(variable, pick)


VALUE = Role("value", "Value", _as_measurements, "What was measured.")


def measurements(values: Any, counts: Any = None) -> Any:
    from exactstat.quantiles.data import Frequencies

    return values if counts is None else Frequencies(values, counts)
