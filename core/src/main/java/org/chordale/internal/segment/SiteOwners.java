package org.chordale.internal.segment;

import static org.chordale.internal.arrangement.Linework.NONE;

import java.util.BitSet;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;

/**
 * The feature that each site's cell belongs to. A side inside a polygon belongs to that, and any other to the first
 * feature that has its segment. A point's cell lies beyond its reflex corner, and goes with the two sides there. If
 * those have different owners, the corner is <em>shared</em>, and is split along its bisector. A feature that is just
 * that point gets the cell if it comes before both.
 */
final class SiteOwners {
    private final SegmentSites sites;

    /** NONE for the frame, and for a point whose cell has no area. */
    private final IntList owners;

    /** The sites whose cells are inside a polygon. */
    private final BitSet inner = new BitSet();

    /** The side that ends in each shared corner. */
    private final IntList sharedCorners = new IntList();

    private final BitSet overlapped;

    SiteOwners(SegmentSites sites, FeatureArrangement features) {
        this.sites = sites;
        this.owners = new IntList();
        owners.adopt(IntArrays.filled(sites.endOfSides(), NONE));
        for (int side = sites.firstSide(); side < sites.endOfSides(); side++) {
            owners.set(side, features.ownerOf(sites.halfEdgeOf(side)));
            inner.set(side, !features.isFree(sites.halfEdgeOf(side)));
        }
        for (int side = sites.firstSide(); side < sites.endOfSides(); side++) {
            if (sites.endsInReflexCorner(side)) {
                int vertex = sites.vertexOf(sites.to(side));
                assignCorner(side, features.isGivenCorner(vertex) ? features.pointHolder(vertex) : NONE);
            }
        }
        this.overlapped = features.overlapped();
        BitSet withCell = new BitSet();
        for (int point = 0; point < sites.pointCount(); point++) {
            int vertex = sites.vertexOf(point);
            if (vertex != NONE && features.isFreePoint(vertex)) {
                owners.set(point, features.pointHolder(vertex));
            }
            if (vertex != NONE && owners.get(point) == features.pointHolder(vertex)) {
                withCell.set(vertex);
            }
        }
        for (int vertex = 0; vertex < features.graph().lines().vertexCount(); vertex++) {
            if (features.pointHolder(vertex) != NONE && !withCell.get(vertex)) {
                overlapped.set(features.pointHolder(vertex));
            }
        }
    }

    private void assignCorner(int side, int pointHolder) {
        int before = owners.get(side);
        int after = owners.get(sites.next(side));
        boolean isTaken = !inner.get(side) && pointHolder != NONE && pointHolder < Math.min(before, after);
        owners.set(sites.to(side), isTaken ? pointHolder : after);
        inner.set(sites.to(side), inner.get(side));
        if (!isTaken && before != after) {
            sharedCorners.add(side);
        }
    }

    /** The side that ends in each shared corner. Its point belongs to the side that follows. */
    int[] sharedCorners() {
        return sharedCorners.toArray();
    }

    /** Adds the site for the half of a shared corner that lies next to the side that ends there. */
    int addHalf(int side) {
        owners.add(owners.get(side));
        return sites.addHalf(sites.to(side));
    }

    int ownerOf(int site) {
        return owners.get(site);
    }

    boolean isInner(int site) {
        return inner.get(site);
    }

    /** The features that have lost a part to another, in rising order. */
    int[] overlapped() {
        return overlapped.stream().toArray();
    }
}
