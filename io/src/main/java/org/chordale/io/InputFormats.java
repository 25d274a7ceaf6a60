package org.chordale.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.chordale.io.atoms.LammpsDumpReader;
import org.chordale.io.atoms.PdbReader;
import org.chordale.io.atoms.XyzReader;
import org.chordale.io.gis.GeoJsonReader;
import org.chordale.io.gis.GeoPackageReader;
import org.chordale.io.gis.ShapefileReader;
import org.chordale.io.gis.WktLayerReader;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FileContents;
import org.chordale.io.sites.FrameReader;
import org.chordale.io.table.CsvSiteReader;
import org.chordale.io.table.QhullReader;
import org.chordale.io.table.TsplibReader;
import org.chordale.io.table.XlsxReader;
import org.chordale.io.text.DecodingReader;
import org.chordale.io.text.InputException;
import org.chordale.io.text.LineReader;

/**
 * Detects a file's format from its first bytes, or else from its extension, and calls the reader. A new binary format
 * gets a test in {@link #open}, and a new text format one in {@link #openText}, ahead of CSV, which is the fallback.
 */
public final class InputFormats {
    private static final int MAGIC_LENGTH = 16;

    @FunctionalInterface
    private interface PathReader {
        FileContents read(Path path) throws IOException;
    }

    private InputFormats() {}

    /** The sites of a file. {@code file} names it in messages, and leads to the other files of a shapefile. */
    public static FrameReader frames(String file, InputStream source, ColumnChoice choice) throws IOException {
        return open(file, source, choice).frames(choice);
    }

    static FileContents open(String file, InputStream source, ColumnChoice choice) throws IOException {
        InputStream bytes = new BufferedInputStream(source);
        String name = file.toLowerCase(Locale.ROOT);
        if (magic(bytes).startsWith("\u001f\u008b")) {
            bytes = new BufferedInputStream(Decompression.gunzip(file, bytes));
            name = name.replaceFirst("\\.gz$", "");
        }
        String magic = magic(bytes);
        if (magic.startsWith("SQLite format 3")) {
            return viaTemporaryFile(
                    bytes,
                    path -> GeoPackageReader.read(file, path, choice.options().layer()));
        }
        if (magic.startsWith("PK\3\4") || magic.startsWith("PK\5\6")) {
            return viaTemporaryFile(bytes, path -> openZip(file, path, choice));
        }
        if (magic.startsWith("\0\0'\n") && !name.endsWith(".shx")) {
            return withoutLayers(ShapefileReader.read(file, bytes.readAllBytes()), choice);
        }
        if (name.matches(".*\\.(dbf|shx|prj|cpg)")) {
            throw new InputException(file + ": this is a part of a shapefile; give the .shp file");
        }
        if (magic.startsWith("\u00d0\u00cf\u0011")) {
            throw new InputException(file + ": this is an old or encrypted Office file; save it as xlsx or CSV");
        }
        if (name.matches(".*\\.(shp|gpkg|xlsx|zip)")) {
            throw new InputException(
                    file + ": the content is not what the extension says; it is damaged, or needs another name");
        }
        return withoutLayers(openText(file, name, new DecodingReader(bytes), choice), choice);
    }

    private static FileContents withoutLayers(FileContents contents, ColumnChoice choice) {
        return choice.options().layer() == null
                ? contents
                : contents.withNote("this file has no layers to choose from, and was read whole");
    }

    private static String magic(InputStream bytes) throws IOException {
        bytes.mark(MAGIC_LENGTH);
        String magic = new String(bytes.readNBytes(MAGIC_LENGTH), ISO_8859_1);
        bytes.reset();
        return magic;
    }

    private static FileContents openText(String file, String name, DecodingReader text, ColumnChoice choice)
            throws IOException {
        String start = text.preview();
        if (start.indexOf('\0') >= 0 || start.stripLeading().startsWith("<")) {
            throw new InputException(
                    file + ": this is not a CSV file, nor another format that is read; export the sites as CSV first");
        }
        if (start.matches("(?s)\\s*+(\\{|\\[\\s*+[\\[{\\]]).*")
                || (name.endsWith("json") && start.stripLeading().startsWith("["))) {
            return GeoJsonReader.read(file, text);
        }
        LineReader lines = new LineReader(file, text);
        if (start.stripLeading().startsWith("ITEM:")) {
            return new FileContents.Trajectory(new LammpsDumpReader(lines, choice));
        }
        if (name.endsWith(".pdb") || name.endsWith(".ent") || PdbReader.recognizes(start)) {
            return new FileContents.Trajectory(new PdbReader(lines, choice));
        }
        // The extension xyz is also used for plain lists of points, which do not start with a count of atoms.
        if ((name.endsWith("xyz") && startsWithOneField(start.strip())) || XyzReader.recognizes(start)) {
            return new FileContents.Trajectory(new XyzReader(lines, choice));
        }
        if (WktLayerReader.recognizes(start)) {
            return WktLayerReader.read(lines);
        }
        if (TsplibReader.recognizes(start)) {
            return new FileContents.SingleFrame(TsplibReader.read(lines, choice));
        }
        return !name.endsWith(".csv") && QhullReader.recognizes(start)
                ? new FileContents.SingleFrame(QhullReader.read(lines, choice))
                : CsvSiteReader.read(file, text, choice);
    }

    private static boolean startsWithOneField(String text) {
        return LineReader.fields(text.lines().findFirst().orElse("")).size() < 2 && !text.matches("(?s)[^\\n]*[,;].*");
    }

    /** Copies the input to a temporary file, for the formats that need random access. */
    private static FileContents viaTemporaryFile(InputStream bytes, PathReader reader) throws IOException {
        Path copy = Files.createTempFile("chordale", ".tmp");
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                bytes.transferTo(out);
            }
            return reader.read(copy);
        } finally {
            Files.delete(copy);
        }
    }

    private static FileContents openZip(String file, Path path, ColumnChoice choice) throws IOException {
        try (ZipFile archive = new ZipFile(path.toFile(), ISO_8859_1)) {
            Decompression.check(file, archive, Files.size(path));
            if (archive.getEntry("[Content_Types].xml") != null) {
                return XlsxReader.read(file, path, choice);
            }
            return ShapefileReader.readZipped(file, archive, choice.options().layer());
        } catch (ZipException e) {
            throw new InputException(file + ": this archive is damaged or cut short: " + e.getMessage(), e);
        }
    }
}
