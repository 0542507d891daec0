"""One analysis as it was typed, valid or not, and a document of several."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from exactstat.analyses.catalog import ANALYSES
from exactstat.analyses.provenance import report_of
from exactstat.analyses.request import Request
from exactstat.analyses.roles import Picks, RoleError, Roles, Source
from exactstat.analyses.settings import Setting, in_labels
from exactstat.analyses.typed import parse_setting
from exactstat.errors import InputError
from exactstat.formatting import DEFAULT_DIGITS, capitalized
from exactstat.progress import Progress, ignore_progress, portion
from exactstat.report.look import Look
from exactstat.report.model import Report
from exactstat.sheets.data_set import DataSet
from exactstat.sheets.problems import InvalidInput, Problem
from exactstat.sheets.shape import Shape
from exactstat.sheets.sheet import Sheet
from exactstat.text import decimal_mark

DATA_SET = "data set"  # the place of a Problem with the choice of one


@dataclass(frozen=True, eq=False)
class Analysis:
    name: str
    kind: str  # a request's key
    settings: Mapping[str, str]
    sheet: Sheet | None = None
    # Typed data and picks are both kept, whichever are in use.
    is_bound: bool = False  # its data come from `data_set`, which is None if that was removed
    data_set: DataSet | None = None
    picks: Picks = field(default_factory=dict)
    looks: Mapping[str, Look] = field(default_factory=dict)  # by the key of each plot

    @classmethod
    def of(cls, request: Request, name: str = "") -> "Analysis":
        shape, picked = request.shape, request.picked
        typed = type(request)() if picked and shape else request
        sheet = shape.write(getattr(typed, shape.field)) if shape else None
        analysis = cls(name or request.title, request.key, request.typed(), sheet)
        if not picked:
            return replace(analysis, is_bound=bool(request.roles and request.roles.required))
        source = picked.source
        data_set = replace(DataSet.of(source.name, source.variables.values()), notes=source.notes)
        return analysis.bound_to(data_set, source.picks)

    @property
    def declared(self) -> type[Request]:
        return ANALYSES[self.kind]

    @property
    def shape(self) -> Shape | None:
        return self.declared.shape

    @property
    def is_cut_off(self) -> bool:
        """Whether the data set or a column that it takes its data from is gone."""
        columns = {pick.column for picks in self.picks.values() for pick in picks}
        return self.is_bound and not (self.data_set and columns <= self.data_set.variables.keys())

    def bound_to(self, data_set: DataSet | None, picks: Picks) -> "Analysis":
        return replace(self._with_picks(picks), is_bound=True, data_set=data_set)

    def following(self, edited: DataSet | None) -> "Analysis":
        """With its data set as it is after an edit, and the new names of its columns."""
        names = edited.renamed_since(self.data_set) if edited and self.data_set else {}
        picks = {
            role: tuple(replace(pick, column=names.get(pick.column, pick.column)) for pick in each)
            for role, each in self.picks.items()
        }
        followed = (self.undrawn() if self.is_bound else self)._with_picks(picks)
        return replace(followed, data_set=edited)

    def _with_picks(self, picks: Picks) -> "Analysis":
        """A name that was made from a column follows it, and keeps any number after it."""
        name, start = self.name, self.declared.roles and self.declared.roles.start
        if start and (old := start.title(self.picks)) and (new := start.title(picks)):
            number = re.fullmatch(rf"{re.escape(old)}( \d+)?", name)
            name = new + (number[1] or "") if number else name
        return replace(self, name=name, picks=picks)

    def settings_in_use(self) -> dict[str, Setting]:
        """Those that apply, without any that a data set fills."""
        filled = self._roles.fills if self._roles else ()
        return {name: each for name, each in self._applying().items() if name not in filled}

    @property
    def _roles(self) -> Roles | None:
        return self.declared.roles if self.is_bound else None

    def _applying(self) -> dict[str, Setting]:
        implies = self._roles and self._roles.implies
        implied = implies(self.picks) if implies else {}
        return self.declared.settings_in_use({**self.settings, **implied})

    def without_example_nulls(self) -> "Analysis":
        """A null value that its command does not start from only suits the example's data."""
        command, settings = self.declared.command, self.declared.settings()
        names = (name for name in (command.defaults if command else ()) if settings[name].optional)
        return self.with_settings(dict.fromkeys(names, ""))

    def with_settings(self, changes: Mapping[str, str]) -> "Analysis":
        return replace(self, settings={**self.settings, **changes})

    def with_settings_of(self, other: "Analysis") -> "Analysis":
        shared = self.settings.keys() & other.settings.keys()
        return self.with_settings({name: other.settings[name] for name in shared})

    def differs_only_in_looks(self, other: "Analysis") -> bool:
        names = (each.name for each in fields(self) if each.name != "looks")
        return all(getattr(self, name) is getattr(other, name) for name in names)

    def undrawn(self) -> "Analysis":
        """Without its randomized decision, which belongs to the inputs that it was drawn for."""
        seeds = [name for name, each in self.declared.settings().items() if each.kind == "seed"]
        return self.with_settings(dict.fromkeys(seeds, ""))

    def data(self) -> Any:
        """What the sheet holds, as the request takes it."""
        return self.shape.read(self.sheet, self.settings) if self.shape and self.sheet else None

    @decimal_mark(".")  # cells are read as they are stored, whatever the results will show
    def request(self) -> Request:
        """Raises InvalidInput with every field and cell that cannot be read."""
        kind, values, problems = self.declared, dict[str, Any](), []
        for name, described in self.settings_in_use().items():
            try:
                values[name] = parse_setting(name, described, self.settings[name])
            except InputError as error:
                problems += self._located(error)
        if self.shape and not self.is_bound:
            try:
                values[self.shape.field] = self.data()
            except InputError as error:
                problems += self._located(error)
        if problems:
            raise InvalidInput(problems)
        return self._from_data(values) if self.is_bound else kind(**values)

    def _from_data(self, settings: Mapping[str, Any]) -> Request:
        if not self.data_set:
            message = "Choose a data set, or open a file with a row for each subject."
            raise InvalidInput([Problem(message, DATA_SET)])
        source = Source(
            self.data_set.name, self.data_set.variables, self.picks, self.data_set.notes
        )
        try:
            return self.declared.from_data(source, **settings)
        except InputError as error:
            place = error.role.place if isinstance(error, RoleError) else None
            raise InvalidInput([Problem(capitalized(str(error)), place)]) from None

    def run(self, progress: Progress = ignore_progress, *, quickly: bool = False) -> Report:
        """With `quickly` a slow part may be left out, which `Report.awaited` then names."""
        request = self.request()
        try:
            report = report_of(request, progress, quickly=quickly)
            warnings = self.sheet.warnings if self.sheet and not self.is_bound else ()
            return replace(report, title=self.name, warnings=warnings).with_looks(self.looks)
        except InputError as error:
            raise InvalidInput(self._located(error)) from None

    def _located(self, error: InputError) -> list[Problem]:
        if isinstance(error, InvalidInput):
            return list(error.problems)
        settings = self._applying()
        if error.argument not in settings:
            return [Problem(str(error))]
        is_shown = error.argument in self.settings_in_use()
        return [Problem(in_labels(error, settings), error.argument if is_shown else None)]


