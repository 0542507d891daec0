import csv
import io
import json
import re
from dataclasses import replace
from html.parser import HTMLParser

import matplotlib
import numpy as np
import pypdf
import pytest
from markdown_it import MarkdownIt

from exactstat import InputError, Interval
from exactstat.analyses.catalog import EXAMPLES
from exactstat.analyses.quantile.request import QuantileRequest
from exactstat.export.files import write_reports
from exactstat.export.json_text import encode
from exactstat.export.latex import latex_table
from exactstat.export.outline import Wishes
from exactstat.export.spreadsheet import plain_rows
from exactstat.export.terminal import to_text
from exactstat.quantiles.data import Group
from exactstat.report.cells import PValue
from exactstat.report.columns import ColumnRows, Numbers
from exactstat.report.model import Report, Table
from exactstat.report.style import Style
from tests.oracles import HOSTILE_NAMES

NAMES = HOSTILE_NAMES[:5]


@pytest.fixture(scope="module")
def report():
    made = QuantileRequest(tuple(Group(name, np.arange(1.5, 12)) for name in NAMES)).run()
    return replace(made, plots=made.plots[:1])


def written(report, path, style=Style()):
    write_reports([report], path, style)
    return path.read_bytes()


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.texts, self.links = [], []
        self.feed(source)

    def handle_data(self, data):
        self.texts.append(data)

    def handle_starttag(self, tag, attrs):
        self.links += [value for name, value in attrs if name in ("src", "href")]


def test_html_is_whole_and_self_contained(report, tmp_path):
    page = Page(written(report, tmp_path / "a.html").decode())
    assert set(NAMES) <= set(page.texts)
    assert [link[:15] for link in page.links] == ["data:image/png;"]
    everything = " ".join(page.texts)
    for part in ("Quantile q", "1.5; 2.5; 3.5", "approximate", "Glossary", "SciPy 1."):
        assert part in everything


def test_markdown_keeps_names_literal(report, tmp_path):
    rendered = MarkdownIt().enable("table").render(written(report, tmp_path / "a.md").decode())
    assert set(NAMES) <= set(Page(rendered).texts)


def test_pdf_holds_the_text_and_the_plots(report, tmp_path):
    pages = pypdf.PdfReader(io.BytesIO(written(report, tmp_path / "a.pdf"))).pages
    everything = re.sub(r"\s", "", "".join(page.extract_text() for page in pages))
    for part in (*NAMES, "95% interval", "SciPy 1."):
        assert part.replace(" ", "") in everything
    assert report.plots[0].caption[:30] in " ".join(page.extract_text() for page in pages)


@pytest.mark.parametrize(("mark", "delimiter"), [(".", ","), (",", ";")])
def test_csv_has_plain_numbers_and_no_formulas(report, tmp_path, mark, delimiter):
    content = written(report, tmp_path / "a.csv", Style(2, mark)).decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(content), delimiter=delimiter))
    assert [row["Group"] for row in rows[::3]] == [NAMES[0], "'=1+1", *NAMES[2:]]
    assert rows[0]["95% interval low"] == f"2{mark}5"
    assert rows[0]["Coverage"] == f"0{mark}98828125"


def test_csv_says_why_an_analysis_has_no_results(tmp_path):
    assert b"x is empty" in written(Report("Mine", (), "x is empty", ()), tmp_path / "a.csv")


def test_a_gap_survives_in_a_spreadsheet():
    header, sterne, central, *_ = plain_rows(
        EXAMPLES["A confidence set with a gap"].run().tables[0], Style()
    )
    assert header[2:5] == ["95% interval low", "95% interval high", "95% interval pieces"]
    assert sterne[2:5] == ("0.1773", "1.014", "(0.1773, 0.9934) and (1.0062, 1.0138)")
    assert central[4] == ""


@pytest.mark.parametrize("mark", ".,")
@pytest.mark.parametrize("kind", [float, PValue, Interval])
@pytest.mark.parametrize("blanks", [0, 0.2, 1])
def test_a_column_of_numbers_is_written_as_its_cells_are(kind, mark, blanks):
    rng = np.random.default_rng(1)
    odd = [0.0, -0.0, 1, 1e-5, 1e-10, 1e14, 1e14 - 0.01, 1e15, 1e16, 700, 705, 800, np.inf, np.nan]
    sizes = np.r_[odd, -np.log([0.05, 0.5]), 10 ** rng.uniform(-20, 20, 300)]
    signed = sizes * rng.choice([-1, 1], sizes.size)
    with np.errstate(invalid="ignore"):
        highs = signed + sizes * rng.choice([0, 2e-15, 1e-13, 1e-10, 1, np.inf], sizes.size)
    arguments = {float: [signed], PValue: [-sizes], Interval: [signed, highs]}[kind]
    column = Numbers(kind, np.array(arguments), rng.random(sizes.size) < blanks)
    rows, style = ColumnRows(sizes.size, lambda part: [column]), Style(15, mark)
    by_column, by_cell = (
        list(plain_rows(Table("", "", {"a": "A"}, each), style)) for each in (rows, list(rows))
    )
    assert by_column == by_cell


