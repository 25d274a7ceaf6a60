/**
 * The Delaunay triangulation of a periodic box: its sites, and as many of their periodic images as their cells need.
 * The cells are then made by the package space.
 */
@NullMarked
package org.chordale.internal.periodic;

import org.jspecify.annotations.NullMarked;
