/**
 * Lines and polygons as sites. A <em>feature</em> is what the user gave as one site. The engine's <em>sites</em> are
 * the vertices and the sides of the segments of all features, and a feature's cell is the union of the cells of those
 * that it owns. The segment Delaunay graph also gives the medial axis.
 */
@NullMarked
package org.chordale.internal.segment;

import org.jspecify.annotations.NullMarked;
