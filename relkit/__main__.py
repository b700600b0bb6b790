"""`python -m relkit` is the `relkit` command."""

import sys

from relkit.course.cli import main

if __name__ == "__main__":
    sys.exit(main())
