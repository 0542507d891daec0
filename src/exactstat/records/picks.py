"""A column as an analysis takes it: as two sides, as groups or as numbers."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from exactstat.checks import MAX_COUNT, Floats, show
from exactstat.errors import InputError
from exactstat.records import words
from exactstat.records.variables import Categories, Numbers, Variable
from exactstat.records.words import MOST_NAMED, named

Mask = NDArray[np.bool_]
Reason = Literal["filtered", "missing", "other_level", "not_a_number"]

RELATIONS = {"≥": np.greater_equal, ">": np.greater, "≤": np.less_equal, "<": np.less}
_OPPOSITE = {"≥": "<", ">": "≤", "≤": ">", "<": "≥"}
_ASK = "choose which levels of “{name}” to take; it has {levels}"
_ASK_OF_NUMBERS = "give a threshold, or choose which levels of “{name}” to take; it has {levels}"


@dataclass(frozen=True)
class Pick:
    """A column, and which of its rows come first: the events, the exposed, or those to keep.

    These are the rows with one of the `levels`, or those in `relation` to `cut`. A yes/no column
    needs neither. They are compared with the levels `against`, or without those with the rest.
    """

    column: str
    levels: tuple[str, ...] = ()
    against: tuple[str, ...] = ()
    cut: float | None = None
    relation: str = "≥"


@dataclass(frozen=True, eq=False)
class Taken:
    """A value for every row, which means nothing where the row is `unusable`.

    With `labels` the values are codes into them, and of two sides the first is 0.
    """

    column: str
    values: Any
    unusable: Mapping[Reason, Mask]
    labels: tuple[str, ...] = ()  # such as "yes" or "≥ 40"
    examples: Mapping[Reason, str] = field(default_factory=dict)  # of what is unusable

    @property
    def titles(self) -> tuple[str, ...]:
        """The labels for use away from the column's name, such as "ill: yes"."""
        return tuple(map(self.title, range(len(self.labels))))

    def title(self, code: int) -> str:
        label = self.labels[code]
        return f"{self.column} {label}" if label[0] in RELATIONS else f"{self.column}: {label}"


def as_sides(variable: Variable, pick: Pick) -> Taken:
    """Two sides, such as ill and well.

    >>> ill = Categories.from_texts("ill", ["N", "y", "maybe"])
    >>> taken = as_sides(ill, Pick("ill"))
    >>> taken.labels, taken.values.tolist()
    (('y', 'N'), [1, 0, -1])
    """
    if pick.cut is not None:
        return _cut(variable, pick.cut, pick.relation)
    column = variable.categories
    sides = sides_of(column, pick)
    if not column.labels:
        raise InputError(f"“{column.name}” is empty")
    if not any(sides):
        template = _ASK_OF_NUMBERS if isinstance(variable, Numbers) else _ASK
        raise InputError(template.format(name=column.name, levels=named(column.labels)))
    if both := [column.labels[code] for code in sides[0] if code in sides[1]]:
        raise InputError(f"{named(both)} of “{column.name}” cannot be on both sides")
    return _recoded(
        column, sides, side_names(*([column.labels[i] for i in side] for side in sides))
    )


def side_names(first: Sequence[str], second: Sequence[str]) -> tuple[str, str]:
    """A side that no row is on is named from the other.

    >>> side_names([], ["N"]), side_names(["A", "B"], [])
    (('yes', 'N'), ('A or B', 'anything else'))
    """
    answers = {words.answer(label) for label in (*first, *second)}
    rest = "no" if answers == {True} else "yes" if answers == {False} else "anything else"
    return _either(first) or rest, _either(second) or rest


def sides_of(column: Categories, pick: Pick) -> tuple[list[int], list[int]]:
    """The codes of the levels on each side. Both are empty if the choice is the user's."""
    first, second = _codes(column, pick.levels), _codes(column, pick.against)
    answers = [words.answer(label) for label in column.labels] if column.is_yes_no else []
    if not (pick.levels or pick.against):
        yes, no = ([i for i, each in enumerate(answers) if each is side] for side in (True, False))
        return yes, no
    chosen = {*first, *second}
    rest = [i for i, t in enumerate(column.labels) if i not in chosen and not words.is_unknown(t)]
    # The opposite of yes is no, and not also "maybe".
    rest = [i for i in rest if answers and answers[i] is not None] or rest
    return first if pick.levels else rest, second if pick.against else rest


