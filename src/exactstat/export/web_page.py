"""Reports as one self-contained HTML page."""

import base64
import io
from collections.abc import Iterator

from jinja2 import Environment, PackageLoader, StrictUndefined

from exactstat.export.outline import Outline, versions
from exactstat.plots.drawing import draw
from exactstat.progress import Progress
from exactstat.report.model import Plot
from exactstat.report.style import Style


def to_html(outline: Outline, style: Style, progress: Progress) -> Iterator[str]:
    plots = [id(plot) for report in outline.reports for plot in report.plots]

    def image(plot: Plot) -> str:
        progress(plots.index(id(plot)) / len(plots))
        buffer = io.BytesIO()
        draw(plot.chart()).savefig(buffer, format="png", dpi=150)
        return base64.b64encode(buffer.getvalue()).decode()

    environment = Environment(
        loader=PackageLoader("exactstat.export", "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return environment.get_template("report.html").generate(
        outline=outline,
        style=style,
        image=image,
        versions=versions(),
    )
