package org.chordale.io.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chordale.io.gis.FeatureLayer;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FileContents;
import org.chordale.io.sites.TableRow;
import org.chordale.io.text.DecimalStyle;
import org.chordale.io.text.InputException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads a sheet of an xlsx file: the one that is asked for, or else the first visible one that has coordinates. */
public final class XlsxReader {
    private XlsxReader() {}

    public static FileContents read(String file, Path path, ColumnChoice choice) throws IOException {
        List<TableRow> rows = List.of();
        String name = "";
        int count;
        try (ReadableWorkbook book = new ReadableWorkbook(path.toFile(), new ReadingOptions(true, true))) {
            List<Sheet> sheets = book.getSheets().toList();
            count = sheets.size();
            String wanted = choice.options().layer() == null
                    ? null
                    : FeatureLayer.chooseLayer(
                            file,
                            sheets.stream().map(Sheet::getName).toList(),
                            choice.options().layer());
            int confidence = -1;
            for (Sheet sheet : sheets) {
                boolean candidate = confidence < 3
                        && (wanted == null
                                ? sheet.getVisibility() == SheetVisibility.VISIBLE
                                : sheet.getName().equals(wanted));
                List<TableRow> own = candidate ? rowsOf(sheet) : List.of();
                int fit = own.isEmpty() ? -1 : TableReader.layoutOf(own, choice).confidence();
                if (fit > confidence) {
                    rows = own;
                    name = sheet.getName();
                    confidence = fit;
                }
            }
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new InputException(
                    file + ": this workbook is damaged: " + InputException.quote(String.valueOf(e.getMessage())), e);
        }
        // A number that is stored as one has a decimal point, whatever the sheet shows.
        FileContents contents = TableReader.read(
                file,
                "row",
                rows.iterator(),
                choice,
                new DecimalStyle(choice.options().decimalMark(), false),
                false);
        return count > 1 && choice.options().layer() == null
                ? contents.withNote(
                        "of " + count + " sheets, " + InputException.quote(name) + " was read; --layer chooses another")
                : contents;
    }

    /** Reads the non-blank rows, each cut or padded to the range of columns that the sheet uses. */
    private static List<TableRow> rowsOf(Sheet sheet) throws IOException {
        List<TableRow> rows;
        try (var stream = sheet.openStream()) {
            rows = stream.map(row -> new TableRow(
                            row.getRowNum(), row.stream().map(XlsxReader::text).toList()))
                    .filter(row -> !row.isBlank())
                    .toList();
        }
        IntSummaryStatistics used = rows.stream()
                .flatMapToInt(row -> IntStream.range(0, row.fields().size())
                        .filter(i -> !row.fields().get(i).isBlank()))
                .summaryStatistics();
        return rows.stream()
                .map(row -> new TableRow(
                        row.line(),
                        IntStream.rangeClosed(used.getMin(), used.getMax())
                                .mapToObj(i ->
                                        i < row.fields().size() ? row.fields().get(i) : "")
                                .toList()))
                .toList();
    }

    private static String text(@Nullable Cell cell) {
        Object value = cell == null ? null : cell.getValue();
        if (cell == null || value == null) {
            return "";
        }
        if (!(value instanceof BigDecimal number)) {
            return value.toString();
        }
        String format =
                Objects.requireNonNullElse(cell.getDataFormatString(), "").replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "");
        if (format.matches("(?i).*[dy].*") && cell.getType() == CellType.NUMBER) {
            return cell.asDate().toString().replace("T00:00", "").replaceFirst("^(.{10}):", "$1T00:00:");
        }
        // Spreadsheets store 17 digits even where fewer were typed, so this takes the shortest equal decimal.
        return BigDecimal.valueOf(number.doubleValue()).stripTrailingZeros().toPlainString();
    }
}
