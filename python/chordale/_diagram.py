"""Builds diagrams."""

from __future__ import annotations

from typing import Any, SupportsIndex, overload

from numpy.typing import ArrayLike

from ._arrays import constant, positive, thread_count, whole
from ._cells import Cells
from ._inputs import Column, Domain, GeoFrame, Outline, Periodic, Points, Radii, read_box, read_domain, read_sites
from ._jvm import java, run


@overload
def diagram(
    points: GeoFrame,
    order: SupportsIndex = ...,
    weights: Column | None = ...,
    radii: Radii | None = ...,
    box: ArrayLike | None = ...,
    periodic: Periodic = ...,
    **options: Any,
) -> Any:
    ...


@overload
def diagram(
    points: Points,
    order: SupportsIndex = ...,
    weights: Column | None = ...,
    radii: Radii | None = ...,
    box: ArrayLike | None = ...,
    periodic: Periodic = ...,
    *,
    lattice: ArrayLike | None = ...,
    metric: str | None = ...,
    farthest: bool = ...,
    sphere: bool | None = ...,
    clip: Outline | None = ...,
    within: float | None = ...,
    tolerance: float | None = ...,
    threads: int | None = ...,
) -> Cells:
    ...


def diagram(  # type: ignore[misc]
    points: Points | GeoFrame,
    order: SupportsIndex = 1,
    weights: Column | None = None,
    radii: Radii | None = None,
    box: ArrayLike | None = None,
    periodic: Periodic = None,
    *,
    lattice: ArrayLike | None = None,
    metric: str | None = None,
    farthest: bool = False,
    sphere: bool | None = None,
    clip: Outline | None = None,
    within: float | None = None,
    tolerance: float | None = None,
    threads: int | None = None,
    neighbors: bool = False,
) -> Any:
    """The exact Voronoi diagram of some sites, cut to a domain.

    Args:
        points: An array with a row for each site, ASE's Atoms, Shapely's geometries, or a GeoDataFrame.
        order: All places in a cell have the same so many nearest sites.
        weights: A weight for each site, or the name of a column. More weight makes a larger cell.
        radii: Radii in place of weights, which for Atoms may be a dict by element.
        box: The least coordinates and then the greatest. The default is the cell of Atoms, the whole sphere, or the
            sites' bounds with a margin of a tenth.
        periodic: Whether the box repeats, for all axes or for each. By default only Atoms do, as their pbc says.
        lattice: In place of a box, a tilted one at the origin, with a row for each edge.
        metric: "euclidean", "power", "multiplicative" or "additive". The default with weights or radii is "power".
        farthest: Takes the farthest sites in place of the nearest.
        sphere: Whether the coordinates are longitude and latitude, in degrees. By default a frame's system tells.
        clip: Polygons to cut the cells to: a frame, Shapely's geometries, or the corners of one as an array.
        within: Ends each cell at this distance from its sites; on the sphere in metres.
        tolerance: How far polygons may stray from curved edges; on the sphere in metres.
        threads: The most threads to use. The default is all cores.
        neighbors: Gives a GeoDataFrame a column of lists of neighbors, which most GIS formats cannot hold.

    Returns:
        Cells, or for a GeoDataFrame another one, whose geometries are the cells.
    """

    within = None if within is None else positive("within", within)
    tolerance = None if tolerance is None else positive("tolerance", tolerance)

    def build() -> tuple[Cells, Any]:
        given = read_sites(points, sphere).weighted(weights, radii, metric)
        domain = read_domain(given, read_box(given, box, lattice, periodic), clip, within)
        builder = java("Diagram").builder(given.sites).farthest(bool(farthest)).threads(thread_count(threads))
        if metric is not None:
            builder.metric(constant("metric", "Metric", metric))
        return build_cells(builder, domain, whole("order", order), within, tolerance), given.frame

    cells, frame = run(build)
    return cells if frame is None else cells._as_frame(frame, neighbors)


def build_cells(
    builder: Any, domain: Domain, order: int = 1, within: float | None = None, tolerance: float | None = None
) -> Cells:
    """Runs inside a job of the JVM. A range of one order may exceed the number of sites in a periodic box."""
    tiling = builder.buildOrders(order, order, domain.box).findFirst().orElseThrow()
    if tolerance is not None:
        tiling = tiling.diagram().clip(domain.box, tolerance)
    regions = java("geo.Regions").of(tiling)
    if within is not None and tiling.diagram().sites().hasShapes():
        regions = regions.within(within)
    if domain.outline is not None:
        regions = regions.clip(domain.outline)
    if within is not None:
        regions = regions.within(within)
    return Cells(regions, is_cut=domain.outline is not None or within is not None)
