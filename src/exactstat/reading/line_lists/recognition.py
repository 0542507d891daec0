"""Whether a table is a line list, or one of the layouts that holds a single analysis."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from exactstat.errors import InputError
from exactstat.reading.cells import Cells
from exactstat.reading.frame.table import Table
from exactstat.reading.line_lists.outline import outline_of
from exactstat.reading.options import ReadOptions
from exactstat.reading.syntax.kinds import Kind, kind_of
from exactstat.records import words

_JUDGED_ROWS = 1000
_FEWEST_CODED = 12  # rows, before two numbers alone look like codes
_MANY_MEASUREMENTS = 3


@dataclass(frozen=True)
class _Column:
    texts: Sequence[str]

    @cached_property
    def values(self) -> list[str]:
        return [words.folded(text) for text in self.texts if not words.is_missing(text)]

    @cached_property
    def levels(self) -> set[str]:
        return set(self.values)

    @cached_property
    def is_numeric(self) -> bool:
        numbers = sum(Kind.FAULT <= kind_of(text) <= Kind.QUANTITY for text in self.values)
        return 2 * numbers > len(self.values)

    @property
    def is_yes_no(self) -> bool:
        return len(self.levels) > 1 and words.are_answers(self.levels)

    @property
    def is_factor(self) -> bool:
        """It sorts the rows into a few kinds."""
        if self.is_numeric:
            return self.levels in ({"0", "1"}, {"1", "2"}) and len(self.values) >= _FEWEST_CODED
        return self.is_yes_no or 1 < len(self.levels) <= len(self.values) / 2

    @property
    def is_identifier(self) -> bool:
        """Row numbers, or a different name in each row."""
        if len(self.levels) < len(self.texts):
            return False
        if not self.is_numeric:
            return True
        whole = [int(text) for text in self.values if text.isdecimal() and len(text) < 16]
        return bool(whole) and whole == list(range(whole[0], whole[0] + len(self.texts)))

    @property
    def is_measured(self) -> bool:
        return self.is_numeric and not (self.is_factor or self.is_identifier)

    @property
    def is_axis(self) -> bool:
        """Numbers such as years or ages, which a table of counts runs through again and again."""
        counts = {*Counter(self.values).values()}
        return self.is_numeric and len(counts) == 1 and counts != {1}


def is_line_list(cells: Cells) -> bool:
    """Whether the rows are subjects, and the columns leave a choice of what to analyse.

    A value with its group leaves none, and neither do counts by bin and group.

    >>> from exactstat.reading.cells import read_cells
    >>> is_line_list(read_cells("id,age,ill,salad\\n1,31,no,no\\n2,7,yes,yes\\n3,52,yes,no"))
    True
    >>> is_line_list(read_cells("diet,gain\\nA,3.1\\nA,2.7\\nB,5.2\\nB,4.4"))
    False
    """
    try:
        rows = outline_of(table := Table(cells, ReadOptions(last_row=_JUDGED_ROWS))).rows
    except InputError:
        return False
    columns = [_Column(table.texts(column, rows)) for column in range(table.width)]
    factors = [each for each in columns if each.is_factor]
    measured = [each for each in columns if each.is_measured]
    has_identifier = any(each.is_identifier for each in columns[:2])
    if any(each.is_yes_no for each in factors) and (len(factors), len(measured)) != (1, 1):
        return len(columns) > 1
    if len(factors) > 1:
        return has_identifier or _repeat_kinds(columns)
    return bool(factors) and _are_rich(measured, has_identifier)


def _repeat_kinds(columns: list[_Column]) -> bool:
    """In a table of counts by year, sex and age, no two rows are of the same kind."""
    labels = [each.texts for each in columns if each.is_factor or each.is_axis]
    return len(set(zip(*labels, strict=True))) < len(labels[0])


def _are_rich(measured: list[_Column], has_identifier: bool) -> bool:
    fractional = sum(not all(map(str.isdecimal, each.levels)) for each in measured)
    return (has_identifier and len(measured) > 1) or fractional >= _MANY_MEASUREMENTS
