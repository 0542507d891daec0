"""Telling the system that this program opens documents. On macOS the app's bundle says so."""

import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

from PySide6.QtCore import QStandardPaths

from exactstat.documents.storage import SUFFIX
from exactstat.errors import InputError

_MIME_TYPE = "application/x-exactstat"
_NAME = "exactstat document"


def command() -> list[str]:
    """What starts this very program."""
    if getattr(sys, "frozen", False):
        return [sys.executable]
    windowless = Path(sys.executable).with_name("pythonw.exe")
    return [str(windowless) if windowless.exists() else sys.executable, "-m", "exactstat_gui"]


def register(platform: str = sys.platform) -> None:
    """For this user alone, so that it needs no rights."""
    try:
        if platform == "win32":
            _in_registry()
        else:
            location = QStandardPaths.StandardLocation.GenericDataLocation
            _on_desktop(Path(QStandardPaths.writableLocation(location)))
    except OSError as error:
        raise InputError(f"The file type could not be set: {error}") from None


def _in_registry() -> None:
    winreg = import_module("winreg")
    line = " ".join(f'"{part}"' for part in (*command(), "%1"))
    for key, value in {
        SUFFIX: "exactstat.document",
        "exactstat.document": _NAME,
        r"exactstat.document\DefaultIcon": f"{command()[0]},0",
        r"exactstat.document\shell\open\command": line,
    }.items():
        winreg.SetValue(winreg.HKEY_CURRENT_USER, rf"Software\Classes\{key}", winreg.REG_SZ, value)


def _on_desktop(data: Path) -> None:
    # The entry's own escapes apply on top of those of quoting.
    escapes = {each: "\\\\" + each for each in '"`$'} | {"\\": "\\" * 4, "%": "%%"}
    line = " ".join(f'"{part.translate(str.maketrans(escapes))}"' for part in command())
    for name, content in {
        "applications/exactstat.desktop": "[Desktop Entry]\nType=Application\nName=exactstat\n"
        f"Exec={line} %F\nIcon=exactstat\nMimeType={_MIME_TYPE};\nCategories=Science;Math;\n",
        "mime/packages/exactstat.xml": '<?xml version="1.0"?>\n'
        '<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">\n'
        f'<mime-type type="{_MIME_TYPE}"><comment>{_NAME}</comment><icon name="exactstat"/>'
        f'<glob pattern="*{SUFFIX}"/></mime-type>\n</mime-info>\n',
        "icons/hicolor/scalable/apps/exactstat.svg": Path(__file__)
        .with_name("icon.svg")
        .read_text(),
    }.items():
        (data / name).parent.mkdir(parents=True, exist_ok=True)
        (data / name).write_text(content, "utf-8")
    for tool, folder in (
        ("update-mime-database", "mime"),
        ("update-desktop-database", "applications"),
    ):
        if shutil.which(tool):
            subprocess.run([tool, data / folder], check=False, capture_output=True)
