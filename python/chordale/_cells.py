"""The cells of a diagram, as arrays."""

from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from . import _geometries
from ._arrays import Floats, Ints, from_bytes, from_doubles, from_ints, split
from ._jvm import call, java, run

if TYPE_CHECKING:
    from scipy.sparse import csr_matrix

_MOST_CELLS_IN_SVG = 5000


class Faces(NamedTuple):
    """The sides of all cells. Those of cell i are the entries from offsets[i] up to offsets[i + 1]."""

    offsets: Ints
    #: The area of each face, or in the plane its length.
    measure: Floats
    #: The cell across each face, or -1 at a wall.
    neighbor: Ints
    #: A row for each face: how often the neighbor is moved along each edge of a periodic box.
    shift: Ints
    #: The number of vertices of each face.
    corners: Ints


class Rings(NamedTuple):
    """The polygons of all cells, as GeoArrow lays out multipolygons. A ring repeats its first point at its end."""

    coordinates: Floats
    #: Where each ring starts among the coordinates.
    ring_offsets: Ints
    #: Where each polygon starts among the rings. Its first ring is the outer one.
    polygon_offsets: Ints
    #: Where each cell starts among the polygons.
    cell_offsets: Ints


class Cells:
    """The cells of a diagram inside its domain. Each array is computed on all threads when it is first read.

    At order 1, cell i is that of site i, and may be empty. At a higher order there is a cell for each set of sites
    that has some of the domain.
    """

    def __init__(self, regions: Any, is_cut: bool = False) -> None:
        """Use `diagram` to make cells."""
        self._regions = regions
        self._tiling = regions.tiling()
        self._is_cut = is_cut
        self._count = int(regions.regionCount())
        self._dimension = int(self._tiling.box().dimension())
        self._order = int(self._tiling.diagram().order())
        self._arrays = regions if is_cut else self._tiling

    def __len__(self) -> int:
        return self._count

    def __repr__(self) -> str:
        return call(lambda: f"<Cells: {len(self)} of order {self._order}, of {self._tiling.diagram().sites()}>")

    @cached_property
    def measure(self) -> Floats:
        """The length, area or volume of each cell; on the sphere in square metres."""
        return run(lambda: from_doubles(self._arrays.measures()))

    @cached_property
    def centroid(self) -> Floats:
        """A row for each cell with its center of mass, which is NaN if the cell is empty."""
        return run(lambda: from_doubles(self._arrays.centroids())).reshape(len(self), self._dimension)

    @cached_property
    def sites(self) -> Ints:
        """A row for each cell with the numbers of its sites, in rising order. There is a column for each order."""
        return run(lambda: from_ints(self._arrays.sites().values())).reshape(len(self), self._order)

    @cached_property
    def neighbors(self) -> "csr_matrix":
        """A sparse matrix with a 1 for each two cells that share a side. `neighbors[i].indices` are those of cell i."""
        from scipy.sparse import csr_matrix

        def read() -> tuple[Ints, Ints]:
            rows = self._arrays.neighbors()
            return from_ints(rows.values()), from_ints(rows.offsets())

        indices, offsets = run(read)
        return csr_matrix((np.ones(len(indices), dtype=np.int32), indices, offsets), shape=(len(self), len(self)))

    @cached_property
    def faces(self) -> Faces:
        """The sides of cells that are polygons or polytopes of flat space, those on walls included."""
        if self._is_cut:
            raise ValueError("faces are for convex cells, which clip and within do not leave")

        def read() -> Faces:
            facets = self._tiling.facets()
            return Faces(
                from_ints(facets.offsets()),
                from_doubles(facets.measures()),
                from_ints(facets.neighbors()),
                from_ints(facets.shifts()).reshape(-1, self._dimension),
                from_ints(facets.vertexCounts()),
            )

        return run(read)

    @cached_property
    def rings(self) -> Rings:
        """The polygons of cells in the plane or on the sphere."""

        def read() -> Rings:
            rings = self._arrays.rings()
            offsets = map(from_ints, (rings.ringOffsets(), rings.polygonOffsets(), rings.tileOffsets()))
            return Rings(from_doubles(rings.coordinates()).reshape(-1, 2), *offsets)

        return run(read)

    @cached_property
    def vertices(self) -> Floats:
        """A row for each vertex of the diagram that lies inside the domain."""
        answers = run(lambda: from_doubles(java("io.python.BulkAnswers").verticesOf(self._regions)))
        return answers.reshape(-1, self._dimension)

    def _binaries(self) -> list[bytes]:
        return run(lambda: _geometries.from_java(java("io.python.GeometryBytes").of(self._regions)))

    def geometries(self) -> list[Any]:
        """A valid polygon or multipolygon of Shapely's for each cell. Together they cover the domain."""
        return _geometries.parsed(self._binaries())

    def _as_frame(self, sites: Any, lists_neighbors: bool = False) -> Any:
        """The cells of the rows of a GeoDataFrame. At order 1 they keep its index and its columns."""
        import geopandas

        columns: dict[str, Any] = {}
        if self._order == 1:
            frame = _geometries.with_geometries(sites, self._binaries())
        else:
            frame = geopandas.GeoDataFrame(geometry=geopandas.GeoSeries.from_wkb(self._binaries(), crs=sites.crs))
            for place, rows in enumerate(self.sites.T, 1):
                columns[f"site_{place}"] = sites.index[rows].tolist()
        columns["measure"] = self.measure
        if lists_neighbors:
            columns["neighbors"] = list(split(frame.index[self.neighbors.indices].tolist(), self.neighbors.indptr))
        return _geometries.add_columns(frame, "cell_", columns)

    def _picture(self, as_svg: bool) -> bytes:
        return run(lambda: from_bytes(java("io.python.NotebookPicture").of(self._regions, as_svg)))

    def _repr_svg_(self) -> str | None:
        return self._picture(True).decode() if self._dimension == 2 and len(self) <= _MOST_CELLS_IN_SVG else None

    def _repr_png_(self) -> bytes | None:
        return self._picture(False) if self._dimension == 2 and len(self) > _MOST_CELLS_IN_SVG else None
