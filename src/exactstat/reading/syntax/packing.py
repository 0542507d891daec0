"""Short cells as a few 64-bit words each, so that NumPy can compare and read many at once."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from exactstat.checks import Floats

Indices = NDArray[np.intp]
Wholes = NDArray[np.uint64]
Powers = NDArray[np.int32]
LONGEST = 31  # bytes

# To fill a word after its first 0 to 8 bytes. No text has the byte 0xFF.
_FILLS = np.array([2**64 - 256**size for size in range(9)], np.uint64)
_MIXER = np.uint64(0x9E3779B97F4A7C15)  # any large odd number
_SLOT_BITS = 16
_CACHED_CELLS = 20_000
_FIVES = 5 ** np.arange(22, dtype=np.uint64)
_EXACT_DIGITS = 15  # a float holds any whole number of this many
_WHOLE_DIGITS = 19  # and a word does of this many
_FEWEST_DECIMALS = 5  # with them, a word over 5 to that power is below 2**53


def words_of(data: bytes, starts: Indices, lengths: Indices) -> list[Wholes]:
    """The first 8 bytes of each cell, the next 8, and so on."""
    size = -(-int(np.clip(lengths.max(), 1, LONGEST)) // 8) * 8

    def runs(text: bytes) -> NDArray[np.void]:
        return np.ndarray(len(text) - size + 1, f"V{size}", text, strides=1)

    last = max(len(data) - size, 0)
    found = runs(data.ljust(size))[np.minimum(starts, last, dtype=np.intp)]
    late = np.flatnonzero(starts > last)  # their words run past the data
    found[late] = runs(data[last:].ljust(2 * size))[starts[late] - last]
    words = found.view("<u8").reshape(starts.size, -1).T
    return [word | _FILLS.take(lengths - 8 * i, mode="clip") for i, word in enumerate(words)]


def shapes_of(words: list[Wholes]) -> Iterator[Wholes]:
    """With each digit made a 1, unless it is the first and a 0."""
    awaited = np.ones(words[0].size, bool)
    for word in words:
        digits = word.view(np.uint8) - ord("0")
        marks, zeros = ((digits < limit).view(np.uint8) for limit in (10, 1))
        found = marks.view(np.uint64)
        kept = zeros.view(np.uint64) & -found * awaited  # x & -x is the lowest bit of x
        yield word ^ (marks * (digits ^ 1)).view(np.uint64) ^ kept
        awaited &= found == 0


def firsts_of(words: list[Wholes], apart: NDArray[np.bool_]) -> tuple[Indices, Indices]:
    """Cells that stand for all of them, and each cell's place among those. It is a hash table."""
    own, keys = np.arange(apart.size), words[0] * _MIXER
    for word in words[1:]:
        keys = (keys + word) * _MIXER
    slots = (keys >> np.uint64(64 - _SLOT_BITS)).view(np.intp)
    first = np.empty(2**_SLOT_BITS, np.intp)
    first[slots[::-1]] = own[::-1]
    alike = first.take(slots, mode="clip")
    for word in words:
        apart = apart | (word.take(alike, mode="clip") != word)
    np.copyto(alike, own, where=apart)
    firsts = np.flatnonzero(alike == own)
    own[firsts] = np.arange(firsts.size)
    return firsts, own.take(alike, mode="clip")


def digits_of(words: list[Wholes]) -> Wholes:
    """Bytes are joined in twos, fours and eights, and one that is no digit adds no place."""
    whole = np.zeros_like(words[0])
    for word in words:
        digits = word.view(np.uint8) - ord("0")
        is_digit = (digits < 10).view(np.uint8)
        values, scales = digits * is_digit, 1 + 9 * is_digit
        for kind, half in (("<u2", 8), ("<u4", 16), ("<u8", 32)):
            values, scales, low = values.view(kind), scales.view(kind), 2**half - 1
            later = scales >> half
            values, scales = (values & low) * later + (values >> half), (scales & low) * later
        whole = whole * scales + values
    return whole


def can_divide(digits: int, decimals: int) -> bool:
    return digits <= (_WHOLE_DIGITS if decimals >= _FEWEST_DECIMALS else _EXACT_DIGITS)


def divided(wholes: Wholes, codes: Indices, signs: Floats, decimals: Powers) -> Floats:
    """The floats nearest to ±wholes / 10**decimals. Cell i has the sign and decimals `codes[i]`."""
    values = np.ldexp(signs * _FIVES[decimals], decimals).take(codes)
    np.divide(wholes, values, out=values)  # which rounds rightly where both are exact
    long = np.flatnonzero(wholes > 2**53)
    long = long[~np.isnan(values[long])]
    for start in range(0, long.size, _CACHED_CELLS):
        some = long[start : start + _CACHED_CELLS]
        values[some] = np.copysign(
            _long_division(wholes[some], decimals[codes[some]]), values[some]
        )
    return values


def _long_division(wholes: Wholes, decimals: Powers) -> Floats:
    """A near quotient has a small remainder, which arithmetic that wraps round finds exactly."""
    fives = _FIVES.take(decimals)
    fraction, exponent = np.frexp(near := wholes / fives)
    shift, steps = 53 - exponent, (fraction * 2**53).astype(np.uint64)
    remainder = ((wholes << shift.astype(np.uint64)) - steps * fives).view(np.int64)
    near += np.ldexp(remainder / fives, -shift)
    return np.asarray(np.ldexp(near, -decimals))
