"""What a person does and sees, through the real widgets."""

import time
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QEvent, QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QApplication,
    QInputDialog,
    QLineEdit,
    QMessageBox,
    QProgressDialog,
    QWidget,
)

from exactstat_gui.importing.preview import ImportPreview
from exactstat_gui.widgets import Fold

Key, Button = Qt.Key, QMessageBox.StandardButton
CONTROL, SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier
NO_MODIFIER, LEFT = Qt.KeyboardModifier.NoModifier, Qt.MouseButton.LeftButton


def wait_until(condition):
    deadline = time.monotonic() + 60
    QApplication.processEvents()
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)
        QApplication.processEvents()


class User:
    def __init__(self, window):
        self.window = window
        self.grid, self.results = window.inputs.grid, window.results
        self.said = []  # the text of each message box that was answered
        window.resize(1280, 720)
        window.show()
        self.activate()

    def activate(self):
        self.window.activateWindow()
        wait_until(self.window.isActiveWindow)

    def leave(self):
        self.window.results.shut_down()
        self.window.files.recovery.forget()
        QApplication.processEvents()
        self.window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def settle(self):
        wait_until(lambda: not (self.results.runner.busy or self.results.awaited.runner.busy))
        QApplication.processEvents()

    def open_page(self, title):
        self.menu(title)

    def choose(self, search):
        """New, and then the first analysis that a search finds."""
        QTest.mouseClick(self.window.sidebar.new_button, LEFT)
        QTest.keyClicks(self.window.chooser.search, search)
        QTest.keyClick(self.window.chooser.search, Key.Key_Return)
        self.activate()

    def unfold(self, widget):
        """Opens the fold that a widget is in, if there is one."""
        while widget and not isinstance(widget, Fold):
            widget = widget.parentWidget()
        if widget and not widget.is_open:
            widget.button.click()

    def cards(self):
        """The answer as it stands in large type: a heading, a value and a detail each."""
        self.settle()
        views = self.results.findings.cards.views
        return [(view.heading.text(), view.value.text(), view.detail.text()) for view in views]

    def sees(self, widget):
        """Whether all of a widget is on the screen, with no scrolling."""
        self.settle()
        return widget.isVisible() and widget.visibleRegion().boundingRect() == widget.rect()

    def switch_to(self, row):
        self.click_item(self.window.sidebar.analyses, self.window.sidebar.analyses.item(row))

    def click_item(self, view, item):
        view.scrollToItem(item)
        QTest.mouseClick(view.viewport(), LEFT, pos=view.visualItemRect(item).center())

    def menu(self, title):
        self.window.menus.complete()
        assert self.window.menus.actions[title].isEnabled()
        self.window.menus.actions[title].trigger()

    def press(self, key, modifier=NO_MODIFIER):
        QTest.keyClick(QApplication.focusWidget() or self.window, key, modifier)

    def field(self, name):
        return self.window.inputs.form.findChild(QWidget, name)

    def fill(self, **texts):
        for name, text in texts.items():
            control = self.field(name)
            self.unfold(control)
            control.setFocus()
            if isinstance(control, QLineEdit):
                control.selectAll()
                QTest.keyClick(control, Key.Key_Delete)
                self.type(text)
            else:
                while (step := control.findData(text) - control.currentIndex()) != 0:
                    QTest.keyClick(control, Key.Key_Down if step > 0 else Key.Key_Up)

    def type(self, text):
        for letter in text:
            if letter in "\n\t":
                self.press(Key.Key_Return if letter == "\n" else Key.Key_Tab)
                QApplication.processEvents()
            else:
                event = QKeyEvent(QEvent.Type.KeyPress, Key.Key_unknown, NO_MODIFIER, letter)
                QApplication.sendEvent(QApplication.focusWidget(), event)

    def click_cell(self, row, column, modifier=NO_MODIFIER):
        QApplication.processEvents()
        index = self.grid.model().index(row, column)
        self.grid.scrollTo(index)
        self.grid.setFocus()
        QTest.mouseClick(self.grid.viewport(), LEFT, modifier, self.grid.visualRect(index).center())

    def paste(self, text, row=0, column=0):
        QApplication.clipboard().setText(text)
        self.click_cell(row, column)
        self.press(Key.Key_V, CONTROL)

    def drop(self, path):
        content = QMimeData()
        content.setUrls([QUrl.fromLocalFile(Path(path).absolute())])
        how = Qt.DropAction.CopyAction, content, LEFT, NO_MODIFIER
        before = self.window.editor.document
        with self.answering():
            QApplication.sendEvent(self.window, QDragEnterEvent(QPoint(9, 9), *how))
            QApplication.sendEvent(self.window, QDropEvent(QPointF(9, 9), *how))
            wait_until(lambda: self.window.editor.document is not before)

    def grid_command(self, title):
        next(each for each in self.grid.commands if each.text() == title).trigger()

    def column(self, index, rows=6):
        return [self.grid.model().index(row, index).data() for row in range(rows)]

    def summary(self):
        self.settle()
        return self.results.findings.summary.text()

    def table(self, index=0):
        """The rows shown, each as {heading: text}, of the table with this place or key."""
        self.settle()
        if isinstance(index, str):
            index = [each.key for each in self.results.report.tables].index(index)
        self.unfold(view := self.results.findings.tables[index])
        model = view.model()
        names = [model.headerData(j, Qt.Orientation.Horizontal) for j in range(model.columnCount())]
        return [
            {name: model.index(row, j).data() for j, name in enumerate(names)}
            for row in range(model.rowCount())
        ]

    def show_plot(self, title):
        self.settle()
        tabs = self.results.plots.tabs
        index = [tabs.tabText(i) for i in range(tabs.count())].index(title)
        QTest.mouseClick(tabs, LEFT, pos=tabs.tabRect(index).center())
        self.settle()
        self.results.plots.canvas.draw()
        return self.results.plots.chart

    @contextmanager
    def answering(self, *answers, progress=False):
        """Meets each modal dialog in turn: with a button, a file name, or a function of it."""
        waiting, errors = list(answers), []

        def meet():
            dialog = QApplication.activeModalWidget()
            is_busy = isinstance(dialog, ImportPreview) and dialog.runner.busy
            if dialog is None or is_busy or (isinstance(dialog, QProgressDialog) and not progress):
                return
            try:
                assert waiting, (
                    f"an unexpected dialog: {getattr(dialog, 'text', dialog.windowTitle)()}"
                )
                answer = waiting.pop(0)
                if isinstance(dialog, QMessageBox):
                    self.said.append(dialog.text())
                if callable(answer):
                    answer(dialog)
                elif isinstance(dialog, QInputDialog):
                    dialog.setTextValue(str(answer))
                    QTimer.singleShot(0, dialog, dialog.accept)
                else:
                    dialog.button(answer).click()
            except Exception as error:
                errors.append(error)
                dialog.reject()

        timer = QTimer(interval=5)
        timer.timeout.connect(meet)
        timer.start()
        try:
            yield
            wait_until(lambda: errors or not (waiting or QApplication.activeModalWidget()))
        finally:
            timer.stop()
        if errors:
            raise errors[0]
        if self.window.isVisible():
            self.activate()


def accept(dialog):
    dialog.accept()
