"""One analysis as it was typed, valid or not, and a document of several."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from exactstat.analyses.catalog import ANALYSES
from exactstat.analyses.request import Request
from exactstat.analyses.typed import parse_setting, setting_text
from exactstat.documents.layouts import LAYOUTS, Layout
from exactstat.documents.problems import InvalidInput, Problem
from exactstat.documents.sheet import Sheet
from exactstat.errors import InputError
from exactstat.formatting import DEFAULT_DIGITS
from exactstat.progress import Progress, ignore_progress, portion
from exactstat.report.model import Report


@dataclass(frozen=True, eq=False)
class Analysis:
    name: str
    kind: str  # a request's key
    settings: Mapping[str, str]
    sheet: Sheet | None = None

    @classmethod
    def of(cls, request: Request, name: str = "") -> "Analysis":
        settings = {
            field: setting_text(described, getattr(request, field))
            for field, described in request.settings().items()
        }
        layout = LAYOUTS.get(request.key)
        sheet = layout.write(getattr(request, layout.field)) if layout else None
        return cls(name or request.title, request.key, settings, sheet)

    @property
    def layout(self) -> Layout | None:
        return LAYOUTS.get(self.kind)

    def with_settings(self, changes: Mapping[str, str]) -> "Analysis":
        return replace(self, settings={**self.settings, **changes})

    def with_settings_of(self, other: "Analysis") -> "Analysis":
        shared = self.settings.keys() & other.settings.keys()
        return self.with_settings({field: other.settings[field] for field in shared})

    def data(self) -> Any:
        """What the sheet holds, as the request takes it."""
        return self.layout.read(self.sheet, self.settings) if self.layout and self.sheet else None

    def request(self) -> Request:
        """Raises InvalidInput with every field and cell that cannot be read."""
        kind, values, problems = ANALYSES[self.kind], dict[str, Any](), []
        for field, described in kind.settings().items():
            try:
                values[field] = parse_setting(field, described, self.settings[field])
            except InputError as error:
                problems += self._located(error)
        if self.layout:
            try:
                values[self.layout.field] = self.data()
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
        described = ANALYSES[self.kind].settings().get(error.argument or "")
        if described is None:
            return [Problem(str(error))]
        # The library speaks of an argument where the form shows a label.
        message, name = str(error), str(error.argument)
        if message.startswith((f"{name} ", f"{name}:")):
            message = described.label + message.removeprefix(name)
        return [
            Problem(message[0].upper() + message[1:] if message[0].isascii() else message, name)
        ]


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
