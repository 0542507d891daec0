"""An analysis is one folder, and a method is one record: everything else follows from them."""

import json
import subprocess
import sys

import pytest

from exactstat.analyses import catalog
from exactstat.cli.main import main
from exactstat.rcheck import check
from exactstat.scripts.python import python_code
from exactstat.scripts.r import r_code
from tests.gui.user import accept

# P(X ≥ 3) for 5 trials at 0.1; no lower count is as unlikely.
PVALUE = 0.00856


@pytest.fixture
def toy(monkeypatch):
    kind = catalog.kinds_in(["tests.analyses.toy"])["empty-plates"]
    monkeypatch.setitem(catalog.ANALYSES, kind.key, kind)
    return kind


def test_it_has_a_command(toy, tmp_path, capsys):
    (file := tmp_path / "plates.csv").write_text("colonies\n0\n3\n0\n1\n0\n")
    assert main(["plates", str(file), "--share", "10%", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["pvalue"] == pytest.approx(PVALUE)


def test_it_has_a_page_a_document_exports_and_help(toy, launch, tmp_path, capsys):
    user = launch()
    user.open_page("Empty plates")
    assert user.summary() == "3 plates are empty (p-value 0.00856)."
    assert user.show_plot("Colonies").panels[0].y_label == "Colonies"
    user.paste("0", row=1)
    user.fill(share="0.5")
    assert user.table() == [{"Empty": "4", "p-value": "0.375"}]
    user.menu("This analysis")
    assert "nothing grew" in user.window.help.page.toPlainText()

    with user.answering(tmp_path / "plates.exactstat"):
        user.menu("Save")
    for suffix in ("html", "md", "csv"):
        assert main(["run", "plates.exactstat", "--output", f"report.{suffix}"]) == 0
        assert "0.375" in (tmp_path / f"report.{suffix}").read_text("utf-8")
    assert "4 plates are empty" in capsys.readouterr().out


def test_it_can_be_imported(toy, launch, tmp_path):
    (file := tmp_path / "plates.csv").write_text("colonies\n0\n3\n2\n1\n0\n")
    user = launch()

    def as_plates(preview):
        preview.mode.setCurrentIndex(preview.mode.findData("plates"))
        preview.mode.activated.emit(preview.mode.currentIndex())

    with user.answering(as_plates, accept):
        user.window.open_file(file, previews=True)
    assert user.summary().startswith("2 plates are empty")


def test_it_has_scripts_and_a_check_in_r(toy, monkeypatch):
    exec(python_code(toy()), scope := {})
    assert scope["results"] == pytest.approx(PVALUE)
    assert "x <- c(0, 3, 0, 1, 0)" in r_code(toy())
    printed = f"pvalue = {PVALUE} [binom.test]"
    monkeypatch.setattr(check, "_ask_r", lambda *_: ("finished", "", printed))
    assert check.check_in_r(toy()).summary.startswith("R confirms the 1 number")


# In a process of its own, because forms list the methods that exist when they are first loaded.
TOY_METHOD = """
from dataclasses import replace
from exactstat.discrete.methods import METHODS
METHODS["toy"] = replace(METHODS["midp"], key="toy", label="Toy", name="the toy test")

from exactstat.analyses.proportion.request import ProportionRequest
from exactstat.cli.main import main
from exactstat.scripts.python import python_code
from exactstat.scripts.r import r_code
from exactstat_gui.help import topics

assert main(["binom", "5", "10", "--p", "0.2", "--method", "toy"]) == 0
request = ProportionRequest(method="toy")
assert "toy" in request.settings()["method"].choices
assert "Toy" in [layer.label for layer in request.run().plots[1].chart().panels[0].layers]
assert METHODS["toy"] in topics()
assert '"toy"' in r_code(request)
exec(python_code(request))
assert results["methods"]["toy"] == results["methods"]["midp"]
"""


def test_a_new_method_reaches_commands_forms_plots_scripts_and_help():
    run = subprocess.run([sys.executable, "-c", TOY_METHOD], capture_output=True, encoding="utf-8")
    assert run.returncode == 0, run.stderr
    assert "the toy test rejects p = 0.2 (p-value 0.03916)" in " ".join(run.stdout.split())
