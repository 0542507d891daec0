import json
import subprocess
import sys
from pathlib import Path

from exactstat.cli.main import main
from exactstat.documents import storage
from tests.gui.user import CONTROL, Button, Key, accept, wait_until


def test_a_document_of_several_analyses_is_saved_and_reopened(user, launch, capsys):
    user.fill(x="4", p="1/3")
    user.window.inputs.form.fields["seed"].button.click()
    drawn = user.summary()
    assert "Drawn with seed" in drawn
    user.open_page("Sample")
    user.menu("Rename")
    user.type("My sites\n")
    user.click_cell(12, 0)
    user.type("99")  # still in the cell's editor
    assert user.window.isWindowModified()
    with user.answering("work"):
        user.press(Key.Key_S, CONTROL)
    assert not user.window.isWindowModified()
    sites = user.summary()
    assert "n = 13" in sites

    other = launch()
    other.window.menus.recent.aboutToShow.emit()
    other.window.menus.recent.actions()[0].trigger()
    assert other.summary() == drawn
    other.switch_to(1)
    assert (other.window.editor.analysis.name, other.summary()) == ("My sites", sites)
    assert main(["run", "work.exactstat", "--json"]) == 0
    assert [each["summary"] for each in json.loads(capsys.readouterr().out)["analyses"]] == [
        drawn,
        sites,
    ]


def test_an_example_gives_way_to_the_next_until_it_is_saved(user):
    user.open_page("Rate")
    with user.answering("work"):
        user.menu("Save")
    user.open_page("Plan")
    assert [each.name for each in user.window.editor.document.analyses] == ["Rate", "Plan"]


def test_an_edit_clears_the_drawn_decision(user):
    assert "Drawn" not in user.summary()
    user.window.inputs.form.fields["seed"].button.click()
    user.fill(x="6")
    assert "Drawn" not in user.summary()


def test_unsaved_work_is_never_dropped_unasked(user):
    user.open_page("Rate")
    with user.answering():
        user.menu("New")  # an untouched example is not work
    user.fill(x="7")
    with user.answering(Button.Cancel, Button.Save, lambda dialog: dialog.reject(), Button.Cancel):
        user.menu("New")
        user.menu("New")
        assert not user.window.close()
    assert user.field("x").text() == "7"
    with user.answering(Button.Save, "kept"):
        user.menu("New")
    assert '"x": "7"' in Path("kept.exactstat").read_text("utf-8")
    user.fill(x="8")
    with user.answering("kept.exactstat", Button.Discard):
        user.menu("Open…")
    assert user.field("x").text() == "7"


def test_a_damaged_or_newer_document_is_refused_and_left_alone(user):
    texts = {
        "cut.exactstat": '{"format": "exa',
        "new.exactstat": '{"format": "exactstat", "version": 9}',
    }
    for name, text in texts.items():
        Path(name).write_text(text)
        with user.answering(name, Button.Ok):
            user.menu("Open…")
    assert "damaged" in user.said[0]
    assert "newer" in user.said[1]
    with user.answering("other"):
        user.menu("Save")
    assert {name: Path(name).read_text() for name in texts} == texts


def test_a_failed_save_says_why_and_stays_unsaved(user):
    user.fill(x="7")
    Path("taken.exactstat").mkdir()
    with user.answering("taken", Button.Yes, Button.Ok):
        user.menu("Save as…")
    assert "cannot write" in user.said[1]
    assert user.window.isWindowModified()


CRASH = """
import os, time
from pathlib import Path
from PySide6.QtCore import QSettings
from exactstat_gui.application import create_application
from exactstat_gui.window import MainWindow

application = create_application()
window = MainWindow(QSettings("crashed.ini", QSettings.Format.IniFormat), Path("drafts"))
window.files.recovery.timer.setInterval(1)
window.editor.set_settings({"x": "8"}, "edit")
while not list(Path("drafts").glob("[!.]*.exactstat")):
    application.processEvents()
    time.sleep(0.01)
os._exit(9)
"""


def test_after_a_crash_the_autosaved_work_is_offered(launch):
    assert subprocess.run([sys.executable, "-c", CRASH], timeout=120).returncode == 9
    user = launch()
    with user.answering(Button.Cancel, Button.Open):
        user.window.start([])
        user.window.start([])
    assert user.summary().startswith("8 of 10")
    assert user.window.isWindowModified()
    with user.answering(Button.Discard):
        assert user.window.close()
    assert list(Path("drafts").iterdir()) == []


def test_the_autosave_of_a_living_window_is_not_offered(user, launch):
    user.window.files.recovery.timer.setInterval(1)
    user.fill(x="8")
    wait_until(lambda: list(Path("drafts").glob("[!.]*.exactstat")))
    other = launch()
    with other.answering():
        other.window.start([])
    assert other.summary().startswith("5 of 10")


def two_windows_on(path, launch):
    first, second = launch(), launch()
    first.activate()
    first.fill(x="1")
    with first.answering(path):
        first.menu("Save")
    second.window.open_file(path)
    first.fill(x="2")
    first.menu("Save")
    second.activate()
    second.fill(x="3")
    return first, second


def saved_count(path):
    return storage.load(path).analyses[0].settings["x"]


def test_a_save_over_another_windows_work_offers_to_keep_both(launch, tmp_path):
    first, second = two_windows_on(tmp_path / "a.exactstat", launch)
    with second.answering(Button.Cancel):
        second.menu("Save")
    assert "has changed on disk" in second.said[0]
    assert second.window.isWindowModified()
    with second.answering(Button.Save):
        second.menu("Save")
    assert [saved_count(tmp_path / f"{name}.exactstat") for name in ("a", "a (2)")] == ["2", "3"]
    first.activate()
    assert not first.window.isWindowModified()


def test_a_window_whose_save_was_replaced_counts_as_modified(launch, tmp_path):
    first, second = two_windows_on(tmp_path / "a.exactstat", launch)
    with second.answering(Button.Yes):
        second.menu("Save")
    assert saved_count(tmp_path / "a.exactstat") == "3"
    first.activate()
    assert first.window.isWindowModified()
    with first.answering(Button.Cancel):
        assert not first.window.close()


def test_a_warning_of_an_import_is_saved_and_lasts_until_the_grid_is_edited(user, capsys):
    Path("sites.csv").write_text("site,v\na,1.5\na,2.5\nA,3.5\nA,4.5\nb,1\nb,7\n")
    with user.answering(accept):
        user.window.open_file(Path("sites.csv"))
    user.settle()
    with user.answering("work"):
        user.press(Key.Key_S, CONTROL)
    assert main(["run", "work.exactstat", "--json"]) == 0
    written = capsys.readouterr()
    assert "differ only in case" in json.loads(written.out)["analyses"][-1]["warnings"][0]
    assert "differ only in case" in written.err
    user.click_cell(0, 0)
    user.type("9\n")
    assert not user.window.editor.analysis.run().warnings
