"""Text in the one form in which it is compared."""

import unicodedata
from functools import lru_cache

_LONGEST_COMPARED = 400
_TYPOGRAPHY = (
    {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # full-width forms
    | dict.fromkeys(map(ord, "−‐‑‒–—―﹣"), ord("-"))
    | dict.fromkeys(map(ord, "\u00a0\u2002\u2003\u2007\u2009\u202f\u3000\t\n"), ord(" "))
    | dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\u00ad\u202a\u202c"))
    | str.maketrans("’ʼ〜∼≦≧⩽⩾٫٬٪￥", "''~~≤≥≤≥.,%¥")
)


def plain(text: str) -> str:
    """Text with ASCII in place of typographic forms. Unlike NFKC, it leaves 12¹ and 1½ alone."""
    return unicodedata.normalize("NFC", text).translate(_TYPOGRAPHY).strip()


def folded(text: str) -> str:
    """The start of a text, plain, in lower case and with single spaces."""
    return _folded(text[:_LONGEST_COMPARED])


@lru_cache(4096)
def _folded(text: str) -> str:
    return " ".join(plain(text).lower().split())
