"""GeoPandas' frames and ASE's atoms."""

import ase.build
import geopandas
import numpy as np
import pyproj
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from shapely.geometry import LineString, Point, box

import chordale


@pytest.fixture
def wells():
    places = [Point(500_000 + x, 6_000_000) for x in (0, 100, 300)]
    columns = {"measure": [1, 2, 3], "depth": [0.0, 2000, 0], "place": places}
    return geopandas.GeoDataFrame(columns, geometry="place", index=["c", "a", "b"], crs=32633)


BOX = [499_950, 5_999_990, 500_350, 6_000_010]


def test_a_frame_keeps_its_index_columns_and_system(wells):
    before = wells.copy()
    cells = chordale.diagram(wells, weights="depth", box=BOX, neighbors=True)
    assert list(cells.columns) == ["measure", "depth", "place", "cell_measure", "neighbors"]
    assert (cells.crs, cells.geometry.name, list(cells.index)) == (wells.crs, "place", ["c", "a", "b"])
    assert list(cells.area) == list(cells.cell_measure) == [90 * 20, 165 * 20, 145 * 20]
    assert list(cells.neighbors) == [["a"], ["c", "b"], ["a"]]
    assert wells.equals(before)
    assert list(chordale.diagram(wells, weights=wells.depth.sort_index(), box=BOX).area) == list(cells.area)


def test_a_higher_order_names_its_sites_by_their_labels_and_can_be_saved(wells, tmp_path):
    cells = chordale.diagram(wells.geometry, order=2, box=BOX)
    cells.to_file(tmp_path / "cells.gpkg")
    saved = geopandas.read_file(tmp_path / "cells.gpkg")
    assert sorted(zip(saved.site_1, saved.site_2, saved.area)) == [("a", "b", 4000), ("c", "a", 4000)]
    assert saved.crs == wells.crs


def test_degrees_are_on_the_sphere_and_an_outline_is_moved_to_them(wells):
    cells = chordale.diagram(wells.to_crs(4326), clip=geopandas.GeoSeries([box(*BOX)], crs=32633))
    assert cells.crs == 4326
    assert_allclose(cells.cell_measure, [2000, 3000, 3000], rtol=0.01)


def test_queries_in_a_frame_get_their_answers_as_columns(wells):
    homes = geopandas.GeoDataFrame({"people": [4]}, geometry=[Point(500_130, 6_000_040)], index=[9], crs=32633)
    joined = chordale.nearest(wells, homes.to_crs(4326), k=2)
    assert (list(joined.index), list(joined.site), list(joined["rank"]), joined.crs) == (
        [9, 9],
        ["a", "c"],
        [1, 2],
        4326,
    )
    assert joined["distance"].iloc[0] == pytest.approx(50)
    metres = chordale.nearest(wells.to_crs(4326), homes)["distance"].iloc[0]
    assert metres == pytest.approx(
        pyproj.Geod(ellps="WGS84").line_length(
            *LineString([homes.to_crs(4326).geometry[9], wells.to_crs(4326).geometry["a"]]).xy
        ),
        rel=0.01,
    )
    corners = geopandas.GeoDataFrame({"rain": [0, 4, 8]}, geometry=[Point(0, 0), Point(4, 0), Point(0, 4)])
    assert list(chordale.interpolate(corners, "rain", geopandas.GeoSeries([Point(1, 1)])).value) == pytest.approx([3])


def test_frames_are_balanced_and_get_skeletons(wells):
    districts = chordale.balance(wells, "measure", box=BOX)
    assert_allclose(districts.area, np.array([1, 2, 3]) * 8000 / 6, rtol=1e-6)
    assert_allclose(chordale.diagram(wells, weights=districts.weight, box=BOX).area, districts.area)
    lines = chordale.skeleton(districts, prune=30)
    assert_allclose(lines.length, districts.area / 20 - 20)
    assert (lines.crs, list(lines.index)) == (wells.crs, list(wells.index))


def test_a_missing_geometry_and_shapes_in_degrees_are_refused(wells):
    with pytest.raises(ValueError, match="row 1 .*empty"):
        chordale.diagram(geopandas.GeoSeries([Point(0, 0), None]))
    with pytest.raises(ValueError, match="to_crs"):
        chordale.diagram(wells.buffer(5).to_crs(4326))
    with pytest.raises(ValueError, match="give sphere="):
        chordale.nearest([[15, 54]], wells.to_crs(4326))


def test_atoms_bring_their_tilted_periodic_cell():
    crystal = ase.build.bulk("Fe", "bcc", a=2).repeat(2)
    cells = chordale.diagram(crystal)
    assert_allclose(cells.measure, 4)
    assert_array_equal(np.bincount(cells.faces.corners), [0, 0, 0, 0, 48, 0, 64])
    assert_allclose(chordale.nearest(crystal, crystal, k=9).distance[:, 1:], np.sqrt(3))
    assert_allclose(chordale.diagram(crystal, lattice=crystal.cell).measure, 4)
    with pytest.raises(ValueError, match="no periodic box"):
        chordale.cluster(crystal, 2)
    assert (chordale.diagram(crystal, periodic=False).faces.neighbor < 0).any()


def test_radii_go_by_element():
    salt = ase.build.bulk("NaCl", "rocksalt", a=4)
    cells = chordale.diagram(salt, radii={"Na": 0.5, "Cl": 1.5})
    assert cells.measure[0] == pytest.approx(1)
    assert cells.measure.sum() == pytest.approx(salt.get_volume())


def test_a_cell_without_some_edges_is_closed_around_the_atoms():
    slab = ase.build.fcc111("Al", (2, 2, 3), a=4)
    assert_allclose(chordale.diagram(slab).measure[slab.get_tags() == 2], 16)
    assert (chordale.diagram(ase.build.molecule("H2O")).measure > 0).all()
    assert (chordale.diagram(ase.build.molecule("C6H6", cell=[10, 10, 10])).measure > 0).all()
