import subprocess
import sys
import textwrap

import numpy as np
import pytest


@pytest.fixture
def random():
    return np.random.default_rng(1)


@pytest.fixture
def script(tmp_path):
    """Runs some lines in a Python of their own, which has no JVM yet."""

    def run(lines, **options):
        command = [sys.executable, "-c", "import numpy as np, chordale\n" + textwrap.dedent(lines)]
        return subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, timeout=100, **options)

    return run
