from itertools import accumulate, pairwise
from math import inf

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exactstat import InputError
from exactstat.quantiles.data import Histogram
from exactstat.reading.syntax.edges import EdgeRules, edges_from_labels
from exactstat.reading.syntax.labels import find_bin

PIECES = [*"0159-~<>≤+([]),;. k$万代", " to ", "under ", "以上", "未満", "inf", "e9", "10", "000"]
LABEL_LIKE = st.lists(st.sampled_from(PIECES), max_size=8).map("".join)

LABELS = {
    "[0, 4]": ["0-4", "00-04", "0 – 4 years", "Ages 0 to 4", "0--4", "0..4", "0_4", "０～４歳"],
    "[5, 9]": ["de 5 à 9 ans", "entre 5 y 9", "от 5 до 9 лет", "5 t/m 9", "5至9岁", "[5, 9]"],
    "(0, 5]": ["(0, 5]", "(0,5]", "]0;5]", "0 < x ≤ 5", ">0-5", "over 0 up to 5", "(0-5]"],
    "[0, 5)": ["[0,5)", "0 to under 5", "0 - <5", "0以上5未満", "0 |- 5", "0 bis unter 5 Jahre"],
    "[0.5, 1.5)": ["[0,5; 1,5[", "[.5, 1.5)", "0,5 - <1,5"],
    "(1000, 2000]": ["(1e+03,2e+03]"],
    "[-inf, 10)": ["<10", "< 10 kg", "Less than 10", "10歳未満", "moins de 10 ans", "bis unter 10"],
    "[-inf, 10]": ["≤10", "<=10", "10 or less", "up to 10", "10以下", "～10", "not more than 10"],
    "[-inf, 5000)": ["Under $5,000", "<$5k"],
    "[85, inf]": ["85+", "85 and over", "≥ 85", ">=85", "85歳以上", "85-", "ab 85", "85 plus"],
    "(85, inf]": [">85", "over 85", "more than 85", "85超", "85<"],
    "[10000, 20000]": ["$10-20k", "$10k-$20k", "10 000 - 20 000 €", "1～2万円", "£10,000–£20,000"],
    "[500, 1000]": ["500-1k"],
    "[10, 19]": ["10代", "10歳代", "10s", "10대"],
    "[-10, -5]": ["-10 to -5", "-10--5", "−10 – −5", "-5 to -10"],
    "[-5, 5]": ["-5-5", "-5 to +5", "-5～5℃"],
    "[1500, 1e+06]": ["$1,500-1m", "1.5k to 1 million"],
    "[15, 15]": ["15s"],
    "[15, 19]": ["10代後半"],
    "[10, 20]": ["10-20s", "(10-20)"],
    "[10, 29]": ["10～20代"],
    "(19, inf]": ["over 10s"],
    "(5, 9]": ["5 -| 9", "5超9以下", "(5 to 9]"],
    "[-inf, 5]": ["[-Inf, 5]"],
    "[0, inf]": ["[-0, ∞]"],
    "[5, 5]": ["(5)", "(5]", "5-5"],
    "[7, 7]": ["7", "7 years", "7-Jährige", "7歳", "Age 7"],
    "[18.5, 24.9]": ["18.5-24.9 kg/m2", "Normal (18.5-24.9)"],
}


def written(found):
    limits = f"{float(found.low):g}, {float(found.high):g}"
    return "(["[found.includes_low] + limits + ")]"[found.includes_high]


@pytest.mark.parametrize(("limits", "labels"), LABELS.items())
def test_labels(limits, labels):
    assert {label: written(find_bin(label)) for label in labels} == dict.fromkeys(labels, limits)


@pytest.mark.parametrize(
    "label",
    [
        "",
        "Total",
        "9-5",
        "1-2-3",
        "5-Sep",
        "2020-05-09",
        "5/9",
        "3 of 7",
        "(5, 0]",
        "1万5000",
        "105. 9",
        '5" 9',
        "x=5 y=9",
        "(-inf, inf)",
        "(1, 2, 3]",
        "(1, 2,3,4]",
        "(1,2,3; 9]",
        "1,2,3-5",
        "1-2,3,4",
        "1 " + "word " * 8 + "2",
        "0-4" + " long" * 20,
    ],
)
def test_not_labels(label):
    assert find_bin(label) is None


