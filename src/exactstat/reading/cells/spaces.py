"""Text whose cells are separated by spaces, though its labels may have spaces in them too.

Each rule offers a way to split a line or passes. If all pass, every word is a cell.
"""

import io
import re
from collections import Counter
from collections.abc import Callable
from itertools import pairwise, starmap, takewhile

from exactstat.reading.cells.delimiters import INTERVAL, is_several_numbers
from exactstat.reading.cells.grid import pack
from exactstat.reading.syntax.labels import Bin, find_bin, looks_like_bin
from exactstat.reading.syntax.numerals import is_number

_Splitter = Callable[[str], list[str]]
_WORD = re.compile(rf'"([^"]*)"|({INTERVAL}|\S+)')
_SPACED_RANGE = re.compile(r"(\d) (?:[-–~]|to) (\d)")
_BORDER = re.compile(r"(?<!\S)\|(?!\S)")  # as Stata draws it
_GAP = re.compile(r"\s{2,}|\t")
_NUMBERED_TITLE = re.compile(r"[^\W\d]+\.? \d+[.:] \D+")  # Table 3. Goals
_MOST = 0.7  # of the lines that end in a number
_MOST_COLUMNS = 40  # after a label of several words


def split_at_spaces(text: bytes, lines: list[str]) -> bytes:
    data = [line for line in map(_bare, lines) if line and is_number(line.split()[-1])]
    if any(len(_SPACED_RANGE.findall(line)) > 1 for line in lines):
        split: _Splitter = _label_and_ranges
    else:
        split = next(filter(None, (rule(data) for rule in _RULES if data)), _words)
    every = (_bare(line.decode()) for line in io.BytesIO(text.replace(b"# ", b"#")))
    return pack([line] if _NUMBERED_TITLE.fullmatch(line) else split(line) for line in every)


def _bare(line: str) -> str:
    return _BORDER.sub("", line).strip().rstrip(",")


def _words(line: str) -> list[str]:
    if '"' in line or "," in line:
        return [quoted or bare for quoted, bare in _WORD.findall(line)]
    return line.split()


def _label_and_ranges(line: str) -> list[str]:
    """Split "Class interval 0 - 10 10 - 20", or the line of counts under it."""
    cells = _SPACED_RANGE.sub(r"\1–\2", line).split()
    start = next((i for i, cell in enumerate(cells) if re.search(r"\d", cell)), len(cells))
    return [" ".join(cells[:start]), *cells[start:]] if start else cells


def _values_with_colons(data: list[str]) -> _Splitter | None:
    """3: 12"""
    if sum(bool(re.fullmatch(r"[-\d.]+: +\d+", line)) for line in data) > _MOST * len(data):
        return lambda line: line.replace(": ", " ").split()
    return None


def _counts_with_spaces(data: list[str]) -> _Splitter | None:
    """0 to 4 years 1 902 083, where 083 can only be part of a number."""
    zero_led = any(re.search(r"\d 0\d\d\b", line) for line in data)
    if zero_led and sum(len(_bin_and_count(line)) == 2 for line in data) > _MOST * len(data):
        return _bin_and_count
    return None


def _bin_and_count(line: str) -> list[str]:
    for gap in re.finditer(" ", line):
        label, count = line[: gap.start()], line[gap.end() :]
        if is_number(count) and (looks_like_bin(label) or not re.search(r"\d", label)):
            return [label, count]
    return [line]


def _aligned_columns(data: list[str]) -> _Splitter | None:
    """Wide gaps part the cells, unless a wide number has left only one space before it."""
    widths = [len(cells) for cells in map(_GAP.split, data) if len(cells) > 1]
    spaced = [cell for line in data for cell in _GAP.split(line) if " " in cell]
    if len(widths) <= _MOST * len(data) or len(set(widths)) > 1:
        return None
    if not spaced or any(map(is_several_numbers, spaced)):
        return None

    def split(line: str) -> list[str]:
        cells = _GAP.split(line)
        return line.split() if len(cells) < widths[0] == len(line.split()) else cells

    return split


def _bins_before_numbers(data: list[str]) -> _Splitter | None:
    """0 to 4 120. That could be one bin, but only the true labels follow on from one another."""
    ranked = []
    for count in range(1, min(max(map(_trailing_numbers, data)), _MOST_COLUMNS) + 1):
        labels = [line.rsplit(None, count)[0] for line in data]
        bins = [found for found in map(find_bin, labels) if found and not found.is_point]
        if len(bins) * 2 > len(data):
            meeting = sum(0 <= b.low - a.high <= 1 for a, b in pairwise(bins))
            overlapping = sum(starmap(Bin.overlaps, pairwise(bins))) * 2 >= len(bins)
            ranked += [] if overlapping else [(meeting, len(bins), count)]
    return _after_labels(data, max(ranked)[-1]) if ranked else None


def _names_before_numbers(data: list[str]) -> _Splitter | None:
    """Hornet 4 Drive 21.4 93, among names of other lengths."""
    trailing = list(map(_trailing_numbers, data))
    count = Counter(trailing).most_common(1)[0][0]
    named = all(line[0].isalpha() for line in data) and min(trailing) == count
    worded = any(sum(not is_number(word) for word in line.split()) > 1 for line in data)
    uneven = len({len(line.split()) for line in data}) > 1
    return _after_labels(data, count) if named and worded and uneven else None


def _trailing_numbers(line: str) -> int:
    return len([*takewhile(is_number, reversed(line.split()))])


def _after_labels(data: list[str], count: int) -> _Splitter | None:
    labels = [line.rsplit(None, count)[0] for line in data]
    spaced = any(" " in label and not all(map(is_number, label.split())) for label in labels)
    if spaced and not any('"' in line for line in data):
        return lambda line: line.rsplit(None, count)
    return None


_RULES: tuple[Callable[[list[str]], _Splitter | None], ...] = (
    _values_with_colons,
    _counts_with_spaces,
    _aligned_columns,
    _bins_before_numbers,
    _names_before_numbers,
)
