"""One analysis as it was typed, valid or not, and a document of several."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from exactstat.analyses.catalog import ANALYSES
from exactstat.analyses.request import Request
from exactstat.analyses.typed import parse_setting
from exactstat.errors import InputError
from exactstat.formatting import DEFAULT_DIGITS, capitalized
from exactstat.progress import Progress, ignore_progress, portion
from exactstat.report.model import Report
from exactstat.sheets.problems import InvalidInput, Problem
from exactstat.sheets.shape import Shape
from exactstat.sheets.sheet import Sheet
from exactstat.text import Field, Name, decimal_mark


@dataclass(frozen=True, eq=False)
class Analysis:
    name: str
    kind: str  # a request's key
    settings: Mapping[str, str]
    sheet: Sheet | None = None

    @classmethod
    def of(cls, request: Request, name: str = "") -> "Analysis":
        shape = request.shape
        sheet = shape.write(getattr(request, shape.field)) if shape else None
        return cls(name or request.title, request.key, request.typed(), sheet)

    @property
    def declared(self) -> type[Request]:
        return ANALYSES[self.kind]

    @property
    def shape(self) -> Shape | None:
        return self.declared.shape

    def with_settings(self, changes: Mapping[str, str]) -> "Analysis":
        return replace(self, settings={**self.settings, **changes})

    def with_settings_of(self, other: "Analysis") -> "Analysis":
        shared = self.settings.keys() & other.settings.keys()
        return self.with_settings({field: other.settings[field] for field in shared})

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
        for field, described in kind.settings_in_use(self.settings).items():
            try:
                values[field] = parse_setting(field, described, self.settings[field])
            except InputError as error:
                problems += self._located(error)
        if self.shape:
            try:
                values[self.shape.field] = self.data()
            except InputError as error:
                problems += self._located(error)
        if problems:
            raise InvalidInput(problems)
        return kind(**values)

    def run(self, progress: Progress = ignore_progress) -> Report:
        request = self.request()
        try:
            return replace(request.run(progress), title=self.name)
        except InputError as error:
            raise InvalidInput(self._located(error)) from None

    def _located(self, error: InputError) -> list[Problem]:
        if isinstance(error, InvalidInput):
            return list(error.problems)
        settings = self.declared.settings_in_use(self.settings)
        if error.argument not in settings:
            return [Problem(str(error))]
        # The library speaks of an argument where the form shows a label.
        labels: dict[Name, str] = {Field(name): each.label for name, each in settings.items()}
        message = error.message.renamed(lambda name: labels.get(name, name))
        return [Problem(capitalized(message), error.argument)]


@dataclass(frozen=True, eq=False)
class Document:
    analyses: tuple[Analysis, ...]
    digits: int = DEFAULT_DIGITS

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
