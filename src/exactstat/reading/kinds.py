"""What sort of thing each cell holds.

A cell's shape is its text with every digit made a 1. Millions of numbers have only a few shapes,
so each shape is examined once.
"""

import re
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from exactstat.reading import words
from exactstat.reading.numerals import scan

CELL_END = b"\x1f"
UNCALCULATED = "#FORMULA!"  # stands for a formula that has no stored value
Kinds = NDArray[np.uint8]

_DIGITS_TO_ONE = bytes.maketrans(b"0123456789", b"1111111111")
_RULE = re.compile(r"[-=_:+─ ]{3,}|```\w*|")
# A count with its percentage or a footnote mark: 25 (12.5%), 25*, 25 [p].
ANNOTATED = re.compile(r"(\d[\d.,' ]*?) ?(?:\( ?<?[\d.,]+ ?%?\)|[*†‡¹²³⁴]+|[(\[][a-z][)\]])")
# Spreadsheets translate #DIV/0!, #NAME? and the rest, but keep their form.
_FAULT = re.compile(r"#[¡¿]?[^\W\d][\w/]*[!?]|#getting_data|err:\d{3}")
_KNOWN_WORD = re.compile(
    "|".join(p.pattern for p in (words.MISSING, words.INFINITE, words.TOTAL, words.SUMMARY))
)


class Kind(IntEnum):
    EMPTY = 0
    MISSING = 1
    NUMBER = 2
    QUANTITY = 3  # a number with a unit
    TEXT = 4
    SUMMARY = 5  # text such as "Total" or "Mean"
    COMMENT = 6
    FAULT = 7  # a spreadsheet's error, or a formula with no stored value


def shapes_of(joined: bytes) -> list[bytes]:
    """The shapes of cells that are joined by CELL_END."""
    return joined.translate(_DIGITS_TO_ONE).split(CELL_END)


def kinds_of(joined: bytes) -> Kinds:
    shapes = shapes_of(joined)
    known = {shape: int(kind_of(shape.decode())) for shape in set(shapes)}
    return np.frombuffer(bytes(map(known.__getitem__, shapes)), np.uint8)


def kind_of(text: str) -> Kind:
    if text.isascii() and text.isalpha() and not _KNOWN_WORD.fullmatch(text.lower()):
        return Kind.TEXT  # the quick way for a column of names
    if numeral := scan(text):
        return Kind.NUMBER if numeral.unit in ("", "%") else Kind.QUANTITY
    word = words.folded(text[:200])
    if _RULE.fullmatch(word):
        return Kind.EMPTY
    if words.MISSING.fullmatch(word):
        return Kind.MISSING
    if ANNOTATED.fullmatch(word) or words.INFINITE.fullmatch(word):
        return Kind.NUMBER
    if _FAULT.fullmatch(word) and not text.islower():
        return Kind.FAULT
    if words.COMMENT.match(word):
        return Kind.COMMENT
    if len(word) < 30 and (words.TOTAL.search(word) or words.SUMMARY.search(word)):
        return Kind.SUMMARY
    return Kind.TEXT
