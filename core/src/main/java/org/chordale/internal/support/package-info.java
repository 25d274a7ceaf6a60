/** Tools that know no geometry: growable arrays, threads, and the heap budget. */
@NullMarked
package org.chordale.internal.support;

import org.jspecify.annotations.NullMarked;
