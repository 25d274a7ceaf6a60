"""Nearest sites, interpolation, and the tightest cluster."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _geometries
from ._arrays import (
    Floats,
    Ints,
    constant,
    floats,
    from_bytes,
    from_doubles,
    from_ints,
    thread_count,
    to_doubles,
    to_ints,
    whole,
)
from ._inputs import Column, GeoFrame, GivenSites, Periodic, Points, Radii, read_box, read_sites
from ._jvm import java, run


class Nearest(NamedTuple):
    """The answers for each query. With k above 1 they have a further axis, on which the nearest comes first."""

    distance: Floats
    site: Ints


class NearestIndex:
    """Finds the nearest or the farthest sites of points, exactly. Of equally near ones, the lower number comes first.

    The arguments mean what they do for `diagram`. A box matters only along the axes on which it repeats.
    """

    def __init__(
        self,
        points: Points | GeoFrame,
        weights: Column | None = None,
        radii: Radii | None = None,
        box: ArrayLike | None = None,
        periodic: Periodic = None,
        *,
        lattice: ArrayLike | None = None,
        metric: str | None = None,
        sphere: bool | None = None,
        threads: int | None = None,
    ) -> None:
        def build() -> tuple[GivenSites, Any]:
            given = read_sites(points, sphere).weighted(weights, radii, metric)
            builder = java("search.NearestIndex").builder(given.sites).threads(thread_count(threads))
            periods = read_box(given, box, lattice, periodic)
            if periods is not None:
                builder.periodic(periods)
            if metric is not None:
                builder.metric(constant("metric", "Metric", metric))
            return given, builder.build()

        self._given, self._index = run(build)

    @overload
    def query(self, queries: GeoFrame, k: int = ..., *, farthest: bool = ...) -> Any:
        ...

    @overload
    def query(self, queries: Points, k: int = ..., *, farthest: bool = ...) -> Nearest:
        ...

    def query(self, queries: Points | GeoFrame, k: int = 1, *, farthest: bool = False) -> Any:
        """The k nearest sites of each query, and their distances in the metric; on the sphere in metres.

        With weights or radii the default metric is the power, which is the squared distance less the weight.

        For a GeoDataFrame it returns that with k rows for each query, and the columns rank, site and distance.
        """

        def ask() -> Nearest:
            points, shape = self._given.points_like("queries", queries)
            pair = java("geo.Join").farthest if farthest else java("geo.Join").nearest
            join = pair(self._index, points.sites, whole("k", k), False)
            answers = java("io.python.BulkAnswers")
            shape += () if k == 1 else (k,)
            return Nearest(
                from_doubles(answers.distancesOf(join)).reshape(shape), from_ints(answers.sitesOf(join)).reshape(shape)
            )

        found = run(ask)
        frame = _geometries.as_frame(queries)
        if frame is None:
            return found
        sites = found.site.ravel()
        columns = {
            "rank": np.tile(np.arange(1, k + 1), len(frame)),
            "site": sites if self._given.frame is None else self._given.frame.index[sites].tolist(),
            "distance": found.distance.ravel(),
        }
        return _geometries.add_columns(frame.iloc[np.arange(len(frame)).repeat(k)].copy(), "nearest_", columns)


@overload
def nearest(points: Points | GeoFrame, queries: GeoFrame, k: int = ..., *, farthest: bool = ..., **options: Any) -> Any:
    ...


@overload
def nearest(
    points: Points | GeoFrame, queries: Points, k: int = ..., *, farthest: bool = ..., **options: Any
) -> Nearest:
    ...


def nearest(
    points: Points | GeoFrame, queries: Points | GeoFrame, k: int = 1, *, farthest: bool = False, **options: Any
) -> Any:
    """`NearestIndex(points, **options).query(queries, k, farthest=farthest)`."""
    return NearestIndex(points, **options).query(queries, k, farthest=farthest)


@overload
def interpolate(
    points: Points | GeoFrame,
    values: Column,
    queries: GeoFrame,
    method: str = ...,
    *,
    sphere: bool | None = ...,
    threads: int | None = ...,
) -> Any:
    ...


@overload
def interpolate(
    points: Points | GeoFrame,
    values: Column,
    queries: Points,
    method: str = ...,
    *,
    sphere: bool | None = ...,
    threads: int | None = ...,
) -> Floats:
    ...


def interpolate(
    points: Points | GeoFrame,
    values: Column,
    queries: Points | GeoFrame,
    method: str = "sibson",
    *,
    sphere: bool | None = None,
    threads: int | None = None,
) -> Any:
    """The value at each query, from those at sites in the plane, in 3D or on the sphere. Outside their hull it is NaN.

    The method is "sibson" or "laplace" for natural neighbors, "linear" or "nearest". For queries in a GeoDataFrame it
    returns that with the column value. As in SciPy's griddata, a tuple holds an array for each coordinate.
    """

    def compute() -> Floats:
        given = read_sites(_stacked("points", points), sphere).without_periods("interpolation")
        asked, shape = given.points_like("queries", _stacked("queries", queries))
        builder = java("interpolate.Interpolator").builder(given.sites, to_doubles(given.column("values", values)))
        builder.method(constant("method", "interpolate.Interpolator$Method", method)).threads(thread_count(threads))
        return from_doubles(builder.build().valuesAt(asked.sites.coordinates())).reshape(shape)

    found = run(compute)
    frame = _geometries.as_frame(queries)
    return found if frame is None else _geometries.add_columns(frame.copy(), "interpolated_", {"value": found})


def _stacked(name: str, given: Points | GeoFrame) -> Points | GeoFrame:
    if not isinstance(given, tuple) or _geometries.are_geometries(given):
        return given
    return floats(name, np.stack(np.broadcast_arrays(*(floats(name, axis) for axis in given)), axis=-1))


@dataclass(frozen=True, eq=False)
class Cluster:
    """The tightest k of some points."""

    #: Their numbers, in rising order.
    sites: Ints
    #: The sum of their squared distances from their centroid, or their diameter.
    value: float
    _all: Any = field(repr=False)

    def _repr_png_(self) -> bytes | None:
        def draw() -> bytes | None:
            is_planar = self._all.dimension() == 2
            return (
                from_bytes(java("io.python.NotebookPicture").of(self._all, to_ints(self.sites))) if is_planar else None
            )

        return run(draw)


def cluster(points: Points | GeoFrame, k: int, criterion: str = "variance", *, threads: int | None = None) -> Cluster:
    """The k points that lie closest together, by "variance" or, in the plane, by "diameter", exactly."""

    def search() -> Cluster:
        sites = read_sites(points, None).without_periods("a cluster").sites
        chosen = constant("criterion", "subset.Cluster$Criterion", criterion)
        found = java("subset.Cluster").tightest(sites, whole("k", k), chosen, thread_count(threads))
        return Cluster(from_ints(found.sites()), float(found.value()), sites)

    return run(search)
