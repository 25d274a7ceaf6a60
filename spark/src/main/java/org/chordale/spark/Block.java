package org.chordale.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Sites;

/**
 * Some sites in flat arrays, which is how they travel.
 *
 * @param values for each site its coordinates, and then its weight or its radius
 * @param ids their names; none where the rows name them
 */
record Block(int dimension, long[] rows, double[] values, String[] ids) implements Serializable {
    /** One site; an empty id stands for its row. */
    record Site(long row, double[] values, String id) implements Serializable {
        double parameter() {
            return values[values.length - 1];
        }
    }

    static Block of(int dimension, List<Site> sites) {
        return new Block(
                dimension,
                sites.stream().mapToLong(Site::row).toArray(),
                sites.stream()
                        .flatMapToDouble(site -> Arrays.stream(site.values))
                        .toArray(),
                sites.stream().allMatch(site -> site.id.isEmpty())
                        ? new String[0]
                        : sites.stream().map(Site::id).toArray(String[]::new));
    }

    /** Each site once, by rising row, so that ties go as they would on one machine. */
    static Block merged(int dimension, Stream<Block> blocks) {
        List<Site> distinct = new ArrayList<>();
        blocks.flatMap(block -> IntStream.range(0, block.size()).mapToObj(block::site))
                .sorted(Comparator.comparingLong(Site::row))
                .forEachOrdered(site -> {
                    if (distinct.isEmpty() || distinct.get(distinct.size() - 1).row != site.row) {
                        distinct.add(site);
                    }
                });
        return of(dimension, distinct);
    }

    int size() {
        return rows.length;
    }

    Site site(int index) {
        return new Site(
                rows[index],
                Arrays.copyOfRange(values, (dimension + 1) * index, (dimension + 1) * (index + 1)),
                ids.length == 0 ? "" : ids[index]);
    }

    String name(int index) {
        return ids.length == 0 ? Long.toString(rows[index]) : ids[index];
    }

    Sites sites(Plan plan, boolean wrapped) {
        double[] coordinates = new double[dimension * size()];
        Arrays.setAll(coordinates, i -> {
            double value = values[i / dimension * (dimension + 1) + i % dimension];
            return wrapped ? plan.wrap(value, i % dimension) : value;
        });
        double[] parameters = IntStream.range(0, size())
                .mapToDouble(i -> values[(dimension + 1) * i + dimension])
                .toArray();
        Sites places = Sites.of(dimension, coordinates);
        return !plan.weighted() ? places : plan.radii() ? places.withRadii(parameters) : places.withWeights(parameters);
    }
}
