/** The interactive HTML page. Its scripts and styles are this package's resources. */
@NullMarked
package org.chordale.io.viewer;

import org.jspecify.annotations.NullMarked;
