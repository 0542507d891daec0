from dataclasses import dataclass, field

import numpy as np

from exactstat import binom_test
from exactstat.analyses.request import Command, Request
from exactstat.analyses.settings import setting
from exactstat.analyses.shared.groups import samples, samples_sheet, size
from exactstat.progress import ignore_progress
from exactstat.quantiles.data import Group
from exactstat.report.cells import PValue, say
from exactstat.report.charts import Chart, Line, Panel
from exactstat.report.model import Plot, Report, Table
from exactstat.sheets.shape import Shape

EXAMPLE = (Group("Colonies", np.array([0.0, 3, 0, 1, 0])),)


@dataclass(frozen=True)
class EmptyPlates(Request):
    key = "empty-plates"
    title = "Empty plates"
    purpose = "Test the share of plates with no colony."
    rank = 999
    command = Command("plates")
    shape = Shape("groups", samples, samples_sheet, size, "The colonies on each plate.")

    groups: tuple = field(default=EXAMPLE)
    share: float = setting(0.1, "Null share", "number", "The share to test.")

    def run(self, progress=ignore_progress):
        colonies = self.groups[0].data
        empty = int((colonies == 0).sum())
        p = PValue(binom_test(empty, colonies.size, self.share).log_pvalue)
        panel = Panel("Plate", "Colonies", (Line(np.arange(colonies.size), colonies),))
        return Report(
            self.title,
            self.inputs(),
            say("{empty} plates are empty (p-value {p}).", empty=empty, p=p),
            (Table("plates", "Plates", {"empty": "Empty", "pvalue": "p-value"}, [(empty, p)]),),
            plots=(Plot("colonies", "Colonies", "Plate by plate.", lambda: Chart((panel,))),),
            values={"empty": empty, "pvalue": p},
        )
