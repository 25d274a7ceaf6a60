package org.chordale.io.read;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** Reads sites from CSV, as RFC 4180 has it, with commas, semicolons or tabs between the fields. */
final class CsvSites {
    private static final String SEPARATORS = "\t;,";

    private CsvSites() {}

    /** {@code file} names the source in messages. Rows whose fields are all blank are skipped, and are not sites. */
    static SiteTable read(String file, Decoding text, ColumnChoice choice) throws IOException {
        String start = text.preview();
        SiteRows rows = null;
        long line = 0;
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator(start))
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(true)
                .ofCsvRecord(text)) {
            for (CsvRecord row : reader) {
                line = row.getStartingLineNumber();
                List<String> fields = row.getFields();
                if (isBlank(fields)) {
                    continue;
                }
                if (rows == null) {
                    Header header = Header.of(file + ", line " + line, fields, choice);
                    rows = new SiteRows(file, header, choice);
                    if (!header.isInvented()) {
                        continue;
                    }
                }
                rows.add(line, fields);
            }
        } catch (CsvParseException e) {
            throw new InputException(
                    file + ", after line " + line + ": " + reason(e) + "; check that every quote is closed", e);
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
        if (rows == null) {
            throw new InputException(file + ": the file is empty; it needs at least a header, such as x,y");
        }
        if (text.fellBack()) {
            rows.note("some text is not UTF-8, and was read as Windows-1252");
        }
        return rows.finish(null);
    }

    private static boolean isBlank(List<String> fields) {
        return fields.get(0).isBlank() && fields.stream().allMatch(String::isBlank);
    }

    /** A tab in the first row wins over a semicolon, and that over a comma, which may belong to a name or a number. */
    private static char separator(String start) {
        boolean quoted = false;
        int best = SEPARATORS.length() - 1;
        String text = start.stripLeading();
        for (int i = 0; i < text.length() && (quoted || "\r\n".indexOf(text.charAt(i)) < 0); i++) {
            quoted ^= text.charAt(i) == '"';
            int rank = quoted ? -1 : SEPARATORS.indexOf(text.charAt(i));
            best = rank >= 0 ? Math.min(best, rank) : best;
        }
        return SEPARATORS.charAt(best);
    }

    private static String reason(CsvParseException e) {
        Throwable root = e.getCause() != null ? e.getCause() : e;
        return String.valueOf(root.getMessage()).lines().findFirst().orElse("").replaceAll("\\p{Cc}", "?");
    }
}
