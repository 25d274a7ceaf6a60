"""Shapely's geometries and GeoPandas' frames. Neither library is imported until a user has passed or asked for one."""

import operator
import struct
import sys
from typing import Any, Iterable

import numpy as np

from ._arrays import floats, from_bytes, from_ints, split, to_bytes, to_ints
from ._jvm import java


def as_frame(given: object) -> Any:
    """A GeoDataFrame for one or for a GeoSeries, and else None."""
    geopandas = sys.modules.get("geopandas")
    if geopandas is not None and isinstance(given, geopandas.GeoSeries):
        return geopandas.GeoDataFrame(geometry=given)
    return given if geopandas is not None and isinstance(given, geopandas.GeoDataFrame) else None


def is_geometry(given: object) -> bool:
    base = sys.modules.get("shapely.geometry.base")
    return base is not None and isinstance(given, base.BaseGeometry)


def are_geometries(given: Any) -> bool:
    """Whether something is a list or an array of Shapely's geometries."""
    is_listed = isinstance(given, (list, tuple)) or getattr(given, "ndim", 0) == 1
    return is_listed and is_geometry(next((item for item in given if item is not None), None))


def is_in_degrees(frame: Any) -> bool:
    if frame.crs is None or not frame.crs.is_geographic:
        return False
    if not frame.crs.axis_info[0].unit_name.lower().startswith("degree"):
        raise ValueError(f"{frame.crs.name} does not count angles in degrees; use to_crs(4326)")
    return True


def in_system_of(frame: Any, other: Any) -> Any:
    """A frame in the coordinate system of another, if there is one and both name theirs."""
    return frame if other is None or other.crs is None or frame.crs is None else frame.to_crs(other.crs)


def _joined(binaries: list[bytes]) -> Any:
    offsets = np.cumsum([0, *map(len, binaries)])
    if offsets[-1] >= 2**31:
        raise MemoryError("the geometries take more than 2 GiB")
    return java("io.python.GeometryBytes")(to_bytes(b"".join(binaries)), to_ints(offsets))


def to_java(geometries: Any) -> Any:
    """The GeometryBytes of a frame, of some geometries, or of one. A missing one has no bytes."""
    frame = as_frame(geometries)
    if frame is not None:
        return _joined(frame.geometry.to_wkb().fillna(b"").tolist())
    listed: Iterable[Any] = [geometries] if is_geometry(geometries) else geometries
    if not all(map(is_geometry, listed)):
        raise ValueError(f"row {list(map(is_geometry, listed)).index(False)} (from 0) is no geometry")
    return _joined(list(map(operator.attrgetter("wkb"), listed)))


def outline_to_java(outline: Any, sites_frame: Any, on_sphere: bool) -> Any:
    """A JTS outline from polygons of any kind, or from the corners of one as an array."""
    frame = as_frame(outline)
    if frame is not None:
        return to_java(in_system_of(frame, sites_frame)).outline(on_sphere)
    if is_geometry(outline) or are_geometries(outline):
        return to_java(outline).outline(on_sphere)
    ring = floats("clip", outline)
    if ring.ndim != 2 or ring.shape[1] != 2 or len(ring) < 3:
        raise ValueError(f"clip must be polygons, or an array of three or more corners, but has the shape {ring.shape}")
    closed = np.vstack([ring, ring[:1]]).astype("<f8")
    return _joined([struct.pack("<BIII", 1, 3, 1, len(closed)) + closed.tobytes()]).outline(on_sphere)


def from_java(geometry_bytes: Any) -> list[bytes]:
    return list(split(from_bytes(geometry_bytes.bytes()), from_ints(geometry_bytes.offsets())))


def parsed(binaries: list[bytes]) -> list[Any]:
    """Shapely's geometries for well-known binary. From version 2 on, it reads them all in one call."""
    import shapely.wkb

    return list(shapely.from_wkb(binaries) if hasattr(shapely, "from_wkb") else map(shapely.wkb.loads, binaries))


def with_geometries(frame: Any, binaries: list[bytes]) -> Any:
    """A copy of a frame with other geometries in the same coordinate system."""
    import geopandas

    result = frame.copy()
    result[frame.geometry.name] = geopandas.GeoSeries.from_wkb(binaries, crs=frame.crs).values
    return result


def add_columns(frame: Any, prefix: str, columns: dict[str, Any]) -> Any:
    """Adds columns by position. One whose name is taken gets a prefix."""
    for name, values in columns.items():
        while name in frame.columns:
            name = prefix + name
        frame[name] = values
    return frame
