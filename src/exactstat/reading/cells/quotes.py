"""Delimited text -> packed cells, with quotation marks undone.

A cell is quoted if it starts and ends with a quotation mark and doubles those inside. Any other
mark is part of its cell, so one that is never closed swallows nothing.
"""

import io
import re

import numpy as np

from exactstat.progress import Progress
from exactstat.reading.cells.grid import ROW_END
from exactstat.reading.cells.limits import BLOCK_BYTES
from exactstat.reading.syntax.numerals import is_number
from exactstat.reading.syntax.texts import CELL_END, ranges

_QUOTE, _NEWLINE = b'"\n'


def split_quoted(
    text: bytes, mark: bytes, keep_lines: bool, progress: Progress
) -> tuple[bytes, int | None]:
    """The packed cells, and the first line with a stray quotation mark, from 1.

    With `keep_lines`, empty rows follow a row of several lines, so that rows stay line numbers.
    """
    splitter = _Splitter(text, mark, keep_lines)
    start = 0
    while start < len(text):
        start = splitter.take(start, text.find(b"\n", start + BLOCK_BYTES) + 1 or len(text))
        progress(start / len(text))
    stray = splitter.stray
    return splitter.packed.getvalue(), None if stray is None else text.count(b"\n", 0, stray) + 1


class _Splitter:
    def __init__(self, text: bytes, mark: bytes, keep_lines: bool) -> None:
        self.text, self.mark, self.keep_lines = text, mark, keep_lines
        self.packed, self.owed_rows = io.BytesIO(), 0
        self.stray: int | None = None
        ends = re.escape(self.mark) + rb"\n"
        self._opening = re.compile(rb'(?<![^%b]) *+"' % ends)
        self._rest = re.compile(rb'((?:[^"]++|"")*+)" *+(?=[%b])' % ends)
        self._ends = bytes.maketrans(self.mark + b"\n", CELL_END + ROW_END)

    def take(self, start: int, stop: int) -> int:
        """Split some whole lines, or more if a cell goes on. Returns where it stopped."""
        if (block := self._at_once(self.text[start:stop])) is not None:
            self.packed.write(block)
            return stop
        at = start
        while opening := self._opening.search(self.text, at, stop):
            rest = self._rest.match(self.text, at := opening.end())
            if rest is None or self._swallows_rows(opening.start(), rest):
                if self.stray is None and self._may_shift_numbers(at):
                    self.stray = at
                continue
            self._add_unquoted(start, opening.start())
            self.packed.write(rest[1].replace(b'""', b'"'))
            self.owed_rows += rest[1].count(b"\n") * self.keep_lines
            start = at = rest.end()
            if at >= stop:
                stop = self.text.index(b"\n", at) + 1
        self._add_unquoted(start, stop)
        return stop

    def _add_unquoted(self, start: int, stop: int) -> None:
        piece = self.text[start:stop].translate(self._ends)
        if self.owed_rows and ROW_END in piece:
            piece, self.owed_rows = piece.replace(ROW_END, ROW_END * (1 + self.owed_rows), 1), 0
        self.packed.write(piece)

    def _at_once(self, block: bytes) -> bytes | None:
        """The quick way, for lines whose quoted cells hold no quotation mark or line break."""
        before = np.frombuffer(block, np.uint8)
        after = np.frombuffer(bytearray(block).translate(self._ends), np.uint8)
        marks = np.flatnonzero(before == _QUOTE)
        opens, closes = marks[::2], marks[1::2]
        beside = after[np.r_[opens - 1, closes + 1]]
        if opens.size > closes.size or not np.isin(beside, [*CELL_END, *ROW_END]).all():
            return None
        inside = ranges(opens, closes - opens)
        after[inside] = quoted = before[inside]
        return None if _NEWLINE in quoted else bytes(after[before != _QUOTE])

    def _lines(self, start: int, stop: int) -> bytes:
        return self.text[self.text.rfind(b"\n", 0, start) + 1 : self.text.index(b"\n", stop)]

    def _may_shift_numbers(self, at: int) -> bool:
        """Whether a mark is unclosed on its line, with numbers after it, unlike a footnote's."""
        after = self.text[at : self.text.index(b"\n", at)]
        return self._lines(at, at).count(b'"') % 2 == 1 and _has_number(after.split(self.mark))

    def _swallows_rows(self, start: int, rest: re.Match[bytes]) -> bool:
        """Whether a cell of several lines is really rows that lie between two stray marks."""
        if _NEWLINE not in rest[1]:
            return False
        rows = [line.split(self.mark) for line in self._lines(start, rest.end()).split(b"\n")]
        if len({len(row) for row in rows}) > 1:
            return False
        has_tab = self.mark == b"\t" and self.mark in rest[1]
        return has_tab or sum(map(_has_number, rows)) * 2 > len(rows)


def _has_number(cells: list[bytes]) -> bool:
    return any(is_number(cell.decode().strip('"')) for cell in cells)
