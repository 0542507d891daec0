"""What an analysis declares. The command line, documents, scripts and the window read only this."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, fields
from importlib import import_module
from typing import Any, ClassVar, Literal, Self

import numpy as np

from exactstat.analyses.roles import Picked, Roles, Source
from exactstat.analyses.settings import CrossTable, Setting
from exactstat.analyses.typed import setting_text
from exactstat.errors import InputError
from exactstat.method import Method
from exactstat.progress import Progress, ignore_progress
from exactstat.report.cells import Cell
from exactstat.report.model import Report
from exactstat.sheets.shape import Shape
from exactstat.sheets.sheet import Column
from exactstat.text import Field, Name, Position

Question = Literal[
    "One group", "Two groups", "Pairs", "Many rows", "Plan a study", "Learn about the methods"
]


@dataclass(frozen=True)
class Switch:
    """An option of a command that is no setting. `reading.from_file` is given its value."""

    name: str
    help: str
    repeats: bool = False  # it takes text, as often as it is given; otherwise it is a flag


@dataclass(frozen=True)
class Command:
    """Each setting is an option of the command. One that has a data shape also takes a FILE."""

    name: str
    arguments: tuple[str, ...] = ()  # the settings that are positional
    defaults: Mapping[str, Any] = field(default_factory=dict)  # where the example's will not do
    switches: tuple[Switch, ...] = ()
    omit: tuple[str, ...] = ()
    help: str = ""  # if it is not the request's purpose


@dataclass(frozen=True)
class Selection:
    """What a Tool works on: the current analysis, and the column under the cursor."""

    name: str
    data: Callable[[], Any]
    column: Column


@dataclass(frozen=True)
class Offer:
    """What a Tool asks. `make` takes the answers, and gives a new analysis and its name."""

    settings: Mapping[str, Setting]
    make: Callable[..., tuple["Request", str]]
    remark: str = ""
    keeps_settings: bool = False  # the new analysis takes those that it shares with the current


@dataclass(frozen=True)
class Tool:
    """A command of the window's Data menu that makes an analysis from another's grid."""

    title: str
    suits: Callable[[type["Request"]], bool]
    offer: Callable[[Selection], Offer]


@dataclass(frozen=True)
class Request(ABC):
    """Everything that decides an analysis's result.

    An InputError from `run` gives the field at fault as its `argument`. Field names and `key` are
    stored in documents, so they never change.
    """

    key: ClassVar[str]
    title: ClassVar[str]
    purpose: ClassVar[str]
    rank: ClassVar[int]  # its place in lists, the lowest first
    questions: ClassVar[tuple[Question, ...]] = ("Many rows",)  # where New lists it
    # The names that people search for, each with the settings that give what it means.
    other_names: ClassVar[Mapping[str, Mapping[str, Any]]] = {}
    # Where New lists another name, if not under the first of `questions`.
    listed_under: ClassVar[Mapping[str, Question]] = {}
    methods: ClassVar[tuple[Method, ...]] = ()  # those that its results can name
    command: ClassVar[Command | None] = None
    shape: ClassVar[Shape | None] = None
    cross_table: ClassVar[CrossTable | None] = None
    tools: ClassVar[tuple[Tool, ...]] = ()
    roles: ClassVar[Roles | None] = None

    # The data set and columns that its data came from, if they did.
    picked: Picked | None = field(default=None, kw_only=True, repr=False, compare=False)

    # The reader's doubts about the table that its data came from.
    warnings: tuple[str, ...] = field(default=(), kw_only=True, repr=False, compare=False)

    @abstractmethod
    def run(self, progress: Progress = ignore_progress) -> Report: ...

    def run_quickly(self, progress: Progress = ignore_progress) -> Report:
        """What the window shows first. If that lacks a slow part, `Report.awaited` names it."""
        return self.run(progress)

    @classmethod
    def from_data(cls, source: Source, /, **settings: Any) -> Self:
        """With the fields that its roles fill taken from a data set."""
        assert cls.roles
        picked = Picked(cls.roles, source)
        return cls(**settings, **cls.roles.fields(picked), picked=picked)

    @classmethod
    def example(cls) -> "Request":
        """What a new page opens on."""
        return cls()

    @classmethod
    def worked_examples(cls) -> Mapping[str, "Request"]:
        """Its entries in the Examples menu, by title."""
        return {}

    @classmethod
    def import_key(cls, settings: Mapping[str, str]) -> str:
        """Which of the folder's IMPORTS a table that is brought to this page is taken for."""
        return ""

    @classmethod
    def settings(cls) -> dict[str, Setting]:
        """The fields that a form asks for one by one, in order: all but tables of data."""
        return {f.name: f.metadata["setting"] for f in fields(cls) if "setting" in f.metadata}

    @classmethod
    def settings_in_use(cls, typed: Mapping[str, str]) -> dict[str, Setting]:
        """The settings that apply while these values are typed, worded for them.

        To later settings, one that does not apply has its default.
        """
        typed, in_use = dict(typed), {}
        for name, each in cls.settings().items():
            if each.applies(typed):
                in_use[name] = each.worded(typed)
            else:
                typed[name] = setting_text(each, getattr(cls, name))
        return in_use

    @classmethod
    def example_after(cls, name: str, text: str, typed: Mapping[str, str]) -> Mapping[str, str]:
        """What changes along with a choice, so long as it replaces nothing but defaults."""
        settings = cls.settings()
        example = settings[name].examples.get(text, {})
        defaults = {each: setting_text(settings[each], getattr(cls, each)) for each in example}
        return example if defaults.items() <= typed.items() else {}

    @classmethod
    def folder(cls) -> str:
        return cls.__module__.rpartition(".")[0]

    @classmethod
    def part(cls, name: str) -> Any:
        """A module of the analysis's folder, such as "scripts"."""
        return import_module(f"{cls.folder()}.{name}")

    def typed(self) -> dict[str, str]:
        """Its settings as they stand in a form."""
        settings = self.settings().items()
        return {name: setting_text(each, getattr(self, name)) for name, each in settings}

    def idle_settings(self) -> tuple[str, ...]:
        """Those that apply, but that do nothing with these data."""
        return ()

    def inputs(self) -> tuple[tuple[str, Cell], ...]:
        """The settings as a report lists them."""
        return tuple(
            (described.label, described.cell(getattr(self, name)))
            for name, described in self.settings_in_use(self.typed()).items()
            if getattr(self, name) not in (None, "") and name not in self.idle_settings()
        )


@contextmanager
def blaming(**fields_by_argument: str | tuple[str, ...]) -> Iterator[None]:
    """Turn a library argument in an InputError into the field that it came from.

    A tuple lists the fields of an array's elements, row by row.
    """
    try:
        yield
    except InputError as error:
        index, is_blamed = error.index, error.argument in fields_by_argument

        def field_of(argument: str) -> str:
            found = fields_by_argument.get(argument, argument)
            if isinstance(found, str):
                return found
            return found[int(np.ravel_multi_index(index, (2,) * len(index))) if index else 0]

        def rename(name: Name) -> Name | str:
            if isinstance(name, Field):
                return Field(field_of(name.name))
            return "" if is_blamed and isinstance(name, Position) else name

        message = error.message.renamed(rename)
        if is_blamed:
            raise InputError(message, argument=field_of(str(error.argument))) from None
        error.message, error.args = message, (str(message),)
        raise