@pytest.mark.parametrize(
    ("labels", "edges"),
    [
        ("0-4|5-9|10+", [0, 5, 10, inf]),
        ("0-5|5-10|>10", [0, 5, 10, inf]),
        ("≤4|5-9|>9", [-inf, 5, 10, inf]),
        ("<5|5-9|>10", [-inf, 5, 10, inf]),
        ("-4|5-9|10-14", [-inf, 5, 10, 15]),
        ("0-10|11-20|21-30", [0, 11, 21, 31]),
        ("<18.5|18.5-24.9|25-29.9|≥30", [-inf, 18.5, 25, 30, inf]),
        ("0-9.99|10-19.99", [0, 10, 20]),
        ("$10-19k|$20-29k", [10_000, 20_000, 30_000]),
        ("100-190|200-290|300-390", [100, 200, 300, 400]),
        ("0-9|20-29", [0, 10, 20, 30]),
        ("0-1|1-2|3-4|4-5", [0, 1, 2, 3, 4, 5]),
        ("1.000-1.999|2.000-2.999", [1000, 2000, 3000]),
        ("0.100-0.199|0.200-0.299", [0.1, 0.2, 0.3]),
        ("1.250-1.500|1.500-1.750", [1.25, 1.5, 1.75]),
        ("Alle 5|5-9|10-14|15 ja yli", [-inf, 5, 10, 15, inf]),
        ("0 years|1-4 years|5-9 years", [0, 1, 5, 10]),
        ("1-10|11-20|21-30|30-40|40-50|50-60|60-70", [1, 11, 21, 30, 40, 50, 60, 70]),
        ("[0,5)|[5,9)|[10,15)", [0, 5, 10, 15]),
        ("[0,2)|[3,5)|[5,9)", [0, 2, 3, 5, 9]),
        ("0-2|3-5|5-7|7-9", [0, 3, 5, 7, 9]),
        ("0-10|12-20|20-30", [0, 10, 12, 20, 30]),
        ("0-5|15-20|30-35", [0, 5, 15, 20, 30, 35]),
        ("0-50|52-90|92-150", [0, 50, 52, 90, 92, 150]),
        ("0-50|60-90|110-150", [0, 50, 60, 90, 110, 150]),
        ("≤9|20-29", [-inf, 9, 20, 29]),
        ("0.5-1|2-4|5-9", [0.5, 2, 5, 10]),
        ("0|20-29|40-49", [0, 1, 20, 30, 40, 50]),
        ("0-4|5 to <10|10-14", [0, 5, 10, 15]),
        ("0-4|5-9|>9-14", [0, 5, 10, 15]),
        ("0|1|3|4", [0, 1, 2, 3, 4, 5]),
        ("<0|0|10|20", [-inf, 0, 10, 20, 30]),
        ("max 4|5-9|10-14", [-inf, 5, 10, 15]),
        ("4|5-9|10-14", [4, 5, 10, 15]),
        ("max 2|5-9|10-14", [2, 3, 5, 10, 15]),
        ("age 4|5|6", [4, 5, 6, 7]),
        ("1 a|2 b|3 c|4 d|5 e|6 f|7 g.", [1, 2, 3, 4, 5, 6, 7, 8]),
        ("0|1-4|5-9 years", [0, 1, 5, 10]),
        ("0 days|1 day|2 days|3 days", [0, 1, 2, 3, 4]),
    ],
)
def test_edges(labels, edges):
    assert edges_from_labels(labels.split("|")).edges.tolist() == edges


def test_the_reading_is_named_and_can_be_changed():
    labels = ["5-9", "0-4"]
    assert "truncated" in edges_from_labels(labels).notes[0]
    rounded = edges_from_labels(labels, EdgeRules("rounded"))
    assert rounded.histogram([1, 2]) == Histogram([-0.5, 4.5, 9.5], [2, 1])
    assert "--bin-reading truncated" in rounded.notes[0]
    assert edges_from_labels(["0-5", "5-10"]).reading is None
    assert edges_from_labels(["1.000-2.000"], decimal_mark="point").edges.tolist() == [1, 2]
    with pytest.raises(InputError, match="no bins"):
        edges_from_labels([])


@pytest.mark.parametrize(
    "labels",
    [["0-4", "x"], ["0-5", "3-9"], ["0-4", "4"], ["4", "4-9"], ["3-9", "0-5"], ["5+", "10+"]],
)
def test_an_error_points_at_the_label(labels):
    with pytest.raises(InputError) as caught:
        edges_from_labels(labels)
    assert caught.value.index == (1,)


@settings(max_examples=400)
@given(st.text() | LABEL_LIKE)
def test_any_text_is_a_bin_in_order_or_none(text):
    found = find_bin(text)
    assert found is None or found.low <= found.high


@settings(max_examples=200)
@given(st.lists(LABEL_LIKE, max_size=4))
def test_any_labels_give_rising_edges_or_an_error(labels):
    try:
        edges = edges_from_labels(labels).edges
    except InputError:
        return
    assert all(a < b for a, b in pairwise(edges))


@given(st.integers(-50, 50), st.lists(st.integers(2, 30), min_size=2, max_size=8), st.randoms())
def test_shuffled_labels_give_their_edges(start, widths, random):
    edges = list(accumulate(widths, initial=start))
    for form, step in (("{}-{}", 1), ("{} to {}", 0), ("({}, {}]", 0)):
        labels = [form.format(low, high - step) for low, high in pairwise(edges)]
        random.shuffle(labels)
        assert edges_from_labels(labels).edges.tolist() == edges


def test_a_single_value_in_thousands_is_one_whole_number():
    assert edges_from_labels(["3k"]).edges.tolist() == [3000, 3001]
