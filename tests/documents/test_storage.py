import errno
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactstat as es
from exactstat.cli.main import main
from exactstat.documents import storage
from exactstat.documents.analysis import Analysis, Document

# Each was saved by a release, and must open in every later one, so it is never rewritten.
VERSION_1 = Path(__file__).with_name("version-1.exactstat")
VERSION_2 = Path(__file__).with_name("version-2.exactstat")
# Written by hand, so that a few rows can be in pieces.
PIECES = Path(__file__).with_name("pieces.exactstat")


@pytest.mark.parametrize(("file", "count"), [(VERSION_1, 13), (VERSION_2, 17)])
def test_a_released_file_opens_whole(tmp_path, file, count):
    storage.save(storage.load(file), again := tmp_path / "again.exactstat")
    old, new = (json.loads(path.read_bytes()) for path in (file, again))
    assert (len(old["analyses"]), new["version"]) == (count, storage.VERSION)
    assert (new["digits"], new["data_sets"]) == (old["digits"], old.get("data_sets", []))
    for before, after in zip(old["analyses"], new["analyses"], strict=True):
        if before["kind"] == "batch":  # version 1's null value comes into view
            before["settings"]["null"] = "0.5"
        assert before["settings"].items() <= after["settings"].items()
        assert before | {"settings": None} == after | {"settings": None}


def results(path, capsys):
    assert main(["run", str(path), "--json"]) == 0
    return json.loads(capsys.readouterr().out)["analyses"]


def test_version_1_has_the_same_results_once_it_is_saved_as_the_present_version(tmp_path, capsys):
    storage.save(storage.load(VERSION_1), path := tmp_path / "again.exactstat")
    assert results(path, capsys) == results(VERSION_1, capsys)


def test_a_version_2_file_keeps_its_results(capsys):
    found = {each["title"]: each for each in results(VERSION_2, capsys)}
    assert found["2×2 table"]["estimate"] == pytest.approx(12 / 17 / (6 / 20))
    assert found["Plan"]["methods"]["sterne"]["power"] == es.two_group_power(20, 40, 0.6, 0.2)
    tables = {each["exposure"]: each["table"] for each in found["Risk by exposure"]["results"]}
    assert tables == {"food": [[2, 1], [1, 2]], "age": [[1, 2], [2, 1]]}
    sample = found["Sample"]
    assert sample["results"][0]["n_censored"] == len(sample["warnings"]) == 1


def test_a_file_opens_with_its_data_sets_in_pieces(capsys):
    table, median, typed = results(PIECES, capsys)
    assert table["pvalue"] == pytest.approx(es.fisher_test([[2, 1], [1, 2]]).pvalue)
    assert [(each["reason"], each["rows"]) for each in table["data_set"]["left_out"]] == [
        ("filtered", 1),
        ("missing", 1),
    ]
    assert [each["estimate"] for each in median["results"]] == [25.25, 41]
    assert "data_set" not in typed


def test_run_gives_a_documents_numbers_with_no_window(capsys):
    found = {each["title"]: each for each in results(VERSION_1, capsys)}
    assert found["Proportion"]["pvalue"] == 0.0327934976
    assert found["Proportion"]["umpu"]["drawn_decision"] is es.umpu(es.Binomial(10, 0.2)).decide(
        5, 7
    )
    assert "0.032793)" in found["Proportion"]["summary"]
    first, second = found["Sample"]["results"]
    assert (first["n"], first["estimate"], second["name"]) == (13, 5.6, "試料 <b>")
    assert found["Plan"]["stable"] == 54


def test_invalid_typing_is_saved_as_typed(tmp_path):
    analysis = storage.load(VERSION_1).analyses[5]
    sheet = analysis.sheet.with_cells(30, 3, [["oops\ud800"]])
    broken = Analysis("n", "sample", {**analysis.settings, "q": "half"}, sheet)
    storage.save(Document((broken,)), tmp_path / "a")
    (loaded,) = storage.load(tmp_path / "a").analyses
    assert (loaded.settings["q"], loaded.sheet.text(30, 3)) == ("half", "oops\ud800")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 3', "newer exactstat"),
        ('"format": "exactstat"', '"format": "other"', "not an exactstat document"),
        ("\n]}", "", "damaged"),
        ('"kind": "rate"', '"kind": "__import__"', "no analysis of the kind"),
        ('"method": "sterne"', '"method": "magic"', "method cannot be"),
        ("[4.1,", "[NaN,", "NaN is not JSON"),
        ("[4.1,", "[1e999,", "too large"),
        ("[4.1,", "[[],", "a cell must be"),
    ],
)
def test_a_damaged_or_newer_file_is_explained(tmp_path, old, new, message):
    path = tmp_path / "a.exactstat"
    path.write_text(VERSION_1.read_text("utf-8").replace(old, new), "utf-8")
    with pytest.raises(es.InputError, match=message):
        storage.load(path)


def places(value):
    members = value.items() if isinstance(value, dict) else enumerate(value)
    for key, member in members:
        yield value, key
        if isinstance(member, dict | list):
            yield from places(member)


@pytest.mark.parametrize(("file", "count"), [(VERSION_2, 17), (VERSION_1, 13), (PIECES, 3)])
@given(st.integers(0, 10_000), st.sampled_from([None, True, -1, 2.5, "x", [], {}, [[]]]))
def test_any_wrong_member_gives_a_document_or_a_clear_error(
    tmp_path_factory, file, count, place, value
):
    stored = json.loads(file.read_bytes())
    everywhere = list(places(stored))
    holder, key = everywhere[place % len(everywhere)]
    holder[key] = value
    path = tmp_path_factory.getbasetemp() / "mutated.exactstat"
    path.write_text(json.dumps(stored))
    try:
        outcome = len(storage.load(path).analyses)
    except es.InputError as error:
        outcome = str(error)
    assert outcome == count or "damaged" in outcome


@pytest.fixture
def saved(tmp_path):
    path = tmp_path / "work.exactstat"
    path.write_text("the old file")
    return path


def test_a_full_disk_leaves_the_old_file_whole(saved, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(es.InputError, match="No space left"):
        storage.save(storage.load(VERSION_1), saved)
    assert saved.read_text() == "the old file"
    assert list(saved.parent.iterdir()) == [saved]


def test_a_kill_in_mid_save_leaves_the_old_file_whole(saved):
    code = (
        "import os, sys; from pathlib import Path; from exactstat.documents import storage;"
        "storage.save(storage.load(Path(sys.argv[1])), Path(sys.argv[2]), lambda _: os._exit(9))"
    )
    assert subprocess.run([sys.executable, "-c", code, VERSION_1, saved]).returncode == 9
    assert saved.read_text() == "the old file"
