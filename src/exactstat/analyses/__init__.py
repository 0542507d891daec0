"""One folder for each analysis. `catalog` finds them, and nothing else knows one by name.

`docs/architecture.md` lists a folder's files. Only `request.py` loads with the catalog.
"""
