"""One folder for each analysis. `catalog` finds them, and nothing else knows one by name.

| File in a folder | Holds |
|---|---|
| `request.py` | the Request: settings, command, data shape, examples, and `run` |
| `scripts.py` | `python_script` and `r_script`, beside their fixed parts (`*.txt`, `*.R`) |
| `reading.py` | if it takes a file: `from_file` for the command, and `IMPORTS` for the window |
| `help.md` | its help page |

The last three load only when they are needed, which keeps the window quick to open.
"""
