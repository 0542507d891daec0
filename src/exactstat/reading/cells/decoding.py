"""Bytes in any common encoding -> UTF-8."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress

from exactstat.reading.cells.grid import Origin
from exactstat.reading.messages import Doubt, quote, refusal
from exactstat.text import Flag

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# A table has too little text for statistics alone, but it nearly always has some of these.
_TABLE_LETTERS = {
    "cp932": "歳代未満以上下計数年齢男女人円名値不明階級度身長体重～０１２３４５６７８９",
    "gb18030": "岁以上下及计数年龄男女人元名值组频身高体重～０１２３４５６７８９",
    "cp949": "세미만이상하계수연령남여자인구",
    "cp950": "歲以上下計數年齡男女人",
}
_BYTES_FOR_A_TABLE_LETTER = 20  # of those beyond ASCII, at most
# Western text has its accents one or two at a time, beside plain letters, and a few signs.
_ACCENT = "[àáâãäåæçèéêëíîïñóôõöøùúûüßœÀÁÂÄÅÆÇÈÉÍÑÓÖØÚÜ]"
_WESTERN = re.compile(
    rf"(?:(?<=[A-Za-z]){_ACCENT}{{1,2}}|{_ACCENT}{{1,2}}(?=[A-Za-z])|[àé€£©®™·•½°µ±²§ºª×–—‘’«»…\xa0]"
    r"|(?<![A-Za-z])[“”]|[“”](?![A-Za-z]))"
    r"(?![^\0-\x7f\xa0€])"
)
_SUPERSETS = {"shift_jis": "cp932", "gb2312": "gb18030", "gbk": "gb18030", "iso8859-1": "cp1252"}
_COMMON = ("cp1252", "cp1250", "cp1251")  # their names are known, and those of their kin are not
_PLAIN = b"AZaz09,;\t\n"
_HEAD_BYTES = 4000
_SAMPLE_WORDS = 500
_PIECE = 1 << 22


def to_utf8(raw: bytes, encoding: str | None) -> tuple[bytes, Origin]:
    if encoding := encoding or _declared(raw):
        return _as_told(raw, encoding), Origin(encoding)
    for encoding in _evident(raw):
        if (text := _recoded(raw, encoding)) is not None:
            return text, Origin(encoding)
    return _guessed(raw)


def _as_told(raw: bytes, encoding: str) -> bytes:
    try:
        b"\0\0\0\0".decode(encoding, "ignore")  # refuses codecs that are not for text
        text = _recoded(raw, encoding)
        template = "the file is not valid {name} text; name its encoding with {flag}"
    except (LookupError, ValueError):
        text, template = None, "{flag} {name} is unknown; try utf-8, cp1252, cp932 or gbk"
    if text is None:
        raise refusal(template, Flag("encoding"), name=quote(encoding))
    return text


def _recoded(raw: bytes, encoding: str) -> bytes | None:
    if encoding == "utf-8" and raw.isascii():
        return raw
    pieces = (raw[start : start + _PIECE] for start in range(0, len(raw), _PIECE))
    try:
        return b"".join(text.encode() for text in codecs.iterdecode(pieces, encoding))
    except UnicodeError:
        return None


def _declared(raw: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return encoding
    # Digits in UTF-16 have a zero for every other byte.
    head = raw[:_HEAD_BYTES]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) / 8, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _foreign_words(raw: bytes) -> bytes:
    """The first cells that are not ASCII, one to a line."""
    cells = re.finditer(rb"(?<![^,;\t\r\n])[^,;\t\r\n\x80-\xff]*+[\x80-\xff][^,;\t\r\n]*", raw)
    first = (cell[0][:_HEAD_BYTES] for cell, _ in zip(cells, range(_SAMPLE_WORDS), strict=False))
    return b"\n".join(first)


def _evident(raw: bytes) -> Iterator[str]:
    """UTF-8, and then the encodings in which the file plainly has a table's words."""
    yield "utf-8"
    sample = _foreign_words(raw)
    scores = {
        encoding: sum(map(sample.decode(encoding, "ignore").count, letters))
        for encoding, letters in _TABLE_LETTERS.items()
    }
    foreign_bytes = sum(byte > 127 for byte in sample)
    for encoding in sorted(scores, key=lambda encoding: -scores[encoding]):
        if scores[encoding] * _BYTES_FOR_A_TABLE_LETTER > foreign_bytes:
            yield encoding
    if _is_western(sample):
        yield "cp1252"


def _is_western(sample: bytes) -> bool:
    return _WESTERN.sub("", sample.decode("cp1252", "replace")).isascii()


def _guessed(raw: bytes) -> tuple[bytes, Origin]:
    import chardet  # slow to import, and rarely needed

    sample = _foreign_words(raw)
    guesses = [guess["encoding"] or "" for guess in chardet.detect_all(sample)]
    usual = [name for name in map(_usable, [*guesses, "cp1252", "gb18030"]) if name]
    encoding, text = next(
        (name, text) for name in [*usual, "latin-1"] if (text := _recoded(raw, name)) is not None
    )
    encoding = next((name for name in _COMMON if _recoded(raw, name) == text), encoding)
    word = quote(min(sample.split(b"\n"), key=_is_western).decode(encoding, "replace"))
    said = "The encoding was guessed: as {name}, the file says {word}. Name another with {flag}."
    doubt = Doubt(said, name=encoding, word=word, flag=Flag("encoding"))
    return text, Origin(encoding).saying(doubt)


def _usable(name: str) -> str | None:
    """An encoding's widest form, if it leaves digits and delimiters alone, as EBCDIC does not."""
    with suppress(LookupError, UnicodeError):
        name = codecs.lookup(name).name
        if _PLAIN.decode(name) == _PLAIN.decode():
            return _SUPERSETS.get(name, name)
    return None
