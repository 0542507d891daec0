"""How a request takes its data from the columns of a data set."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from exactstat.errors import InputError
from exactstat.formatting import counted
from exactstat.records import picks
from exactstat.records.picks import Pick, Taken
from exactstat.records.selection import LeftOut, Rows
from exactstat.records.variables import Variable
from exactstat.records.words import named

Picks = Mapping[str, tuple[Pick, ...]]  # by the key of a role

NUMERIC = ("number", "yes/no")


@dataclass(frozen=True)
class Role:
    """A part that a column plays. Its `key` is stored in documents, so it never changes."""

    key: str
    label: str
    take: Callable[[Variable, Pick], Taken]
    help: str
    sides: tuple[str, ...] = ()  # what its chosen levels are called, and then those against them
    cuts: bool = False  # a column of numbers can be cut at a threshold
    optional: bool = False
    kinds: tuple[str, ...] = ()  # of the columns that it can take, if not all
    several: bool = False  # it takes any number of columns, each with its own usable rows
    otherwise: Callable[["Source"], tuple[Pick, ...]] | None = None  # its picks if none is made

    @property
    def place(self) -> str:
        """Where a Problem with it is, apart from any setting of the same name."""
        return f"role {self.key}"

    @property
    def takes_all(self) -> bool:
        """Whether it uses every level until some are chosen."""
        return self.take is picks.as_groups

    def describe(self, taken: Taken) -> str:
        if not taken.labels:
            return f"“{taken.column}”"
        if len(self.sides) == 2:
            return f"“{taken.column}”, {taken.labels[0]} against {taken.labels[1]}"
        if len(self.sides) == 1 and not self.takes_all:
            return f"“{taken.column}” is {taken.labels[0]}"
        return f"“{taken.column}”, {named(taken.labels)}"


OUTCOME = Role(
    "outcome", "Outcome", picks.as_sides, "What happened.", ("Event", "No event"), cuts=True
)
EVENTS = Role(
    "outcome",
    "Events",
    picks.as_events,
    "Whether each row had the event, or how many it had.",
    OUTCOME.sides,
    cuts=True,
)
EXPOSURE = Role(
    "exposure",
    "Exposure",
    picks.as_sides,
    "What divides the rows into two groups.",
    ("Exposed", "Unexposed"),
    cuts=True,
)
STRATA = Role("strata", "Strata", picks.as_groups, "Compare within each level.", ("Use",), True)
GROUP = Role("group", "Group", picks.as_groups, "A result for each level.", ("Use",), True)
TIME = Role(
    "time", "Person-time", picks.as_amounts, "How long each row was watched.", kinds=NUMERIC
)
COUNT = Role(
    "count",
    "Count",
    picks.as_counts,
    "How many subjects each row stands for.",
    optional=True,
    kinds=NUMERIC,
)
FILTER = Role(
    "filter",
    "Only rows where",
    picks.as_filter,
    "Leave out the other rows.",
    ("Is",),
    cuts=True,
    optional=True,
    several=True,
)


@dataclass(frozen=True)
class Start:
    """An entry on a data set's page, whose choice of a column makes the analysis."""

    label: str  # such as "Risk of"
    role: str

    def title(self, picks: Picks) -> str:
        """Of the analysis with these picks; empty while they lack a column."""
        return "".join(f"{self.label} {pick.column}" for pick in picks.get(self.role, ())[:1])


@dataclass(frozen=True)
class Roles:
    own: tuple[Role, ...]
    fills: tuple[str, ...]  # the request's fields that `fields` gives
    fields: Callable[["Picked"], Mapping[str, Any]]
    required: bool = False  # the analysis has no other way to take its data
    start: Start | None = None
    implies: Callable[[Picks], Mapping[str, str]] | None = None  # settings that others depend on
    are_named: bool = False  # the results name the columns and levels in their own sentences

    def __iter__(self) -> Iterator[Role]:
        return iter((*self.own, FILTER))


@dataclass(frozen=True, eq=False)
class Source:
    """A data set, and what is picked from it."""

    name: str
    variables: Mapping[str, Variable]
    picks: Picks
    notes: tuple[str, ...] = ()  # on where the rows came from


class RoleError(InputError):
    def __init__(self, role: Role, message: str) -> None:
        super().__init__(message)
        self.role = role


class Picked:
    """The picked columns, and the `rows` that pass the filter and are usable in them.

    A role that takes several columns leaves no row out: use `rows.usable_in` for each column.
    """

    def __init__(self, roles: Roles, source: Source) -> None:
        self.roles, self.source = roles, source
        self.picks = {role.key: _chosen(role, source) for role in roles}
        self.columns = {role.key: _taken(role, self.picks[role.key], source) for role in roles}
        taken = [each for columns in self.columns.values() for each in columns]
        self.total = len(taken[0].values)
        singles = [each for role in roles if not role.several for each in self.columns[role.key]]
        rows = Rows.all(self.total).usable_in(*self.columns[FILTER.key], *singles)
        self.rows = rows.counted_by(count) if (count := self.get(COUNT.key)) else rows
        if not self.rows.tally():
            raise InputError(" ".join(["No subjects are left.", *map(str, rows.left_out)]))

    def __getitem__(self, role: str) -> Taken:
        return self.columns[role][0]

    def get(self, role: str) -> Taken | None:
        return next(iter(self.columns.get(role, ())), None)

    def left_out(self) -> list[LeftOut]:
        """For all the columns, and then for each one of a role that takes several."""
        found, shared = list(self.rows.left_out), len(self.rows.left_out)
        for role in self.roles.own:
            for taken in self.columns[role.key] if role.several else ():
                found += self.rows.usable_in(taken).left_out[shared:]
        return found

    def account(self) -> list[tuple[str, str]]:
        """The data set, each role's column and levels, and the rows left out, under labels."""
        return [
            ("Data set", f"“{self.source.name}”, {counted(self.total, 'row')}"),
            *((role.label, role.describe(taken)) for role, taken in self.parts()),
            *(("Rows", str(each)) for each in self.left_out()),
        ]

    def parts(self) -> list[tuple[Role, Taken]]:
        return [(role, taken) for role in self.roles for taken in self.columns[role.key]]


def _chosen(role: Role, source: Source) -> tuple[Pick, ...]:
    return source.picks.get(role.key) or (role.otherwise(source) if role.otherwise else ())


def _taken(role: Role, chosen: tuple[Pick, ...], source: Source) -> list[Taken]:
    if not (chosen or role.optional):
        raise RoleError(role, f"Choose a column for “{role.label}”.")
    taken = []
    for pick in chosen:
        if pick.column not in source.variables:
            names = named(list(source.variables))
            raise RoleError(role, f"“{source.name}” has no column “{pick.column}”; it has {names}")
        try:
            taken.append(role.take(source.variables[pick.column], pick))
        except InputError as error:
            raise RoleError(role, str(error)) from None
    return taken
