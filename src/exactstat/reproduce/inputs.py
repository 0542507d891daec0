"""What the two languages take from a request: its checked Report, and its tables of data."""

from dataclasses import dataclass

import numpy as np

from exactstat.analyses.batch import BatchRequest
from exactstat.analyses.parts.batch_designs import DESIGNS
from exactstat.analyses.quantile import QuantileRequest
from exactstat.analyses.request import Request
from exactstat.analyses.sign import SignRequest
from exactstat.checks import Floats
from exactstat.errors import InputError
from exactstat.progress import Progress
from exactstat.quantiles.data import Frequencies, Group, Histogram
from exactstat.report.model import Report

MOST_VALUES = 1_000_000


def checked_report(request: Request, progress: Progress) -> Report:
    """Run the request, which is the one sure way to validate it, if its data fit in a script."""
    count, argument = 0, "groups"
    if isinstance(request, QuantileRequest | SignRequest):
        count = sum(np.size(each) for group in request.groups for each in arrays(group).values())
    elif isinstance(request, BatchRequest):
        count, argument = len(request.data.rows) * len(request.data.headings), "data"
    if count > MOST_VALUES:
        raise InputError(
            f"these data have {count:,} values, and a script can hold at most {MOST_VALUES:,}",
            argument=argument,
        )
    return request.run(progress)


def arrays(group: Group) -> dict[str, Floats]:
    data = group.data
    if isinstance(data, Histogram):
        return {"edges": data.edges, "counts": data.counts}
    if isinstance(data, Frequencies):
        return {"values": data.values, "counts": data.counts}
    return {"values": data}


@dataclass(frozen=True)
class TestedRows:
    """The rows of a batch that could be tested, and a sentence on each of the others."""

    numbers: list[int]
    labels: list[str]  # the cells that are not counts or null values
    columns: dict[str, Floats]
    null: float | Floats
    left_out: list[str]

    @classmethod
    def of(cls, request: BatchRequest, report: Report) -> "TestedRows":
        records = list(report.values["results"])
        good = np.array([not record["problem"] for record in records], dtype=bool)
        tested = [record for record in records if not record["problem"]]
        design, numeric = DESIGNS[request.design], set(request.data.columns.values())
        null = design.null if request.null is None else request.null
        return cls(
            [record["row"] for record in tested],
            [
                ", ".join(cell for j, cell in enumerate(record["cells"]) if j not in numeric)
                for record in tested
            ],
            {name: request.data.values[name][good] for name in design.fields},
            request.nulls()[good] if "p0" in request.data.values else null,
            [f"Row {r['row']} is left out: {r['problem']}" for r in records if r["problem"]],
        )
