import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from exactstat import InputError
from exactstat.reading.options import ReadOptions
from tests.reading.cases import CASES, expected, gives, outcome, read, source

READ = [case for case in CASES.values() if "gives" in case]
STRAY = ["", "1", "0", "2.5", "1,234", "2020", "0-4", "<5", "NA", "Total", "n", "x", "5%", "04:05"]


@pytest.mark.parametrize("name", CASES)
def test_case(name):
    found, wanted = outcome(CASES[name]), expected(CASES[name])
    assert {key: found.get(key) for key in wanted} == wanted


@st.composite
def near_cases(draw):
    """A case with up to two of its cells changed."""
    case = draw(st.sampled_from(READ))
    grid = [line.split(",") for line in case["text"].split("|")]
    for text in draw(st.lists(st.sampled_from(STRAY), max_size=2)):
        line = draw(st.sampled_from(grid))
        line[draw(st.integers(0, len(line) - 1))] = text
    return case | {"text": "|".join(map(",".join, grid))}


@settings(max_examples=100)
@given(near_cases())
@example({"text": "<5,B|1,2|1.5,2|2020,4", "flags": {"header_rows": 2}})
@example({"text": "conc,died,survived|1,n,10|2,3,7|5,2,8|9,9,1", "as": "proportions"})
@example({"text": "30,North|Male 0-4,12|Male 5-9,30|2.5,20", "flags": {"direction": "across"}})
@example({"text": "2021;A;Mean;04:05|-3;Total;1.500|1;12 (3%);n;<5"})
@example({"text": "seen,hit|25,3|31,7|19,2", "as": "proportions"})
@example({"text": "x,Total,1 a,2 b|y,12,30,8", "as": "pairs", "flags": {"bin_position": "lower"}})
def test_a_plan_given_back_as_flags_changes_nothing(case):
    raw, flags, reader = source(case), case.get("flags", {}), case.get("as", "groups")
    try:
        first = read(raw, ReadOptions(**flags), reader)
    except InputError:
        return
    singly = (ReadOptions(**flags | {name: value}) for name, value in first.taken.given().items())
    for options in (first.taken, *singly):
        again = read(raw, options, reader)
        assert gives(again) == gives(first)
        assert set(again.warnings) <= set(first.warnings) or reader != "groups"


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if "warns" in case])
def test_the_flags_in_a_warning_give_another_reading(name):
    case = CASES[name]
    options, reader = ReadOptions(**case.get("flags", {})), case.get("as", "groups")
    for other in filter(None, map(options.following, read(source(case), options, reader).warnings)):
        assert outcome(case | {"flags": other.given()}).get("gives") != case["gives"]
