from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactstat.errors import InputError
from exactstat.records.picks import Pick, as_counts, as_events, as_filter, as_groups, as_sides
from exactstat.records.selection import Rows
from exactstat.records.variables import Categories, Numbers


def column(*texts):
    return Categories.from_texts("c", texts)


def numbers(*values, texts=None):
    return Numbers("c", np.array(values, float), texts or {})


@pytest.mark.parametrize(
    ("yes", "no"),
    [("yes", "no"), (" Y", "n "), ("1", "0"), ("TRUE", "false"), ("T", "F"), ("Yes", "N")],
)
def test_the_positive_level_comes_first_in_any_order(yes, no):
    assert as_sides(column(no, yes, ""), Pick("c")).values.tolist() == [1, 0, -1]
    assert as_sides(column(yes, no, "NA"), Pick("c")).values.tolist() == [0, 1, -1]


def test_ones_and_zeros_are_answers():
    taken = as_sides(numbers(0, 1, np.nan, -0.0), Pick("c"))
    assert (taken.labels, taken.values.tolist()) == (("1", "0"), [1, 0, -1, 1])


@pytest.mark.parametrize(
    "variable",
    [column("F", "M"), column("N", "S"), column("T", "N"), numbers(1, 2), numbers(0, 1, 9)],
)
def test_other_levels_are_never_guessed(variable):
    with pytest.raises(InputError, match="choose which levels"):
        as_sides(variable, Pick("c"))


def test_case_matters_except_in_answers_and_none_is_a_level():
    assert set(column("AA", "Aa", "aa ", "aa", "none").labels) == {"AA", "Aa", "aa", "none"}
    assert column("YES", "yes", "y", "No").labels == ("yes", "No")
    assert column("dose 10", "dose 2").labels == ("dose 2", "dose 10")


def test_a_column_with_one_answer_has_both_sides():
    for pick in (Pick("c"), Pick("c", ("yes",))):
        taken = as_sides(column("no", "no"), pick)
        assert taken.values.tolist() == [1, 1]


@pytest.mark.parametrize(
    ("texts", "pick", "codes"),
    [
        (("yes", "no", "maybe"), Pick("c"), [0, 1, -1]),
        (("yes", "no", "maybe"), Pick("c", ("N",)), [1, 0, -1]),
        (("yes", "no", "maybe"), Pick("c", ("yes", "maybe")), [0, 1, 0]),
        (("Y", "yes", "N", "maybe"), Pick("c"), [0, 0, 1, -1]),
        (("a", "b", "c", "unknown"), Pick("c", ("B",)), [1, 0, 1, -1]),
        (("a", "b", "c"), Pick("c", ("c",), ("a",)), [1, -1, 0]),
    ],
)
def test_chosen_levels(texts, pick, codes):
    assert as_sides(column(*texts), pick).values.tolist() == codes


def test_bad_choices_are_named():
    with pytest.raises(InputError, match="no level “x”; it has “a” and “b”"):
        as_sides(column("a", "b"), Pick("c", ("x",)))
    with pytest.raises(InputError, match="both sides"):
        as_sides(column("a", "b"), Pick("c", ("a",), ("a",)))
    with pytest.raises(InputError, match="holds no numbers"):
        as_sides(column("a", "b"), Pick("c", cut=1))
    with pytest.raises(InputError, match=r"row 2 has 1\.5"):
        as_counts(numbers(1, 1.5), Pick("c"))


@pytest.mark.parametrize(
    ("relation", "codes"), [("≥", [1, 0, 0]), (">", [1, 1, 0]), ("≤", [0, 0, 1]), ("<", [0, 1, 1])]
)
def test_a_cut(relation, codes):
    taken = as_sides(numbers(1, 2, 3, np.nan), Pick("c", cut=2, relation=relation))
    assert taken.values.tolist() == [*codes, -1]
    assert taken.labels[0] == f"{relation} 2"


def test_events_are_answers_or_counts():
    assert as_events(numbers(0, 1), Pick("c")).labels == ("1", "0")
    assert as_events(numbers(0, 3), Pick("c")).values.tolist() == [0, 3]


@given(
    st.lists(
        st.tuples(
            st.sampled_from(["yes", "No", "", "maybe"]),
            st.sampled_from(["a", "b", "NA"]),
            st.integers(0, 9),
            st.integers(0, 3),
        )
    )
)
def test_tallies_and_rows_left_out_match_a_plain_count(rows):
    rows = [("yes", "a", 5, 1), ("No", "b", 5, 1), *rows]
    ill, group, age, count = zip(*rows, strict=True)
    outcome, groups = as_sides(column(*ill), Pick("c")), as_groups(column(*group), Pick("c"))
    adults = as_filter(numbers(*age), Pick("c", cut=3))
    kept = Rows.all(len(rows)).usable_in(adults, outcome, groups)
    kept = kept.counted_by(as_counts(numbers(*count), Pick("c")))
    cells, reasons = Counter(), Counter()
    for answer, level, years, weight in rows:
        if years < 3:
            reasons["filtered"] += 1
        elif answer == "maybe":
            reasons["other_level"] += 1
        elif not answer or level == "NA":
            reasons["missing"] += 1
        else:
            cells[level, answer] += weight
    expected = [[cells[level, answer] for answer in ("yes", "No")] for level in "ab"]
    assert kept.tally(groups, outcome).tolist() == expected
    found = Counter()
    for each in kept.left_out:
        found[each.reason] += each.rows
    assert found == reasons
