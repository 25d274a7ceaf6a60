"""Exact Voronoi and power diagrams of any order, in any dimension and on the sphere.

The geometry is computed in Java, which starts on first use. Bad input raises ValueError, and a job that would not fit
the memory raises MemoryError.
"""

from ._cells import Cells, Faces, Rings
from ._diagram import diagram
from ._dynamic import Change, DynamicDiagram
from ._fit import Fit, balance, relax
from ._queries import Cluster, Nearest, NearestIndex, cluster, interpolate, nearest
from ._skeleton import skeleton

__version__ = "0.2.0.dev0"

__all__ = [
    "Cells",
    "Change",
    "Cluster",
    "DynamicDiagram",
    "Faces",
    "Fit",
    "Nearest",
    "NearestIndex",
    "Rings",
    "balance",
    "cluster",
    "diagram",
    "interpolate",
    "nearest",
    "relax",
    "skeleton",
]
