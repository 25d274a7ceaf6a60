/** What the exported packages share: the checks of arguments, and the supervision of long jobs. */
@NullMarked
package org.chordale.internal.facade;

import org.jspecify.annotations.NullMarked;
