"""The words of a column of categories that mean yes, no or nothing.

The reader's table of words builds on these.
"""

import re
from collections.abc import Iterable, Sequence

from exactstat.formatting import listed

MOST_NAMED = 8
PLAIN_ANSWERS = (
    *(("yes", "no"), ("y", "n"), ("true", "false"), ("ja", "nein"), ("wahr", "falsch")),
    *(("oui", "non"), ("vrai", "faux"), ("sí", "no"), ("はい", "いいえ"), ("是", "否")),
)
ANSWERS = (*PLAIN_ANSWERS, ("positive", "negative"), ("pos", "neg"), ("1", "0"))
_ANSWERS = {word: word == pair[0] for pair in (*ANSWERS, ("+", "-")) for word in pair}
# Beside any other letter these are more likely a base, a tumour or a sex.
_INITIALS = {"t": True, "f": False}
# "None" and "nil" are not here, since they name a treatment or a dose as often as a gap.
MISSING = ("na", "n/a", "#n/a", "<na>", "nan", "null", ".", "-", "?")
_UNKNOWN = {"unknown", "unk", "missing", "notknown", "don'tknow", "dk", "refused", "不明"}


def folded(text: str) -> str:
    return "".join(text.split()).casefold()


def is_missing(text: str) -> bool:
    return text.strip().casefold() in ("", *MISSING)


def is_unknown(text: str) -> bool:
    """Such a level can be chosen, but it is never on a side of a comparison by default."""
    return folded(text) in _UNKNOWN


def answer(text: str) -> bool | None:
    return _ANSWERS.get(folded(text), _INITIALS.get(folded(text)))


def are_answers(labels: Iterable[str]) -> bool:
    """Whether these are the levels of a yes/no column, which may have others too.

    >>> are_answers(["Y", "n ", "maybe"]), are_answers(["0", "1", "2"]), are_answers(["N", "S"])
    (True, False, False)
    """
    words = set(map(folded, labels)) - _UNKNOWN
    only_answers = words <= _ANSWERS.keys() or words == _INITIALS.keys()
    said = {_ANSWERS.get(word) for word in words if not word.isdecimal()}
    return bool(words) and (only_answers or said >= {True, False})


def natural_order(text: str) -> tuple[list[tuple[int, str]], str]:
    """A key that sorts "dose 2" before "dose 10"."""
    parts = re.split(r"([0-9]+)", text.casefold())
    return [
        (len(p.lstrip("0")), p.lstrip("0")) if i % 2 else (0, p) for i, p in enumerate(parts)
    ], text


def named(labels: Sequence[str]) -> str:
    quoted = [f"“{label[:40]}”" for label in labels[:MOST_NAMED]]
    more = len(labels) - len(quoted)
    return listed([*quoted, f"{more:,} more"] if more else quoted) or "nothing"
