/**
 * Spatial indexes over the sites: the k-d tree with its nearest-neighbor and range queries, for any
 * DistanceComparator, and a tree of bounding boxes for conflict regions.
 */
@NullMarked
package org.chordale.internal.index;

import org.jspecify.annotations.NullMarked;
