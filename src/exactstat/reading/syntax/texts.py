"""Many cells in one buffer, examined without making a string of each.

A cell's shape is its text with every digit made a 1. Millions of numbers have only a few shapes,
so each shape is examined once, and the numbers of one shape are read together.
"""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from dataclasses import dataclass, replace
from typing import Any, Self, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from exactstat.checks import Floats
from exactstat.elementwise import cores
from exactstat.progress import Progress, ignore_progress

T = TypeVar("T")
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
CELL_END = b"\x1f"
CHUNK = 100_000  # cells at a time, to stay in the processor's cache and to report progress

_DIGITS_TO_ONE = bytes.maketrans(b"0123456789", b"1111111111")
_LONGEST = 32  # bytes of a cell that is compared as a few 64-bit words
# To fill a word after its first 0 to 8 bytes. No text has the byte 0xFF.
_FILLS = np.array([2**64 - 256**size for size in range(9)], np.uint64)
_MIXER = np.uint64(0x9E3779B97F4A7C15)  # any large odd number
_SLOT_BITS = 16
_FEW = 100  # cells, for which arrays cost more than they save


def in_parts(
    work: Callable[[slice], T], size: int, step: int, progress: Progress = ignore_progress
) -> Iterator[tuple[slice, T]]:
    """Each part of a range with its result, in order. NumPy lets several cores share the work."""
    parts = [slice(start, start + step) for start in range(0, size, step)]
    with ThreadPoolExecutor(cores()) if parts[1:] else nullcontext() as pool:
        for part, result in zip(
            parts, pool.map(work, parts) if pool else map(work, parts), strict=True
        ):
            progress(part.start / size)
            yield part, result


@dataclass(frozen=True, eq=False)
class Lazy(Sequence[T]):
    """An item for each of the numbers, made only when it is asked for."""

    numbers: Indices

    @abstractmethod
    def tolist(self) -> list[T]: ...

    def only(self, where: Indices | Mask | list[int] | slice) -> Self:
        return replace(self, numbers=self.numbers[where])

    def __len__(self) -> int:
        return self.numbers.size

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> list[T]: ...
    def __getitem__(self, index: int | slice) -> T | list[T]:
        return (
            self.only(index).tolist()
            if isinstance(index, slice)
            else self.only([index]).tolist()[0]
        )

    def __iter__(self) -> Iterator[T]:
        for start in range(0, len(self), CHUNK):
            yield from self.only(slice(start, start + CHUNK)).tolist()


@dataclass(frozen=True, eq=False, repr=False)
class Texts(Lazy[str]):
    """Cell n starts at `offsets[n]` of the UTF-8 `data`, and one byte ends it. Cell −1 is empty."""

    data: bytes
    offsets: NDArray[Any]

    @classmethod
    def of(cls, texts: Sequence[str]) -> "Texts":
        end = CELL_END.decode()
        data = end.join([*(text.replace(end, "?") for text in texts), ""]).replace("\0", "?")
        raw = data.encode(errors="replace")
        ends = np.flatnonzero(np.frombuffer(raw, np.uint8) == CELL_END[0])
        return cls(np.arange(ends.size), raw, np.append(0, ends + 1))

    def tolist(self) -> list[str]:
        return list(map(str.strip, self.joined().decode().split(CELL_END.decode())[:-1]))

    def joined(self) -> bytes:
        """The cells as they were written, each followed by CELL_END."""
        starts, lengths = self._places()
        gathered = np.frombuffer(self.data, np.uint8).take(ranges(starts, lengths + 1))
        gathered[np.cumsum(lengths + 1) - 1] = CELL_END[0]
        return gathered.tobytes()

    def distinct(
        self, *, shapes: bool = False, progress: Progress = ignore_progress
    ) -> tuple[list[bytes], Indices]:
        """The cells, or their shapes, in order of first appearance, and each cell's place there."""
        known: dict[bytes, int] = {}
        codes = np.empty(len(self), np.intp)
        found = in_parts(
            lambda part: self.only(part)._sorted_out(shapes), len(self), CHUNK, progress
        )
        for part, (texts, places) in found:
            own = np.array([known.setdefault(text, len(known)) for text in texts])
            own.take(places, out=codes[part], mode="clip")
        return list(known), codes

    def digits(self, codes: Indices, places: list[list[int]], progress: Progress) -> Floats:
        """The whole number made by the digits at `places[codes[i]]` of cell i, or else NaN."""
        data, found = np.frombuffer(self.data, np.uint8), np.empty(len(self))

        def read(part: slice) -> None:
            starts, found[part] = self.offsets.take(self.numbers[part]).astype(np.intp), np.nan
            for code in filter(places.__getitem__, np.flatnonzero(np.bincount(codes[part]))):
                cells = np.flatnonzero(codes[part] == code)
                at, whole = starts.take(cells), np.zeros(cells.size)
                for place in places[code]:
                    whole *= 10
                    whole += data[place:].take(at) - ord("0")
                found[part][cells] = whole

        list(in_parts(read, len(self), CHUNK, progress))
        return found

    def _places(self) -> tuple[Indices, Indices]:
        """Each cell's first byte and its length."""
        stops = self.offsets.take(self.numbers + 1).astype(np.intp)
        starts = np.minimum(self.offsets.take(self.numbers), stops)
        return starts, np.maximum(stops - starts - 1, 0)

    def _sorted_out(self, shapes: bool) -> tuple[list[bytes], Indices]:
        """As `distinct`, though some may come twice."""
        own = np.arange(len(self))
        alike = self._alike(own, shapes) if len(self) > _FEW else own
        firsts, places = np.flatnonzero(alike == own), np.empty_like(own)
        places[firsts] = own[: firsts.size]
        texts = self.only(firsts).joined().translate(_DIGITS_TO_ONE if shapes else None)
        return texts.split(CELL_END)[:-1], places.take(alike)

    def _alike(self, own: Indices, shapes: bool) -> Indices:
        """For each cell, the first that is like it, or else itself. It is a hash table."""
        starts, lengths = self._places()
        apart = np.flatnonzero((lengths > _LONGEST) | (starts > len(self.data) - _LONGEST))
        starts[apart] = lengths[apart] = 0
        word_at = np.ndarray(max(len(self.data), 8) - 7, "<u8", self.data.ljust(8), strides=1)
        words, keys = [], np.zeros(own.size, np.uint64)
        for at in range(0, max(lengths.max(), 1), 8):
            words.append(word := word_at[at:][starts] | _FILLS.take(lengths - at, mode="clip"))
            if shapes:
                digits = word.view(np.uint8) - ord("0")
                word ^= ((digits < 10).view(np.uint8) * (digits ^ 1)).view(np.uint64)
            word[apart] = apart
            keys = (keys + word) * _MIXER
        slots = (keys >> np.uint64(64 - _SLOT_BITS)).view(np.intp)
        first = np.empty(2**_SLOT_BITS, np.intp)
        first[slots[::-1]] = own[::-1]
        alike = first.take(slots)
        return np.where(np.all([word.take(alike) == word for word in words], axis=0), alike, own)


def ranges(starts: Indices, lengths: Indices) -> Indices:
    """The runs of whole numbers with these starts and lengths, one after another."""
    numbers = np.repeat(starts + lengths - np.cumsum(lengths), lengths)
    numbers += np.arange(numbers.size)
    return numbers
