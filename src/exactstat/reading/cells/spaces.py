"""Text whose cells are separated by spaces, though its labels may have spaces in them too."""

import io
import re
from collections import Counter
from collections.abc import Callable
from itertools import pairwise, takewhile

from exactstat.reading.cells.delimiters import INTERVAL
from exactstat.reading.cells.grid import ROW_END, pack
from exactstat.reading.kinds import CELL_END
from exactstat.reading.labels import find_bin, looks_like_bin
from exactstat.reading.numerals import is_number

_WORD = re.compile(rf'"([^"]*)"|({INTERVAL}|\S+)')
_SPACED_RANGE = re.compile(r"(\d) (?:[-–~]|to) (\d)")
_GAP = re.compile(r"\s{2,}|\t")


def split_at_spaces(text: bytes, lines: list[str]) -> bytes:
    split = _space_splitter(lines)
    text = text.replace(b"# ", b"#")
    if split is None and b'"' not in text and text.isascii() and b"," not in text:
        text = text.replace(b"\t", b" ")
        while b"  " in text:
            text = text.replace(b"  ", b" ")
        text = text.replace(b" \n", b"\n").replace(b"\n ", b"\n").lstrip(b" ")
        return text.replace(b" ", CELL_END).replace(b"\n", ROW_END)
    return pack((split or _words)(line.decode().strip()) for line in io.BytesIO(text))


def _words(line: str) -> list[str]:
    if not any(mark in line for mark in '"(['):
        return line.split()
    return [quoted or bare for quoted, bare in _WORD.findall(line)]


def _space_splitter(lines: list[str]) -> Callable[[str], list[str]] | None:
    """A way to split lines whose labels have spaces in them, if they have."""
    data = [line.strip() for line in lines if is_number(line.split()[-1])]
    if any(len(_SPACED_RANGE.findall(line)) > 1 for line in lines[:5]):
        return _label_and_ranges
    if sum(bool(re.fullmatch(r"[-\d.]+: +\d+", line)) for line in data) * 2 > len(data):
        return lambda line: line.replace(": ", " ").split()
    zero_led = any(re.search(r"\d 0\d\d\b", line) for line in data)
    if zero_led and sum(len(_bin_and_count(line)) == 2 for line in data) > 0.7 * len(data):
        return _bin_and_count
    gapped = [cells for cells in map(_GAP.split, data) if len(cells) > 1]
    if len(gapped) > 0.7 * len(data) and len({len(cells) for cells in gapped}) == 1:
        # Aligned columns, unless a wide number has left only one space before it.
        pieces = [cell for line in data for cell in _GAP.split(line) if " " in cell]
        worded = not all(map(is_number, pieces)) or len(data) > 2
        if pieces and worded and not any(_is_two_numbers(cell) for cell in pieces):
            return lambda line: _heading_or_gaps(line, len(gapped[0]))
    count = _numbers_after_label(data)
    return None if count is None else lambda line: line.rsplit(None, count)


def _numbers_after_label(data: list[str]) -> int | None:
    """How many numbers end each line, if labels of several words come before them."""
    if not data or any('"' in line or line.startswith("[1]") for line in data):
        return None
    trailing = [len([*takewhile(is_number, reversed(line.split()))]) for line in data]
    ranked = []
    for count in range(1, min(max(trailing), 40) + 1):
        labels = [line.rsplit(None, count)[0] for line in data]
        bins = [found for found in map(find_bin, labels) if found and not found.is_point]
        if len(bins) * 2 > len(data):
            # "0 to 4 120" is a bin too, but only the true labels follow on from one another.
            meeting = sum(0 <= b.low - a.high <= 1 for a, b in pairwise(bins))
            ranked.append((meeting, len(bins), count))
    count = max(ranked)[2] if ranked else Counter(trailing).most_common(1)[0][0]
    labels = [line.rsplit(None, count)[0] for line in data]
    spaced = sum(" " in label and not all(map(is_number, label.split())) for label in labels)
    named = all(label[0].isalpha() for label in labels) and min(trailing) == count
    worded = any(sum(not is_number(word) for word in label.split()) > 1 for label in labels)
    uneven = len({len(line.split()) for line in data}) > 1
    return count if spaced and (ranked or (named and worded and uneven)) else None


def _bin_and_count(line: str) -> list[str]:
    """Split "0 to 4 years 1 902 083", whose one count has spaces in it."""
    for gap in re.finditer(" ", line):
        label, count = line[: gap.start()], line[gap.end() :]
        if is_number(count) and (looks_like_bin(label) or not re.search(r"\d", label)):
            return [label, count]
    return [line]


def _label_and_ranges(line: str) -> list[str]:
    """Split "Class interval 0 - 10 10 - 20", or the line of counts under it."""
    cells = _SPACED_RANGE.sub(r"\1–\2", line).split()
    start = next((i for i, cell in enumerate(cells) if re.search(r"\d", cell)), len(cells))
    return [" ".join(cells[:start]), *cells[start:]] if start else cells


def _is_two_numbers(cell: str) -> bool:
    return not is_number(cell) and all(map(is_number, cell.split()))


def _heading_or_gaps(line: str, width: int) -> list[str]:
    cells = _GAP.split(line)
    return line.split() if len(cells) < width == len(line.split()) else cells
