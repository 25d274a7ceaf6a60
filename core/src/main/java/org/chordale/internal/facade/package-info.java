/** What the exported packages share behind their classes. */
@NullMarked
package org.chordale.internal.facade;

import org.jspecify.annotations.NullMarked;
