"""Sentences that each front end can put in its own words, without reading English."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, Self

_DECIMAL_MARK = ContextVar("decimal_mark", default=".")


@contextmanager
def decimal_mark(mark: str) -> Iterator[None]:
    """Numbers that are put into notes, headings and labels within this block take this mark."""
    token = _DECIMAL_MARK.set(mark)
    try:
        yield
    finally:
        _DECIMAL_MARK.reset(token)


def with_decimal_mark(number: str) -> str:
    return number.replace(".", _DECIMAL_MARK.get())


@dataclass(frozen=True)
class Field:
    """An argument or a setting, which a form calls by its label."""

    name: str

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Flag:
    """An option of the reader, perhaps with a value, which the window calls by its control."""

    option: str
    value: str = ""

    def __str__(self) -> str:
        flag = "--column" if self.option == "columns" else "--" + self.option.replace("_", "-")
        is_one_word = re.fullmatch(r"[\w.,/+-]*", self.value)
        return f"{flag} {self.value}".rstrip() if is_one_word else f'{flag} "{self.value}"'


@dataclass(frozen=True)
class Position:
    """Where a bad element is in an array. A form marks the place instead."""

    index: tuple[int, ...]

    def __str__(self) -> str:
        if not self.index:
            return ""
        return f" at index {self.index[0] if len(self.index) == 1 else self.index}"


Name = Field | Flag | Position


class Message(str):
    """Text that remembers its template, so that the names in it can be changed.

    Users' text goes in as a value, never in the template. A value may be another Message.

    >>> message = Message("{name} is {n}; try {flag}", name=Field("n"), n=3, flag=Flag("sheet"))
    >>> message
    'n is 3; try --sheet'
    >>> message.renamed(lambda name: "Trials" if name == Field("n") else name)
    'Trials is 3; try --sheet'
    """

    template: str
    values: dict[str, Any]

    def __new__(cls, template: str, /, **values: Any) -> Self:
        message = super().__new__(cls, template.format(**values))
        message.template, message.values = template, values
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.template,), self.values

    def names(self) -> list[Name]:
        found: list[Name] = []
        for value in self.values.values():
            if isinstance(value, Message):
                found += value.names()
            elif isinstance(value, Name):
                found.append(value)
        return found

    def renamed(self, rename: Callable[[Name], Name | str]) -> "Message":
        def changed(value: Any) -> Any:
            if isinstance(value, Message):
                return value.renamed(rename)
            return rename(value) if isinstance(value, Name) else value

        return Message(self.template, **{key: changed(each) for key, each in self.values.items()})


def as_message(text: str) -> Message:
    return text if isinstance(text, Message) else Message("{text}", text=text)
