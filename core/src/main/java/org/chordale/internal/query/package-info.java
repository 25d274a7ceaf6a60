/**
 * Questions that need no whole diagram: Clarkson's RPO tree, the separation of k-sets, one cell alone, and the
 * tightest k sites.
 */
@NullMarked
package org.chordale.internal.query;

import org.jspecify.annotations.NullMarked;
