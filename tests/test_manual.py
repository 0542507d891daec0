"""Every example in the README and the manual runs and prints what it says."""

import doctest
import re
import shlex
from collections.abc import Mapping
from importlib import import_module
from pathlib import Path

import pytest

from exactstat.cli.main import main
from exactstat.method import Method

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    text, names = page.read_text("utf-8"), {}
    for link in re.findall(r"\]\((?!http)([^)#]+)", text):
        assert (page.parent / link).exists(), link
    for language, file, body in re.findall(r"^```(\w+) ?(\S*)\n(.*?)^```", text, re.M | re.S):
        if file:
            Path(file).write_text(body, "utf-8")
        elif language == "pycon":
            example = doctest.DocTestParser().get_doctest(body, names, page.name, None, 0)
            assert not doctest.DocTestRunner(verbose=False).run(example, clear_globs=False).failed
            names = example.globs
        elif language == "console":
            for line, shown in re.findall(r"^\$ exactstat (.*)\n((?:(?!\$ ).*\n)*)", body, re.M):
                assert main(shlex.split(line)) == 0
                printed = capsys.readouterr().out
                assert doctest.OutputChecker().check_output(shown, printed, LOOSELY), printed
        else:
            assert language in ("sh", "bat", "r")  # these only install things


def method_records():
    for file in sorted((ROOT / "src" / "exactstat").glob("*/methods.py")):
        for value in vars(import_module(f"exactstat.{file.parent.name}.methods")).values():
            members = value.values() if isinstance(value, Mapping) else [value]
            yield from (each for each in members if isinstance(each, Method))


def test_the_manual_describes_each_method_once_and_in_its_own_words():
    page = (ROOT / "docs" / "choosing-a-method.md").read_text("utf-8")
    table = page.split("## The methods\n\n")[1].split("\n\n")[0].splitlines()[2:]
    records = set(method_records())
    rows = {f"{each.label} | `{each.key}` | {each.description} |" for each in records}
    assert {row.split(" | ", 1)[1] for row in table} == rows
    manual = " ".join(" ".join(each.read_text("utf-8") for each in PAGES).split())
    assert [each.key for each in records if manual.count(each.description) != 1] == []
