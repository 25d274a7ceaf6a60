package org.chordale.spark;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.Tile;

/**
 * A row of the cell table.
 *
 * @param centroid empty, as is the geometry, for a site without a cell
 */
record CellRow(long[] rows, String[] sites, double measure, double[] centroid, String[] neighbors, byte[] geometry)
        implements Serializable {
    static CellRow of(Tile tile, SiteBlock block, DiagramSpec spec) {
        int[] sites = tile.cell().sites();
        return new CellRow(
                Arrays.stream(sites).mapToLong(site -> block.rows()[site]).toArray(),
                names(sites, block),
                tile.measure(),
                tile.centroid().orElseThrow(),
                names(spec.order() == 1 ? tile.neighbors() : new int[0], block),
                spec.polygons() ? toWkb(tile.rings()) : new byte[0]);
    }

    static CellRow empty(int site, SiteBlock block) {
        return new CellRow(
                new long[] {block.rows()[site]},
                new String[] {block.name(site)},
                0,
                new double[0],
                new String[0],
                new byte[0]);
    }

    private static String[] names(int[] sites, SiteBlock block) {
        return Arrays.stream(sites).mapToObj(block::name).toArray(String[]::new);
    }

    /** A polygon, or a multipolygon if rounding has pinched it, as well-known binary. */
    private static byte[] toWkb(List<double[]> rings) {
        ByteBuffer bytes = ByteBuffer.allocate((rings.size() > 1 ? 9 : 0)
                + rings.stream().mapToInt(ring -> 29 + 8 * ring.length).sum());
        if (rings.size() > 1) {
            bytes.put((byte) 0).putInt(6).putInt(rings.size());
        }
        for (double[] ring : rings) {
            bytes.put((byte) 0).putInt(3).putInt(1).putInt(ring.length / 2 + 1);
            IntStream.range(0, ring.length + 2).forEach(at -> bytes.putDouble(ring[at % ring.length]));
        }
        return bytes.array();
    }

    /** Whether two cells of the same sites are one. In a periodic box the same sites may have several cells. */
    boolean isSameAs(CellRow other, DiagramSpec spec) {
        return centroid.length == 0
                || other.centroid.length == 0
                || IntStream.range(0, centroid.length)
                        .allMatch(axis -> !spec.periodic()[axis]
                                || Math.abs(centroid[axis] - other.centroid[axis]) <= spec.tolerance());
    }

    /** Writes a compact form, since Java's own serialization would take longer than computing the cell. */
    void write(DataOutputStream out) throws IOException {
        out.writeInt(rows.length);
        for (long row : rows) {
            out.writeLong(row);
        }
        for (String name : sites) {
            out.writeUTF(name);
        }
        out.writeDouble(measure);
        for (double coordinate : centroid) {
            out.writeDouble(coordinate);
        }
        out.writeInt(neighbors.length);
        for (String name : neighbors) {
            out.writeUTF(name);
        }
        out.writeInt(geometry.length);
        out.write(geometry);
    }

    static CellRow read(DataInputStream in, int dimension) throws IOException {
        long[] rows = new long[in.readInt()];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = in.readLong();
        }
        String[] sites = readNames(in, rows.length);
        double measure = in.readDouble();
        double[] centroid = new double[dimension];
        for (int i = 0; i < dimension; i++) {
            centroid[i] = in.readDouble();
        }
        return new CellRow(rows, sites, measure, centroid, readNames(in, in.readInt()), in.readNBytes(in.readInt()));
    }

    private static String[] readNames(DataInputStream in, int count) throws IOException {
        String[] names = new String[count];
        for (int i = 0; i < count; i++) {
            names[i] = in.readUTF();
        }
        return names;
    }
}
