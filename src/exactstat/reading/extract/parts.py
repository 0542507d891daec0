"""What extraction yields: groups, and remarks on the table as a whole."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from exactstat.checks import Floats
from exactstat.errors import InputError
from exactstat.quantiles.data import Censored, Frequencies, Group, Histogram
from exactstat.reading.cells.limits import MAX_GROUPS
from exactstat.reading.remarks import Remark
from exactstat.text import Flag, Message

Part: TypeAlias = Group | Remark


def noted(
    name: str, data: Floats | Frequencies | Censored | Histogram, remarks: Sequence[Remark]
) -> Iterator[Part]:
    """A group that keeps the notes among the remarks, and then the other remarks."""
    yield Group(name, data, tuple(dict.fromkeys(each for each in remarks if isinstance(each, str))))
    yield from (each for each in remarks if not isinstance(each, str))


def check_groups(count: int) -> None:
    if count > MAX_GROUPS:
        template = (
            "the table has more than {limit:,} groups, which is the limit; pick some with {flag}"
        )
        raise InputError(
            Message(template, limit=MAX_GROUPS, flag=Flag("columns")), argument="columns"
        )
