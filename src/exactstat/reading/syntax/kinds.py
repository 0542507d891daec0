"""What sort of thing each cell holds."""

import re
from enum import IntEnum
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from exactstat.reading.syntax import words
from exactstat.reading.syntax.numerals import ANNOTATED, bound, scan
from exactstat.reading.syntax.texts import Mask, Texts
from exactstat.reading.syntax.words import folded

UNCALCULATED = "#FORMULA!"  # stands for a formula that has no stored value
Kinds = NDArray[np.uint8]

_RULE = re.compile(r"[-=_:+─ ]{3,}|```\w*|")
# Spreadsheets translate #DIV/0!, #NAME? and the rest, but keep their form.
_FAULT = re.compile(r"#[¡¿]?[^\W\d][\w/]*[!?]|#getting_data|err:\d{3}")
# Not a column too narrow to show, ####, nor a name such as #12.
_COMMENT = re.compile(r"#(?!\d+$|#*$)|//|sep=")
_SUMMARY = words.Words(words.TOTAL, words.SUMMARY)
_KNOWN = words.Words(_SUMMARY, words.MISSING, words.INFINITE, words.UNDETECTED)
_LONGEST_SUMMARY = 30


class Kind(IntEnum):
    """From FAULT to QUANTITY a cell can be a datum, and from BOUND on it can be a label."""

    EMPTY = 0
    MISSING = 1
    FAULT = 2  # a spreadsheet's error, or a formula with no stored value
    NUMBER = 3
    BOUND = 4  # such as <0.5
    QUANTITY = 5  # a number with a unit, or a duration
    TEXT = 6
    SUMMARY = 7  # text such as "Total" or "Mean"
    COMMENT = 8


def is_numeric(kinds: Kinds) -> Mask:
    return (kinds >= Kind.FAULT) & (kinds <= Kind.QUANTITY)


def is_text(kinds: Kinds) -> Mask:
    return kinds >= Kind.TEXT


def kinds_of(texts: Texts) -> Kinds:
    return texts.by_shape(kind_of)


@lru_cache(4096)
def kind_of(text: str) -> Kind:
    if text.isascii() and text.isalpha() and not _KNOWN.pattern.fullmatch(text.lower()):
        return Kind.TEXT  # the quick way for a column of names
    if numeral := scan(text):
        return Kind.NUMBER if numeral.is_plain else Kind.QUANTITY
    word = folded(text)
    if _FAULT.fullmatch(word) and not text.islower():
        return Kind.FAULT
    return next((kind for kind, fits in _WORDED if fits(word)), Kind.TEXT)


_WORDED = (
    (Kind.EMPTY, _RULE.fullmatch),
    (Kind.MISSING, words.MISSING.fills),
    (Kind.NUMBER, ANNOTATED.fullmatch),
    (Kind.NUMBER, words.INFINITE.fills),
    (Kind.BOUND, bound),
    (Kind.COMMENT, _COMMENT.match),
    (Kind.SUMMARY, lambda word: len(word) < _LONGEST_SUMMARY and _SUMMARY.within(word)),
)
