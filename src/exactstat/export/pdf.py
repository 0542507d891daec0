"""Reports as a PDF.

Matplotlib writes it, so plots stay vector drawings and labels get the fonts that they have there.
"""

from exactstat.errors import InputError
from exactstat.export.outline import Outline
from exactstat.export.pages import Pages
from exactstat.plots.own_style import own_style
from exactstat.progress import Progress, portion
from exactstat.report.model import Report
from exactstat.report.style import Style

MOST_ROWS = 2000


def to_pdf(outline: Outline, style: Style, progress: Progress) -> bytes:
    reports = outline.reports
    rows = sum(len(table.rows) for report in reports for table in report.tables)
    if rows > MOST_ROWS:
        raise InputError(f"a PDF holds at most {MOST_ROWS:,} rows, not {rows:,}; use .csv or .html")
    with own_style():
        pages, starts = Pages(), []
        if outline.title:
            pages.paragraph(outline.title, 20, bold=True)
        places = [pages.contents_line(title) for title in outline.contents]
        for index, report in enumerate(reports):
            if outline.contents:
                pages.turn()
            starts.append(pages.number)
            shown = style.of(report, is_for_eyes=False)
            _chapter(
                pages, report, outline, shown, portion(portion(progress, 0, 2), index, len(reports))
            )
        if outline.glossary:
            pages.make_room(200)
            starts.append(pages.number)
            pages.heading("Glossary", 14)
            pages.columns(outline.glossary)
        for place, start in zip(places, starts, strict=False):
            place.set_text(str(start))
        return pages.saved(outline.title or reports[0].title, portion(progress, 1, 2))


def _chapter(
    pages: Pages, report: Report, outline: Outline, style: Style, progress: Progress
) -> None:
    pages.paragraph(report.title, 15, bold=True)
    for warning in report.warnings:
        pages.paragraph(f"Warning: {warning}", 9, bold=True)
    for index, cards in enumerate(report.answer.rows()):
        texts = [list(map(style.text, (each.heading, each.value, each.detail))) for each in cards]
        pages.cards(texts, 11 if index else 16)
    pages.paragraph(style.text(report.summary), 9)
    if outline.has_inputs and report.inputs:
        pages.heading("Inputs")
        pages.paragraph(style.text(report.input_line))
    for table in report.data:
        pages.table(table, style)
    for index, plot in enumerate(report.plots):
        progress(index / len(report.plots))
        pages.plot(plot)
    for table in report.tables:
        progress(1)
        pages.table(table, style)
    if report.notes:
        pages.heading("Notes")
    for note in report.notes:
        pages.paragraph(style.text(note))
