"""Every example in the README and the manual runs and prints what it says."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

from exactstat.cli.main import main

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
