"""Every layout that the reader knows, strictest first."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace

from exactstat.reading.frame.frame import Frame
from exactstat.reading.layouts.across import bins_across, values_across
from exactstat.reading.layouts.bins import labelled_bins, limit_columns
from exactstat.reading.layouts.frequencies import counted_values
from exactstat.reading.layouts.lists import bare_labels, long_line, one_list
from exactstat.reading.layouts.plan import Plan, Support
from exactstat.reading.layouts.samples import samples

COUNTING = ("histogram", "frequencies")


@dataclass(frozen=True)
class Recogniser:
    """With a test `across`, it looks at the turned frame of a table that passes the test."""

    plan: Callable[[Frame], Plan | None]
    layouts: tuple[str, ...]
    across: Callable[[Frame], Support | None] | None = None


RECOGNISERS = (
    Recogniser(labelled_bins, ("histogram",)),
    Recogniser(labelled_bins, ("histogram",), bins_across),
    Recogniser(limit_columns, ("histogram",), values_across),
    Recogniser(counted_values, COUNTING, values_across),
    Recogniser(samples, ("sample",), values_across),
    Recogniser(long_line, ("list",)),
    Recogniser(bare_labels, ("histogram",)),
    Recogniser(limit_columns, ("histogram",)),
    Recogniser(counted_values, COUNTING),
    Recogniser(one_list, ("list",)),
    Recogniser(samples, ("sample",)),
)


def plans(frame: Frame, layouts: Collection[str], direction: str | None) -> Iterator[Plan]:
    """The Plans with one of the layouts, in order. Each is made only when it is asked for."""
    for each in RECOGNISERS:
        if not {*layouts} & {*each.layouts} or (each.across and direction):
            continue
        support = each.across(frame) if each.across else Support.SURE
        turned = each.across or direction == "across"
        if support and (plan := each.plan(frame.turned if turned else frame)):
            yield plan if plan.support <= support else replace(plan, support=support)
