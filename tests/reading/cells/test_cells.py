import dataclasses

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactstat import InputError
from exactstat.progress import Cancelled
from exactstat.reading.cells import grid as grid_module
from exactstat.reading.cells import read_cells, source
from exactstat.reading.interface import read_groups
from exactstat.reading.options import OPTIONS, ReadOptions


@pytest.mark.parametrize(("module", "limit"), [(source, "MAX_BYTES"), (grid_module, "MAX_CELLS")])
def test_limits(monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 50)
    with pytest.raises(InputError, match="more than 50"):
        read_cells(b"1\n" * 100)


def test_a_file_that_cannot_be_opened(tmp_path):
    for path in (tmp_path / "absent.csv", tmp_path):
        with pytest.raises(InputError, match="cannot read"):
            read_cells(path)


def test_turned_cells_name_places_as_the_source_has_them():
    cells = read_cells("a,b,c\n1,2").transposed()
    assert [cells.row(row) for row in range(3)] == [["a", "1"], ["b", "2"], ["c", ""]]
    error = cells.error(2, 0, "odd")
    assert (str(error), error.index) == ("row 1, column 3: odd", (0, 2))


def test_a_long_file_reports_progress_and_can_be_stopped():
    raw = b"x\n" + b"1.5\n2.25\n" * 225_000
    seen = []
    found = read_cells(raw)
    assert read_groups(found, progress=seen.append).groups[0].data.sum() == 3.75 * 225_000
    assert len(seen) > 4
    assert seen == sorted(seen)

    def stop(fraction):
        raise Cancelled

    with pytest.raises(Cancelled):
        read_cells(raw, progress=stop)


def test_every_option_is_described():
    assert [option.name for option in OPTIONS] == [f.name for f in dataclasses.fields(ReadOptions)]
    assert {"--column", "--decimal-mark"} <= {option.flag for option in OPTIONS}


@pytest.mark.parametrize(
    "options",
    [{"layout": "pie"}, {"first_row": 0}, {"bin_width": 0}, {"first_row": 5, "last_row": 2}],
)
def test_bad_options(options):
    with pytest.raises(InputError):
        ReadOptions(**options)


def read_rows(rows, mark):
    return read_groups(read_cells("\n".join(map(mark.join, rows)).encode())).groups


MEASUREMENTS = st.sampled_from(["2.5", "0.25", "17.75", "-3.5"])


@given(st.lists(MEASUREMENTS, min_size=3, max_size=6), st.sampled_from(",;\t"))
def test_any_table_of_named_measurements_is_read_whole(values, mark):
    rows = [["left", "right"], *zip(values, reversed(values), strict=True)]
    numbers = list(map(float, values))
    found = {group.name: group.data.tolist() for group in read_rows(rows, mark)}
    assert found == {"left": numbers, "right": numbers[::-1]}
