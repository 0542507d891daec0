from exactstat.rcheck.quantities import Quantity
from exactstat.scripts import python, r


def python_script(request, report):
    data = python.assign(request, "share", x=request.groups[0].data)
    return python.Script([*data, "results = es.binom_test(x.count(0), len(x), share).pvalue"])


def r_script(request, report):
    step = 'report("pvalue", "binom.test", binom.test(sum(x == 0), length(x), share)$p.value)'
    data = r.assign(request, "share", x=request.groups[0].data)
    return r.Script(data, [step], "R has no counterpart for the plot.")


def quantities(request, report):
    yield "pvalue", Quantity("p-value", report.values["pvalue"])
