"""`mantelhaen.test` and `mcnemar.test`: their numbers and their printed form."""

import numpy as np
from numpy.random import Generator

import exactstat as es
from exactstat import rcompat
from rcompare import cases, definitions
from rcompare.cases import ALTERNATIVES, LEVELS, pick, with_random
from rcompare.comparisons.printed import OPTIONS, PRECISE, PRINT, SAME_PRECISE_PRINT, SAME_PRINT
from rcompare.model import Case, Comparison, KnownFault, one_by_one
from rcompare.tolerances import ODDS_RATIO_SEARCH, ROUNDING, relative

R_ARRAY = "array(cells, c(2, 2, length(cells) / 4))"
R_EXACT = f"mantelhaen.test({R_ARRAY}, alternative = alternative, exact = TRUE, conf.level = level)"
CHOSEN = (
    [0, 0, 6, 5, 3, 0, 3, 6, 6, 2, 0, 4, 5, 6, 1, 0, 2, 5, 0, 0],
    [3, 2, 0, 0, 0, 0, 4, 1],
    [3, 0, 0, 2, 4, 1, 0, 5],
    [0, 2, 3, 1, 0, 4, 4, 0],
)
STRONG = [450, 50, 50, 450] * 2
UNDERFLOW = "R convolves the masses at an odds ratio of 1, which underflow far from their mean."


def _strata(rng: Generator, count: int, largest: float) -> list[Case]:
    """The cells of each stratum by columns, as R stores them."""

    def draw() -> list[int]:
        odds, cells = cases.null_ratio(rng) ** 0.5, []
        for _ in range(1 + cases.size(rng, 12)):
            first, second, p = cases.size(rng, largest), cases.size(rng, largest), rng.random()
            a, c = rng.binomial([first, second], [p * odds / (p * odds + 1 - p), p]).tolist()
            cells += [a, c, first - a, second - c]
        return cells

    drawn = [{"cells": cells} for cells in (*CHOSEN, *(draw() for _ in range(count - len(CHOSEN))))]
    return with_random(rng, drawn, method=["central"], alternative=ALTERNATIVES, level=LEVELS)


def _with_strong(rng: Generator) -> list[Case]:
    strong = {"cells": STRONG, "method": "central", "alternative": "two.sided", "level": 0.95}
    return [strong, *_strata(rng, 99, 100)]


def _array(cells) -> np.ndarray:
    return np.reshape(cells, (2, 2, -1), order="F")


def _test(cells, alternative, level, exact=True, correct=True, **_) -> rcompat.HTest:
    return rcompat.mantelhaen_test(_array(cells), None, None, alternative, correct, exact, level)


def _approximate(**case) -> list[float]:
    test = _test(exact=False, **case)
    return [test.statistic, test.p_value, *test.conf_int, test.estimate]


def _normal(cells, **_) -> float:
    return es.stratified_odds_ratio_test(np.moveaxis(_array(cells), -1, 0), method="normal").pvalue


def _text(cells, as_factors, alternative, correct, exact, level, **_) -> str:
    data = _labels(_array(cells)) if as_factors else [_array(cells), None, None]
    return str(rcompat.mantelhaen_test(*data, alternative, correct, exact, level))


def _labels(table: np.ndarray) -> list[np.ndarray]:
    return [np.repeat(axis.ravel(), table.ravel()) for axis in np.indices(table.shape)]


def _printed_strata(rng: Generator) -> list[Case]:
    flags = {"as_factors": (0, 0, 1), "correct": (0, 1), "exact": (0, 1)}
    return [
        # With an empty margin a factor would have one level, which both sides refuse.
        case | {"as_factors": case["as_factors"] * int(_array(case["cells"]).sum((0, 2)).all())}
        for case in with_random(rng, _strata(rng, 150, 60) * 2, **flags, **OPTIONS)
        if len(case["cells"]) <= 48
    ]


def _squares(rng: Generator) -> list[Case]:
    def draw() -> list[int]:
        levels = pick(rng, (2, 2, 3, 4))
        return rng.poisson(cases.log_uniform(rng, 0.5, 1e4), levels**2).tolist()

    chosen = [[5, 0, 0, 5], [1, 3, 3, 1], [1, 3, 4, 1], [1, 900, 2, 1]]
    drawn = [{"cells": cells} for cells in chosen + [draw() for _ in range(296)]]
    return with_random(rng, drawn, correct=(0, 1))


