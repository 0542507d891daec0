"""An answer as a manuscript wants it: a methods sentence, a results sentence and a table."""

import html
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import exactstat
from exactstat import references
from exactstat.export.spreadsheet import delimited
from exactstat.formatting import format_level, listed
from exactstat.method import Method
from exactstat.references import Reference
from exactstat.report.answer import Result, in_a_sentence
from exactstat.report.cells import Cell, Given, joined, say
from exactstat.report.charts import Chart
from exactstat.report.model import Report, Table
from exactstat.report.style import Style

_SIDES = {
    "two-sided": "two-sided",
    "less": "one-sided (upper bound)",
    "greater": "one-sided (lower bound)",
}
_TESTS = {
    "two-sided": "p = {p} against {null}",
    "less": "one-sided p = {p}, for less than {null}",
    "greater": "one-sided p = {p}, for more than {null}",
}
_HYPHEN_AS_MINUS = re.compile(r"(?<!\w)-(?=[\d∞])")


@dataclass(frozen=True)
class Excerpt:
    """Paragraphs and tables, for a word processor or as plain text."""

    parts: Sequence[Cell | Table]
    style: Style

    def text(self) -> str:
        def plain(part: Cell | Table) -> str:
            if not isinstance(part, Table):
                return self.style.text(part)
            return "".join(delimited(self._rows(part), "\t")).replace("\r\n", "\n").rstrip("\n")

        return "\n\n".join(map(plain, self.parts))

    def html(self) -> str:
        def marked(part: Cell | Table) -> str:
            if not isinstance(part, Table):
                return f"<p>{html.escape(self.style.text(part))}</p>"
            head, *rows = self._rows(part)
            lines = [_html_row("th", head), *(_html_row("td", row) for row in rows)]
            return f'<table style="border-collapse: collapse">{"".join(lines)}</table>'

        return '<meta charset="utf-8">' + "".join(map(marked, self.parts))

    def _rows(self, table: Table) -> list[list[str]]:
        return [list(map(self._printed, row)) for row in (table.headings, *table.rows)]

    def _printed(self, cell: Cell) -> str:
        """With a true minus sign, which also keeps an interval from looking like a formula."""
        text = self.style.text(cell)
        return text if isinstance(cell, str) else _HYPHEN_AS_MINUS.sub("−", text)


def _html_row(tag: str, texts: Sequence[str]) -> str:
    # The number format keeps a spreadsheet from running a name as a formula.
    look = "text-align: left; padding: 2pt 6pt; mso-number-format:'\\@'"
    look += "; border-bottom: 1px solid" if tag == "th" else ""
    return (
        "<tr>" + "".join(f'<{tag} style="{look}">{html.escape(t)}</{tag}>' for t in texts) + "</tr>"
    )


def whole(report: Report, style: Style) -> Excerpt:
    methods, cited = _methods(report)
    sources = sorted(each.listed for each in cited)
    return Excerpt([methods, _results(report), *_tables(report), *sources], style.of(report))


def sentence(report: Report, style: Style) -> Excerpt:
    return Excerpt([_results(report)], style.of(report))


def table(report: Report, style: Style) -> Excerpt:
    return Excerpt(_tables(report), style.of(report))


def _measure(result: Result) -> str:
    return result.measure[0].lower() + result.measure[1:]


def _sources(method: Method, known_as: str) -> list[Reference]:
    return [*filter(None, [references.BY_KNOWN_NAME.get(known_as)]), *method.references]


def _named(method: Method, known_as: str) -> str:
    name, cited = in_a_sentence(method, known_as), _sources(method, known_as)
    remarks = [*[method.name] * bool(known_as), *(each.cited for each in cited)]
    return f"{name} ({'; '.join(remarks)})" if remarks else name


def _methods(report: Report) -> tuple[Cell, set[Reference]]:
    sentences: list[str] = []
    cited: set[Reference] = set()
    for result in report.answer.results:
        cited.update(_sources(result.method, result.known_as))
        method = _named(result.method, result.known_as)
        what = "confidence interval and p-value" if result.verdict else "confidence interval"
        sentences.append(
            f"For the {_measure(result)}, we obtained the {_SIDES[result.alternative]} "
            f"{format_level(result.level)} {what} from {method}."
        )
        if result.verdict and result.verdict.umpu is not None:
            cited.add(references.GEYER_MEEDEN)
            sentences.append(
                "We also applied the uniformly most powerful unbiased (UMPU) test "
                f"({references.GEYER_MEEDEN.cited})."
            )
    if methods := report.answer.methods:
        known = [(each, report.answer.known_as.get(each.key, "")) for each in methods]
        cited.update(source for each in known for source in _sources(*each))
        names = [_named(*each) for each in known]
        sentences.append(f"The calculations are for {listed(names)}.")
    sentences.append(f"We used exactstat {exactstat.__version__}.")
    return " ".join(dict.fromkeys(sentences)), cited


def _results(report: Report) -> Cell:
    answer = report.answer
    if not answer.results:
        return report.summary
    others = [
        say("{name}: {value} ({detail}).", name=card.heading, value=card.value, detail=card.detail)
        for card in answer.figures
    ]
    sentences = [answer.seen, *map(_result, answer.results), *others, *answer.caveats]
    return joined(filter(None, sentences))


def _result(result: Result) -> Cell:
    details = [result.interval()]
    if verdict := result.verdict:
        details.append(say(_TESTS[result.alternative], p=verdict.pvalue, null=Given(verdict.null)))
    finding = say(
        "The {measure} ({subject}) was {estimate} ({details})."
        if result.subject
        else "The {measure} was {estimate} ({details}).",
        measure=_measure(result),
        subject=result.subject,
        estimate=result.shown_estimate,
        details=joined(details, "; "),
    )
    if not verdict or verdict.umpu is None:
        return finding
    umpu = "The UMPU test rejects the null value of {null} with probability {phi}."
    if verdict.umpu == 1:
        umpu = "The UMPU test rejected the null value of {null}."
    elif verdict.umpu == 0:
        umpu = "The UMPU test did not reject the null value of {null}."
    return joined([finding, say(umpu, null=Given(verdict.null), phi=verdict.umpu)])


def _tables(report: Report) -> list[Table]:
    main = [each for each in report.tables if each.is_main]
    results = report.answer.results
    if not results:
        return main or list(report.tables[:1])
    sided = "" if results[0].alternative == "two-sided" else " (one-sided)"
    columns = {
        "measure": "Measure",
        "estimate": "Estimate",
        "interval": f"{format_level(results[0].level)} CI{sided}",
        "null": "Null value",
        "pvalue": f"p-value{sided}",
        "method": "Method",
    }
    rows = [each.cells() | {"estimate": each.shown_estimate} for each in results]
    return [Table.of("answer", report.title, columns, rows), *main]


def standing_alone(chart: Chart, report: Report, style: Style) -> Chart:
    """With a title, and under it the data, the null value, the level and the method."""
    style, answer = style.of(report, is_for_eyes=False), report.answer
    facts: list[Cell] = [answer.seen]
    for result in answer.results[:1]:
        facts.append(
            say(
                "{measure}: null value {null}; {level} level, {side}; {method}."
                if result.verdict
                else "{measure}: {level} level, {side}; {method}.",
                measure=result.measure,
                null=Given(result.verdict.null) if result.verdict else None,
                level=format_level(result.level),
                side=_SIDES[result.alternative],
                method=result.method_name,
            )
        )
    if not answer.results:
        facts.append(report.input_line)
    look = replace(chart.look, title=chart.look.title or report.title)
    return replace(chart, look=look, footer=style.text(joined(filter(None, facts))))
