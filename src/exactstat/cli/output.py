"""Printing, writing and progress bars."""

import os
import shutil
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from exactstat.errors import InputError
from exactstat.export.files import report_suffix, write_reports
from exactstat.export.json_text import encode, report_object
from exactstat.export.outline import USUAL_SECTIONS, Wishes
from exactstat.export.terminal import printable, to_text
from exactstat.formatting import DEFAULT_DIGITS
from exactstat.progress import Progress
from exactstat.report.model import Report
from exactstat.report.style import Style

_PATIENCE = 0.5  # seconds before a progress bar appears
_MOST_ECHOED_ROWS = 1000


@dataclass(frozen=True)
class Output:
    as_json: bool = False
    path: Path | None = None
    digits: int | None = None
    wishes: Wishes = Wishes()

    @classmethod
    def taken_from(cls, given: dict[str, Any]) -> "Output":
        wishes = Wishes(given.pop("title"), given.pop("section") or USUAL_SECTIONS)
        output = cls(given.pop("as_json"), given.pop("output"), given.pop("digits"), wishes)
        if output.path:
            report_suffix(output.path)
            if os.path.realpath(output.path) == os.path.realpath(given.get("file", "")):
                raise InputError(f"--output would overwrite the data in {output.path}")
        return output

    def deliver(
        self, reports: Sequence[Report], digits: int = DEFAULT_DIGITS, listed: bool = False
    ) -> None:
        """With `listed`, the JSON is a list of analyses, however many there are."""
        style = Style(self.digits or digits)
        for warning in dict.fromkeys(each for report in reports for each in report.warnings):
            print(f"exactstat: warning: {printable(warning)}", file=sys.stderr)
        if self.path:
            with progress_bar("Writing") as progress:
                write_reports(reports, self.path, style, progress, self.wishes)
        if self.as_json:
            objects = [report_object(report, style) for report in reports]
            sys.stdout.writelines(encode({"analyses": objects} if listed else objects[0]))
            print()
            return
        width = min(shutil.get_terminal_size((100, 24)).columns, 100)
        for index, report in enumerate(reports):
            print(end="\n\n" if index else "")
            sys.stdout.writelines(
                f"{line}\n" for line in to_text(self._abridged(report), style, width)
            )

    def _abridged(self, report: Report) -> Report:
        """A long table that went to a file is not printed too."""
        if not self.path:
            return report
        tables = tuple(table for table in report.tables if len(table.rows) <= _MOST_ECHOED_ROWS)
        return replace(report, tables=tables)


@contextmanager
def progress_bar(label: str) -> Iterator[Progress]:
    """A callback that draws a bar on a terminal's standard error, once the work proves long."""
    start, bars = time.monotonic(), list[Any]()
    with ExitStack() as stack:

        def update(fraction: float) -> None:
            if not bars and sys.stderr.isatty() and time.monotonic() - start > _PATIENCE:
                from rich.console import Console
                from rich.progress import Progress as Bar

                bar = stack.enter_context(Bar(console=Console(stderr=True), transient=True))
                bars.append((bar, bar.add_task(label, total=1)))
            for bar, task in bars:
                bar.update(task, completed=fraction)

        yield update
