"""Bytes in any common encoding -> UTF-8."""

import codecs
import re
from contextlib import suppress

from exactstat.errors import InputError
from exactstat.reading.messages import quote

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
_SUPERSETS = {"shift_jis": "cp932", "gb2312": "gb18030", "gbk": "gb18030", "iso8859-1": "cp1252"}
_PIECE = 1 << 22


def to_utf8(raw: bytes, encoding: str | None) -> tuple[bytes, str]:
    """The text as UTF-8, and the encoding that it was in."""
    if encoding is None:
        encoding = _declared(raw)
        if encoding is None:
            with suppress(UnicodeError):
                return _recoded(raw, "utf-8"), "utf-8"
            encoding = _legacy(raw)
    try:
        b"\0\0\0\0".decode(encoding, "ignore")  # refuses codecs that are not for text
        return _recoded(raw, encoding), encoding
    except UnicodeError:
        message = f"the file is not valid {encoding} text; name its encoding with --encoding"
    except (LookupError, ValueError):
        message = f"--encoding {quote(encoding)} is unknown; try utf-8, cp1252, cp932 or gbk"
    raise InputError(message, argument="encoding")


def _recoded(raw: bytes, encoding: str) -> bytes:
    if encoding == "utf-8" and raw.isascii():
        return raw
    pieces = (raw[start : start + _PIECE] for start in range(0, len(raw), _PIECE))
    return b"".join(text.encode() for text in codecs.iterdecode(pieces, encoding))


def _declared(raw: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return encoding
    # Digits in UTF-16 have a zero for every other byte.
    even, odd = raw[:4000:2].count(0), raw[1:4000:2].count(0)
    if max(even, odd) > min(len(raw), 4000) / 8 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _legacy(raw: bytes) -> str:
    lines = (raw[:_PIECE] + b"\n" + raw[_PIECE:][-_PIECE:]).splitlines()
    sample = b"\n".join([line[:2000] for line in lines if not line.isascii()][:200])
    scores = {
        encoding: sum(map(sample.decode(encoding, "ignore").count, letters))
        for encoding, letters in _TABLE_LETTERS.items()
    }
    high_bytes = sum(byte > 127 for byte in sample)
    likely = [e for e in sorted(scores, key=lambda e: -scores[e]) if scores[e] * 20 > high_bytes]
    # Western text has its accents one or two at a time, and none of the bytes that cp1252 lacks.
    if not likely and not re.search(rb"[\x80-\xff]{3}|[\x81-\x84\x8d-\x90\x9d]", sample):
        likely = ["cp1252"]
    for encoding in likely:
        if _decodes(raw, encoding):
            return encoding
    import chardet  # slow to import, and rarely needed

    for guess in chardet.detect_all(sample):
        with suppress(LookupError):
            name = codecs.lookup(guess["encoding"] or "cp1252").name
            if not name.startswith("utf") and _decodes(raw, _SUPERSETS.get(name, name)):
                return _SUPERSETS.get(name, name)
    return "cp1252" if _decodes(raw, "cp1252") else "latin-1"


def _decodes(raw: bytes, encoding: str) -> bool:
    try:
        _recoded(raw, encoding)
    except UnicodeError:
        return False
    return True
