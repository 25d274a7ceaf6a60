/** The true diagram, read off a perturbed surface: its cells and edges, their sites, and point location. */
@NullMarked
package org.chordale.internal.cells;

import org.jspecify.annotations.NullMarked;
