"""Cells -> groups, pairs or rows of counts, each with an Account of how it was read."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from types import MappingProxyType
from typing import Any

from exactstat.checks import Floats
from exactstat.errors import InputError
from exactstat.progress import Progress, ignore_progress
from exactstat.quantiles.data import Group
from exactstat.reading.cells import Cells, with_two_columns
from exactstat.reading.extract import pairs, rows, samples, tables
from exactstat.reading.extract.samples import Part
from exactstat.reading.layouts.batches import Batch
from exactstat.reading.layouts.choice import COUNTING, remarks_of, settle
from exactstat.reading.layouts.fields import Fields
from exactstat.reading.layouts.lists import BareLabels, Listed
from exactstat.reading.layouts.plan import Plan
from exactstat.reading.layouts.samples import Samples
from exactstat.reading.layouts.tables.plans import Counts
from exactstat.reading.messages import AmbiguousInput, joined, quote
from exactstat.reading.options import AUTOMATIC, FRAMING, OF_COUNTS, ReadOptions
from exactstat.reading.remarks import Account, account_of
from exactstat.reading.syntax.texts import Indices

_NOTHING: Mapping[str, Any] = MappingProxyType({})
_EXTRACTORS: dict[type, Callable[[Any, Progress], Iterator[Part]]] = {
    Samples: samples.read_samples,
    Listed: samples.read_list,
    BareLabels: samples.read_bare_labels,
    Counts: tables.read_tables,
}


@dataclass(frozen=True, eq=False)
class Reading(Account):
    """`notes` are about the whole table, and each group has notes of its own."""

    groups: tuple[Group, ...]


@dataclass(frozen=True, eq=False)
class CountRows(Account):
    """Position i of `rows`, `row_numbers` and each array in `values` is one row of data.

    `problems` maps the position of each bad row to a message that names the column and the cell.
    `columns` maps each field that was found to its position in `headings`.
    """

    headings: tuple[str, ...]
    rows: Sequence[tuple[str, ...]]
    row_numbers: Indices
    values: dict[str, Floats]
    problems: dict[int, str]
    columns: dict[str, int]
    derived: dict[str, tuple[str, str]]  # such as {"b": ("minus", "a")}, if b's column holds totals
    sources: dict[str, str]  # each field's columns, in words


def read_groups(
    cells: Cells, options: ReadOptions = AUTOMATIC, *, progress: Progress = ignore_progress
) -> Reading:
    """Every group in the table, or those that `options.columns` names.

    >>> from exactstat.reading.cells import read_cells
    >>> read_groups(read_cells("age,people\\n0-4,12\\n5-9,30")).groups[0].data.edges.tolist()
    [0.0, 5.0, 10.0]
    """
    cells = with_two_columns(cells, options) if options.layout in COUNTING else cells
    with _placed(cells):
        plan = settle(cells, options)
        extract = next(each for kind, each in _EXTRACTORS.items() if isinstance(plan, kind))
        return _reading(plan, extract(plan, progress), options, progress)


def read_pairs(
    cells: Cells, options: ReadOptions = AUTOMATIC, *, progress: Progress = ignore_progress
) -> Reading:
    """Two aligned samples: two columns, or the two groups of a table in long format."""
    options = replace(options.only(vars(options).keys() - {*OF_COUNTS}), layout="sample")
    cells = with_two_columns(cells, options)
    with _placed(cells):
        plan = settle(cells, options)
        assert isinstance(plan, Samples)
        plan = pairs.as_pairs(plan)
        found = _reading(plan, pairs.read_pairs(plan, progress), options, progress)
    return replace(found, applicable=found.applicable - {"layout"})


def read_counts(
    cells: Cells,
    fields: Fields,
    chosen: Mapping[str, str] = _NOTHING,
    options: ReadOptions = AUTOMATIC,
    *,
    optional: Fields = _NOTHING,
    progress: Progress = ignore_progress,
) -> CountRows:
    """Read a column for each of `fields`, which maps a field to the headings that usually mean it.

    `chosen` maps a field to a heading or number. `optional` fields are read only if they are
    chosen or have one of their headings. Whether the numbers are valid counts is not checked.
    """
    cells = with_two_columns(cells, options)
    with _placed(cells):
        plan = Batch(fields, optional, chosen).settle(cells, options)
        values, problems, remarks = rows.read_rows(plan, progress)
    applicable = (*FRAMING, "columns", *["failures"] * bool(plan.pairs))
    account = account_of([*plan.remarks(), *remarks], plan.frame.cells, options, applicable)
    texts = rows.row_texts(plan)
    progress(1.0)
    return CountRows(
        **vars(account),
        headings=tuple(map(plan.headings.name, range(texts.width))),
        rows=texts,
        row_numbers=plan.body.rows + 1,
        values=values,
        problems=problems,
        columns=plan.columns,
        derived=rows.derived_fields(plan),
        sources=rows.sources_of(plan),
    )


def _reading(
    plan: Plan, extracted: Iterable[Part], options: ReadOptions, progress: Progress
) -> Reading:
    parts = [*remarks_of(plan), *extracted]
    groups = tuple(each for each in parts if isinstance(each, Group))
    if not groups:
        raise InputError("there are no values in the chosen columns", argument="columns")
    applicable = (*FRAMING, "layout", "direction", "columns", *plan.layout.options)
    progress(1.0)
    return Reading(**vars(account_of(parts, plan.frame.cells, options, applicable)), groups=groups)


@contextmanager
def _placed(cells: Cells) -> Iterator[None]:
    """An error names the sheet, and passes on the first stage's doubts, which may explain it."""
    try:
        yield
    except AmbiguousInput:
        raise
    except InputError as error:
        message = error.message
        if cells.sheet is not None and not error.index:
            message = joined([f"sheet {quote(cells.sheet)}", message], ": ")
        if cells.origin.warnings:
            message = joined([message, joined(cells.origin.warnings)], ". ")
        raise InputError(message, argument=error.argument, index=error.index) from None
