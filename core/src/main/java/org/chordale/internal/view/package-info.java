/** What the exported classes see of a diagram, whichever engine built it, and its lattice of faces. */
@NullMarked
package org.chordale.internal.view;

import org.jspecify.annotations.NullMarked;
