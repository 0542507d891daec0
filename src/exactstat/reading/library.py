"""The reader as the library offers it. It is imported only when something is read."""

from __future__ import annotations

import os
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, TypeAlias

from exactstat.checks import one_of
from exactstat.errors import InputError
from exactstat.reading.options import OPTIONS, ReadOptions

if TYPE_CHECKING:
    from exactstat.reading.interface import Reading
    from exactstat.reading.line_lists import Records

Source: TypeAlias = str | bytes | os.PathLike[str] | IO[str] | IO[bytes]


def read(source: Source, **flags: Any) -> Reading:
    """The samples or histograms in a table, read as `exactstat quantile` reads them.

    `source` is a path, an open file, bytes, or text of more than one line. `flags` are that
    command's, such as `sheet` or `decimal_mark`. Read the result's `warnings`.

    >>> (group,) = read("age,people\\n0-4,12\\n5-9,30").groups
    >>> group.name, group.data.counts.tolist()
    ('people', [12.0, 30.0])
    """
    from exactstat.reading.cells import read_cells
    from exactstat.reading.interface import read_groups

    options = _options(flags)
    return read_groups(read_cells(_opened(source), options), options)


def read_records(source: Source, **flags: Any) -> Records:
    """The named, typed columns of a table with a row for each subject.

    It reads text, workbooks, and SPSS, Stata and SAS files. `source` and `flags` are as for `read`.

    >>> people = read_records("age,ill\\n31,no\\n7,Yes\\n-9,yes", missing="-9")
    >>> people.to_dict()
    {'age': [31.0, 7.0, None], 'ill': ['no', 'yes', 'yes']}
    """
    from exactstat.reading.line_lists import load_records

    return load_records(_opened(source), _options(flags))


def _opened(source: Source) -> Path | bytes | str:
    if isinstance(source, os.PathLike) or (
        isinstance(source, str) and not {"\n", "\r"} & {*source}
    ):
        return Path(os.path.expanduser(source))
    content = source.read() if hasattr(source, "read") else source
    if not isinstance(content, str | bytes):
        template = "{name} must be a path, an open file, bytes or text, got {got}"
        raise InputError.about("source", template, got=type(source).__name__)
    return content


def _options(flags: dict[str, Any]) -> ReadOptions:
    """A flag that can be repeated takes one value or a list of them."""
    kinds = {option.name: option.kind for option in OPTIONS}
    given: dict[str, Any] = {}
    for flag, value in flags.items():
        name = one_of("columns" if flag == "column" else flag, "a flag", kinds)
        is_one = kinds[name] in ("texts", "integers") and isinstance(value, str | int | float)
        given[name] = [value] if is_one else value
    return ReadOptions(**{name: value for name, value in given.items() if value is not None})
