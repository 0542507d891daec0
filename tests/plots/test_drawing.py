import io
import warnings

import numpy as np
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text

import exactstat as es
from exactstat import figures
from exactstat.analyses.proportion.request import ProportionRequest
from exactstat.analyses.quantile.request import QuantileRequest
from exactstat.plots import fonts
from exactstat.plots.drawing import Drawing, draw
from exactstat.plots.readout import read_out
from exactstat.quantiles.data import Group
from exactstat.report.palette import LIGHT
from exactstat.report.style import Style
from tests.oracles import HOSTILE_NAMES


def pixels(figure):
    buffer = io.BytesIO()
    figure.savefig(buffer, format="rgba", dpi=40)
    return buffer.getvalue()


def named_chart(names):
    groups = tuple(Group(name, np.arange(9.0)) for name in names)
    return QuantileRequest(groups).run().plots[0].chart()


def test_names_are_literal_text():
    names = [*HOSTILE_NAMES[:5], r"$\broken{$"]
    figure = draw(named_chart(names))
    assert pixels(figure)
    drawn = {each._preprocess_math(each.get_text()) for each in figure.findobj(Text)}
    assert drawn >= {(name, False) for name in names}  # False: not as a formula


@pytest.fixture
def one_system_font(tmp_path, monkeypatch):
    """The only font on the system has these letters, each a triangle of its own height."""
    letters = {ord(letter): f"u{ord(letter):X}" for letter in "日本語中文字"}
    glyphs = {}
    for height, name in enumerate([".notdef", *letters.values()], 2):
        pen = TTGlyphPen(None)
        pen.moveTo((0, 0))
        pen.lineTo((400, 100 * height))
        pen.lineTo((800, 0))
        pen.closePath()
        glyphs[name] = pen.glyph()
    font = FontBuilder(1000)
    font.setupGlyphOrder(list(glyphs))
    font.setupCharacterMap(letters)
    font.setupGlyf(glyphs)
    font.setupHorizontalMetrics(dict.fromkeys(glyphs, (1000, 0)))
    font.setupHorizontalHeader(ascent=900, descent=-100)
    font.setupNameTable({"familyName": "Triangles", "styleName": "Regular"})
    font.setupOS2()
    font.setupPost()
    font.save(tmp_path / "triangles.ttf")
    monkeypatch.setattr(fonts, "_system_fonts", lambda: [str(tmp_path / "triangles.ttf")])
    monkeypatch.setattr(fonts, "_fallbacks", {})
    monkeypatch.setattr(fonts, "_family_with", fonts._family_with.__wrapped__)


def test_japanese_and_chinese_labels_find_a_font(one_system_font):
    assert fonts.families_for("a日") == ["DejaVu Sans", "Triangles"]
    with warnings.catch_warnings():
        warnings.filterwarnings("error", "Glyph")
        assert pixels(draw(named_chart(["日本語"]))) != pixels(draw(named_chart(["中文字"])))


def test_a_reused_drawing_looks_like_a_new_one():
    charts = [plot.chart() for x in (2, 9) for plot in ProportionRequest(x).run().plots[:2]]
    reused, new = Drawing(Figure()), Drawing(Figure())
    for chart in charts:
        reused.show(chart, LIGHT)
        pixels(reused.figure)
    new.show(charts[-1], LIGHT)
    assert pixels(reused.figure) == pixels(new.figure)


def test_the_legend_is_there_on_every_redraw_and_when_saved():
    figure = figures.even_median()
    canvas = FigureCanvasAgg(figure)
    shown = []
    for _ in range(2):
        canvas.draw()
        shown.append(np.array(canvas.buffer_rgba()))
    buffer = io.BytesIO()
    figures.even_median().savefig(buffer, format="rgba")
    assert shown[0].tobytes() == shown[1].tobytes() == buffer.getvalue()
    assert shown[0][:, -100:].min() < 50


def test_the_readout_gives_the_values_at_the_pointer():
    curves, bars = (plot.chart().panels[0] for plot in ProportionRequest().run().plots[1:3])
    assert "Sterne: 0.033   Central: 0.066" in read_out(curves, 0.2, 0.5, Style(2))
    assert "(x): 2   Probability under the null: 0.3" in read_out(bars, 2.47, 0.1, Style(2))


@pytest.mark.parametrize(
    ("make", "panels", "colour_bars"),
    [
        (lambda: figures.power_comparison(10, "central", "blaker"), 4, 3),
        (lambda: figures.rejection_maps(10, ["umpu", "midp"]), 4, 4),
        (lambda: figures.power_curves(10, 0.2), 2, 0),
        (lambda: figures.coverage_curves(8), 6, 0),
        (lambda: figures.normal_error(), 4, 4),
        (lambda: figures.median_test_errors(10), 2, 0),
        (
            lambda: figures.simulated_median_test_errors(
                es.simulate_quantile_size("gamma", 20, 0.5, replicates=500)
            ),
            2,
            0,
        ),
        (lambda: figures.even_median(), 1, 0),
    ],
)
def test_every_figure_has_labelled_axes(make, panels, colour_bars):
    figure = make()
    assert pixels(figure)
    labelled = [bool(axes.get_xlabel()) for axes in figure.axes if axes.get_ylabel()]
    assert (labelled.count(True), labelled.count(False)) == (panels, colour_bars)


def test_a_rejection_map_holds_phi_on_999_null_values():
    image = figures.rejection_maps(10).axes[0].images[0].get_array()
    assert image.shape == (999, 11)
    assert list(image[99]) == pytest.approx(es.umpu(es.Binomial(10, 0.1))(range(11)), abs=1e-7)
