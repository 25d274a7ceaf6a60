"""Queries, fits and the dynamic diagram, against SciPy and brute force."""

import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import interpolate, spatial

import chordale


@pytest.mark.parametrize("k, period", [(1, None), (4, None), (3, 1)])
def test_nearest_sites_are_those_of_a_kd_tree(random, k, period):
    points, queries = random.random((200, 3)), random.random((5, 6, 3))
    box = {"box": [0, 0, 0, 1, 1, 1], "periodic": True} if period else {}
    distance, site = chordale.nearest(points, queries, k, **box)
    expected = spatial.cKDTree(points, boxsize=period).query(queries, k)
    assert_allclose(distance, expected[0])
    assert_array_equal(site, expected[1])


def test_an_index_takes_weights_and_finds_the_farthest(random):
    points, radii, queries = random.random((50, 2)), random.random(50) / 9, random.random((20, 2))
    index = chordale.NearestIndex(points, radii=radii, metric="additive")
    distances = spatial.distance.cdist(queries, points) - radii
    assert_array_equal(index.query(queries).site, distances.argmin(axis=1))
    assert index.query(queries[0], farthest=True).distance == pytest.approx(distances[0].max())


def test_interpolation_agrees_with_griddata_and_keeps_linear_functions(random):
    points, values = random.random((90, 2)), random.random(90)
    grid = np.stack(np.meshgrid(np.linspace(-0.1, 1, 9), np.linspace(0, 1, 7)), axis=-1)
    linear = interpolate.griddata(points, values, grid)
    assert_allclose(chordale.interpolate(points, values, grid, "linear"), linear)
    by_axis = ([0.3, 0.6], [0.5, 0.4])
    assert_allclose(
        chordale.interpolate(tuple(points.T), values, by_axis, "linear"), interpolate.griddata(points, values, by_axis)
    )
    assert_allclose(
        chordale.interpolate(points, points @ [2, 3], grid), np.where(np.isnan(linear), np.nan, grid @ [2, 3])
    )


def test_the_cluster_is_the_best_of_all_subsets(random):
    points = random.random((12, 2))
    for criterion, cost in (
        ("variance", lambda some: 4 * some.var(axis=0).sum()),
        ("diameter", lambda some: spatial.distance.pdist(some).max()),
    ):
        best = min(cost(points[list(subset)]) for subset in itertools.combinations(range(12), 4))
        found = chordale.cluster(points, 4, criterion)
        assert (found.value, cost(points[found.sites])) == pytest.approx((best, best))


def test_balanced_cells_have_their_shares_and_relaxed_sites_their_centroids(random):
    points, shares = random.random((20, 2)), random.uniform(1, 3, 20)
    fit = chordale.balance(points, shares, box=[0, 0, 1, 1])
    assert_allclose(
        chordale.diagram(points, weights=fit.weights, box=[0, 0, 1, 1]).measure, shares / shares.sum(), rtol=1e-6
    )
    relaxed = chordale.relax(points, clip=[[0, 0], [2, 0], [0, 2]], max_error=1e-5)
    assert_allclose(relaxed.points, [polygon.centroid.coords[0] for polygon in relaxed.cells.geometries()], atol=1e-5)
    assert relaxed.cells.measure.sum() == pytest.approx(2)


def test_demand_is_shared_out(random):
    points, homes = random.random((5, 2)), random.random((1000, 2)) ** 2
    fit = chordale.balance(points, box=[0, 0, 1, 1], demand=homes)
    served = (spatial.distance.cdist(homes, points, "sqeuclidean") - fit.weights).argmin(axis=1)
    assert_allclose(np.bincount(served), 200, atol=3)


def test_the_dynamic_diagram_follows_its_updates(random):
    points = dict(enumerate(random.random((30, 2))))
    live = chordale.DynamicDiagram.of(list(points.values()), order=2)
    points[live.insert([0.5, 0.5])] = [0.5, 0.5]
    assert live.last_change().added and all(30 in cell for cell in live.last_change().added)
    live.move(3, (0.1, 0.9))
    live.remove(7)
    points[3] = (0.1, 0.9)
    del points[7]
    assert (len(live), 7 in live, live.ids.tolist()) == (30, False, list(points))
    tree = spatial.cKDTree(list(points.values()))
    for query in random.random((20, 2)):
        assert_array_equal(live.locate(query), np.sort(live.ids[tree.query(query, 2)[1]]))
    assert live.cell_count == len(spatial.Voronoi(tree.data).ridge_points)
    cells = live.cells([-9, -9, 9, 9])
    smallest = cells.measure.argmin()
    assert live.measure(live.ids[cells.sites[smallest]]) == pytest.approx(cells.measure[smallest])
    assert len(live.neighbors(live.ids[cells.sites[smallest]])) == cells.neighbors[smallest].nnz
