"""The right of the window: results that follow the current analysis."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from PySide6.QtCore import QSettings, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QPalette, QResizeEvent
from PySide6.QtWidgets import QGridLayout, QWidget

from exactstat.documents.analysis import Analysis
from exactstat.errors import InputError
from exactstat.formatting import capitalized
from exactstat.plots.fonts import find_fonts
from exactstat.progress import Progress
from exactstat.report.charts import Chart
from exactstat.report.model import Report
from exactstat.report.style import Style
from exactstat.sheets.problems import InvalidInput, Problem
from exactstat.text import decimal_mark
from exactstat_gui.appearance import Appearance
from exactstat_gui.boxes import column_in
from exactstat_gui.dialogs import show_unexpected
from exactstat_gui.editor import Editor
from exactstat_gui.jobs import Runner
from exactstat_gui.results.awaited import AwaitedPart
from exactstat_gui.results.banner import Banner
from exactstat_gui.results.findings import Findings
from exactstat_gui.results.plots import Plots, tab_of

_NOTHING = Report("", (), "", ())


@dataclass
class _Outcome:
    analysis: Analysis
    report: Report
    charts: dict[str, Chart] = field(default_factory=dict)


class _Veil(QWidget):
    """Greys what is under it. Qt's opacity effect would draw a second, shifted copy on X11."""

    def __init__(self) -> None:
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()

    def paintEvent(self, event: QPaintEvent) -> None:
        colour = self.palette().color(QPalette.ColorRole.Base)
        colour.setAlphaF(0.72)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour)


class ResultsPanel(QWidget):
    problems_found = Signal(object)  # a sequence of Problems, empty when all is well

    def __init__(self, editor: Editor, appearance: Appearance, preferences: QSettings) -> None:
        super().__init__()
        self._editor, self._appearance = editor, appearance
        self._outcomes: dict[Analysis, _Outcome] = {}
        self._wanted: Analysis | None = None
        self._mark = appearance.decimal_mark  # in the notes and labels of the outcomes
        self._shown: tuple[Report, Style] | None = None
        self.runner = Runner(self)
        self.banner, self.awaited = Banner(), AwaitedPart()
        self.plots = Plots()
        self.findings = Findings(preferences, self.plots)
        self._veil, stack = _Veil(), QGridLayout()
        for layer in (self.findings, self._veil):
            stack.addWidget(layer, 0, 0)
        column = column_in(self, 0)
        column.addWidget(self.banner)
        column.addLayout(stack, 1)
        column.addWidget(self.awaited)
        self._veil.raise_()

        self.runner.succeeded.connect(self._show)
        self.runner.failed.connect(self._explain)
        self.runner.slow.connect(self._show_progress)
        self.awaited.arrived.connect(self._complete)
        self.awaited.runner.failed.connect(self._explain)
        self.banner.button.clicked.connect(self._cancel_or_retry)
        self.plots.chosen.connect(self._calculate)

    @property
    def number_style(self) -> Style:
        return Style(self._editor.document.digits, self._appearance.decimal_mark)

    @property
    def is_greyed(self) -> bool:
        return not self._veil.isHidden()

    @property
    def report(self) -> Report | None:
        """The current analysis's Report, if it has one yet."""
        outcome = self._outcomes.get(self._editor.analysis)
        return outcome.report if outcome else None

    def refresh(self) -> None:
        if self._mark != (mark := self._appearance.decimal_mark):
            self._mark, self._outcomes, self._wanted = mark, {}, None
        current = self._editor.analysis
        for known in [each for key, each in self._outcomes.items() if key is not current]:
            if current.differs_only_in_looks(known.analysis):
                self._outcomes[current] = _Outcome(current, known.report.with_looks(current.looks))
        analyses = self._editor.document.analyses
        self._outcomes = {key: each for key, each in self._outcomes.items() if key in analyses}
        self.setVisible(not self._editor.data_set)
        if self._editor.data_set:
            self._wanted = None
            self.runner.cancel()
        elif self._editor.analysis is not self._wanted or self.report:
            self._calculate()

    def shut_down(self) -> None:
        self.awaited.runner.shut_down()
        self.runner.shut_down()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.plots.fit_to(self.height())

    def _calculate(self) -> None:
        self._wanted = analysis = self._editor.analysis
        known, key = self._outcomes.get(analysis), self.plots.preferred(analysis.name)
        if analysis is not self.awaited.analysis:
            self.awaited.drop()

        @decimal_mark(self._mark)
        def work(progress: Progress) -> _Outcome:
            outcome = known or _Outcome(analysis, analysis.run(progress, quickly=True))
            if plots := outcome.report.plots:
                visible = plots[tab_of(plots, key)]
                if visible.key not in outcome.charts:
                    progress(0)
                    outcome.charts[visible.key] = chart = visible.chart()
                    find_fonts(chart)
            return outcome

        self.runner.start(work)

    def _show(self, outcome: _Outcome) -> None:
        self._outcomes[outcome.analysis] = outcome
        self.banner.hide()
        self._veil.hide()
        bad_cells = outcome.report.bad_cells.items()
        self.problems_found.emit([Problem(text, place) for place, text in bad_cells])
        self._show_report(outcome.report)
        whole = decimal_mark(self._mark)(outcome.analysis.run)
        self.awaited.follow(outcome.analysis, outcome.report.awaited, whole)
        plot = self.plots.current
        if plot and outcome.charts[plot.key] is not self.plots.chart:
            self.plots.show_chart(outcome.charts[plot.key])

    def _complete(self, analysis: Analysis, report: Report) -> None:
        self._outcomes[analysis] = _Outcome(analysis, report)
        self._calculate()

    def _show_report(self, report: Report) -> None:
        style = self.number_style
        if not self._shown or self._shown[0] is not report or self._shown[1] != style:
            self._shown = (report, style)
            self.findings.show_report(report, style)
            self.plots.number_style = style
            self.plots.show_plots(report.plots, report.title)

    def _explain(self, error: Exception) -> None:
        problems: Sequence[Problem] = ()
        if isinstance(error, InputError):
            problems = error.problems if isinstance(error, InvalidInput) else [Problem(str(error))]
            self._outdate(capitalized(problems[0].message), is_error=True)
        else:
            self._outdate("The calculation failed.", "Try again", is_error=True)
            show_unexpected(self.window(), error)
        self.problems_found.emit(problems)

    def _show_progress(self, fraction: float) -> None:
        if not self.banner.is_counting:
            self._outdate("Calculating…", "Cancel")
            self.problems_found.emit(())
        self.banner.count(fraction)

    def _cancel_or_retry(self) -> None:
        if self.runner.busy:
            self.runner.cancel()
            self._outdate("The calculation was cancelled.", "Calculate")
        else:
            self._calculate()

    def _outdate(self, message: str, button: str = "", *, is_error: bool = False) -> None:
        """Grey the results that no longer match, or drop them if they are another analysis's."""
        if not self._shown or self._shown[0].title != self._editor.analysis.name:
            self._show_report(_NOTHING)
        self.banner.say(message, button, is_error=is_error)
        self._veil.show()
