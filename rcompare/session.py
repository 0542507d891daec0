"""R, through rpy2, in a process of its own, so that a crash there is only a reason to skip."""

import multiprocessing
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import Any, Self

from rcompare import embedded
from rcompare.availability import PackageUnavailable, RUnavailable, Unavailable, r_version
from rcompare.embedded import Failure

INSTALL_RPY2 = "Run `python -m rcompare.install`, which installs the release that suits your R."


class RSession:
    """R starts when it is first needed. `versions` holds those of all that has been loaded."""

    def __init__(self) -> None:
        self.versions: dict[str, str] = {}
        self._process: ProcessPoolExecutor | None = None
        self._unavailable: dict[str, Unavailable] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop()

    def require(self, *packages: str) -> None:
        """Raise Unavailable unless R, rpy2 and these R packages all load."""
        for name in ("R", *packages):
            if name not in self._unavailable:
                try:
                    self._start() if name == "R" else self._load(name)
                except Unavailable as reason:
                    self._unavailable[name] = reason
            if name in self._unavailable:
                raise self._unavailable[name].with_traceback(None)

    def run(self, body: str, cases: list[dict[str, Any]]) -> list[Any]:
        """The value of the R code `body` for each case, whose items are its variables.

        All the cases go to R in one call. A value is a list of numbers, a text or a Failure.
        """
        self.require()
        columns = {name: [case[name] for case in cases] for name in cases[0]}
        return self._call(embedded.run_cases, body, columns)

    def _start(self) -> None:
        if self._process:
            return
        r_version()  # A missing or broken R is not to be blamed on rpy2.
        self._process = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"))
        try:
            self.versions |= self._call(embedded.start)
        except Failure as problem:
            raise RUnavailable(f"rpy2 {problem}. {INSTALL_RPY2}") from None
        except BrokenProcessPool:
            raise RUnavailable(f"rpy2 crashes as it loads. {INSTALL_RPY2}") from None

    def _load(self, package: str) -> None:
        try:
            self.versions[package] = self._call(embedded.load_package, package)
        except (Failure, BrokenProcessPool) as problem:
            reason = problem if isinstance(problem, Failure) else "it crashes R"
            raise PackageUnavailable(
                f"The R package {package} does not load ({reason}). "
                f'In R, run install.packages("{package}").'
            ) from None

    def _call(self, function: Callable[..., Any], *arguments: Any) -> Any:
        try:
            return self._process.submit(function, *arguments).result()
        except BrokenProcessPool:
            self._stop()  # The next comparison gets a new R.
            raise

    def _stop(self) -> None:
        if self._process:
            self._process.shutdown(cancel_futures=True)
            self._process = None
