package org.chordale.io.sites;

import org.jspecify.annotations.Nullable;

/**
 * The options that tell a reader how to treat an untidy or ambiguous file.
 *
 * @param decimalMark a point or a comma; null to tell it from the numbers
 * @param layer the sheet, table or shapefile, where a file holds several
 * @param idColumn the column with the sites' names
 */
public record ReadOptions(
        @Nullable Character decimalMark,
        boolean skipsInvalid,
        @Nullable String layer,
        @Nullable String idColumn) {}
