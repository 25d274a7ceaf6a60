"""Cells of prescribed sizes, and sites at the centroids of their cells."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Callable, overload

from numpy.typing import ArrayLike

from . import _geometries
from ._arrays import Floats, from_doubles, positive, thread_count, to_doubles, whole
from ._cells import Cells
from ._diagram import build_cells
from ._inputs import Column, GeoFrame, GivenSites, Outline, Periodic, Points, read_box, read_domain, read_sites
from ._jvm import java, run


@dataclass(frozen=True, eq=False)
class Fit:
    """Sites that were balanced or relaxed, and their cells."""

    #: A row for each site, in the order in which they were given.
    points: Floats
    #: Their power weights, which are all 0 after relaxing without capacities.
    weights: Floats
    cells: Cells
    steps: int
    #: The largest relative error of a share, or of a site's place in units of the mean spacing.
    error: float

    def _repr_svg_(self) -> str | None:
        return self.cells._repr_svg_()

    def _repr_png_(self) -> bytes | None:
        return self.cells._repr_png_()


@overload
def balance(
    points: GeoFrame,
    capacities: Column | None = ...,
    box: ArrayLike | None = ...,
    periodic: Periodic = ...,
    **options: Any,
) -> Any:
    ...


@overload
def balance(
    points: Points,
    capacities: Column | None = ...,
    box: ArrayLike | None = ...,
    periodic: Periodic = ...,
    **options: Any,
) -> Fit:
    ...


def balance(
    points: Points | GeoFrame,
    capacities: Column | None = None,
    box: ArrayLike | None = None,
    periodic: Periodic = None,
    *,
    demand: Points | GeoFrame | None = None,
    demand_weights: Column | None = None,
    **options: Any,
) -> Any:
    """Finds the weights that give each cell a share of the domain in proportion to its capacity, by default the same.

    With demand, it shares out those points in place of the area or the volume. The options are lattice, sphere, clip
    and threads, as for `diagram`, and max_error and max_steps. It raises ValueError if the steps run out. For a
    GeoDataFrame it returns the cells as `diagram` does, with the further columns weight, site_x and site_y.
    """
    if demand is None and demand_weights is not None:
        raise ValueError("demand_weights needs demand")

    def solve(builder: Any, given: GivenSites) -> Any:
        if demand is not None:
            wanted, _ = given.points_like("demand", demand)
            amounts = wanted.column("demand_weights", 1 if demand_weights is None else demand_weights)
            builder.demand(wanted.sites, to_doubles(amounts))
        return builder.balance()

    return _fit(solve, points, capacities, box, periodic, **options)


@overload
def relax(
    points: GeoFrame,
    capacities: Column | None = ...,
    box: ArrayLike | None = ...,
    periodic: Periodic = ...,
    **options: Any,
) -> Any:
    ...


@overload
def relax(
    points: Points,
    capacities: Column | None = ...,
    box: ArrayLike | None = ...,
    periodic: Periodic = ...,
    **options: Any,
) -> Fit:
    ...


def relax(
    points: Points | GeoFrame,
    capacities: Column | None = None,
    box: ArrayLike | None = None,
    periodic: Periodic = None,
    **options: Any,
) -> Any:
    """Moves each site to the centroid of its cell. With capacities, the cells are kept balanced as well.

    It has the options of `balance`, but for the demand, and returns the same.
    """
    return _fit(lambda builder, given: builder.relax(), points, capacities, box, periodic, **options)


def _fit(
    solve: Callable[[Any, GivenSites], Any],
    points: Points | GeoFrame,
    capacities: Column | None,
    box: ArrayLike | None,
    periodic: Periodic,
    *,
    lattice: ArrayLike | None = None,
    sphere: bool | None = None,
    clip: Outline | None = None,
    max_error: float | None = None,
    max_steps: int | None = None,
    threads: int | None = None,
    **unknown: Any,
) -> Any:
    if unknown:
        raise TypeError(f"balance and relax have no argument {', '.join(unknown)}")

    def compute() -> tuple[Fit, Any]:
        if clip is not None and (box is not None or lattice is not None):
            raise ValueError("the domain of a fit is an outline or a box; give clip, or else box or lattice")
        given = read_sites(points, sphere)
        domain = read_domain(given, read_box(given, box, lattice, periodic), clip)
        territory = None if clip is None else java("geo.Outlines").territory(domain.outline, given.sites.space())
        builder = java("optimize.Fit").builder(given.sites, domain.box if territory is None else territory)
        builder.threads(thread_count(threads))
        if capacities is not None:
            builder.capacities(to_doubles(given.column("capacities", capacities)))
        if max_error is not None:
            builder.maxError(positive("max_error", max_error))
        if max_steps is not None:
            builder.maxSteps(whole("max_steps", max_steps))
        found = solve(builder, given)
        return (
            Fit(
                from_doubles(found.sites().coordinates()).reshape(-1, given.dimension),
                from_doubles(java("io.python.BulkAnswers").weightsOf(found.sites())),
                build_cells(java("Diagram").builder(found.sites()).threads(thread_count(threads)), domain),
                int(found.steps()),
                float(found.error()),
            ),
            given.frame,
        )

    fit, frame = run(compute)
    if frame is None:
        return fit
    columns = {"weight": fit.weights, "site_x": fit.points[:, 0], "site_y": fit.points[:, 1]}
    return _geometries.add_columns(fit.cells._as_frame(frame), "cell_", columns)
