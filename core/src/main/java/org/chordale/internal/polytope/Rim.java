package org.chordale.internal.polytope;

import org.chordale.internal.exact.Cut;

/**
 * A face of two dimensions. Side i runs from corner i to the next; in 3D that is counter-clockwise from outside.
 *
 * @param cut one that the face lies on
 */
public record Rim(Cut cut, Vertex[] corners, Cut[] sides) {}
