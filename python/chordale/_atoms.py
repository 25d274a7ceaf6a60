"""ASE's atoms, with their cell."""

import sys
from typing import Any, Mapping

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats

_MARGIN = 0.1
_ROUNDING = 1e-9


def as_atoms(given: object) -> Any:
    """ASE's Atoms if that is what was given, and else None."""
    ase = sys.modules.get("ase")
    return given if ase is not None and isinstance(given, ase.Atoms) else None


def radii_of(atoms: Any, by_element: Mapping[str, float]) -> Floats:
    elements, kinds = np.unique(atoms.get_chemical_symbols(), return_inverse=True)
    missing = [element for element in elements if element not in by_element]
    if missing:
        raise ValueError(f"radii has none for {', '.join(missing)}; its keys are the symbols of elements")
    radii: Floats = np.array([by_element[element] for element in elements], dtype=np.float64)[kinds]
    return radii


def cell_of(atoms: Any, periodic: NDArray[np.bool_]) -> tuple[Floats, Floats]:
    """The corner and the edges of the box. Along an axis that does not repeat, it grows until it holds all atoms."""
    origin = np.array(atoms.get_celldisp(), dtype=np.float64).ravel()
    edges = np.array(atoms.cell.complete(), dtype=np.float64)
    lacks_edge = ~atoms.cell.array.any(axis=1)
    if (lacks_edge & periodic).any():
        raise ValueError("the atoms are periodic along an axis on which their cell has no edge")
    positions = atoms.get_positions() if len(atoms) else origin[None]
    widest = float(np.ptp(positions, axis=0).max())
    shares = np.linalg.solve(edges.T, (positions - origin).T)
    for axis in np.flatnonzero(~periodic):
        low, high, length = shares[axis].min(), shares[axis].max(), np.linalg.norm(edges[axis])
        margin = _MARGIN * (high - low if (high - low) * length > _ROUNDING * widest else widest / length) or 1.0
        first = low - margin if lacks_edge[axis] or low < -_ROUNDING else 0
        last = high + margin if lacks_edge[axis] or high > 1 + _ROUNDING else 1
        origin += first * edges[axis]
        edges[axis] *= last - first
    return origin, edges
