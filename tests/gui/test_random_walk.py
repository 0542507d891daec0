"""Thousands of seeded actions, after which the window must agree with a fresh calculation."""

import random
from pathlib import Path

import pytest
from PySide6.QtWidgets import QApplication, QComboBox, QLineEdit

from exactstat import InputError
from exactstat.analyses.catalog import ANALYSES
from exactstat.documents import storage
from exactstat.documents.analysis import Document
from tests.gui.user import CONTROL, SHIFT, Button, Key

STEPS = 1000
NUMBERS = ["0", "1", "3", "7", "12", "40", "0,2", "1/3", "90%", "0.5", "-1", "", "x", "1e400"]
BLOCKS = ["4", "1\n2\n3\n", "5\t6\n7\t8", "2,5\n\n9", "0\t5\t3\n5\t9\t4"]


def edit_field(user, rng):
    form = user.window.inputs.form
    name = rng.choice([name for name, field in form.fields.items() if field.isVisibleTo(form)])
    control = user.field(name)
    if isinstance(control, QLineEdit):
        user.fill(**{name: rng.choice(NUMBERS)})
    elif isinstance(control, QComboBox):
        user.fill(**{name: control.itemData(rng.randrange(control.count()))})
    else:
        control.click()


def edit_grid(user, rng):
    if not user.window.editor.analysis.sheet:
        return
    row, column = rng.randrange(8), rng.randrange(min(user.grid.model().columnCount(), 5))
    choice = rng.randrange(4)
    if choice == 0:
        user.paste(rng.choice(BLOCKS), row, column)
        return
    user.click_cell(row, column)
    if choice == 1:
        user.type(rng.choice(NUMBERS) + "\n")
    elif choice == 2:
        user.press(Key.Key_Down, SHIFT)
        user.press(Key.Key_Delete)
    else:
        rng.choice(user.grid.commands[:4]).trigger()


def undo(user, rng):
    user.press(Key.Key_Z, CONTROL)


def redo(user, rng):
    user.press(Key.Key_Y, CONTROL)


def switch_page(user, rng):
    count = user.window.sidebar.analyses.count()
    if count > 5:
        user.menu("Remove")
    elif rng.random() < 0.6:
        user.open_page(rng.choice(list(ANALYSES.values())).title)
    else:
        user.switch_to(rng.randrange(count))
    QApplication.processEvents()


def save(user, rng):
    with user.answering():
        user.menu("Save")


def reopen(user, rng):
    with user.answering(*[Button.Discard] * user.window.isWindowModified()):
        user.window.open_file(Path("walk.exactstat"))


def agrees_with_a_fresh_calculation(user):
    """Checks the window, and says whether there were results to check."""
    analysis = user.window.editor.analysis
    storage.save(Document((analysis,)), Path("fresh.exactstat"))
    user.settle()
    user.window.grab()
    for name, text in analysis.settings.items():
        control = user.field(name)
        assert not isinstance(control, QLineEdit) or control.text() == text
    try:
        report = storage.load(Path("fresh.exactstat")).analyses[0].run()
    except InputError as error:
        assert user.results.banner.message.text().lower() == str(error).lower()  # noqa: PT017
        assert user.results.is_greyed
        return False
    style = user.results.number_style
    assert user.summary() == style.text(report.summary)
    for index, table in enumerate(report.tables):
        expected = [
            dict(zip(table.headings, map(style.text, row), strict=True)) for row in table.rows
        ]
        assert user.table(index) == expected
    assert not user.results.is_greyed
    user.results.plots.canvas.draw()
    return True


@pytest.mark.parametrize("seed", [2026, 2027, 2028])
def test_a_random_walk(user, seed):
    rng = random.Random(seed)
    # Painting would take half of the time, so it waits for each check.
    user.window.setUpdatesEnabled(False)
    user.results.plots.canvas.draw_in_steps = lambda: None
    weights = {edit_field: 8, edit_grid: 10, undo: 8, redo: 2, switch_page: 5, save: 1, reopen: 1}
    with user.answering("walk"):
        user.menu("Save")
    with_results = 0
    for step, action in enumerate(rng.choices(list(weights), list(weights.values()), k=STEPS), 1):
        action(user, rng)
        if step % 40 == 0:
            with_results += agrees_with_a_fresh_calculation(user)
    assert with_results >= 5
