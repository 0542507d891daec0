"""Getting results out: files, pictures, code, and a second opinion from R."""

import io
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from matplotlib.figure import Figure
from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QDialog,
    QDialogButtonBox,
    QMainWindow,
    QToolButton,
    QVBoxLayout,
)

from exactstat.errors import InputError
from exactstat.export import paper
from exactstat.export.files import write_atomically, write_reports
from exactstat.export.outline import Wishes
from exactstat.plots.drawing import draw
from exactstat.plots.fonts import find_fonts
from exactstat.progress import Progress, portion
from exactstat.report.charts import Chart
from exactstat.report.model import Report
from exactstat.report.style import Style
from exactstat.text import decimal_mark
from exactstat_gui.dialogs import is_accepted, warn
from exactstat_gui.editor import Editor
from exactstat_gui.export_dialog import ExportDialog
from exactstat_gui.files import Files, reporting
from exactstat_gui.jobs import wait_for
from exactstat_gui.results.findings import Findings
from exactstat_gui.results.look_dialog import LookDialog
from exactstat_gui.results.panel import ResultsPanel
from exactstat_gui.widgets import explain

_REPORTS = {".html": "Web page", ".pdf": "PDF", ".md": "Markdown", ".csv": "Tables"}
PICTURES = {".png": "PNG image", ".svg": "SVG drawing", ".pdf": "PDF"}
_DPI = 200


