"""Values computed by brute force from the definitions; `tests/data/README.md` describes them."""

import pytest

import exactstat as es
from tests.oracles import FAMILIES, reference


def lines_of(name, family):
    lines = [line for line in reference(name) if line["family"] == family]
    assert lines
    return lines


@pytest.mark.parametrize("family", FAMILIES)
def test_pvalues(family):
    for line in lines_of("pvalues", family):
        dist = FAMILIES[family](*line["args"])
        for name, expected in line["log_pvalue"].items():
            option = "alternative" if name in ("less", "greater") else "method"
            found = es.pvalue(dist, line["x"], log=True, **{option: name})
            assert found == pytest.approx(expected, rel=0, abs=1e-8), (name, line)


@pytest.mark.parametrize("family", FAMILIES)
def test_fuzzy_pvalues(family):
    for line in lines_of("pvalues", family):
        fuzzy = es.fuzzy_pvalue(FAMILIES[family](*line["args"]), line["x"])
        for name, expected in line.get("fuzzy", {}).items():
            assert getattr(fuzzy, name) == pytest.approx(expected, rel=1e-6, abs=1e-12), line


@pytest.mark.parametrize("family", FAMILIES)
def test_umpu(family):
    for line in lines_of("umpu", family):
        test = es.umpu(FAMILIES[family](*line["args"]), line["alpha"])
        expected = es.UmpuTest(*(line[k] for k in ("lower", "upper", "gamma_lower", "gamma_upper")))
        points = [line[end] + shift for end in ("lower", "upper") for shift in (-1, 0, 1)]
        assert test(points) == pytest.approx(expected(points), rel=0, abs=1e-7), line


def count_test(line):
    x, method = line["x"], line["method"]
    if line["family"] == "binomial":
        return es.binom_test(x, *line["args"], method=method)
    if line["family"] == "poisson":
        return es.poisson_test(x, method=method)
    successes, failures, draws = line["args"]
    return es.fisher_test([[x, successes - x], [draws - x, failures - draws + x]], method=method)


@pytest.mark.parametrize("family", ["binomial", "poisson", "hypergeometric"])
def test_confidence_sets(family):
    for line in lines_of("intervals", family):
        pieces = count_test(line).confidence_set(line["level"])
        assert len(pieces) == len(line["pieces"]), line
        for piece, expected in zip(pieces, line["pieces"], strict=True):
            assert list(piece) == pytest.approx(expected, rel=1e-6, abs=0), line