def test_latex_escapes_what_it_would_obey():
    table = Table("", "", {"a": "95% ≥"}, [("$5_a{\\b}<",)])
    lines = "".join(latex_table(table, Style())).splitlines()
    assert lines[3] == r"\raggedright 95\% $\ge$ \tabularnewline"
    assert lines[5] == r"\raggedright \$5\_a\{\textbackslash{}b\}$<$ \tabularnewline"


def test_a_name_cannot_drive_the_terminal():
    made = QuantileRequest((Group("\x1b[2J[red]a", np.arange(9.0)),)).run()
    printed = "\n".join(to_text(made, Style()))
    assert "\x1b" not in printed
    assert "[red]a" in printed


def test_json_is_strict_and_keeps_a_tiny_pvalue():
    values = EXAMPLES["A p-value too small for a float"].run().values | {"odd": [np.nan, -np.inf]}
    parsed = json.loads("".join(encode(values)), parse_float=str)
    assert re.fullmatch(r"8\.080\d*e-611", parsed["pvalue"])
    assert parsed["odd"] == [None, None]


@pytest.mark.parametrize(
    ("name", "cause"), [("a.docx", "must end in"), ("no/a.md", "cannot write")]
)
def test_a_bad_target_is_explained(report, tmp_path, name, cause):
    with pytest.raises(InputError, match=cause):
        written(report, tmp_path / name)


def test_a_report_of_several_has_a_title_contents_and_one_glossary(tmp_path):
    reports = [replace(EXAMPLES[name].run(), title=name) for name in list(EXAMPLES)[:3]]
    write_reports(reports, tmp_path / "a.pdf", Style(), wishes=Wishes("My study"))
    first, *pages = (page.extract_text() for page in pypdf.PdfReader(tmp_path / "a.pdf").pages)
    assert first.split("\n")[1] == "My study"
    for report in reports:
        number = int(re.search(rf"{re.escape(report.title)}\s+(\d+)", first)[1])
        assert report.title in pages[number - 2].splitlines()
    assert "".join(pages).count("The chance, if the null value is true") == 1


@pytest.mark.parametrize("suffix", ["html", "md"])
def test_sections_can_be_left_out(tmp_path, suffix):
    path, report = tmp_path / f"a.{suffix}", EXAMPLES["5 of 10 against 20%"].run()
    write_reports([report], path, Style(), wishes=Wishes(sections=["notes"]))
    text = path.read_text("utf-8")
    assert "0.2224 to 0.7776" in text
    assert "Notes" in text
    assert not any(part in text for part in ("Compare methods", "Glossary", "Inputs", "<img"))


def test_a_users_matplotlibrc_changes_nothing(report, tmp_path):
    def made():
        pdf = pypdf.PdfReader(io.BytesIO(written(report, tmp_path / "a.pdf")))
        return written(report, tmp_path / "a.html"), pdf.pages[0].get_contents().get_data()

    theirs = {"text.usetex": True, "savefig.bbox": "tight", "axes.grid": True, "font.size": 30}
    with matplotlib.rc_context(theirs):
        disturbed = made()
        assert matplotlib.rcParams["font.size"] == 30
    assert disturbed == made()


def test_latex_is_plain_for_units_and_never_wider_than_the_line():
    units = Table("", "", {"unit": "μg/L, µg/m³, CO₂"}, [])
    assert r"$\mu$g/L, $\mu$g/m$^3$, CO$_2$" in "".join(latex_table(units, Style()))
    wide = Table("", "", {str(j): "heading" * 3 for j in range(12)}, [("text",) * 12] * 100)
    for table in (wide, *(t for each in EXAMPLES.values() for t in each.run().tables)):
        forms = re.findall(r"begin{tabular}.*", "".join(latex_table(table, Style())))
        assert sum(map(float, re.findall(r"dimexpr([\d.]+)", forms[0]))) <= 1.001
    assert "".join(latex_table(wide, Style())).count("begin{tabular}") > 2
