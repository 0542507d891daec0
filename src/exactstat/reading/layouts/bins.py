"""Recognisers for histograms whose bins are labels, or a pair of limits."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, permutations

import numpy as np

from exactstat.reading.cells.limits import MAX_BINS, MAX_COLUMNS, check_limit
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.survey import PROBE_ROWS
from exactstat.reading.frame.table import FAR
from exactstat.reading.layouts import series
from exactstat.reading.layouts.column import Column, columns_of
from exactstat.reading.layouts.plan import Support
from exactstat.reading.layouts.tables.count_columns import Holds
from exactstat.reading.layouts.tables.label_columns import LabelColumns, are_codes
from exactstat.reading.layouts.tables.label_rows import label_axis
from exactstat.reading.layouts.tables.number_axes import as_decimal
from exactstat.reading.layouts.tables.panels import Panel
from exactstat.reading.layouts.tables.plans import LabelledBins, LimitColumns
from exactstat.reading.syntax import words
from exactstat.reading.syntax.labels import Bin, step_of
from exactstat.reading.syntax.numerals import bound, is_number

_TOP_ROWS = 3000
_LIMIT_COLUMNS = 10  # where limits are looked for
_COUNTING = (Holds.COUNTS, Holds.CUMULATIVE, Holds.PERCENTAGES)
_FEW_LABELS = 10
_MOSTLY = 0.6
_MOSTLY_MEET = 0.75


def labelled_bins(frame: Frame) -> LabelledBins | None:
    if frame.width > MAX_COLUMNS and not frame.across:
        return None
    if (size := frame.numeric_rows.size) > MAX_BINS:
        # So many rows are nearly always a sample. The first of them show whether they are.
        top = labelled_bins(
            Frame(frame.cells.top(frame.numeric_rows[0] + _TOP_ROWS), frame.options)
        )
        check_limit(size if top and top.support else 0, MAX_BINS, "the table", "bins")
        return None
    axes = tuple(axis for axis in LabelColumns(frame).axes() if Panel(frame, axis).numeric)
    if not axes:
        return None
    support = _support((plan := LabelledBins(frame, axes)).panels[0])
    return plan if support == plan.support else replace(plan, support=support)


def labels_at(frame: Frame, name: str, by_number: bool) -> LabelledBins | None:
    """The Plan for a column that the user has named, unless it holds only single numbers."""
    for column in LabelColumns(frame).worded:
        axis = label_axis(frame, column, range(frame.width))
        if axis and not (
            axis.bins and all(b.is_point if by_number else is_number(b.label) for b in axis.bins)
        ):
            panel = Panel(frame, axis)
            if panel.numeric and column in panel.headings.matches(name):
                return LabelledBins(frame, (axis,))
    return None


def _support(panel: Panel) -> Support:
    """Labels that repeat for no reason name the groups of a sample, and codes may name anything."""
    bins, says = panel.axis.bins, panel.headings.says
    if any(says(words.COUNT, j) for j in panel.numeric[:_LIMIT_COLUMNS]):
        return Support.SURE
    tallied = panel.frame.across or says(words.TALLIED, panel.numeric[-1])
    if not bins:
        shared = Holds.PERCENTAGES in panel.roles.values()
        return Support.SURE if tallied or shared else Support.ON_REQUEST
    if _repeat_freely(panel) or _lack_counts(panel):
        return Support.POSSIBLE if panel.frame.across else Support.ON_REQUEST
    coded = not tallied and are_codes([each.label for each in bins])
    return Support.LIKELY if coded or _may_be_no_bins(bins) else Support.SURE


def _lack_counts(panel: Panel) -> bool:
    axis = panel.axis
    measured = bool(panel.keys) and {*panel.roles.values()}.isdisjoint(_COUNTING)
    numbered = all(panel.headings.is_just(words.IDENTIFIER, j) for j in panel.numeric)
    # The end of a row of labels, "3+", may happen to stand over a count of 2.
    stub = axis.rows.size == 2 and axis.bins[1].is_point and panel.numeric[-1] < axis.column
    return measured or numbered or stub


def _repeat_freely(panel: Panel) -> bool:
    keys = panel.axis.keys
    repeats = sum(b.entries.size - np.unique(keys[b.entries]).size for b in panel.blocks)
    shuffled = repeats > 0 and not series.are_ranked(keys.astype(float))
    return shuffled or repeats > max(1, keys.size / 4)


def _may_be_no_bins(bins: Sequence[Bin]) -> bool:
    """A few single numbers beside <1 may be measurements."""
    points = [each.label for each in bins if each.is_point]
    censored = all(bound(each.label) for each in bins if not each.is_point)
    few = 0 < len(points) < _FEW_LABELS
    return few and censored and is_number(points[0])


def limit_columns(frame: Frame) -> LimitColumns | None:
    """Two columns in which each row's upper limit meets another row's lower limit."""
    columns = columns_of(frame, frame.body, frame.body.rows[:PROBE_ROWS])[:_LIMIT_COLUMNS]
    pairs = permutations(columns, 2) if len(columns) > 2 else ()
    for low, high in sorted(pairs, key=lambda pair: not _are_named_limits(*pair)):
        if _are_limits(low, high):
            return LimitColumns(frame, low.index, high.index)
    return None


def _are_named_limits(low: Column, high: Column) -> bool:
    return low.says(words.LOWER) and high.says(words.UPPER)


def _are_limits(low: Column, high: Column) -> bool:
    named = _are_named_limits(low, high)
    if not (named or (low.index, high.index) in pairwise(low.frame.body.columns)):
        return False
    limits = np.column_stack([low.values, high.values])
    limits = np.where(np.isnan(limits), [-FAR, FAR], limits)[~np.isnan(limits).all(axis=1)]
    lows, highs = np.unique(limits, axis=0).T
    if np.sum(lows < highs) <= _MOSTLY * lows.size:
        return False
    if named:
        in_turn = np.mean(limits[1:, 0] == limits[:-1, 1]) > _MOSTLY if lows.size > 1 else False
        return bool(in_turn or np.sum(lows[1:] < highs[:-1]) * 2 < lows.size)
    # Rows in order, with limits that meet: small whole samples seldom manage that.
    steps = np.sign(np.diff(limits[:, 0]))
    ordered = abs(steps.sum()) > steps.size * _MOSTLY or series.repeat(limits[:, 0])
    proper = lows.size > 2 and np.all(lows[1:] < highs[1:])
    if not (ordered and proper) or high.says(words.COUNTED, words.CUMULATIVE):
        return False
    step = float(step_of(*map(as_decimal, np.unique(limits))))
    meeting = np.isclose(lows[1:], highs[:-1], 1e-9, 0)
    return bool(np.mean(meeting | np.isclose(lows[1:] - highs[:-1], step, atol=0)) >= _MOSTLY_MEET)
