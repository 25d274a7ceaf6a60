/**
 * Sites from JTS coordinates, and tiles as JTS geometries, clipped to outlines or dissolved. The rules of
 * {@link org.chordale} on nulls, indices, arrays and costs hold here too.
 */
@NullMarked
package org.chordale.geo;

import org.jspecify.annotations.NullMarked;
