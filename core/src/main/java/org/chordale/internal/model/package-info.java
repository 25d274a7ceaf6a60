/**
 * What every geometry offers to the exported classes. DiagramModel is the interface; the rest are its results, the
 * lattice of faces, what the diagrams stored as a graph share, and the repair of rounded rings.
 */
@NullMarked
package org.chordale.internal.model;

import org.jspecify.annotations.NullMarked;
