"""`python -m ssgviz`."""

import sys

from ssgviz.cli import main

if __name__ == "__main__":
    sys.exit(main())
