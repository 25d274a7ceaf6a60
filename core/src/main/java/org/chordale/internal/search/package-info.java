/** Indexes of sites: a k-d tree for every metric, and Clarkson's RPO tree. */
@NullMarked
package org.chordale.internal.search;

import org.jspecify.annotations.NullMarked;
