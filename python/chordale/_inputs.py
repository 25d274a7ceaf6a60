"""Turns what users pass in into Java's sites, boxes and outlines. All of it runs inside a job of the JVM."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, Mapping, Protocol, Sequence

import jpype
import numpy as np
from numpy.typing import ArrayLike

from . import _atoms, _geometries
from ._arrays import Floats, each, floats, to_doubles
from ._jvm import java


class GeoFrame(Protocol):
    """A GeoDataFrame or a GeoSeries."""

    @property
    def total_bounds(self) -> Any:
        """Its bounds."""


class Atoms(Protocol):
    """ASE's Atoms."""

    def get_positions(self) -> Any:
        """Its positions."""


class Geometry(Protocol):
    """One of Shapely's geometries."""

    @property
    def wkb(self) -> bytes:
        """Its well-known binary."""


Points = ArrayLike | Atoms | Geometry | Sequence[Geometry]
Outline = ArrayLike | GeoFrame | Geometry | Sequence[Geometry]
Column = ArrayLike | str
Radii = Column | Mapping[str, float]
Periodic = ArrayLike | None

_MOST_DIMENSIONS = 12


@dataclass(frozen=True)
class GivenSites:
    """Java's Sites, and the frame or the atoms that they came from, if any."""

    sites: Any
    on_sphere: bool
    frame: Any = None
    atoms: Any = None
    #: Whether the user or a frame's coordinate system has said that the sites are on the sphere, or are not.
    has_known_space: bool = True

    @property
    def dimension(self) -> int:
        return int(self.sites.dimension())

    def column(self, name: str, given: Column) -> Floats:
        """A number for each site: an array, or the name of a column. A Series goes by the frame's index."""
        if isinstance(given, str):
            table = self.frame if self.frame is not None else {} if self.atoms is None else self.atoms.arrays
            if given not in table:
                raise ValueError(f"{name} names the column {given!r}, but there is none of that name")
            return each(name, table[given], self.sites.size())
        series: Any = given
        if self.frame is not None and hasattr(series, "reindex") and not series.index.equals(self.frame.index):
            if not series.index.is_unique or not self.frame.index.isin(series.index).all():
                raise ValueError(f"{name} has another index than the frame; give its values in the frame's order")
            series = series.reindex(self.frame.index)
        return each(name, series, self.sites.size())

    def without_periods(self, job: str) -> GivenSites:
        if self.atoms is not None and self.atoms.pbc.any():
            raise ValueError(f"{job} takes no periodic box; to take the atoms as they stand, give atoms.positions")
        return self

    def weighted(self, weights: Column | None, radii: Radii | None, metric: str | None = None) -> GivenSites:
        if str(metric).lower() == "euclidean" and (weights is not None or radii is not None):
            raise ValueError("the euclidean metric takes no weights or radii; drop it, or drop them")
        if weights is not None and radii is not None:
            raise ValueError("weights and radii exclude each other; give one of them")
        sites = self.sites
        if weights is not None:
            sites = sites.withWeights(to_doubles(self.column("weights", weights)))
        elif isinstance(radii, Mapping):
            if self.atoms is None:
                raise ValueError("radii by element need ASE's Atoms; give one radius for each site")
            sites = sites.withRadii(to_doubles(_atoms.radii_of(self.atoms, radii)))
        elif radii is not None:
            sites = sites.withRadii(to_doubles(self.column("radii", radii)))
        return replace(self, sites=sites)

    def points_like(self, name: str, given: Points | GeoFrame) -> tuple[GivenSites, tuple[int, ...]]:
        """Further points in the space of these, and the shape of an array with one entry for each."""
        frame = _geometries.as_frame(given)
        if frame is not None and not self.has_known_space and _geometries.is_in_degrees(frame):
            raise ValueError(f"the {name} are in degrees, but the sites name no system; give sphere=True or False")
        is_geometry = _geometries.is_geometry(given) or _geometries.are_geometries(given)
        if frame is not None or _atoms.as_atoms(given) is not None or is_geometry:
            moved = given if frame is None else _geometries.in_system_of(frame, self.frame)
            points = read_sites(moved, self.on_sphere, name)
            if points.sites.hasShapes() or points.dimension != self.dimension:
                raise ValueError(f"{name} must be points of dimension {self.dimension}, but are {points.sites}")
            return points, (int(points.sites.size()),)
        array = floats(name, given)  # type: ignore[arg-type]
        if array.shape[-1:] != (self.dimension,):
            raise ValueError(f"{name} must have the shape (..., {self.dimension}), but has {array.shape}")
        try:
            return read_sites(array.reshape(-1, self.dimension), self.on_sphere, name), array.shape[:-1]
        except jpype.JException as error:
            message = f"{name}: {error.getMessage()}".replace("site ", "point ")
        raise ValueError(message)