def as_groups(variable: Variable, pick: Pick) -> Taken:
    """A group for each level, or for each of those chosen, or for each side of a cut."""
    if pick.cut is not None:
        return _cut(variable, pick.cut, pick.relation)
    column = variable.categories
    if not pick.levels:
        return Taken(column.name, column.codes, {"missing": column.codes < 0}, column.labels)
    codes = _codes(column, pick.levels)
    return _recoded(column, [[code] for code in codes], tuple(column.labels[i] for i in codes))


def as_filter(variable: Variable, pick: Pick) -> Taken:
    """The rows of the first side are usable, and no others."""
    taken = as_sides(variable, pick)
    return replace(taken, unusable={"filtered": taken.values != 0}, labels=taken.labels[:1])


def as_numbers(variable: Variable, pick: Pick) -> Taken:
    if isinstance(variable, Categories):
        raise InputError(f"“{variable.name}” holds no numbers; it has {named(variable.labels)}")
    is_text = np.zeros(variable.size, bool)
    is_text[list(variable.texts)] = True
    missing = np.isnan(variable.values) & ~is_text
    examples = named(list(dict.fromkeys(variable.texts.values())))
    unusable: dict[Reason, Mask] = {"missing": missing, "not_a_number": is_text}
    return Taken(variable.name, variable.values, unusable, examples={"not_a_number": examples})


def as_amounts(variable: Variable, pick: Pick) -> Taken:
    """Numbers that can be added up, such as person-years."""
    taken = as_numbers(variable, pick)
    _require(taken, "a number from 0", lambda values: (values < 0) | np.isinf(values))
    return taken


def as_counts(variable: Variable, pick: Pick) -> Taken:
    taken = as_numbers(variable, pick)
    rule = "a whole number from 0 to 1e15"
    _require(taken, rule, lambda each: (each < 0) | (each > np.floor(each)) | (each > MAX_COUNT))
    return taken


def as_events(variable: Variable, pick: Pick) -> Taken:
    """Two sides, or if none are chosen in a column of numbers, each row's count of events."""
    is_plain = pick == Pick(pick.column) and isinstance(variable, Numbers)
    return (as_counts if is_plain and not variable.is_yes_no else as_sides)(variable, pick)


def _either(labels: Sequence[str]) -> str:
    more = len(labels) - MOST_NAMED
    return " or ".join([*labels[:MOST_NAMED], *([f"{more:,} more"] if more > 0 else [])])


def _codes(column: Categories, levels: Sequence[str]) -> list[int]:
    """A yes/no column knows both answers, however they are written and even if it has one."""
    codes = []
    for level in levels:
        if column.is_yes_no and (side := words.answer(level)) is not None:
            codes += [i for i, label in enumerate(column.labels) if words.answer(label) is side]
            continue
        alike = [i for i, t in enumerate(column.labels) if words.folded(t) == words.folded(level)]
        found = [i for i in alike if column.labels[i] == level.strip()] or alike
        if len(found) != 1:
            raise InputError(
                f"“{column.name}” has no level “{level}”; it has {named(column.labels)}"
            )
        codes += found
    return list(dict.fromkeys(codes))


def _recoded(column: Categories, groups: Sequence[list[int]], labels: tuple[str, ...]) -> Taken:
    table = np.full(len(column.labels) + 1, -1, np.int32)
    for code, members in enumerate(groups):
        table[members] = code
    codes, missing = table[column.codes], column.codes < 0
    others = named([column.labels[i] for i in np.flatnonzero(table[:-1] < 0)])
    unusable: dict[Reason, Mask] = {"missing": missing, "other_level": (codes < 0) & ~missing}
    return Taken(column.name, codes, unusable, labels, {"other_level": others})


def _cut(variable: Variable, cut: float, relation: str) -> Taken:
    taken = as_numbers(variable, Pick(variable.name))
    codes = np.where(np.isnan(taken.values), -1, ~RELATIONS[relation](taken.values, cut))
    labels = tuple(f"{each} {show(cut)}" for each in (relation, _OPPOSITE[relation]))
    return replace(taken, values=codes.astype(np.int32), labels=labels)


def _require(taken: Taken, rule: str, is_bad: Callable[[Floats], Mask]) -> None:
    if (bad := is_bad(taken.values)).any():
        row = int(bad.argmax())
        raise InputError(
            f"“{taken.column}” must be {rule}, but row {row + 1} has {show(taken.values[row])}",
            index=(row,),
        )
