"""A line list made up to fit the published counts of a real outbreak."""

from functools import cache
from random import Random

import numpy as np

from exactstat.analyses.roles import OUTCOME, Source
from exactstat.records.picks import Pick
from exactstat.records.variables import Categories, Numbers, Variable

NAME = "Oswego, reconstructed"
CREDIT = (
    "These rows are reconstructed to fit the attack rates after a church supper in Oswego "
    "County, New York, in 1940 (US Centers for Disease Control and Prevention, Case Studies in "
    "Applied Epidemiology 401-303). Only each food's counts by illness are real. No row is a real "
    "person, and any result that combines two foods is invented."
)
ILL, WELL = 46, 29
# The ill and the well who ate it, and then those who did not. Two answers are not known.
FOODS = {
    "baked ham": (29, 17, 17, 12),
    "spinach": (26, 17, 20, 12),
    "mashed potato": (23, 14, 23, 14),
    "cabbage salad": (18, 10, 28, 19),
    "jello": (16, 7, 30, 22),
    "rolls": (21, 16, 25, 13),
    "brown bread": (18, 9, 28, 20),
    "milk": (2, 2, 44, 27),
    "coffee": (19, 12, 27, 17),
    "water": (13, 11, 33, 18),
    "cakes": (27, 13, 19, 16),
    "vanilla ice cream": (43, 11, 3, 18),
    "chocolate ice cream": (25, 22, 20, 7),
    "fruit salad": (4, 2, 42, 27),
}


@cache
def oswego() -> Source:
    draw = Random(1940).random  # the one method whose stream Python promises to keep

    def shuffled(size: int, yes: int, no: int) -> list[int]:
        return sorted([0] * yes + [1] * no + [-1] * (size - yes - no), key=lambda _: draw())

    ill = np.array(shuffled(ILL + WELL, ILL, WELL))
    variables: list[Variable] = [
        Numbers("id", np.arange(1.0, ill.size + 1)),
        Categories.of("ill", ill, ("yes", "no")),
    ]
    for food, (a, b, c, d) in FOODS.items():
        codes = np.empty_like(ill)
        codes[ill == 0], codes[ill == 1] = shuffled(ILL, a, c), shuffled(WELL, b, d)
        variables.append(Categories.of(food, codes, ("yes", "no")))
    by_name = {each.name: each for each in variables}
    return Source(NAME, by_name, {OUTCOME.key: (Pick("ill"),)}, (CREDIT,))
