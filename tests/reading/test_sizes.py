"""No size changes a reading: a table is read, or refused with the limit named."""

from collections import Counter
from unittest.mock import patch

import numpy as np
import pytest

from exactstat import InputError
from exactstat.reading.layouts import bins
from exactstat.reading.options import ReadOptions
from tests.reading.cases import gives, read


def groups(lines, **flags):
    return read("\n".join(lines).encode(), ReadOptions(**flags))


def towns(count):
    return ["town,0-4,5-9,10+", *(f"T{i},{i + 1},30,8" for i in range(count))]


def long_bins(count):
    return ["town,age,n", *(f"T{i},{age},{i + 1}" for i in range(count) for age in ("0-4", "5-9"))]


def long_samples(count):
    return ["town,v", *(f"T{i % count},{i}.5" for i in range(2 * count))]


@pytest.mark.parametrize(
    ("table", "last"),
    [
        (towns, "T2000: edges 0 5 10 inf counts 2001 30 8"),
        (long_bins, "T2000: edges 0 5 10 counts 2001 2001"),
        (long_samples, "T2000: 2000.5 4001.5"),
    ],
)
def test_one_of_too_many_groups_can_be_picked(table, last):
    with pytest.raises(InputError, match=r"more than 2,000 groups.*--column"):
        groups(table(2001), group_by=["town"] * (table is long_samples))
    assert gives(groups(table(2001), columns=["T2000"])) == [last]


def test_a_picked_row_among_many_is_still_checked():
    with pytest.raises(InputError, match="holds percentages"):
        groups([*towns(2001), "Percent,20,30,50"], columns=["Percent"])


def test_many_groups_are_not_pooled_in_silence():
    found = groups(["town,v", *(f"T{i // 2},{i}.5" for i in range(62))])
    assert [group.name for group in found.groups] == ["v"]
    assert "--group-by town" in found.warnings[0]


@pytest.mark.parametrize("name", ["Total", "Average"])
def test_a_large_group_named_like_a_summary_loses_no_row(name):
    rng = np.random.default_rng(1)
    names = rng.choice(["Partial", "Other", name], 6000).tolist()
    found = groups(["kind,days", *(f"{each},{rng.integers(3, 9)}" for each in names)])
    assert {group.name: group.data.size for group in found.groups} == Counter(names)


def test_too_many_bins_are_refused_but_records_by_age_are_read():
    with patch.multiple(bins, MAX_BINS=20, _TOP_ROWS=10):
        with pytest.raises(InputError, match="more than 20 bins"):
            groups(["x,n", *(f"{i}-{i + 1},3" for i in range(30))])
        records = groups(["age,bp", *(f"{i % 2}0-{i % 2}9,1{i}" for i in range(30))])
        assert [group.name for group in records.groups] == ["00-09", "10-19"]
        assert len(groups(["x", *map(str, range(30))]).groups) == 1


def test_a_long_line_is_a_list_unless_it_has_headings():
    line = ",".join(f"{i}.5" for i in range(2001))
    assert groups([line]).groups[0].data.size == 2001
    with pytest.raises(InputError, match="more than 2,000 columns"):
        groups([",".join(f"gene {chr(0x4E00 + i)}" for i in range(2001)), line])


@pytest.mark.parametrize(
    ("row", "text"),
    [(12_345, "Total,,5"), (12_345, "a,<,5"), (15_000, ",,112500")],
)
def test_one_odd_row_of_a_long_table_is_found(row, text):
    lines = ["a,,7.5"] * 15_000
    lines.insert(row, text)
    data = groups(["name,mark,v", *lines]).groups[0].data
    exact = data.low[data.low == data.high] if "<" in text else data
    assert exact.tolist() == [7.5] * 15_000
