import pytest

from rcompare.comparisons import COMPARISONS
from rcompare.run import AGREES, DISAGREES, compare


@pytest.mark.parametrize("comparison", COMPARISONS, ids=lambda each: each.name.replace("::", "/"))
def test_agrees_with_r(comparison, need_r):
    outcome = compare(comparison, need_r(*comparison.packages))
    failures = outcome.having(DISAGREES)
    if failures:
        worst = "\n".join(map(str, failures[:5]))
        pytest.fail(f"{len(failures)} of {len(outcome.judged)} disagree:\n{worst}", pytrace=False)
    # If R were wrong this often, the comparison would be of little use as a check on us.
    assert len(outcome.having(AGREES)) > 0.9 * len(outcome.judged)
