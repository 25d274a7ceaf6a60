"""`python -m chordale` is the command `chordale`."""

import sys

from ._command import main

sys.exit(main())