class Sharing:
    def __init__(
        self, window: QMainWindow, editor: Editor, files: Files, results: ResultsPanel
    ) -> None:
        self._window, self._editor, self._files, self._results = window, editor, files, results
        self._wishes, self._unticked = Wishes(), set[str]()
        self.buttons: dict[str, QAbstractButton] = {}
        for title, meaning, copy in (
            (
                "Copy for a paper",
                "Copies the methods with their references, the results in a sentence, and a table.",
                self.copy_for_paper,
            ),
            (
                "Sentence",
                "Copies the results as a sentence.",
                partial(self._copy_excerpt, paper.sentence),
            ),
            ("Table", "Copies the answer as a table.", partial(self._copy_excerpt, paper.table)),
            ("Figure", "Copies the plot, with its n, null value and level.", self.copy_plot),
        ):
            button = QToolButton(autoRaise=bool(self.buttons))
            button.setText(title)
            button.clicked.connect(lambda _=False, copy=copy: copy())
            explain(button, meaning)
            results.findings.header.addWidget(button, 0, Qt.AlignmentFlag.AlignTop)
            self.buttons[title] = button

    def copy_for_paper(self) -> None:
        self._copy_excerpt(paper.whole)

    def export(self) -> None:
        whole, style = self._editor.document, self._results.number_style
        ticks = [(each.name, each.name not in self._unticked) for each in whole.analyses]
        dialog = ExportDialog(self._window, ticks, self._wishes)
        if not is_accepted(dialog):
            return
        self._wishes = wishes = dialog.wishes()
        document = replace(whole, analyses=tuple(whole.analyses[i] for i in dialog.chosen()))
        self._unticked = {name for name, _ in ticks} - {each.name for each in document.analyses}
        stem = wishes.title or (self._files.path.stem if self._files.path else "Report")
        if not (path := self._files.choose_target("Export a report", stem, _REPORTS)):
            return

        @decimal_mark(style.decimal_mark)
        def work(progress: Progress) -> list[str]:
            reports = document.reports(portion(progress, 0, 2), lenient=True)
            write_reports(reports, path, style, portion(progress, 1, 2), wishes)
            return [f"“{report.title}”" for report in reports if not report.tables]

        with reporting(self._window):
            if invalid := wait_for(self._window, "Exporting…", work):
                names = ", ".join(invalid)
                warn(self._window, f"Exported, with no results for {names}: the input is invalid.")
            self._say(f"Exported to {path}")

    def copy_plot(self) -> None:
        with reporting(self._window):
            QApplication.clipboard().setImage(QImage.fromData(_picture(self._figure(), ".png")))
            self._say("The plot is on the clipboard.")

    def edit_plot(self) -> None:
        plots, analysis = self._results.plots, self._editor.analysis
        if not (plots.current and plots.chart):
            return
        key, dialog = plots.current.key, LookDialog(self._window, plots.chart)
        if is_accepted(dialog) and dialog.look() != plots.chart.look:
            edited = replace(analysis, looks={**analysis.looks, key: dialog.look()})
            self._editor.replace_current([edited], "edit of the plot")

    def save_plot(self) -> None:
        with reporting(self._window):
            self._plot()
            if path := self._files.choose_target(
                "Save the plot", self._editor.analysis.name, PICTURES
            ):
                self.write_plot(path)
                self._say(f"Saved {path}")

    def write_plot(self, path: Path) -> None:
        write_atomically(path, [_picture(self._figure(), path.suffix.lower())])

    def copy_python(self) -> None:
        from exactstat.scripts.python import python_code

        self._copy_code(python_code, "Python")

    def copy_r(self) -> None:
        from exactstat.scripts.r import r_lines

        self._copy_code(r_lines, "R")

    def check_in_r(self) -> None:
        from exactstat.rcheck.check import check_in_r
        from exactstat.scripts.r import r_code

        analysis = self._editor.analysis
        with reporting(self._window):
            report = wait_for(
                self._window,
                "Running R…",
                lambda progress: check_in_r(analysis.request(), progress=progress),
            )
            dialog, findings = QDialog(self._window), Findings(self._results.findings.preferences)
            dialog.setWindowTitle("Check in R")
            buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
            buttons.rejected.connect(dialog.reject)
            copy = buttons.addButton("Copy the script", QDialogButtonBox.ButtonRole.ActionRole)
            copy.clicked.connect(lambda: self._copy_code(r_code, "R"))
            column = QVBoxLayout(dialog)
            column.addWidget(findings)
            column.addWidget(buttons)
            findings.show_report(report, Style(9, self._results.number_style.decimal_mark))
            dialog.resize(1000, 600 if report.tables else 240)
            is_accepted(dialog)

    def _copy_excerpt(self, make: Callable[[Report, Style], paper.Excerpt]) -> None:
        with reporting(self._window):
            if self._results.is_greyed or not (report := self._results.report):
                raise InputError("There are no up-to-date results.")
            if report.awaited and not report.answer.results:
                raise InputError(f"The answer is still waiting for {report.awaited}.")
            style = self._results.number_style

            @decimal_mark(style.decimal_mark)
            def work(progress: Progress) -> tuple[str, str]:
                excerpt = make(report, style)
                return excerpt.text(), excerpt.html()

            text, marked = wait_for(self._window, "Copying…", work)
            content = QMimeData()
            content.setText(text)
            content.setHtml(marked)
            QApplication.clipboard().setMimeData(content)
            self._say("It is on the clipboard, ready to paste.")

    def _copy_code(self, generate: Callable[..., str], language: str) -> None:
        analysis = self._editor.analysis
        with reporting(self._window):
            code = wait_for(
                self._window,
                "Writing the code…",
                lambda progress: generate(analysis.request(), progress=progress),
            )
            QApplication.clipboard().setText(code)
            self._say(f"The {language} code is on the clipboard.")

    def _plot(self) -> Chart:
        plots, report, style = self._results.plots, self._results.report, self._results.number_style
        if self._results.is_greyed or not (report and plots.current and plots.chart):
            raise InputError("There is no up-to-date plot.")
        with decimal_mark(style.decimal_mark):
            return paper.standing_alone(plots.chart, report, style)

    def _figure(self) -> Figure:
        """The visible plot as it is zoomed, but on white and at a size for a page."""
        plots, chart = self._results.plots, self._plot()
        wait_for(self._window, "Finding fonts…", lambda _: find_fonts(chart))
        figure = draw(chart)
        pages = [axes for axes in figure.axes if axes.get_navigate()]
        for page, screen in zip(pages, plots.drawing.panels, strict=True):
            page.set(xlim=screen.get_xlim(), ylim=screen.get_ylim())
        return figure

    def _say(self, text: str) -> None:
        self._window.statusBar().showMessage(text, 6000)


def _picture(figure: Figure, suffix: str) -> bytes:
    buffer = io.BytesIO()
    figure.savefig(buffer, format=suffix.lstrip("."), dpi=_DPI)
    return buffer.getvalue()
