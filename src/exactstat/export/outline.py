"""What a filed report holds, whatever its format."""

import platform
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import numpy
import scipy

import exactstat
from exactstat.report.glossary import meaning
from exactstat.report.model import Report

# What a report may hold besides each analysis's answer and main tables.
SECTIONS = {
    "data": "Inputs and data",
    "figure": "The first figure",
    "details": "Tables of details",
    "figures": "The other figures",
    "notes": "Notes",
    "glossary": "Glossary",
}
USUAL_SECTIONS = tuple(key for key in SECTIONS if key != "figures")


@dataclass(frozen=True)
class Wishes:
    title: str = ""
    sections: Collection[str] = USUAL_SECTIONS


@dataclass(frozen=True)
class Outline:
    title: str  # empty if the one analysis's own title heads the report
    reports: Sequence[Report]
    glossary: Sequence[tuple[str, str]]
    has_inputs: bool

    @classmethod
    def of(cls, reports: Sequence[Report], wishes: Wishes) -> "Outline":
        chosen = [_chosen(report, wishes.sections) for report in reports]
        title = wishes.title or ("exactstat report" if reports[1:] else "")
        glossary = _glossary(chosen) if "glossary" in wishes.sections else ()
        return cls(title, chosen, glossary, "data" in wishes.sections)

    @property
    def contents(self) -> list[str]:
        titles = [report.title for report in self.reports]
        return [*titles, *(["Glossary"] if self.glossary else [])] if titles[1:] else []


def _chosen(report: Report, sections: Collection[str]) -> Report:
    return replace(
        report,
        tables=tuple(t for t in report.tables if "details" in sections or report.is_main(t)),
        plots=tuple(
            plot
            for index, plot in enumerate(report.plots)
            if ("figures" if index else "figure") in sections
        ),
        notes=report.notes if "notes" in sections else (),
        data=report.data if "data" in sections else (),
    )


def _glossary(reports: Sequence[Report]) -> list[tuple[str, str]]:
    """Each method and each term of the tables, once."""
    terms: dict[str, str] = {}
    for report in reports:
        for table in report.tables:
            for key, heading in table.columns.items():
                terms.setdefault(meaning(report, key, table.key), heading)
        for method in (*(each.method for each in report.answer.results), *report.methods):
            terms.setdefault(method.description, method.label)
    entries = [(name, text) for text, name in terms.items() if text]
    return sorted(entries, key=lambda entry: entry[0].casefold())


def versions() -> str:
    return (
        f"exactstat {exactstat.__version__}, Python {platform.python_version()}, "
        f"NumPy {numpy.__version__}, SciPy {scipy.__version__}"
    )
