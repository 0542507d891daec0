"""Whether numeric columns are values with their frequencies, rather than samples."""

import numpy as np

from exactstat.checks import Floats
from exactstat.reading import words
from exactstat.reading.body import Body
from exactstat.reading.headings import Headings
from exactstat.reading.kinds import Kind
from exactstat.reading.messages import quote
from exactstat.reading.records import counts_rows, has_peer
from exactstat.reading.table import PROBE_ROWS, Table, is_numeric


def are_counts(values: Floats) -> bool:
    values = values[~np.isnan(values)]
    return bool(values.size and np.all((values >= 0) & (values == np.floor(values))))


def are_flawed_counts(headings: Headings, column: int, values: Floats) -> bool:
    """Whether a column is headed as counts and mostly whole, so that a fraction is a mistake."""
    return headings.says(words.COUNTED, column) and bool(np.mean(values > np.floor(values)) <= 0.5)


def frequency_evidence(table: Table, body: Body, column: int) -> str | None:
    """What shows that `column` holds values and the others count them, if anything does."""
    headings = body.headings
    rows = body.rows[is_numeric(table.kinds(column, body.rows))][:PROBE_ROWS]
    if not rows.size:
        return None
    values = table.glance(column, rows)
    others = {j: table.glance(j, rows) for j in body.columns[:40] if j != column}
    others = {j: v for j, v in others.items() if j > column or not _is_bookkeeping(v)}
    if headings.rows and not headings.names[0] and column:
        others.pop(0, None)  # row names, which count nothing
    counts = {j: v for j, v in others.items() if are_counts(v)}
    distinct = np.unique(values).size == values.size
    numbered = counts_rows(table, column, rows)
    unnamed = bool(headings.rows) and not headings.names[column]
    if headings.is_just(words.IDENTIFIER, column) and not headings.says(words.BIN, column):
        return None
    keyed = _is_keyed(table, body, column, values)
    if headings.says(words.CENTRE, column) or headings.says(words.BIN, column):
        return "heading" if distinct or keyed else None
    if _is_wrapped(table, body):
        return "wrapped"
    for j, found in others.items():
        if not _is_headed_as_counts(body, j, values, found, distinct or keyed, len(others) == 1):
            continue
        if headings.says(words.FREQUENCY, j):
            return "heading"
        # Beside row numbers or names, a "count" is more likely a measurement.
        falling = bool(np.all(found[1:] <= found[:-1]))
        wanders = numbered and values[0] == 1 and _wander(found) > 1.5 + values.size / 20
        if not (unnamed and numbered and not falling) and not wanders:
            return None if _has_record_names(table, body, column) else "heading"
    if not counts:
        return None
    if distinct and any(_is_derived(v, c) for v in others.values() for c in counts.values()):
        return "derived column"
    with np.errstate(over="ignore", invalid="ignore"):
        products = [values * c for c in counts.values() if np.ptp(c) > 0 and values.size > 3]
    if distinct and any(np.array_equal(p, v) for p in products for v in others.values()):
        return "derived column"
    counts |= {j: v for j, v in others.items() if are_flawed_counts(headings, j, v)}
    if len(counts) < len(others) or not (distinct or keyed):
        return None
    bells = are_bell_shaped([*counts.values()])
    compared = has_peer(body, column) and words.folded(headings.names[column]) not in ("x", "k")
    if (
        not compared
        and _has_evident_shape(table, body, column, values, counts)
        and (
            table.across
            or not (unnamed and numbered)
            or (bells and (values[0] == 0 or len(counts) > 1))
        )
    ):
        return "shape"
    if distinct and table.options.layout is None and (is_monotone(values) or len(others) == 1):
        table.notes.append(
            f"The numbers were read as samples; if they count the values in "
            f"{quote(headings.name(column))}, give --layout frequencies."
        )
    return None


def comes_in_runs(values: Floats) -> bool:
    """Whether a column stays the same for rows on end, as a code for a group does."""
    return bool(np.sum(values[1:] != values[:-1]) * 8 < values.size)


def _is_bookkeeping(values: Floats) -> bool:
    numbered = np.all(values[1:] == values[:-1] + 1)
    return values.size > 3 and bool(numbered or comes_in_runs(values))


def _is_headed_as_counts(
    body: Body, column: int, values: Floats, counts: Floats, distinct: bool, alone: bool
) -> bool:
    headings = body.headings
    sure = headings.says(words.FREQUENCY, column)
    if not (sure or headings.says(words.COUNT, column)) or "hz" in headings.names[column].lower():
        return False
    siblings = {words.folded(name) for name in headings.names}
    if words.folded(headings.names[column]) in ("f", "n") and siblings & {"m", "e"}:
        return False  # a sex, or one letter of the alphabet
    in_order = is_monotone(values) or (distinct and np.unique(values).size < values.size)
    # A few cells that are not whole are mistakes to report, not a sign of a sample.
    if not are_counts(counts):
        mostly_whole = np.mean(counts == np.floor(counts)) > 0.6
        return distinct and in_order and alone and (sure or bool(mostly_whole))
    if alone and (sure or headings.is_just(words.JUST_COUNT, column)):
        return distinct or sure
    ranked = np.all(counts[1:] <= counts[:-1]) or np.all(counts[1:] >= counts[:-1])
    return distinct and bool(in_order or ranked)


