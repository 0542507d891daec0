"""What the tests of several analyses ask of a Report or a command."""

import json

import numpy as np

from exactstat.cli.main import main
from exactstat.export import paper
from exactstat.export.json_text import encode, report_object
from exactstat.report.glossary import meaning
from exactstat.report.style import Style

text = Style().text


def check_whole(report, plots=slice(None)):
    """Every part of a Report can be shown, and every term in it is explained."""
    assert "nan" not in text(report.summary).lower()
    keys = [(card.key, "") for cards in report.answer.rows() for card in cards]
    assert keys
    for table in report.tables:
        assert all(len(list(map(text, row))) == len(table.columns) for row in table.rows)
        keys += [(table.key, ""), *((column, table.key) for column in table.columns)]
    assert [pair for pair in keys if not meaning(report, *pair)] == []
    assert json.loads("".join(encode(report_object(report, Style()))))["title"] == report.title
    assert "We used exactstat" in paper.whole(report, Style()).text()
    for plot in report.plots[plots]:
        for panel in plot.chart().panels:
            limits = [*(panel.x_limits or ()), *(panel.y_limits or ())]
            assert np.isfinite(limits).all()
            assert not panel.log_x or limits[0] > 0


def json_or_error(capsys, *words):
    status = main([*map(str, words), "--json"])
    printed = capsys.readouterr()
    assert status == (0 if printed.out else 2)
    return printed.err if status else json.loads(printed.out)
