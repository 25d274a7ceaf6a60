"""Diagrams of arrays, against SciPy and Shapely."""

import itertools
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely.geometry
import shapely.ops
from numpy.testing import assert_allclose, assert_array_equal
from scipy import spatial

import chordale


def scipy_measures(points, count):
    voronoi = spatial.Voronoi(points)
    return [spatial.ConvexHull(voronoi.vertices[voronoi.regions[i]]).volume for i in voronoi.point_region[:count]]


def pairs(matrix):
    return set(zip(*matrix.nonzero()))


@pytest.mark.parametrize("dimension", [2, 3])
def test_cells_in_a_box_are_those_among_the_mirror_images(random, dimension):
    points = random.random((60, dimension))
    mirrors = [
        np.where(np.arange(dimension) == axis, wall - points, points) for axis in range(dimension) for wall in (0, 2)
    ]
    cells = chordale.diagram(points, box=[0] * dimension + [1] * dimension)
    everything = np.vstack([points, *mirrors])
    assert_allclose(cells.measure, scipy_measures(everything, 60), rtol=1e-7)
    assert_allclose(cells.measure @ cells.centroid, 0.5)
    assert_array_equal(cells.sites, np.arange(60)[:, None])
    ridges = {(a, b) for a, b in spatial.Voronoi(everything).ridge_points if max(a, b) < 60}
    assert pairs(cells.neighbors) == ridges | {(b, a) for a, b in ridges}
    inside = [vertex for vertex in spatial.Voronoi(points).vertices if (abs(vertex - 0.5) < 0.5).all()]
    assert_allclose(sorted(cells.vertices.tolist()), sorted(map(list, inside)))


def test_a_tilted_periodic_box_has_the_cells_among_the_images(random):
    lattice = np.array([[1, 0, 0], [0.3, 1.1, 0], [-0.2, 0.4, 0.9]])
    points = random.random((30, 3)) @ lattice
    images = [points + shift @ lattice for shift in itertools.product((0, -1, 1), repeat=3)]
    cells = chordale.diagram(points, lattice=lattice, periodic=True)
    assert_allclose(cells.measure, scipy_measures(np.vstack(images), 30), rtol=1e-7)
    # A cell is the pyramids over its faces, each half as high as the neighbor is far.
    faces = cells.faces
    own = np.repeat(np.arange(30), np.diff(faces.offsets))
    heights = np.linalg.norm(points[faces.neighbor] + faces.shift @ lattice - points[own], axis=1) / 2
    assert_allclose(np.bincount(own, faces.measure * heights / 3), cells.measure)


def test_the_sphere_has_the_areas_that_scipy_finds(random):
    vectors = random.normal(size=(80, 3))
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    degrees = np.degrees([np.arctan2(vectors[:, 1], vectors[:, 0]), np.arcsin(vectors[:, 2])]).T
    areas = chordale.diagram(degrees, sphere=True).measure
    assert_allclose(areas, spatial.SphericalVoronoi(vectors).calculate_areas() * 6371008.8**2, rtol=1e-8)
    pacific = chordale.diagram(degrees, sphere=True, box=[170, -90, -170, 90])
    assert pacific.measure.sum() == pytest.approx(areas.sum() / 18)


@pytest.mark.parametrize(
    "options, rank",
    [
        ({"order": 3}, lambda d, w: d),
        ({"order": 2, "farthest": True}, lambda d, w: -d),
        ({"metric": "power"}, lambda d, w: d**2 - w),
        ({"metric": "additive"}, lambda d, w: d - w),
        ({"metric": "multiplicative", "order": 2}, lambda d, w: d / w),
    ],
)
def test_a_polygon_holds_the_places_where_its_sites_rank_first(random, options, rank):
    points, weights = random.random((20, 2)), random.uniform(0.05, 0.1, 20)
    cells = chordale.diagram(points, weights=weights if "metric" in options else None, box=[0, 0, 1, 1], **options)
    polygons = cells.geometries()
    assert_allclose([polygon.area for polygon in polygons], cells.measure, atol=1e-4)
    for polygon, sites in zip(polygons, cells.sites):
        if polygon.area > 1e-4:
            distances = np.linalg.norm(points - polygon.representative_point().coords[0], axis=1)
            assert sorted(np.argsort(rank(distances, weights))[: len(sites)]) == list(sites)


def test_an_outline_cuts_the_cells_as_shapely_does(random):
    points = random.random((40, 2))
    outline = shapely.geometry.Point(0.5, 0.5).buffer(0.4).difference(shapely.geometry.box(0.49, 0.49, 0.5, 0.5))
    whole = shapely.ops.voronoi_diagram(shapely.geometry.MultiPoint(points)).geoms
    expected = [next(cell for cell in whole if cell.contains(shapely.geometry.Point(point))) for point in points]
    cells = chordale.diagram(points, clip=outline)
    assert_allclose(cells.measure, [cell.intersection(outline).area for cell in expected], atol=1e-12)
    assert np.isnan(cells.centroid[cells.measure == 0]).all()
    xy, rings, polygons, owners = cells.rings
    swept = np.append(0, np.cumsum(xy[:-1, 0] * xy[1:, 1] - xy[1:, 0] * xy[:-1, 1])) / 2
    areas = np.append(0, np.cumsum(swept[rings[1:] - 1] - swept[rings[:-1]]))
    assert_allclose(np.diff(areas[polygons[owners]]), cells.measure, atol=1e-12)
    assert chordale.diagram(points, clip=[[0, 0], [1, 0], [0, 1]]).measure.sum() == pytest.approx(0.5)


def test_lines_and_polygons_are_sites_and_have_skeletons():
    house, road = shapely.geometry.box(0, 0, 4, 2), shapely.geometry.LineString([(10, 0), (13, 4)])
    assert_allclose(chordale.diagram([house, road], within=1).measure, [20 + np.pi, 10 + np.pi])
    assert list(chordale.skeleton(house, prune=2).geoms[0].coords) == [(1, 1, 1), (3, 1, 1)]


def test_arrays_of_any_layout_and_type_are_read():
    grid = np.array(list(itertools.product(range(3), repeat=2)))
    frozen = grid.astype(float)
    frozen.flags.writeable = False
    for points in (grid, grid.tolist(), np.asfortranarray(grid, dtype=">f4"), grid[::-1], frozen):
        assert_array_equal(chordale.diagram(points, radii=0.5, box=(-0.5, -0.5, 2.5, 2.5)).measure, np.ones(9))
    empty = chordale.diagram(np.empty((0, 2)))
    assert (len(empty), empty.centroid.shape, empty.sites.shape, empty.neighbors.shape) == (0, (0, 2), (0, 1), (0, 0))


def test_results_draw_themselves_in_a_notebook(random):
    picture = ElementTree.fromstring(chordale.diagram(random.random((7, 2)))._repr_svg_())
    assert len(picture.findall(".//{*}path")) == 7
    many = chordale.diagram(random.random((6000, 2)))
    assert many._repr_svg_() is None
    for result in (many, chordale.cluster(random.random((9, 2)), 3), chordale.DynamicDiagram.of(random.random((9, 2)))):
        assert result._repr_png_().startswith(b"\x89PNG")
    assert chordale.diagram(random.random((7, 3)))._repr_svg_() is None
