# The app as a folder, on any platform: pyinstaller app/exactstat.spec
import re
import shutil
import subprocess
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules
from PySide6.QtGui import QImageReader
from PySide6.QtCore import QSize

import exactstat
import exactstat_gui

HERE = Path(SPECPATH)
PACKAGES = ("exactstat", "exactstat_gui")
# Other packages import these if they are installed, but nothing here uses them.
UNUSED_MODULES = [
    "IPython", "PIL._avif", "PIL._webp", "PIL._imagingft", "PIL._imagingcms", "PySide6.QtNetwork",
    "PySide6.QtOpenGL", "PySide6.QtOpenGLWidgets", "PySide6.QtTest", "hypothesis", "mpmath", "mypy",
    "openpyxl", "pandas", "polars", "pygments", "pytest", "rpy2", "scipy.stats", "setuptools",
    "tkinter", "_ssl", "_hashlib", "readline", "cffi", "scipy.integrate", "scipy.interpolate",
    "markdown_it", "pydoc_data",
]  # fmt: skip
# Qt's translations, and plugins that would bring in whole toolkits.
UNUSED_FILES = re.compile(
    r"Qt/translations|Qt6?(Network|OpenGL|Pdf|Qml|Quick|VirtualKeyboard|EglFS|EglFs)"
    r"|qgtk3|qvnc|qeglfs|egldeviceintegrations|qlinuxfb|qminimalegl|qvkkhrdisplay|/generic/"
    r"|wayland-graphics|opengl32sw|sample_data|fonts/(afm|pdfcorefonts)"
    r"|ttf/(STIX|cm|DejaVuSerif|DejaVuSansMono|DejaVuSans\w*-\w*Oblique)"
)
# Of a Linux system's libraries, those that another desktop may lack. The rest suit its own graphics.
CARRIED = re.compile(r"lib(python|xcb-|xkbcommon|ffi|bz2|lzma|expat|uuid)")
# These come with debugging data. Stripping the libraries that wheels have patched would break them.
STRIPPED = (
    "libpython*", "python3*/lib-dynload/*", "kiwisolver/*.so", "fontTools/**/*.so", "pyreadstat/*.so",
    "chardet/**/*.so", "contourpy/*.so", "matplotlib/**/*.so", "python_calamine/*.so",
    "scipy/optimize/_highspy/*.so",
)  # fmt: skip


def icon():
    """PyInstaller turns a PNG into whatever the platform wants."""
    reader = QImageReader(str(Path(exactstat_gui.__file__).with_name("icon.svg")))
    reader.setScaledSize(QSize(512, 512))
    path = Path(workpath, "icon.png")
    assert reader.read().save(str(path))
    return str(path)


def is_wanted(name, source):
    is_the_systems = sys.platform == "linux" and re.match(r"(/usr)?/lib(64|/[^/]*-gnu)?/lib", source)
    return not UNUSED_FILES.search(Path(name).as_posix()) and (not is_the_systems or CARRIED.match(name))


def program(name, has_console):
    picture = None if sys.platform == "linux" else icon()
    return EXE(modules, analysis.scripts, exclude_binaries=True, name=name, console=has_console, icon=picture)


analysis = Analysis(
    [str(HERE / "start.py")],
    # The catalog finds the analyses, and their parts, by name.
    hiddenimports=[name for package in (*PACKAGES, "chardet") for name in collect_submodules(package)],
    datas=[file for package in (*PACKAGES, "chardet") for file in collect_data_files(package)],
    excludes=UNUSED_MODULES,
    hooksconfig={"matplotlib": {"backends": ["Agg", "QtAgg", "pdf", "svg"]}},
)
modules = PYZ(analysis.pure)
programs = [program("exactstat-gui", False)]
if sys.platform != "linux":
    programs.append(program("exactstat", True))
files = [each for each in analysis.binaries + analysis.datas if is_wanted(*each[:2])]
folder = COLLECT(*programs, files, name="exactstat")
if sys.platform == "linux":
    # Here a program is the same with a console or without.
    Path(folder.name, "exactstat").symlink_to("exactstat-gui")
    inside = Path(folder.name, "_internal")
    if shutil.which("strip"):
        heavy = [file for each in STRIPPED for file in inside.glob(each)]
        subprocess.run(["strip", "--strip-unneeded", *heavy], check=True)
    # These names hold a checksum, so one name is one library.
    for file in inside.glob("scipy.libs/*"):
        if (inside / "numpy.libs" / file.name).exists():
            file.unlink()
            file.symlink_to(Path("..", "numpy.libs", file.name))
if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="exactstat.app",
        icon=icon(),
        version=exactstat.__version__,
        bundle_identifier="exactstat",
        info_plist={
            "CFBundleExecutable": "exactstat-gui",
            "LSBackgroundOnly": False,
            "NSHighResolutionCapable": True,
            "CFBundleDocumentTypes": [
                {
                    "CFBundleTypeName": "exactstat document",
                    "CFBundleTypeExtensions": ["exactstat"],
                    "CFBundleTypeRole": "Editor",
                    "LSHandlerRank": "Owner",
                }
            ],
        },
    )
