package org.chordale.io.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.chordale.Facet;
import org.chordale.Tile;
import org.chordale.io.text.TextBuffer;
import org.jspecify.annotations.Nullable;

/** The faces of one tile that pass a {@link FaceFilter}, with those on walls last. In the plane they are its edges. */
final class CountedFaces {
    /**
     * Unless a limit is given, the index ignores faces with up to this share of the surface, and edges as short as the side
     * of such a square. Those appear when the decimals of a lattice are stored in binary.
     */
    private static final double BINARY_NOISE = 1e-20;

    private final SimplifiedTile simplified;
    private final FaceFilter filter;
    private final int dimension;
    private final List<Facet> faces;

    /** The places of the counted faces among those of the simplified tile. */
    private final BitSet counted = new BitSet();

    /** For each face of the simplified tile in 3D, how many of its edges count. */
    private int @Nullable [] sides;

    CountedFaces(Tile tile, int dimension, FaceFilter filter) {
        this.filter = filter;
        this.dimension = dimension;
        this.simplified = new SimplifiedTile(
                tile,
                dimension,
                surface -> filter.roundingStep() == 0
                        ? 0
                        : LatticeRounding.tolerance(filter.roundingStep(), dimension, tile.measure(), surface));
        double leastFace = filter.minFace() == null ? -1 : filter.minFace().of(simplified.surface());
        double leastEdge = leastEdge();
        List<Facet> wide = simplified.faces();
        this.faces = new ArrayList<>(wide.size());
        int beforeWalls = 0;
        for (int i = 0; i < wide.size(); i++) {
            Facet face = wide.get(i);
            // As in OVITO, a face goes with its edges once fewer than three are left.
            boolean hasEdges = leastEdge < 0 || (dimension == 2 ? face.measure() > leastEdge : sides()[i] >= 3);
            if (face.measure() > leastFace && hasEdges) {
                counted.set(i);
                faces.add(face.neighbor().isPresent() ? beforeWalls++ : faces.size(), face);
            }
        }
    }

    private double leastEdge() {
        double measure = simplified.tile().measure();
        return filter.minEdge() == null
                ? -1
                : filter.minEdge().of(dimension == 2 ? Math.sqrt(measure) : Math.cbrt(measure));
    }

    private int[] sides() {
        if (sides == null) {
            SimplifiedTile.TileMesh mesh =
                    FaceFilter.isZero(filter.minEdge()) ? simplified.exactMesh() : simplified.mesh();
            double least = leastEdge();
            double squared = filter.minEdge() == null ? BINARY_NOISE * simplified.surface() : least * Math.abs(least);
            sides = new int[mesh.rings().size()];
            for (int face = 0; face < sides.length; face++) {
                int[] ring = mesh.rings().get(face);
                for (int i = 0, last = ring[ring.length - 1]; i < ring.length; last = ring[i++]) {
                    double length = SimplifiedTile.squaredDistance(
                            mesh.vertices().get(last), mesh.vertices().get(ring[i]));
                    sides[face] += length > squared ? 1 : 0;
                }
            }
        }
        return sides;
    }

    SimplifiedTile simplified() {
        return simplified;
    }

    int count() {
        return faces.size();
    }

    double[] measures() {
        double[] measures = new double[faces.size()];
        Arrays.setAll(measures, i -> faces.get(i).measure());
        return measures;
    }

    /** The tile across each face. Wall w is written as -1 - w. */
    int[] across() {
        int[] across = new int[faces.size()];
        for (int i = 0; i < across.length; i++) {
            Facet face = faces.get(i);
            across[i] = face.neighbor().isPresent()
                    ? face.neighbor().getAsInt()
                    : -1 - face.wall().orElseThrow();
        }
        return across;
    }

    /** The different tiles across the faces, in rising order. */
    int[] neighbors() {
        int[] across = across();
        Arrays.sort(across);
        int count = 0;
        for (int tile : across) {
            if (tile >= 0 && (count == 0 || across[count - 1] != tile)) {
                across[count++] = tile;
            }
        }
        return Arrays.copyOf(across, count);
    }

    /** Each face's shift in brackets, which also keep a spreadsheet from taking a leading minus for a formula. */
    String images() {
        TextBuffer text = new TextBuffer(10 * faces.size() + 40);
        for (int i = 0; i < faces.size(); i++) {
            (i == 0 ? text : text.add(' '))
                    .add('(')
                    .addJoined(faces.get(i).shift(), ',')
                    .add(')');
        }
        return text.toString();
    }

    /** The Voronoi index in 3D, and in the plane the number of sides. */
    String shape() {
        if (dimension == 2) {
            return String.valueOf(faces.size());
        }
        int[] index = filter.isActive() && filter.indexThreshold().isEmpty()
                ? filteredIndex()
                : simplified.tile().voronoiIndex(filter.indexThreshold().orElse(BINARY_NOISE));
        return new TextBuffer(64).add('<').addJoined(index, ',').add('>').toString();
    }

    private int[] filteredIndex() {
        int[] index = new int[4];
        for (int face = counted.nextSetBit(0); face >= 0; face = counted.nextSetBit(face + 1)) {
            int edges = sides()[face];
            if (edges >= 3) {
                index = edges - 3 < index.length ? index : Arrays.copyOf(index, edges - 2);
                index[edges - 3]++;
            }
        }
        return index;
    }
}