def _mcnemar(cells, correct) -> rcompat.HTest:
    return rcompat.mcnemar_test(np.reshape(cells, (round(len(cells) ** 0.5), -1)), None, correct)


R_MCNEMAR = """
    rows <- split(cells, rep(seq_len(sqrt(length(cells))), each = sqrt(length(cells))))
    table <- as.call(c(quote(rbind), lapply(unname(rows), function(row) as.call(c(quote(c), row)))))
    result <- do.call(mcnemar.test, list(table, correct = as.logical(correct)))
"""

COMPARISONS = (
    Comparison(
        function="mantelhaen.test",
        quantity="exact p-value",
        cases=lambda rng: _strata(rng, 300, 500),
        ours=one_by_one(lambda **case: _test(**case).p_value),
        r_code=f"{R_EXACT}$p.value",
        tolerance=ROUNDING,
    ),
    Comparison(
        function="mantelhaen.test",
        quantity="exact limits",
        cases=_with_strong,
        ours=one_by_one(lambda **case: _test(**case).conf_int),
        r_code=f"{R_EXACT}$conf.int",
        tolerance=ODDS_RATIO_SEARCH,
        definition=definitions.LIMITS,
        r_fault=KnownFault(UNDERFLOW, definitions.LIMITS),
    ),
    Comparison(
        function="mantelhaen.test",
        quantity="exact estimate",
        cases=_with_strong,
        ours=one_by_one(lambda **case: _test(**case).estimate),
        r_code=f"{R_EXACT}$estimate",
        tolerance=ODDS_RATIO_SEARCH,
        definition=definitions.CONDITIONAL_MLE,
        r_fault=KnownFault(UNDERFLOW, definitions.CONDITIONAL_MLE),
    ),
    Comparison(
        function="mantelhaen.test",
        quantity="approximate statistic, p-value, limits and estimate",
        cases=lambda rng: with_random(rng, _strata(rng, 500, 1e5), correct=(0, 1)),
        ours=one_by_one(_approximate),
        r_code=f"""
            test <- mantelhaen.test({R_ARRAY}, NULL, NULL, alternative, correct, FALSE, level)
            unlist(test[c("statistic", "p.value", "conf.int", "estimate")])
        """,
        tolerance=ROUNDING,
    ),
    Comparison(
        function="mantelhaen.test",
        quantity="uncorrected p-value, against the normal method",
        # Where no stratum bears on the odds ratio, R divides 0 by 0 and exactstat gives 1.
        cases=lambda rng: [
            case for case in _strata(rng, 200, 1e5) if np.isfinite(_approximate(**case)[0])
        ],
        ours=one_by_one(_normal),
        r_code=f"mantelhaen.test({R_ARRAY}, correct = FALSE)$p.value",
        tolerance=relative(1e-9, "A far tail magnifies the rounding of the mean and the variance."),
    ),
    Comparison(
        function="mantelhaen.test",
        quantity="printed text",
        cases=_printed_strata,
        ours=one_by_one(_text),
        r_code=f"""{PRECISE}
            places <- arrayInd(rep(seq_along(cells), cells), dim({R_ARRAY}))
            x <- places[, 1]; y <- places[, 2]; z <- places[, 3]
            table <- call("array", as.call(c(quote(c), cells)), call("c", 2, 2, length(cells) / 4))
            data <- if (as_factors) alist(x, y, z) else list(table)
            result <- do.call(precise(mantelhaen.test), c(data, list(
                alternative = alternative, correct = correct, exact = exact, conf.level = level
            )))
        """
        + PRINT,
        tolerance=SAME_PRECISE_PRINT,
    ),
    Comparison(
        function="mcnemar.test",
        quantity="statistic and p-value",
        cases=_squares,
        ours=one_by_one(lambda **case: [(test := _mcnemar(**case)).statistic, test.p_value]),
        r_code=R_MCNEMAR + "c(result$statistic, result$p.value)",
        tolerance=ROUNDING,
    ),
    Comparison(
        function="mcnemar.test",
        quantity="printed text",
        cases=_squares,
        ours=one_by_one(lambda **case: str(_mcnemar(**case))),
        r_code=R_MCNEMAR + PRINT,
        tolerance=SAME_PRINT,
    ),
)
