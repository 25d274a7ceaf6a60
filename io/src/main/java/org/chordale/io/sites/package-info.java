/**
 * What every reader produces. A reader hands a header and rows of text to
 * {@link org.chordale.io.sites.SiteTableBuilder}, which picks the columns, checks the values and builds a
 * {@link org.chordale.io.sites.SiteTable}.
 */
@NullMarked
package org.chordale.io.sites;

import org.jspecify.annotations.NullMarked;
