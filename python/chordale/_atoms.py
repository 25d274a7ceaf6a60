"""ASE's atoms, with their cell."""

import sys
from typing import Any, Mapping

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats

_MARGIN = 0.1


def as_atoms(given: object) -> Any:
    """ASE's Atoms if that is what was given, and else None."""
    ase = sys.modules.get("ase")
    return given if ase is not None and isinstance(given, ase.Atoms) else None


def radii_of(atoms: Any, by_element: Mapping[str, float]) -> Floats:
    elements, kinds = np.unique(atoms.get_chemical_symbols(), return_inverse=True)
    missing = [element for element in elements if element not in by_element]
    if missing:
        raise ValueError(f"radii has none for {', '.join(missing)}")
    radii: Floats = np.array([by_element[element] for element in elements], dtype=np.float64)[kinds]
    return radii


def cell_of(atoms: Any, periodic: NDArray[np.bool_]) -> tuple[Floats, Floats]:
    """The corner and the edges of the box. Where the cell lacks an edge, it is as wide as the atoms, with a margin."""
    origin = np.array(atoms.get_celldisp(), dtype=np.float64).ravel()
    edges = np.array(atoms.cell.complete(), dtype=np.float64)
    positions = atoms.get_positions()
    widest = float(np.ptp(positions, axis=0).max()) if len(positions) else 0.0
    for axis in np.flatnonzero(~atoms.cell.array.any(axis=1)):
        if periodic[axis]:
            raise ValueError(f"the atoms are periodic along axis {axis}, but their cell has no edge there")
        heights = (positions - origin) @ edges[axis] if len(positions) else np.zeros(1)
        extent = float(np.ptp(heights))
        margin = _MARGIN * (extent if extent > 1e-9 * widest else widest) or 1.0
        origin += (heights.min() - margin) * edges[axis]
        edges[axis] *= extent + 2 * margin
    return origin, edges
