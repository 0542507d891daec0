"""A Plan for rows of counts -> an array for each field. A bad cell spoils only its own row."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from exactstat.checks import Floats
from exactstat.progress import Progress, portion
from exactstat.reading.cells import Cells
from exactstat.reading.layouts.fields import TOTALS, RowsPlan, is_count
from exactstat.reading.layouts.series import share_of_fractions
from exactstat.reading.messages import Doubt, listing
from exactstat.reading.remarks import Remark, format_remarks
from exactstat.reading.syntax.texts import Lazy
from exactstat.text import Flag


@dataclass(frozen=True, eq=False)
class RowTexts(Lazy[tuple[str, ...]]):
    """Rows of text of one width."""

    cells: Cells
    width: int

    def tolist(self) -> list[tuple[str, ...]]:
        columns = (self.cells.column(j, self.numbers).tolist() for j in range(self.width))
        return list(zip(*columns, strict=True))


def row_texts(plan: RowsPlan) -> RowTexts:
    """As wide as the headings, or as the rows where no comma has spilled."""
    frame, rows, names = plan.frame, plan.body.rows, plan.headings.names
    spilled = frame.spilled(plan.headings, rows).size
    used = [
        j for j, name in enumerate(names) if name or (not spilled and frame.kinds(j, rows).any())
    ]
    return RowTexts(rows, frame.cells, max(*used, *plan.columns.values()) + 1)


def read_rows(
    plan: RowsPlan, progress: Progress
) -> tuple[dict[str, Floats], dict[int, str], list[Remark]]:
    """The values by field, the problem of each bad row by position, and remarks."""
    frame, rows = plan.frame, plan.body.rows
    spilled = frame.spilled(plan.headings, rows)
    problems = dict.fromkeys(spilled.tolist(), "the row has more cells than there are headings")
    values, remarks = {}, list[Remark]()
    for step, (field, column) in enumerate(plan.columns.items()):
        reporting, name = portion(progress, step, len(plan.columns)), plan.headings.name(column)
        numbers = frame.cells.column(column, rows)
        parsed = frame.parse(numbers, whole=is_count(field), progress=reporting)
        remarks += format_remarks(parsed)
        found = {i: f"{name}: {problem}" for i, problem in parsed.problems.items()}
        gaps = dict.fromkeys(np.flatnonzero(parsed.missing).tolist(), f"{name} is missing")
        problems = found | gaps | problems
        values[field] = parsed.values
        values[field][spilled] = np.nan
    taken = listing(f"{field} from {source}" for field, source in sources_of(plan).items())
    remarks += [f"Took {taken}.", *_bad_rows_doubt(values)]
    with np.errstate(over="ignore"):
        for field, (_, part) in derived_fields(plan).items():
            values[field] += values[part] if plan.failures else -values[part]
    return values, dict(sorted(problems.items())), remarks


def derived_fields(plan: RowsPlan) -> dict[str, tuple[str, str]]:
    """Each field that is its column "plus" or "minus" another field."""
    word, pairs = "plus" if plan.failures else "minus", plan.pairs.items()
    return {field: (word, part) for part, field in pairs if plan.failures == (part in TOTALS)}


def sources_of(plan: RowsPlan) -> dict[str, str]:
    """Where each field comes from, such as '"ill" plus "well"'."""
    sources = {field: plan.headings.quoted(column) for field, column in plan.columns.items()}
    for field, (word, part) in derived_fields(plan).items():
        sources[field] += f" {word} {sources[part]}"
    return sources


def _bad_rows_doubt(values: dict[str, Floats]) -> Iterator[Doubt]:
    counts = [each for field, each in values.items() if is_count(field)]
    whole = np.all([(each >= 0) & (each % 1 == 0) for each in counts], axis=0)
    if not whole.any() or max(map(share_of_fractions, counts)) > 1 / 2:
        template = "Most rows lack whole counts; name the right columns with {columns}."
        yield Doubt(template, columns=Flag("columns"))
