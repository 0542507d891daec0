"""The app's two programs are one, which goes by the name that it was started under."""

import runpy
import sys
from pathlib import Path

if sys.argv[1:] == ["--readstat"]:
    runpy.run_module("exactstat.reading.cells.readstat_process", run_name="__main__")
    raise SystemExit
if Path(sys.argv[0]).stem == "exactstat":
    from exactstat.cli.main import main
else:
    from exactstat_gui.launch import main

raise SystemExit(main())
