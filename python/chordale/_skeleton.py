"""The medial axis of polygons."""

import math
from typing import Any, Sequence

from . import _geometries
from ._arrays import thread_count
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
    if not prune >= 0 or not (tolerance is None or tolerance > 0):
        raise ValueError(f"prune must be 0 or more and tolerance above 0, but they are {prune} and {tolerance}")
    stray = math.nan if tolerance is None else float(tolerance)
    lines = run(
        lambda: _geometries.from_java(
            _geometries.to_java(polygons).skeletons(float(prune), stray, thread_count(threads))
        )
    )
    if frame is not None:
        return _geometries.with_geometries(frame, lines)
    return _geometries.parsed(lines)[0] if _geometries.is_geometry(polygons) else _geometries.parsed(lines)