def read_sites(given: Points | GeoFrame, sphere: bool | None, name: str = "points") -> GivenSites:
    frame = _geometries.as_frame(given)
    if frame is not None:
        in_degrees = _geometries.is_in_degrees(frame)
        if sphere and frame.crs is not None and not in_degrees:
            raise ValueError(f"the sphere takes degrees, but the {name} are in {frame.crs.name}; use to_crs(4326)")
        on_sphere = in_degrees if sphere is None else bool(sphere)
        is_known = sphere is not None or frame.crs is not None
        return GivenSites(_geometries.to_java(frame).sites(on_sphere), on_sphere, frame, has_known_space=is_known)
    if _geometries.is_geometry(given) or _geometries.are_geometries(given):
        parts = list(given.geoms) if hasattr(given, "geoms") else given
        sites = _geometries.to_java(parts).sites(bool(sphere))
        return GivenSites(sites, bool(sphere), has_known_space=sphere is not None)
    atoms = _atoms.as_atoms(given)
    array = floats(name, given if atoms is None else atoms.get_positions())  # type: ignore[arg-type]
    if array.ndim != 2 or (sphere and array.shape[1] != 2):
        shape = "(n, 2), for longitude and latitude" if sphere else "(n, dimension)"
        raise ValueError(f"{name} must have the shape {shape}, but has {array.shape}")
    sites = java("Sites").onSphere(to_doubles(array)) if sphere else java("Sites").of(array.shape[1], to_doubles(array))
    return GivenSites(sites, bool(sphere), atoms=atoms, has_known_space=sphere is not None)


def read_box(given: GivenSites, box: ArrayLike | None, lattice: ArrayLike | None, periodic: Periodic) -> Any:
    """The Box that the arguments or the atoms give, or None."""
    if box is not None and lattice is not None:
        raise ValueError("box and lattice exclude each other; give one of them")
    flags = np.asarray(periodic if periodic is not None else False if given.atoms is None else given.atoms.pbc)
    if flags.dtype.kind not in "bi" or flags.shape not in ((), (given.dimension,)) or not np.isin(flags, (0, 1)).all():
        raise ValueError(f"periodic must be True, False, or one of them for each of {given.dimension} axes")
    flags = np.broadcast_to(flags.astype(bool), given.dimension)
    if box is not None:
        plain = _upright(floats("box", box), given)
    elif lattice is not None:
        plain = _spanned(np.zeros(given.dimension), floats("lattice", lattice))
    elif given.atoms is not None:
        plain = _spanned(*_atoms.cell_of(given.atoms, flags))
    elif flags.any():
        raise ValueError("periodic needs the box that repeats; give box or lattice")
    else:
        return None
    return plain.withPeriodic(jpype.JArray(jpype.JBoolean)(flags.tolist()))


def _upright(bounds: Floats, given: GivenSites) -> Any:
    if bounds.shape != (2 * given.dimension,):
        raise ValueError(
            f"box must be {2 * given.dimension} numbers, the least coordinates and then the greatest, but has the"
            f" shape {bounds.shape}; for a matrix of edges, give lattice"
        )
    crosses_antimeridian = given.on_sphere and bounds[0] > bounds[2]
    return java("Box").of(to_doubles(bounds + [0, 0, 360, 0] if crosses_antimeridian else bounds))


def _spanned(origin: Floats, edges: Floats) -> Any:
    """Edges along the axes give an upright box, which more diagrams take."""
    if edges.shape != 2 * origin.shape:
        raise ValueError(
            f"lattice must have a row for each edge and the shape {2 * origin.shape}, but has {edges.shape}"
        )
    sides = np.diag(edges)
    if (edges == np.diag(sides)).all() and (sides > 0).all() and not origin.any():
        return java("Box").of(to_doubles([origin, sides]))
    return java("Box").tilted(to_doubles(origin), *map(to_doubles, edges))


@dataclass(frozen=True)
class Domain:
    """A Box, and perhaps a JTS outline in it."""

    box: Any
    outline: Any = None


def read_domain(given: GivenSites, box: Any, clip: Outline | None, within: float | None = None) -> Domain:
    """Without a box, it takes one around the outline, or else around the sites and all that is within a distance."""
    if given.dimension > _MOST_DIMENSIONS:
        raise ValueError(
            f"the dimension is limited to {_MOST_DIMENSIONS}, but these are {given.sites}; if each row is a coordinate,"
            " transpose the array"
        )
    outlines = java("geo.Outlines")
    outline = None if clip is None else _geometries.outline_to_java(clip, given.frame, given.on_sphere)
    if (outline is not None or within is not None) and given.dimension != 2:
        raise ValueError(f"clip and within are for the plane or the sphere, but these are {given.sites}")
    if box is not None:
        return Domain(box, outline)
    if outline is not None:
        return Domain(outlines.boxAround(outline, given.sites.space()), outline)
    if within is not None and not given.on_sphere:
        return Domain(outlines.boxAround(given.sites, within))
    return Domain(java("Box").around(given.sites))
