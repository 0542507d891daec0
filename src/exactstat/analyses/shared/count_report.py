"""The Report that all the tests for counts share."""

from exactstat.analyses.request import Request
from exactstat.analyses.shared.count_charts import count_plots
from exactstat.analyses.shared.count_findings import CountFindings
from exactstat.analyses.shared.count_tables import method_table, umpu_table
from exactstat.report.answer import Answer
from exactstat.report.cells import Cell, joined
from exactstat.report.model import Report


def count_report(
    request: Request, found: CountFindings, seen: Cell, hypothesis: Cell, *notes: Cell
) -> Report:
    """`seen` describes the data. `hypothesis` is the null value in a sentence, if there is one."""
    sentences = [seen, *found.verdict(hypothesis), found.interval_sentence()]
    return Report(
        request.title,
        request.inputs(),
        joined([*sentences, *found.caveats(), *found.umpu_sentences()]),
        (method_table(found), umpu_table(found)),
        (*notes, *found.notes()),
        count_plots(found),
        found.values(),
        answer=Answer(seen, (found.result(),), caveats=found.caveats()),
        terms=found.terms(),
    )
