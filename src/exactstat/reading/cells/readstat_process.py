"""Run as a program, since a damaged file can crash pyreadstat: a file's bytes in, its columns out.

It imports nothing from exactstat, so it starts quickly and needs no search path.
"""

import io
import pickle
import sys
from collections.abc import Iterator
from typing import Any

import numpy as np

_CELLS_AT_ONCE = 5_000_000  # pyreadstat makes an object of each


def parts(
    kind: str, raw: bytes, catalog: bytes | None, encoding: str | None, most_cells: int
) -> Iterator[Any]:
    """The file's number of columns, and then the fields of each."""
    import pyreadstat

    def read(**options: Any) -> Any:
        options |= {"encoding": encoding} if encoding and kind != "por" else {}
        return getattr(pyreadstat, f"read_{kind}")(io.BytesIO(raw), output_format="dict", **options)

    about = read(metadataonly=True, **({"user_missing": True} if kind == "sav" else {}))[1]
    names, labels = about.column_names, dict(about.variable_value_labels)
    if catalog:
        formats = pyreadstat.read_sas7bcat(io.BytesIO(catalog), output_format="dict")[1]
        labels = {name: formats.value_labels.get(f) for name, f in about.variable_to_label.items()}
    rows = about.number_rows or 1 + len(raw) // (8 * len(names))
    if rows * len(names) > most_cells:
        raise ValueError(f"it has more than {most_cells:,} cells, which is the limit")
    yield len(names)
    step = max(1, _CELLS_AT_ONCE // rows)
    for start in range(0, len(names), step):
        columns = read(usecols=names[start : start + step])[0]
        for name in list(columns):
            missing = [(each["lo"], each["hi"]) for each in about.missing_ranges.get(name, ())]
            yield name, *_coded(columns.pop(name)), labels.get(name) or {}, missing


def _coded(values: list[Any]) -> tuple[Any, list[str] | None]:
    """Numbers as they are, or codes and the distinct texts."""
    if set(map(type, values)) <= {int, float, type(None)}:
        return np.array(values, float), None
    place = {value: code for code, value in enumerate(dict.fromkeys(values))}
    texts = ["" if value is None else str(value) for value in place]
    return np.fromiter(map(place.__getitem__, values), np.int32, len(values)), texts


def parts_or_failure(*request: Any) -> Iterator[Any]:
    """A failure is a last part that is text."""
    try:
        yield from parts(*request)
    except Exception as error:
        yield str(error) or type(error).__name__


if __name__ == "__main__":
    for part in parts_or_failure(*pickle.load(sys.stdin.buffer)):
        pickle.dump(part, sys.stdout.buffer)
        sys.stdout.buffer.flush()