@dataclass(frozen=True, eq=False)
class Document:
    analyses: tuple[Analysis, ...]
    digits: int = DEFAULT_DIGITS
    data_sets: tuple[DataSet, ...] = ()

    def __post_init__(self) -> None:
        """An analysis brings its data set with it."""
        brought = filter(None, (analysis.data_set for analysis in self.analyses))
        object.__setattr__(self, "data_sets", tuple(dict.fromkeys([*self.data_sets, *brought])))

    def with_data_set(self, old: DataSet, new: DataSet | None) -> "Document":
        """With a data set edited or removed, here and in each analysis that has it."""
        analyses = (each.following(new) if each.data_set is old else each for each in self.analyses)
        data_sets = filter(None, (new if each is old else each for each in self.data_sets))
        return replace(self, analyses=tuple(analyses), data_sets=tuple(data_sets))

    def reports(
        self, progress: Progress = ignore_progress, *, lenient: bool = False
    ) -> list[Report]:
        """With `lenient`, an invalid analysis gives a Report that only says what is wrong."""
        reports = []
        for index, analysis in enumerate(self.analyses):
            try:
                reports.append(analysis.run(portion(progress, index, len(self.analyses))))
            except InputError as error:
                if not lenient:
                    raise InputError(f"in “{analysis.name}”: {error}") from None
                reports.append(Report(analysis.name, (), f"This has no results. {error}", ()))
        return reports
