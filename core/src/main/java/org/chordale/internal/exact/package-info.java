/**
 * Every decision that depends on a coordinate, and every coordinate that is constructed. A predicate first tries
 * doubles with an error bound, then exact arithmetic, and where it may not answer zero, a symbolic perturbation.
 */
@NullMarked
package org.chordale.internal.exact;

import org.jspecify.annotations.NullMarked;
