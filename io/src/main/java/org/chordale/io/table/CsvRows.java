package org.chordale.io.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.chordale.io.layer.LayerColumn;
import org.chordale.io.text.NumberParser;
import org.chordale.io.text.TextBuffer;

/** Rows of CSV in memory. A large table is mostly numbers, which go straight into bytes and need no quotes. */
final class CsvRows {
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private final TextBuffer text;
    private boolean isInRow;

    CsvRows(int capacity) {
        this.text = new TextBuffer(capacity);
    }

    static void writeHeader(List<String> names, OutputStream out) throws IOException {
        CsvRows header = new CsvRows(256);
        names.forEach(header::addText);
        header.endRow();
        header.writeTo(out);
    }

    void writeTo(OutputStream out) throws IOException {
        text.writeTo(out);
    }

    private TextBuffer nextField() {
        if (isInRow) {
            text.add(',');
        }
        isInRow = true;
        return text;
    }

    void endRow() {
        text.add('\n');
        isInRow = false;
    }

    /** Adds values of the kinds that a {@link LayerColumn} has. */
    void addAll(List<Optional<?>> values) {
        for (int i = 0; i < values.size(); i++) {
            add(values.get(i).isPresent() ? values.get(i).get() : "");
        }
    }

    void add(Object value) {
        if (value instanceof Double number) {
            nextField().add(number.doubleValue());
        } else if (value instanceof Integer number) {
            nextField().add(number.intValue());
        } else if (value instanceof int[] numbers && (numbers.length == 0 || numbers[0] >= 0)) {
            nextField().addJoined(numbers, ' ');
        } else if (value instanceof double[] measures) {
            nextField().addJoined(measures, ' ');
        } else {
            addText(LayerColumn.asText(value));
        }
    }

    /** Quotes a field as RFC 4180 asks. */
    void addText(String field) {
        String safe = escapeFormula(field);
        if (safe.indexOf(',') < 0 && safe.indexOf('"') < 0 && safe.indexOf('\n') < 0 && safe.indexOf('\r') < 0) {
            nextField().add(safe);
        } else {
            nextField().add('"').add(safe.replace("\"", "\"\"")).add('"');
        }
    }

    /** Puts an apostrophe before text that a spreadsheet would run as a formula. Signed numbers stay numbers. */
    static String escapeFormula(String text) {
        String visible = text.stripLeading();
        boolean isFormula = !visible.isEmpty()
                && (FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 || FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0);
        return isFormula && Double.isNaN(NumberParser.parse(text)) ? "'" + text : text;
    }
}
