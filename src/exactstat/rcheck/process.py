"""Running a script in Rscript with a time limit."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from exactstat.progress import Progress

# Not --vanilla, which would also skip the .Renviron that may name the user's library.
_OPTIONS = (
    "--no-init-file",
    "--no-site-file",
    "--no-save",
    "--no-restore",
    "--default-packages=methods,utils,stats",
)
_POLL_SECONDS = 0.1


@dataclass(frozen=True)
class Run:
    output: str
    errors: str
    status: int | None  # None if the time ran out


def run_script(rscript: str, code: str, timeout: float, progress: Progress) -> Run:
    """R does not outlive this call, however it ends. Raises OSError if R cannot be started."""
    with tempfile.TemporaryDirectory(prefix="exactstat-", ignore_cleanup_errors=True) as folder:
        script, output, errors = (Path(folder, name) for name in ("check.R", "output", "errors"))
        script.write_text(code, encoding="utf-8")
        # Files, unlike pipes, cannot fill up and stall R.
        with output.open("wb") as stdout, errors.open("wb") as stderr:
            process = subprocess.Popen(
                [rscript, *_OPTIONS, script.name],
                cwd=folder,
                env=_environment(folder),
                stdin=subprocess.DEVNULL,
                stdout=stdout,
                stderr=stderr,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
            try:
                status = _wait(process, timeout, progress)
            finally:
                _kill(process)
        return Run(
            output.read_text("utf-8", "replace"), errors.read_text("utf-8", "replace"), status
        )


def _environment(folder: str) -> dict[str, str]:
    # With TMPDIR here, an R that is killed leaves nothing behind.
    settings = {"LANGUAGE": "en", "TMPDIR": folder}
    if sys.platform != "win32":  # there the C locale would hide a library with a non-ASCII path
        settings["LC_ALL"] = "C"
    if getattr(sys, "frozen", False) and sys.platform == "linux":
        # The app's own libraries are not for R.
        settings["LD_LIBRARY_PATH"] = os.environ.get("LD_LIBRARY_PATH_ORIG", "")
    return {**os.environ, **settings}


def _wait(process: "subprocess.Popen[bytes]", timeout: float, progress: Progress) -> int | None:
    start = time.monotonic()
    while (elapsed := time.monotonic() - start) < timeout:
        progress(elapsed / timeout)
        with suppress(subprocess.TimeoutExpired):
            return process.wait(min(_POLL_SECONDS, timeout - elapsed))
    return process.poll()


def _kill(process: "subprocess.Popen[bytes]") -> None:
    """End Rscript and the R that it may have started as its child."""
    if process.poll() is not None:
        return
    with suppress(OSError):
        if sys.platform == "win32":
            command = ["taskkill", "/F", "/T", "/PID", str(process.pid)]
            subprocess.run(command, capture_output=True, creationflags=subprocess.CREATE_NO_WINDOW)
        else:
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()
