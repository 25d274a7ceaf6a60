package org.chordale.io.sites;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options that tell a reader how to treat an untidy or ambiguous file.
 *
 * @param decimalMark a point or a comma; null to tell it from the numbers
 * @param layer the sheet, table or shapefile, where a file holds several
 * @param idColumn the column with the sites' names
 * @param frame the rows to take from a table that has a column of frames
 * @param selection the rows to keep, and how to group them
 * @param isForSites whether this is the file of the sites, for which the options were given. An outline or a file of
 *     query points follows them where it needs them, and has no note where it does not
 */
public record ReadOptions(
        @Nullable Character decimalMark,
        boolean skipsInvalid,
        @Nullable String layer,
        @Nullable String idColumn,
        @Nullable Charset encoding,
        @Nullable Integer frame,
        RowSelection selection,
        boolean isForSites) {
    public static final ReadOptions NONE = new ReadOptions(null, false, null, null, null, null, RowSelection.ALL, true);

    /** The options for an outline or a file of query points. */
    public ReadOptions forOtherFile(boolean skips, @Nullable String itsLayer) {
        return new ReadOptions(decimalMark, skips, itsLayer, null, encoding, null, RowSelection.ALL, false);
    }

    public ReadOptions withLayer(@Nullable String other) {
        return new ReadOptions(decimalMark, skipsInvalid, other, idColumn, encoding, frame, selection, isForSites);
    }

    public ReadOptions withFrame(@Nullable Integer other) {
        return new ReadOptions(decimalMark, skipsInvalid, layer, idColumn, encoding, other, selection, isForSites);
    }

    /** The same with the columns that name the sites and that group them, if any. */
    public ReadOptions withLabels(@Nullable String ids, @Nullable String groups) {
        RowSelection grouped = new RowSelection(selection.conditions(), groups, selection.valueColumn());
        return new ReadOptions(decimalMark, skipsInvalid, layer, ids, encoding, frame, grouped, isForSites);
    }

    /** The same with a column of values, which then is the sites' only attribute. Query points need not have it. */
    public ReadOptions withValues(String column) {
        RowSelection valued = new RowSelection(selection.conditions(), selection.groupColumn(), column);
        return new ReadOptions(decimalMark, skipsInvalid, layer, idColumn, encoding, frame, valued, isForSites);
    }

    /**
     * The same with columns to be added up, which then are the only attributes, and a column of groups if the file has
     * it.
     */
    public ReadOptions withSums(List<String> columns, @Nullable String groups) {
        RowSelection summed = new RowSelection(selection.conditions(), groups, null, columns);
        return new ReadOptions(decimalMark, skipsInvalid, layer, idColumn, encoding, frame, summed, isForSites);
    }
}
