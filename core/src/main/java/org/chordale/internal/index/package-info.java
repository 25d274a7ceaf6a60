/**
 * Spatial indexes over the sites: a k-d tree with nearest-neighbor and range queries in any metric, and a tree of
 * bounding boxes that finds the sites inside a circle or sphere.
 */
@NullMarked
package org.chordale.internal.index;

import org.jspecify.annotations.NullMarked;
