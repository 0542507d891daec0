"""The corpus of named cases in corpus/*.toml, and the short form in which they state a result.

`text` is a file, with | for the end of a line and ¦ for a bar. It is read under `flags` as groups,
or `as` pairs or a batch. The reader `gives` a line for each group or field, or `refuses`. `warns`
has the start of every warning, and the flags that it names. `notes`, the flags `taken` and
the roles of `rows` and `columns` are compared where a case has them.
"""

import tomllib
from dataclasses import replace
from pathlib import Path

import numpy as np

from exactstat import InputError
from exactstat.analyses.batch.designs import DESIGNS, NULL_FIELD
from exactstat.quantiles.data import Censored, Frequencies, Histogram
from exactstat.reading.cells import read_cells
from exactstat.reading.interface import CountRows, read_counts, read_groups, read_pairs
from exactstat.reading.options import ReadOptions
from exactstat.text import as_message

CASES = {
    f"{path.stem}: {name}": case
    for path in sorted(Path(__file__).with_name("corpus").glob("*.toml"))
    for name, case in tomllib.loads(path.read_text(encoding="utf-8")).items()
}


def source(case):
    return (case["text"].replace("|", "\n").replace("¦", "|") + "\n").encode()


def read(raw, options, reader="groups"):
    cells = read_cells(raw, options)
    if reader not in DESIGNS:
        return {"groups": read_groups, "pairs": read_pairs}[reader](cells, options)
    design = DESIGNS[reader]
    chosen, rest = design.chosen(options.columns), replace(options, columns=())
    return read_counts(cells, design.fields, chosen, rest, optional=NULL_FIELD)


def _numbers(values):
    return " ".join(f"{value:.12g}" for value in values)


def _data(data):
    if isinstance(data, Histogram):
        return f"edges {_numbers(data.edges)} counts {_numbers(data.counts)}"
    if isinstance(data, Frequencies):
        return f"values {_numbers(data.values)} counts {_numbers(data.counts)}"
    if isinstance(data, Censored):
        ends = zip(data.low, data.high, strict=True)
        cells = [f"{a:g}" if a == b else f"<{b:g}" if np.isinf(a) else f">{a:g}" for a, b in ends]
        return " ".join(cells) + ("" if data.counts is None else f" counts {_numbers(data.counts)}")
    return _numbers(data)


def gives(result):
    if isinstance(result, CountRows):
        fields = [f"{field}: {_numbers(values)}" for field, values in result.values.items()]
        return fields + [f"row {result.row_numbers[i]}: {p}" for i, p in result.problems.items()]
    return [f"{group.name}: {_data(group.data)}" for group in result.groups]


def _start(message):
    flags = map(str, as_message(message).names())
    return " ".join([*message.split()[:5], "…", *flags])


def outcome(case):
    """Everything that a case can state."""
    raw, options = source(case), ReadOptions(**case.get("flags", {}))
    try:
        result = read(raw, options, case.get("as", "groups"))
    except InputError as error:
        return {"refuses": str(error)}
    notes = [*result.notes, *(n for group in getattr(result, "groups", ()) for n in group.notes)]
    cells = read_cells(raw, options)
    return {
        "gives": gives(result),
        "warns": list(map(_start, result.warnings)),
        "notes": list(map(str, notes)),
        "taken": " ".join(f"{name}={value}" for name, value in result.taken.given().items()),
        "rows": ", ".join(str(result.row_role(i)) for i in range(cells.n_rows)),
        "columns": ", ".join(str(result.column_role(j)) for j in range(cells.n_columns)),
    }


def expected(case):
    stated = {key: value for key, value in case.items() if key not in ("text", "flags", "as")}
    return stated if "refuses" in case else {"warns": []} | stated


def grid(found):
    return [[found.cell(i, j) for j in range(found.n_columns)] for i in range(found.n_rows)]
