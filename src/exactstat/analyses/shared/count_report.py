"""The Report that all the tests for counts share."""

from exactstat.analyses.request import Request
from exactstat.analyses.shared.count_charts import count_plots
from exactstat.analyses.shared.count_findings import CountFindings
from exactstat.analyses.shared.sentences import low_level_caution
from exactstat.report.cells import Cell, joined
from exactstat.report.model import Report


def count_report(
    request: Request, found: CountFindings, data: Cell, hypothesis: Cell, *notes: Cell
) -> Report:
    """`data` is the sentence that describes what was seen."""
    sentences = [data, found.verdict(hypothesis), found.interval_sentence(), *found.comparison()]
    return Report(
        request.title,
        request.inputs(),
        joined([*low_level_caution(found.level), *sentences]),
        (found.method_table(), found.umpu_table()),
        (*notes, *found.notes()),
        count_plots(found),
        found.values(),
    )
