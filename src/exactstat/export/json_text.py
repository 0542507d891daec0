"""Reports as strict JSON: null for an unbounded or undefined number."""

import json
import math
import sys
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from exactstat.elementwise import probability, scalar
from exactstat.formatting import format_log_probability
from exactstat.report.cells import PValue
from exactstat.report.model import Report
from exactstat.report.style import Style


def report_object(report: Report, style: Style) -> dict[str, Any]:
    style = style.of(report, is_for_eyes=False)
    return {
        "title": report.title,
        "warnings": list(report.warnings),
        "summary": style.text(report.summary),
        **report.values,
        "notes": [style.text(note) for note in report.notes],
    }


def encode(value: Any) -> Iterator[str]:
    """JSON text in pieces. `json` could neither stream rows nor write 8.08e-611."""
    if isinstance(value, Mapping):
        yield "{"
        for index, (key, member) in enumerate(value.items()):
            yield f"{', ' if index else ''}{json.dumps(key)}: "
            yield from encode(member)
        yield "}"
    elif isinstance(value, Sequence) and not isinstance(value, str):
        yield "["
        for index, member in enumerate(value):
            yield ", " * bool(index) + "".join(encode(member))
        yield "]"
    else:
        yield _leaf(value)


def _leaf(value: Any) -> str:
    if isinstance(value, PValue):
        if -math.inf < value.log < math.log(sys.float_info.min):
            return format_log_probability(value.log, 12)
        value = probability(scalar(value.log))
    if isinstance(value, float):
        return repr(float(value)) if math.isfinite(value) else "null"
    return json.dumps(value.item() if isinstance(value, np.generic) else value)
