"""The reader's questions and warnings, and the pieces of its one-line messages."""

from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

from exactstat.errors import InputError
from exactstat.text import Flag, Message


class Doubt(Message):
    """A warning. Its `{flag}` takes the other reading, and a user who gave that option is spared.

    The value `settled_by` names another option that does so.
    """

    @property
    def settled_by(self) -> str | None:
        option: str = self.values.get("settled_by") or self.values.get("flag", Flag("")).option
        return option or None


class AmbiguousInput(InputError):
    """Input with more than one reading. Set the ReadOptions field `option` to a key of `answers`.

    `question` and the values of `answers` are plain words for a dialog.
    """

    def __init__(
        self,
        question: str,
        option: str,
        answers: Mapping[str, str],
        *,
        advice: str | None = None,
        index: tuple[int, ...] = (),
    ) -> None:
        flags = joined((Flag(option, value) for value in answers), " or ")
        advice = advice or Message("Use {flags}", flags=flags)
        super().__init__(joined([question, advice]), argument=option, index=index)
        self.question = question
        self.option = option
        self.answers = dict(answers)


def joined(parts: Iterable[str | Flag], separator: str = " ") -> Message:
    """Messages or flags, one after another."""
    values = {f"part{i}": part for i, part in enumerate(parts)}
    return Message(separator.join(f"{{{key}}}" for key in values), **values)


def quote(text: str, limit: int = 40) -> str:
    """A cell's text for a message: short, printable and on one line."""
    line = " ".join(text[: 10 * limit].split())
    line = "".join(letter if letter.isprintable() else "?" for letter in line)
    return f'"{line}"' if len(line) <= limit else f'"{line[: limit - 1]}…"'


def listing(items: Iterable[object], limit: int = 8) -> str:
    shown = [str(item) for item in islice(items, limit + 1)]
    return ", ".join(shown[:limit]) + (", …" if len(shown) > limit else "")


def amount(number: float) -> str:
    return f"{number:,.15g}"


def refusal(template: str, flag: Flag, /, **values: Any) -> InputError:
    """An error that `{flag}` would mend."""
    return InputError(Message(template, flag=flag, **values), argument=flag.option)
