"""Results as columns, as HTML and in help()."""

import inspect
import pickle
import re
from html.parser import HTMLParser

import numpy as np
import pandas as pd
import polars as pl
import pytest

import exactstat as es
from exactstat import figures, quantiles, rcompat

TABLE = [[7, 27], [1, 33]]
DATA = [3.1, 4.7, 2.2, 8.9, 5.5, 6.1, 7.3, 1.4, 9.8, 4.1]
TESTS = {
    "count": lambda: es.fisher_test(TABLE),
    "counts": lambda: es.binom_test([[2], [5]], 10, [0.2, 0.4, 0.6]),
    "contrast": lambda: es.risk_ratio_test(TABLE),
    "contrasts": lambda: es.risk_difference_test([TABLE, TABLE[::-1]]),
    "quantile": lambda: es.quantile_test(DATA, 4),
    "quantiles": lambda: es.quantile_test(DATA, [[3], [4]], [0.4, 0.5]),
    "two quantiles": lambda: es.quantile_difference_test(DATA, DATA[2:], [0.4, 0.5]),
    "sign": lambda: es.sign_test(DATA, median=3),
}
OTHERS = {
    "interval": lambda: es.quantile_interval(DATA, level=0.9),
    "intervals": lambda: es.quantile_interval(DATA, [0.25, 0.5], method="bootstrap"),
    "fit": lambda: es.fit(DATA, "gamma"),
    "no fit": lambda: es.fit([1, 1], "gamma"),
    "fuzzy": lambda: es.fuzzy_quantile_interval(DATA),
    "fuzzy array": lambda: es.binom_test([2, 5], 10).fuzzy_interval(0.9),
    "fuzzy p": lambda: es.binom_test([2, 5], 10).fuzzy_pvalue(),
    "umpu": lambda: es.umpu(es.Poisson([2, 4])),
    "region": lambda: es.rejection_region(es.Poisson(4)),
    "homogeneity": lambda: es.odds_ratio_homogeneity_test([TABLE, TABLE]),
    "size": lambda: es.sample_size(0.2, 0.7),
    "width": lambda: es.size_for_width(0.5, 0.6),
    "simulated": lambda: es.simulate_quantile_size("normal", 10, 1, replicates=50),
    "crosstab": lambda: es.crosstab([1, 0, 1], [1, 0, 0], strata=["a", "b", "a"]),
    "r": lambda: rcompat.binom_test(5, 10, conf_level=0.9),
    "r without interval": lambda: rcompat.mcnemar_test(TABLE),
    "r cdf": lambda: rcompat.arpv_binom(5, 10, 0.2, plot=False),
}


class Page(HTMLParser):
    def __init__(self, result):
        super().__init__()
        self.tags, self.texts = set(), []
        self.feed(result._repr_html_())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, text):
        self.texts.append(text)


@pytest.mark.parametrize("make", TESTS.values(), ids=TESTS)
def test_columns_hold_the_results_numbers(make):
    test = make()
    columns = test.to_dict(0.8)
    low, high = test.confidence_interval(0.8)
    wanted = {"estimate": test.estimate, "low": low, "high": high, "pvalue": test.pvalue}
    for name, value in wanted.items():
        spread = np.broadcast_to(value, np.shape(test.pvalue)).ravel()
        assert np.array_equal(np.ravel(columns[name]), spread)


@pytest.mark.parametrize("make", (TESTS | OTHERS).values(), ids=TESTS | OTHERS)
def test_every_result_makes_a_frame_and_a_display(make):
    result = make()
    columns = result.to_dict()
    data = columns if np.ndim(columns["notes"]) else [columns]
    assert pd.DataFrame(data).shape == pl.DataFrame(data).shape
    assert pl.DataFrame(data).shape == (np.size(columns["notes"]), len(columns))
    assert set(getattr(result, "notes", ())) <= set(Page(result).texts)


def test_an_interval_has_its_own_level_and_any_other():
    found = es.quantile_interval(DATA, level=0.7)
    assert (found.to_dict()["low"], found.to_dict()["level"]) == (found.low, 0.7)
    assert found.to_dict(0.95) == es.quantile_interval(DATA).to_dict() != found.to_dict()
    with pytest.raises(es.InputError, match=r"level must be 0\.95"):
        es.fuzzy_quantile_interval(DATA).to_dict(0.7)


def test_labels_lead_the_columns():
    index = pd.MultiIndex.from_tuples([("a", 1), ("b", 2)], names=["site", "level"])
    test = es.binom_test(pd.Series([2, 5], index), 10, [[0.2], [0.4]])
    columns = pickle.loads(pickle.dumps(test)).to_dict()
    assert (columns["site"], columns["level_"]) == (["a", "b"] * 2, [1, 2] * 2)
    assert test.fuzzy_pvalue().to_dict()["site"] == columns["site"]


def test_html_has_the_interval_and_keeps_users_text_as_text():
    assert "0.2224 to 0.7776" in Page(es.binom_test(5, 10)).texts
    label = "<script>{0}&amp;</script>"
    table = pd.DataFrame(TABLE, [label, "b"], ["c", "d"])
    for result in es.fisher_test(table), es.binom_test(table["c"], 40):
        assert "script" not in Page(result).tags
        assert any(label in text for text in Page(result).texts)


def test_a_large_array_shows_its_first_rows_without_intervals():
    texts = Page(es.binom_test(np.arange(10_001), 20_000)).texts
    assert "low" not in texts
    assert "These are 20 of 10,001 rows; to_dict has all." in texts
    assert "5.025e-6021" in texts  # 2 in 2 ** 20,000


def test_in_means_between_the_limits():
    interval = es.binom_test(5, 10).confidence_interval()
    assert [v in interval for v in (0.5, interval[0], 0.9, np.nan)] == [True, True, False, False]
    pieces = es.fisher_test([[7, 255], [30, 464]]).confidence_set()
    assert [v in pieces for v in (0.5, 1, 1.01, pieces[1])] == [True, False, True, True]
    assert 5 in es.quantile_interval(DATA)
    assert 0.5 in rcompat.binom_test(5, 10).conf_int
    with pytest.raises(es.InputError, match="for arrays"):
        assert 0.5 in es.binom_test([2, 5], 10).confidence_interval()


def public_functions():
    for module in es, figures, quantiles, rcompat:
        for thing in (getattr(module, name) for name in module.__all__):
            if inspect.isclass(thing):
                for name, member in inspect.getmembers(thing, inspect.isfunction):
                    if name[0] != "_" or name in ("__init__", "__call__"):
                        yield member
            elif callable(thing):
                yield thing


def test_every_signature_is_readable():
    shown = {each: str(inspect.signature(each)) for each in public_functions()}
    unreadable = re.compile(r"numpy\.| at 0x|.{401}")
    assert [each for each, text in shown.items() if unreadable.search(text)] == []
