"""A cell's shape is its text with every digit made a 1.

Millions of numbers have only a few shapes, so each shape is examined once, and plain decimals of
one shape are read together.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from exactstat.checks import Floats

Indices = NDArray[np.intp]
CELL_END = b"\x1f"
_DIGITS_TO_ONE = bytes.maketrans(b"0123456789", b"1111111111")
_FEW_BYTES = 1000  # below this, arrays cost more than they save
_LONGEST = 32  # bytes of a short cell, with its end
_MASKS = np.array([256**size - 1 for size in range(9)], np.uint64)
_MIXER = np.uint64(0x9E3779B97F4A7C15)  # any large odd number
_EXACT_DIGITS = 15  # a float holds any whole number of this many


@dataclass(frozen=True, eq=False)
class Shapes:
    """Cell i of `joined` has the shape `distinct[codes[i]]`."""

    joined: bytes
    distinct: list[bytes]
    codes: Indices

    def census(self) -> dict[bytes, int]:
        return dict(zip(self.distinct, np.bincount(self.codes).tolist(), strict=True))

    def among(self, wanted: set[bytes]) -> Indices:
        """The positions of the cells that have one of these shapes."""
        return np.flatnonzero(np.array([shape in wanted for shape in self.distinct])[self.codes])

    def decimals(self, wanted: set[bytes]) -> Iterator[tuple[Indices, Floats]]:
        """The positions and values of the cells of each of some shapes that `float` reads."""
        data = np.frombuffer(self.joined, np.uint8)
        steps = np.array([len(shape) + 1 for shape in self.distinct])[self.codes]
        starts = np.cumsum(steps) - steps
        for code, shape in enumerate(self.distinct):
            if shape in wanted:
                cells = np.flatnonzero(self.codes == code)
                yield cells, _values(sliding_window_view(data, len(shape)), starts[cells], shape)


def shapes_of(joined: bytes) -> Shapes:
    """The shapes of cells that are joined by CELL_END."""
    text = joined.translate(_DIGITS_TO_ONE)
    if len(text) > _FEW_BYTES and (found := _sorted_out(text)):
        return Shapes(joined, *found)
    shapes = text.split(CELL_END)
    code_of = {shape: code for code, shape in enumerate(dict.fromkeys(shapes))}
    return Shapes(joined, [*code_of], np.fromiter(map(code_of.get, shapes), np.intp, len(shapes)))


def _sorted_out(text: bytes) -> tuple[list[bytes], Indices] | None:
    """The quick way for short cells, which are compared as a few words of eight bytes each."""
    padded = text + CELL_END + bytes(_LONGEST + 8)
    stops = np.flatnonzero(np.frombuffer(padded, np.uint8) == CELL_END[0]) + 1
    lengths = np.diff(stops, prepend=0)
    if (longest := lengths.max()) > _LONGEST:
        return None
    starts, word_at = stops - lengths, np.ndarray(len(padded) - 7, "<u8", padded, strides=1)
    words = [
        word_at[starts + i] & _MASKS.take(lengths - i, mode="clip") for i in range(0, longest, 8)
    ]
    keys = reduce(lambda key, word: key * _MIXER + word, words)
    ordered = np.sort(keys)
    codes = np.searchsorted(ordered[np.r_[True, ordered[1:] != ordered[:-1]]], keys)
    examples = np.empty(codes.max() + 1, np.intp)
    examples[codes] = np.arange(codes.size)
    if any(np.any(word != word[examples][codes]) for word in words[:-1]):
        return None  # two shapes share a key
    return [text[starts[i] : stops[i] - 1] for i in examples], codes


def _values(windows: NDArray[np.uint8], starts: Indices, shape: bytes) -> Floats:
    if shape.count(b"1") > _EXACT_DIGITS or b"e" in shape.lower():
        return np.fromiter(map(float, windows[starts].view(f"S{len(shape)}")[:, 0].tolist()), float)
    whole = np.zeros(starts.size)
    for place in np.flatnonzero(np.frombuffer(shape, np.uint8) == ord("1")):
        whole = 10 * whole + (windows[:, place][starts] - ord("0"))
    # Both parts are exact, so the quotient is the nearest float, as `float` would give.
    scale: float = 10.0 ** shape.partition(b".")[2].count(b"1")
    return whole / (-scale if b"-" in shape else scale)
