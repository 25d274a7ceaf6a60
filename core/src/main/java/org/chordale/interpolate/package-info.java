/** Values between sites, from the values at them. Start at {@link org.chordale.interpolate.Interpolator}. */
@NullMarked
package org.chordale.interpolate;

import org.jspecify.annotations.NullMarked;
