package org.chordale.cli.option;

import static org.chordale.io.text.InputException.quote;

import java.util.ArrayList;
import java.util.List;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.sites.RowCondition;
import org.chordale.io.sites.RowSelection;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the rows of a table, and say how they are written. */
public class TableOptions {
    @Option(
            names = "--where",
            paramLabel = "COLUMN=VALUE",
            description =
                    "Keep only these rows; also !=, <, <=, > and >=, and A,B for either value. May be repeated. Sites keep their rows' numbers.")
    public List<String> conditions = new ArrayList<>();

    @Option(
            names = "--layer",
            paramLabel = "NAME",
            description = "The sheet, the table or the file in an archive, where there are several.")
    @Nullable
    String layer;

    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            description = "point or comma, where the numbers leave that open.")
    @Nullable
    String decimal;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description =
                    "The encoding of text or of a .dbf file, such as cp1251 or Shift_JIS. Default: what the file declares, else UTF-8.")
    @Nullable
    String encoding;

    @Option(
            names = "--skip-invalid",
            description = "Skip and count the rows that are no usable site. The others keep their numbers.")
    boolean skipInvalid;

    public ReadOptions readOptions(@Nullable Integer frame) {
        if (decimal != null && !decimal.matches("point|comma|[.,]")) {
            throw new InputException("--decimal " + quote(decimal) + " is not supported; choose point or comma");
        }
        return new ReadOptions(
                decimal == null ? null : decimal.matches("comma|,") ? ',' : '.',
                skipInvalid,
                layer,
                null,
                encoding == null ? null : SiteOptions.charset(encoding),
                frame,
                new RowSelection(conditions.stream().map(RowCondition::parse).toList(), null, null),
                true);
    }
}
