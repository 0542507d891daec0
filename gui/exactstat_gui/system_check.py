"""Why Qt could not start here. Left to itself it would abort, so this is asked first."""

import ctypes
import importlib
import os
import shutil
import sys
from pathlib import Path

# Each library that Qt's wheels leave to the system, with its package in Debian and in Fedora.
_PACKAGES = {
    "libEGL.so.1": ("libegl1", "libglvnd-egl"),
    "libGL.so.1": ("libgl1", "libglvnd-glx"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
}
_X11_PACKAGES = {
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
    "libX11-xcb.so.1": ("libx11-xcb1", "libX11-xcb"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
    "libxcb-util.so.1": ("libxcb-util1", "xcb-util"),
    **{
        f"libxcb-{name}.so.{version}": (f"libxcb-{name}{version}", "libxcb")
        for name, version in {"randr": 0, "shape": 0, "sync": 1, "xfixes": 0, "xkb": 1}.items()
    },
}


def platform() -> str | None:
    """The Qt platform that will be used, or None if there is no display."""
    chosen = os.environ.get("QT_QPA_PLATFORM", "").partition(";")[0]
    if not sys.platform.startswith("linux") or chosen not in ("", "xcb", "wayland"):
        return chosen or "native"
    socket = Path(os.environ.get("XDG_RUNTIME_DIR", ""), os.environ.get("WAYLAND_DISPLAY", ""))
    if chosen != "xcb" and socket.is_socket():
        return "wayland"
    return "xcb" if os.environ.get("DISPLAY") and _x_server_answers() else None


def _x_server_answers() -> bool:
    try:
        xcb = ctypes.CDLL("libxcb.so.1")
    except OSError:
        return True  # the check of libraries will say what is missing
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    # The connection stays open: an X server with no other client resets when the last one leaves.
    return not xcb.xcb_connection_has_error(connection)


def missing_libraries(needs_x11: bool) -> str | None:
    """A line that names what Qt lacks and the command that installs it."""
    try:
        importlib.import_module("PySide6.QtWidgets")
        if needs_x11:
            core = importlib.import_module("PySide6.QtCore").QLibraryInfo
            ctypes.CDLL(f"{core.path(core.LibraryPath.PluginsPath)}/platforms/libqxcb.so")
    except (ImportError, OSError) as error:
        wanted = _PACKAGES | (_X11_PACKAGES if needs_x11 else {})
        missing = [name for name in wanted if sys.platform == "linux" and not _loads(name)]
        if not missing:
            return f"Qt cannot be loaded: {error}"
        fedora = bool(shutil.which("dnf"))
        packages = " ".join(dict.fromkeys(wanted[name][fedora] for name in missing))
        command = f"sudo {'dnf' if fedora else 'apt-get'} install {packages}"
        return f"Qt needs {', '.join(missing)}. Install with: {command}"
    return None


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


if __name__ == "__main__":
    sys.exit(missing_libraries(needs_x11=False))
