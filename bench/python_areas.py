"""Times the areas of half a million cells from Python, beside SciPy, and exits with 1 if the target is missed.

Run it with a Python in which the package chordale is installed.
"""

import statistics
import sys
import time
from typing import Callable

import numpy as np
from scipy.spatial import Voronoi

import chordale

SITES = 500_000
TARGET = 0.15
WARM_UPS = 2
ROUNDS = 5


def seconds(job: Callable[[], object]) -> float:
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def main() -> int:
    points = np.random.default_rng(1).random((SITES, 2))
    chordale.diagram(points[:3])
    rounds = [
        (seconds(lambda: chordale.diagram(points, box=[0, 0, 1, 1]).measure), seconds(lambda: Voronoi(points)))
        for _ in range(WARM_UPS + ROUNDS)
    ]
    ours, peer = (statistics.median(times) for times in zip(*rounds[WARM_UPS:]))
    print("| Job | Seconds | SciPy's seconds | Ratio | Target |\n|---|---|---|---|---|")
    print(f"| The first call | {rounds[0][0]:.3f} | {peer:.3f} | {rounds[0][0] / peer:.2f} | |")
    print(f"| Later calls | {ours:.3f} | {peer:.3f} | {ours / peer:.2f} | {TARGET} |")
    return int(ours / peer > TARGET)


if __name__ == "__main__":
    sys.exit(main())
