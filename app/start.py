"""The app's two programs are one, which goes by the name that it was started under."""

import sys
from pathlib import Path

if Path(sys.argv[0]).stem == "exactstat":
    from exactstat.cli.main import main
else:
    from exactstat_gui.launch import main

raise SystemExit(main())
