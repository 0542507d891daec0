import sys

from rcompare.availability import NO_MPMATH, has_mpmath

if __name__ == "__main__":
    if not has_mpmath():
        sys.exit(NO_MPMATH)
    from rcompare.cli import main

    main(prog_name="python -m rcompare")
