package org.chordale.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.chordale.Cell;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.internal.support.IntArrays;

/**
 * How far polygons stick out of the cells of some sites, read from the exact diagram of those sites as they are rounded.
 * A cell is convex, so a polygon lies in it if its vertices do. Cells do not overlap, so polygons that lie in their cells
 * are just what the cells cut out of the polygons' union.
 */
final class Misfit {
    private static final int MOST_REVIVALS = 4;

    final Sites sites;

    /** For each polygon, the farthest that a vertex lies beyond an edge of its cell; infinite if that is empty. */
    final double[] ofPolygon;

    final double greatest;

    private final PolygonSet polygons;

    /** For each vertex, how far it lies beyond an edge of its cell, and the site across that edge. */
    private final double[] ofVertex;

    private final int[] across;

    private Misfit(PolygonSet polygons, Diagram diagram) {
        this.polygons = polygons;
        sites = diagram.sites();
        ofPolygon = new double[polygons.size];
        ofVertex = new double[polygons.x.length];
        across = new int[polygons.x.length];
        double most = 0;
        for (int site = 0; site < polygons.size; site++) {
            if (diagram.cell(site).isEmpty()) {
                ofPolygon[site] = Double.POSITIVE_INFINITY;
                for (int vertex = polygons.first[site]; vertex < polygons.first[site + 1]; vertex++) {
                    measure(
                            site,
                            diagram.locate(polygons.x[vertex], polygons.y[vertex])
                                    .index(),
                            vertex,
                            vertex + 1);
                }
            }
            for (int other : diagram.cell(site).neighbors()) {
                measure(site, other, polygons.first[site], polygons.first[site + 1]);
            }
            most = Math.max(most, ofPolygon[site]);
        }
        greatest = most;
    }

    /**
     * Measures a copy of the sites, with their shift and scale fixed, and with a cell for each if that can be had.
     *
     * @param specks polygons so small that the fit says nothing of their weights; they are hidden, and then revived
     */
    static Misfit of(TrialSites given, List<Border> borders, BitSet specks, int threads) {
        TrialSites trial = given.copy();
        if (trial.isWeighted) {
            ShiftAndScale.towardsEqualWeights(trial, borders);
            specks.stream().forEach(site -> hide(trial, site, specks.nextClearBit(0)));
        }
        for (int round = 0; ; round++) {
            Diagram diagram = Diagram.builder(trial.toSites()).threads(threads).build();
            int[] empty = IntArrays.where(
                    trial.polygons.size, site -> diagram.cell(site).isEmpty());
            if (empty.length == 0 || !trial.isWeighted || round == MOST_REVIVALS) {
                return new Misfit(trial.polygons, diagram);
            }
            for (int site : empty) {
                revive(trial, site, diagram, specks.get(site), round > 1);
            }
        }
    }

    /** Puts a site on another, with less weight. Rounding may part them, so it is far less. */
    private static void hide(TrialSites trial, int site, int other) {
        trial.set(
                site,
                trial.offsetX[site] + trial.apartX(site, other),
                trial.offsetY[site] + trial.apartY(site, other),
                trial.weight(other) - Math.pow(trial.polygons.medianWidth, 2));
    }

    /**
     * A cell that is smaller than the noise may vanish in the fit. It gets the weight that it needs to hold its centroid,
     * unless that takes more from its neighbors than to start anew at the nearest vertex, or has been tried in vain.
     */
    private static void revive(TrialSites trial, int site, Diagram diagram, boolean isSpeck, boolean isLastResort) {
        PolygonSet polygons = trial.polygons;
        double[] centroid = {polygons.centroidX[site], polygons.centroidY[site]};
        Cell holder = diagram.locate(centroid);
        if (isSpeck) {
            trial.set(site, trial.offsetX[holder.index()], trial.offsetY[holder.index()], 0);
        }
        ToDoubleFunction<double[]> distance = point -> Border.length(point[0] - centroid[0], point[1] - centroid[1]);
        double[] vertex = holder.vertices().stream()
                .min(Comparator.comparingDouble(distance))
                .orElse(null);
        double apart = Math.max(polygons.resolution, trial.distance(site, holder.index()));
        double reach = lack(trial, site, holder.index(), centroid) / apart;
        double[] place = centroid;
        double near = isSpeck ? polygons.medianWidth / 5 + polygons.extents[site] : reach + polygons.widths[site];
        if (vertex != null && (isLastResort || distance.applyAsDouble(vertex) < near)) {
            place = vertex;
            int[] around = IntArrays.sorted(
                    Arrays.stream(holder.neighbors()),
                    Comparator.comparingDouble(other -> trial.halfPower(other, vertex[0], vertex[1])));
            // The cell of a site inside the triangle of a vertex's sites appears at that vertex.
            int[] corners = {holder.index(), around[0], around[1]};
            double moveX = Arrays.stream(corners)
                            .mapToDouble(other -> trial.apartX(site, other))
                            .sum()
                    / 3;
            double moveY = Arrays.stream(corners)
                            .mapToDouble(other -> trial.apartY(site, other))
                            .sum()
                    / 3;
            trial.set(site, trial.offsetX[site] + moveX, trial.offsetY[site] + moveY, 0);
        }
        double depth = Math.max(polygons.resolution, polygons.widths[site] / 100);
        trial.heights[site] -= lack(trial, site, holder.index(), place) + depth * trial.distance(site, holder.index());
    }

    private static double lack(TrialSites trial, int site, int holder, double[] point) {
        return trial.halfPower(site, point[0], point[1]) - trial.halfPower(holder, point[0], point[1]);
    }

    private void measure(int site, int other, int from, int to) {
        double x = sites.coordinate(site, 0);
        double y = sites.coordinate(site, 1);
        double apartX = sites.coordinate(other, 0) - x;
        double apartY = sites.coordinate(other, 1) - y;
        double apart = Border.length(apartX, apartY);
        double bisector = apart / 2 + (sites.weight(site) - sites.weight(other)) / (2 * apart);
        for (int vertex = from; vertex < to && apart > 0; vertex++) {
            double beyond = ((polygons.x[vertex] - x) * apartX + (polygons.y[vertex] - y) * apartY) / apart - bisector;
            if (beyond > ofVertex[vertex]) {
                ofVertex[vertex] = beyond;
                across[vertex] = other;
                ofPolygon[site] = Math.max(ofPolygon[site], beyond);
            }
        }
    }

    /** One-sided borders for the vertices that stick out by more than a distance; the worst one for each pair of sites. */
    List<Border> violations(double allowed) {
        List<Border> borders = new ArrayList<>();
        for (int site = 0; site < polygons.size; site++) {
            List<Integer> worst = new ArrayList<>();
            for (int vertex = polygons.first[site]; vertex < polygons.first[site + 1]; vertex++) {
                if (ofVertex[vertex] > allowed) {
                    int at = 0;
                    while (at < worst.size() && across[worst.get(at)] != across[vertex]) {
                        at++;
                    }
                    if (at == worst.size()) {
                        worst.add(vertex);
                    } else if (ofVertex[vertex] > ofVertex[worst.get(at)]) {
                        worst.set(at, vertex);
                    }
                }
            }
            for (int vertex : worst) {
                borders.add(Border.of(polygons, site, across[vertex], new int[] {vertex}, true));
            }
        }
        borders.removeIf(border -> border.spacing() == 0);
        return borders;
    }
}
