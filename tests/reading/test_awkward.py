import json
from pathlib import Path

import pytest

from exactstat.analyses.batch.designs import DESIGNS
from exactstat.cli.main import main
from exactstat.reading.options import AUTOMATIC
from tests.reading.cases import read

FOLDER = Path(__file__).with_name("awkward")
LINES = list(map(json.loads, (FOLDER / "cases.jsonl").read_text().splitlines()))
# These are refused or warned of. A value in head_split_1 is only a limit, and so is its median.
NOT_READ = {"head_split_1.csv", "group_case.csv", "sheet_unnamed_1.xlsx", "records.json"}


@pytest.mark.parametrize("line", LINES, ids=[line["file"] for line in LINES])
def test_awkward_file(line, capsys):
    path, (command, *flags) = FOLDER / line["file"], line["args"]
    status = main([command, str(path), *flags, "--json"])
    out, err = capsys.readouterr()
    if design := next((key for key in DESIGNS if key in line), None):
        values = read(path.read_bytes(), AUTOMATIC, design).values
        assert (status, [*map(list, zip(*values.values(), strict=True))]) == (0, line[design])
    elif "groups" in line and line["file"] not in NOT_READ:
        found = [[each["n"], each["estimate"]] for each in json.loads(out)["results"]]
        assert found == [
            [n, median and pytest.approx(median, rel=1e-4)] for n, median in line["groups"]
        ]
    else:
        assert line["names"] in err
    assert status or all(warning in err for warning in json.loads(out)["warnings"])
