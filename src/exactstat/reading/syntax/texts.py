"""Many cells in one buffer, examined without making a string of each.

A cell's shape is its text with every digit made a 1, but for a first 0, since 0,435 cannot be
thousands. Millions of numbers have only a few shapes, so each shape is examined once.
"""

import re
from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Self, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from exactstat.elementwise import cores
from exactstat.progress import Progress, ignore_progress
from exactstat.reading.syntax import packing
from exactstat.reading.syntax.packing import Indices as Indices
from exactstat.reading.syntax.packing import Wholes

T = TypeVar("T")
Mask = NDArray[np.bool_]
CELL_END = b"\x1f"
CHUNK = 100_000  # cells at a time, to stay in the processor's cache and to report progress

_FIRST_ZERO = re.compile(rb"(?<![^\x1f])([^\d\x1f]*+)0")
_TO_SHAPES = bytes.maketrans(b"\xff0123456789", b"01111111111")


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
        self,
        *,
        shapes: bool = False,
        digits: Wholes | None = None,
        progress: Progress = ignore_progress,
    ) -> tuple[list[bytes], Indices]:
        """The cells, or their shapes, in order of first appearance, and each cell's place there.

        `digits` is filled with the number that the digits of each short cell make.
        """
        known: dict[bytes, int] = {}
        codes = np.empty(len(self), np.intp)
        work = partial(self._sorted_out, shapes, digits)
        for part, (texts, places) in in_parts(work, len(self), CHUNK, progress):
            own = np.array([known.setdefault(text, len(known)) for text in texts])
            own.take(places, out=codes[part], mode="clip")
        return list(known), codes

    def by_shape(self, judge: Callable[[str], int]) -> NDArray[np.uint8]:
        """What the judge says of each cell's shape."""
        found = np.empty(len(self), np.uint8)
        for part, (texts, places) in in_parts(
            partial(self._sorted_out, True, None), len(self), CHUNK
        ):
            found[part] = np.array([judge(text.decode()) for text in texts], np.uint8).take(places)
        return found

    def _sorted_out(
        self, shapes: bool, digits: Wholes | None, part: slice
    ) -> tuple[list[bytes], Indices]:
        """As `distinct`, for a part, though some may come twice."""
        starts, lengths = (some := self.only(part))._places()
        words = packing.words_of(self.data, starts, lengths)
        if digits is not None:
            digits[part] = packing.digits_of(words)
        words = list(packing.shapes_of(words)) if shapes else words
        firsts, places = packing.firsts_of(words, lengths > packing.LONGEST)
        texts = some.only(firsts).joined()
        texts = _FIRST_ZERO.sub(b"\\1\xff", texts).translate(_TO_SHAPES) if shapes else texts
        return texts.split(CELL_END)[:-1], places

    def _places(self) -> tuple[Indices, Indices]:
        """Each cell's first byte and its length."""
        stops = self.offsets[1:].take(self.numbers) - 1
        starts = np.minimum(self.offsets.take(self.numbers), stops)
        return starts, stops - starts


def ranges(starts: Indices, lengths: Indices) -> Indices:
    """The runs of whole numbers with these starts and lengths, one after another."""
    numbers = np.repeat(starts + lengths - np.cumsum(lengths), lengths)
    numbers += np.arange(numbers.size)
    return numbers
