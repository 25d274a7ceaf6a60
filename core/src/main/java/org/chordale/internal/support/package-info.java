/**
 * Tools that know no geometry: growable arrays, threads, scratch space for each thread, and the monitor that hears of
 * progress and guards the heap.
 */
@NullMarked
package org.chordale.internal.support;

import org.jspecify.annotations.NullMarked;
