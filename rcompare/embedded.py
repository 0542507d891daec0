"""The calls into rpy2. They run in the process that `RSession` starts, and nowhere else."""

import faulthandler
from importlib import metadata
from itertools import accumulate, pairwise

from rcompare.availability import point_rpy2_to_r

# `.mapply` runs the cases inside R, and an error in one of them becomes that case's answer.
_RUN_CASES = """
function(parameters, body, columns) {
    one <- eval(str2lang(sprintf("function(%s) {\\n%s\\n}", parameters, body)), globalenv())
    guarded <- function(...) tryCatch(suppressWarnings(one(...)), error = identity)
    answers <- .mapply(guarded, columns, NULL)
    failed <- vapply(answers, inherits, NA, "error")
    worded <- failed | vapply(answers, is.character, NA)
    texts <- character(length(answers))
    texts[failed] <- vapply(answers[failed], conditionMessage, "")
    texts[worded & !failed] <- vapply(answers[worded & !failed], paste, "", collapse = "\\n")
    answers[worded] <- list(NULL)
    numbers <- as.double(unlist(answers))
    numbers[is.na(numbers)] <- NaN  # NumPy warns about the bits of R's NA.
    list(failed, worded, texts, lengths(answers), numbers)
}
"""
_LOAD_PACKAGE = """
function(name) tryCatch({
    suppressMessages(loadNamespace(name))
    c(utils::packageDescription(name)$Version, "")
}, error = function(error) c("", conditionMessage(error)))
"""


class Failure(Exception):
    """An error as plain text, since rpy2's and cffi's own cannot be sent between processes."""


def start() -> dict[str, str]:
    """Start R, and give its version and rpy2's."""
    faulthandler.disable()
    point_rpy2_to_r()
    try:
        from rpy2 import robjects

        # R's printed form is compared under its default options, whatever a profile has set.
        robjects.r('options(digits = 7, width = 80, scipen = 0, OutDec = ".")')
        robjects.r("grDevices::pdf(NULL)")
        return {"R": robjects.r("format(getRversion())")[0], "rpy2": metadata.version("rpy2")}
    except ModuleNotFoundError as error:
        missing = error.name == "rpy2"
        raise Failure("is not installed" if missing else f"fails to load ({error})") from None
    except (Exception, SystemExit) as error:
        raise Failure(f"fails to load ({type(error).__name__}: {error})") from None


def load_package(name: str) -> str:
    """Load an R package, and give its version."""
    from rpy2 import robjects

    version, problem = robjects.r(_LOAD_PACKAGE)(name)
    if not version:
        raise Failure(" ".join(problem.split()))
    return str(version)


def run_cases(body: str, columns: dict[str, list]) -> list:
    """For each case: a list of numbers, a text, or the Failure that R raised."""
    from rpy2 import robjects

    table = robjects.ListVector({name: _to_r(column) for name, column in columns.items()})
    failed, worded, texts, lengths, numbers = map(
        list, robjects.r(_RUN_CASES)(", ".join(columns), body, table)
    )
    spans = pairwise(accumulate(lengths, initial=0))
    return [
        Failure(text) if is_failure else text if is_text else numbers[first:beyond]
        for is_failure, is_text, text, (first, beyond) in zip(
            failed, worded, texts, spans, strict=True
        )
    ]


def _to_r(values: list):
    from rpy2 import rinterface

    if isinstance(values[0], list):
        return rinterface.ListSexpVector([_to_r(each) for each in values])
    if isinstance(values[0], str):
        return rinterface.StrSexpVector(values)
    return rinterface.FloatSexpVector([float(value) for value in values])
