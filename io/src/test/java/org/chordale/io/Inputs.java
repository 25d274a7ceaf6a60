package org.chordale.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.chordale.Metric;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.sites.RowSelection;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.InputException;

/** What the tests of the readers share. */
final class Inputs {
    static final ReadOptions SKIPPING = new ReadOptions(null, true, null, null, null, null, RowSelection.ALL, true);
    static final ReadOptions WITH_FID = new ReadOptions(null, false, null, "fid", null, null, RowSelection.ALL, true);

    private Inputs() {}

    static ReadOptions encoding(String name) {
        return new ReadOptions(null, false, null, null, Charset.forName(name), null, RowSelection.ALL, true);
    }

    static ReadOptions layer(String name) {
        return ReadOptions.NONE.withLayer(name);
    }

    static SiteTable read(String text, ReadOptions options) throws IOException {
        return read(text.getBytes(UTF_8), options);
    }

    static SiteTable read(byte[] bytes, ReadOptions options) throws IOException {
        return read("f", new ByteArrayInputStream(bytes), options);
    }

    static SiteTable read(Path file, ReadOptions options) throws IOException {
        try (InputStream source = Files.newInputStream(file)) {
            return read(file.toString(), source, options);
        }
    }

    private static SiteTable read(String file, InputStream source, ReadOptions options) throws IOException {
        return InputFormats.frames(
                        file,
                        source,
                        new ColumnChoice(List.of(), null, null, Map.of(), Metric.EUCLIDEAN, true, null, options))
                .next();
    }

    /** Each site as "row: x y". */
    static String points(SiteTable table) {
        return IntStream.range(0, table.sites().size())
                .mapToObj(site -> table.rows().of(site) + ": " + table.sites().coordinate(site, 0) + " "
                        + table.sites().coordinate(site, 1))
                .collect(Collectors.joining(", "));
    }

    static List<String> values(SiteTable table, String column) {
        return table.attributes().stream()
                .filter(attribute -> attribute.name().equals(column))
                .findFirst()
                .orElseThrow()
                .values();
    }

    /** The message with which a file is refused. It may not give away the library that read the file. */
    static String refusal(ThrowingCallable reading) {
        InputException error = catchThrowableOfType(InputException.class, reading);
        assertThat(error).as("an error").isNotNull();
        assertThat(error.getMessage())
                .doesNotContainPattern("(?i)exception|sqlite|jackson|jts|fastexcel|fastcsv|java\\.|`|ALLOW_|zlib");
        return error.getMessage();
    }

    static byte[] zip(Map<String, byte[]> entries, Charset names) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes, names)) {
            out.setLevel(0);
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }
}
