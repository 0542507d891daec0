"""The Report that all the tests for counts share."""

from exactstat.analyses.request import Request
from exactstat.analyses.shared.count_charts import count_plots
from exactstat.analyses.shared.count_findings import CountFindings
from exactstat.analyses.shared.count_tables import method_table, umpu_table
from exactstat.analyses.shared.sentences import interval_sentence, verdict_sentence
from exactstat.report.answer import Answer
from exactstat.report.cells import Cell, joined
from exactstat.report.model import Report


def count_report(request: Request, found: CountFindings, seen: Cell) -> Report:
    """`seen` describes the data."""
    result = found.result()
    verdict = [verdict_sentence(result, found.hypothesis())] if found.is_tested else []
    sentences = [seen, *verdict, interval_sentence(result, found.wording.parameter)]
    return Report(
        request.title,
        request.inputs(),
        joined([*sentences, *found.caveats(), *found.umpu_sentences()]),
        (method_table(found), umpu_table(found)),
        found.notes(),
        count_plots(found),
        found.values(),
        answer=Answer(seen, (result,), caveats=found.caveats()),
        terms=found.terms(),
    )
