"""The medial axis of polygons."""

from __future__ import annotations

import math
from typing import Any, Sequence

from . import _geometries
from ._arrays import positive, thread_count
from ._inputs import GeoFrame, Geometry
from ._jvm import run


def skeleton(
    polygons: GeoFrame | Geometry | Sequence[Geometry],
    prune: float = 0,
    *,
    tolerance: float | None = None,
    threads: int | None = None,
) -> Any:
    """The medial axis of each polygon, as a MultiLineString whose z is the distance to the boundary.

    It drops the side branches that reach less far than `prune`, which leaves a river's centre line. It returns one
    geometry for one, a list for a list, and a GeoDataFrame for a GeoDataFrame.
    """
    frame = _geometries.as_frame(polygons)
    if frame is not None and _geometries.is_in_degrees(frame):
        raise ValueError("a skeleton needs a projection; use to_crs, as with estimate_utm_crs()")
    length = positive("prune", prune, or_zero=True)
    stray = math.nan if tolerance is None else positive("tolerance", tolerance)
    lines = run(
        lambda: _geometries.from_java(_geometries.to_java(polygons).skeletons(length, stray, thread_count(threads)))
    )
    if frame is not None:
        return _geometries.with_geometries(frame, lines)
    return _geometries.parsed(lines)[0] if _geometries.is_geometry(polygons) else _geometries.parsed(lines)
