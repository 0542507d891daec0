"""A Plan for samples -> two samples whose values belong together in pairs."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from exactstat.errors import InputError
from exactstat.formatting import counted
from exactstat.progress import Progress, portion
from exactstat.reading.extract.samples import Part, read_column, sample
from exactstat.reading.frame.survey import probe
from exactstat.reading.layouts.column import columns_of
from exactstat.reading.layouts.samples import Samples
from exactstat.reading.messages import listing, quote, refusal
from exactstat.reading.syntax import words
from exactstat.reading.syntax.texts import Indices
from exactstat.text import Flag


def as_pairs(plan: Samples) -> Samples:
    """The Plan with the two groups or columns of the pairs, where the flags have named none."""
    if not (plan.group_by or plan.levels) and len(plan.values) == len(plan.twofold) == 1:
        return replace(plan, group_by=(plan.headings.handle(plan.twofold[0]),))
    return plan if plan.columns or plan.levels else _with_two_columns(plan)


def _with_two_columns(plan: Samples) -> Samples:
    numeric = columns_of(plan.frame, plan.frame.records, probe(plan.rows))
    # Pairs need both columns, even if the first happens to go 1, 2, 3.
    both = len(numeric) == 2 and not (numeric[0].is_just(words.IDENTIFIER) or numeric[0].lacks_name)
    columns = [each for each in numeric if both or each.index in plan.values]
    two = replace(plan, columns=tuple(plan.headings.handle(each.index) for each in columns[:2]))
    if len(columns) == 3:
        one, other, third = (each.values for each in columns)
        if np.allclose(np.abs(one - other), np.abs(third), atol=0, equal_nan=True):
            note = f"{plan.headings.quoted(columns[2].index)} is the difference of the pairs."
            return replace(two, why=(*plan.why, note))
    return two if both else plan


def read_pairs(plan: Samples, progress: Progress) -> Iterator[Part]:
    """A pair with a missing value is dropped."""
    names, columns = _names(plan), []
    for step, column in enumerate(plan.values):
        parsed, remarks = read_column(plan, column, portion(progress, step, len(plan.values)))
        columns.append(parsed)
        yield from remarks
    left = right = np.arange(plan.rows.size)
    if plan.levels:
        left, right = (plan.levels.members[plan.chosen_levels[end]] for end in (0, -1))
    if len(columns) == 1:
        left, right, notes = _matched(plan, left, right)
        yield from notes
    broken = columns[0].missing[left] | columns[-1].missing[right]
    if broken.all():
        raise InputError("there is no pair with both of its values")
    if broken.any():
        rows = f"{plan.frame.row_word} {listing(plan.rows[left][broken] + 1)}"
        yield f"Dropped {counted(broken.sum(), 'pair')} with a missing value: {rows}."
    yield from sample(names[0], columns[0], left[~broken], [])
    yield from sample(names[1], columns[-1], right[~broken], [])


def _names(plan: Samples) -> list[str]:
    codes, names = plan.chosen_levels, list(map(plan.headings.name, plan.values))
    if plan.levels:
        levels = [plan.levels.names[code] for code in codes]
        names = levels if len(names) == 1 else [f"{n}: {level}" for n in names for level in levels]
    if len(names) != 2:
        template = "pairs need two samples, not {count} ({names}); name two with {flag}"
        raise refusal(template, Flag("columns"), count=len(names), names=listing(map(quote, names)))
    return names


def _matched(plan: Samples, left: Indices, right: Indices) -> tuple[Indices, Indices, list[str]]:
    """Pair two groups' rows by the column that identifies them, or else by their order."""
    frame, headings = plan.frame, plan.headings
    others = [j for j in range(frame.width) if j not in (*plan.keys, *plan.values)]
    for column in sorted(others, key=lambda j: not headings.is_just(words.IDENTIFIER, j)):
        first, second = (
            dict(zip(frame.texts(column, plan.rows[side]), side.tolist(), strict=True))
            for side in (left, right)
        )
        shared = [key for key in first if key in second]
        if (len(first), len(second)) == (left.size, right.size) and shared:
            notes = [f"Values were paired by {headings.quoted(column)}."]
            if alone := left.size + right.size - 2 * len(shared):
                notes.append(f"Dropped {counted(alone, 'value')} with no partner.")
            return np.array([*map(first.get, shared)]), np.array([*map(second.get, shared)]), notes
    if left.size != right.size:
        raise InputError(
            f"the groups have {left.size} and {right.size} rows, and no column pairs them"
        )
    return left, right, ["Values were paired in the order of their rows."]