def _wander(counts: Floats) -> float:
    """How much further counts travel than ones that only rise to their peak and fall again."""
    counts = np.nan_to_num(counts).clip(0, 1e100)
    return float(np.abs(np.diff(counts, prepend=0, append=0)).sum() / max(2 * counts.max(), 1))


def are_bell_shaped(series: list[Floats]) -> bool:
    """Whether columns rise and fall too smoothly to be samples beside row numbers."""
    series = [np.nan_to_num(counts) for counts in series]
    return sum(counts.size - 2 for counts in series) > 5 and all(
        are_counts(counts)
        and _wander(counts) < 1.1
        and max(counts[0], counts[-1]) < counts.max() / 2
        for counts in series
    )


def is_monotone(values: Floats) -> bool:
    return bool(np.all(values[1:] > values[:-1]) or np.all(values[1:] < values[:-1]))


def _is_keyed(table: Table, body: Body, column: int, values: Floats) -> bool:
    """Whether the values are distinct within each group that another column names."""
    rows = body.rows[is_numeric(table.kinds(column, body.rows))][:PROBE_ROWS]
    keys = [j for j in range(table.cells.n_columns) if j < column or j not in body.columns]
    names = [list(table.texts(j, rows)) for j in keys[:10]]
    names = [texts for texts in names if len(set(texts)) * 2 <= len(texts)]
    repeated = np.unique(values).size * 1.4 <= values.size
    return repeated and bool(names) and len(set(zip(values, *names, strict=True))) == values.size


def _has_record_names(table: Table, body: Body, column: int) -> bool:
    """Whether each row has a name of its own, as records do."""
    rows = body.rows[:PROBE_ROWS]
    return any(
        np.mean(table.kinds(j, rows) == Kind.TEXT) > 0.8
        and len(set(table.texts(j, rows))) == rows.size
        for j in range(column)
    )


def _is_derived(values: Floats, counts: Floats) -> bool:
    return values is not counts and values.size > 2 and derivation(values, counts) is not None


def derivation(values: Floats, counts: Floats) -> str | None:
    """How `values` were worked out from `counts`, if they were."""
    values, counts = np.nan_to_num(values), np.nan_to_num(counts)
    if max(np.abs(values).max(), counts.max()) > 1e100 or not counts.sum() > 0:
        return None
    running = (np.cumsum(counts), np.cumsum(counts[::-1])[::-1])
    if np.count_nonzero(counts) > 1 and any(np.array_equal(values, r) for r in running):
        return "cumulative"
    for whole in (100, 1):
        rounding = 0.51 if whole == 100 and np.all(values == np.round(values)) else whole * 0.0051
        shares = [part * whole / counts.sum() for part in (counts, *running)]
        near = [np.abs(values - share).max() <= rounding for share in shares]
        if near[0] and abs(values.sum() - whole) < whole / 20:
            return "percentages"
        if any(near[1:]):
            return "cumulative"
    return None


def _has_evident_shape(
    table: Table, body: Body, column: int, values: Floats, counts: dict[int, Floats]
) -> bool:
    """Values on a grid, with counts that have a total or that rise and fall like a distribution."""
    grid, firsts = np.unique(values, return_index=True)
    if grid.size < 3 or np.abs(grid).max() > 1e100 or body.headings.is_just(words.CALENDAR, column):
        return False
    steps = np.diff(grid)
    regular = np.mean(np.isclose(steps, steps.min())) >= 0.7
    # Only a long run of every value is a grid in any order.
    ordered = is_monotone(values[:3]) or (grid.size > 15 and grid[0] == 0 and np.ptp(steps) == 0)
    if not regular or not ordered or np.all((grid > 1800) & (grid < 2200)):
        return False
    last = int(body.rows[-1])
    if words.says(words.TOTAL, table.cell(last, column)) or table.across:
        return True
    headings = body.headings
    if all(headings.says(words.TALLIED, j) for j in counts):
        return True
    if any(headings.says(words.MEASURED, j) for j in counts):
        return False
    series = [np.nan_to_num(v[firsts]) for v in counts.values()]
    wander = [_wander(v) for v in series]
    if any(np.all(v[1:] >= v[:-1]) for v in series):
        return False  # a response that grows with a dose
    if headings.says(words.TALLIED_BY, column) and grid.size <= 120:
        return True
    peaked = all(v.min() <= v.max() / 2 for v in series)
    if counts_rows(table, column, body.rows) and grid[0] == 1:
        return (grid.size > 3 or not headings.rows) and peaked and max(wander) <= 1 + grid.size / 50
    return max(wander) <= 1.5 + grid.size / 20 and (peaked or len(counts) == 1 or grid[0] == 0)


def _is_wrapped(table: Table, body: Body) -> bool:
    """R prints a long table as lines of values, each above its line of counts."""
    if not table.across or len(body.columns) % 2:
        return False
    lines = [table.glance(j, body.rows) for j in body.columns]
    lines = [line[~np.isnan(line)] for line in lines]
    return is_values_over_counts(lines) and not any(body.headings.names[j] for j in body.columns)


def is_values_over_counts(lines: list[Floats]) -> bool:
    if len(lines) % 2 or [v.size for v in lines[::2]] != [v.size for v in lines[1::2]]:
        return False
    values, counts, everything = (np.concatenate(part) for part in (lines[::2], lines[1::2], lines))
    rising = np.all(values[1:] > values[:-1]) and not np.all(everything[1:] >= everything[:-1])
    regular = values.size > 4 or (values.size > 2 and np.all(values[1:] == values[:-1] + 1))
    return bool(rising and regular and are_counts(counts))
