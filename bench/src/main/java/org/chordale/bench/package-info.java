/** Benchmarks that run Chordale and its peers in turn, and hold the ratios against the targets. */
@NullMarked
package org.chordale.bench;

import org.jspecify.annotations.NullMarked;
