"""A diagram whose sites come and go."""

from __future__ import annotations

import threading
from typing import Any, Callable, NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Floats, Ints, each, floats, from_doubles, from_ints, to_doubles, to_ints, whole
from ._cells import Cells
from ._inputs import Column, GivenSites, Points, read_box, read_domain, read_sites
from ._jvm import call, java, run

T = TypeVar("T")


class Change(NamedTuple):
    """What an update did to the cells, each of which is the ids of its sites in rising order."""

    added: list[tuple[int, ...]]
    removed: list[tuple[int, ...]]
    altered: list[tuple[int, ...]]


def _cell_names(cells: Any) -> list[tuple[int, ...]]:
    return [tuple(map(int, cell)) for cell in cells]


def _start(dimension_or_sites: Callable[[], Any], order: int) -> Any:
    def build() -> Any:
        return java("dynamic.DynamicDiagram").of(dimension_or_sites(), whole("order", order))

    return run(build)


def _ids(cell: ArrayLike) -> Any:
    return to_ints([whole("an id", site) for site in np.ravel(cell)])


class DynamicDiagram:
    """A power diagram under updates: of any order in the plane, and of order 1 in 3D.

    A site is named by its id, and a cell by the ids of its sites. Ids rise from 0, and are never used again. An id
    that no site has raises ValueError.
    """

    def __init__(self, dimension: int = 2, order: int = 1) -> None:
        self._lock = threading.Lock()
        self._live = _start(lambda: whole("dimension", dimension), order)

    @classmethod
    def of(cls, points: Points, order: int = 1, weights: Column | None = None) -> "DynamicDiagram":
        """A diagram that starts with some sites, whose ids are their rows. That is quicker than inserting each."""
        diagram = cls()
        diagram._live = _start(
            lambda: read_sites(points, None).without_periods("a dynamic diagram").weighted(weights, None).sites, order
        )
        return diagram

    def _call(self, job: Callable[[Any], T]) -> T:
        with self._lock:
            return call(lambda: job(self._live))

    def _update(self, job: Callable[[Any], Any]) -> None:
        self._call(job)

    def _point(self, point: ArrayLike) -> Any:
        return to_doubles(each("a point", floats("a point", point).ravel(), self._live.dimension()))

    def insert(self, point: ArrayLike, weight: float = 0) -> int:
        """Adds a site, and returns its id."""
        return self._call(lambda live: int(live.insert(self._point(point), float(weight))))

    def move(self, site: int, point: ArrayLike) -> None:
        """Moves a site, which keeps its id and its weight."""
        self._update(lambda live: live.move(whole("an id", site), self._point(point)))

    def set_weight(self, site: int, weight: float) -> None:
        """Gives a site another weight."""
        self._update(lambda live: live.setWeight(whole("an id", site), float(weight)))

    def remove(self, site: int) -> None:
        """Removes a site."""
        self._update(lambda live: live.remove(whole("an id", site)))

    def locate(self, point: ArrayLike) -> Ints:
        """The ids of the sites of the cell that holds a point, in rising order. The lower id wins a tie."""
        return self._call(lambda live: from_ints(live.locate(self._point(point))))

    def point(self, site: int) -> Floats:
        """The coordinates of a site."""
        return self._call(lambda live: from_doubles(live.point(whole("an id", site))))

    def measure(self, cell: ArrayLike) -> float:
        """The area or volume of the cell of one id or several: 0 if there is none, and infinite if it is unbounded."""
        return self._call(lambda live: float(live.measure(_ids(cell))))

    def neighbors(self, cell: ArrayLike) -> list[tuple[int, ...]]:
        """The cells that share a side with the cell of one id or several."""
        return self._call(lambda live: _cell_names(live.neighbors(_ids(cell))))

    def last_change(self) -> Change:
        """The cells that the last update changed."""

        def read(live: Any) -> Change:
            change = live.lastChange()
            return Change(_cell_names(change.added()), _cell_names(change.removed()), _cell_names(change.altered()))

        return self._call(read)

    @property
    def ids(self) -> Ints:
        """The ids of all sites, in rising order."""
        return self._call(lambda live: from_ints(live.ids()))

    @property
    def cell_count(self) -> int:
        """The number of cells with extent."""
        return self._call(lambda live: int(live.cellCount()))

    def cells(self, box: ArrayLike | None = None) -> Cells:
        """The diagram of the present sites in a box, which updates do not change. Its site i has the id ids[i]."""

        def build() -> Cells:
            if self._live.order() > max(1, self._live.size()):
                raise ValueError(f"order {self._live.order()} needs so many sites, but there are {self._live.size()}")
            whole_diagram = self._live.snapshot()
            given = GivenSites(whole_diagram.sites(), False)
            domain = read_domain(given, read_box(given, box, None, None), None)
            return Cells(java("geo.Regions").of(whole_diagram.clip(domain.box)))

        with self._lock:
            return run(build)

    def __len__(self) -> int:
        return self._call(lambda live: int(live.size()))

    def __contains__(self, site: int) -> bool:
        return self._call(lambda live: bool(live.contains(whole("an id", site))))

    def __repr__(self) -> str:
        return self._call(
            lambda live: f"<DynamicDiagram: {live.cellCount()} cells of order {live.order()}, of {live.size()} sites>"
        )

    def _repr_png_(self) -> bytes | None:
        return (
            self.cells()._picture(False)
            if self._call(lambda live: int(live.dimension())) == 2 and self.cell_count
            else None
        )
