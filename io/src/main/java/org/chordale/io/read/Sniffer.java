package org.chordale.io.read;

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

/** Tells a file's format from its first bytes, or else from its extension, and hands it to that reader. */
public final class Sniffer {
    private static final int MAGIC_LENGTH = 16;

    @FunctionalInterface
    private interface OnDisk {
        Contents read(Path path) throws IOException;
    }

    private Sniffer() {}

    /** The sites of a file. {@code file} names it in messages, and leads to the other files of a shapefile. */
    public static Frames frames(String file, InputStream source, ColumnChoice choice) throws IOException {
        return open(file, source, choice).frames(choice);
    }

    static Contents open(String file, InputStream source, ColumnChoice choice) throws IOException {
        InputStream bytes = new BufferedInputStream(source);
        String name = file.toLowerCase(Locale.ROOT);
        if (magic(bytes).startsWith("\u001f\u008b")) {
            bytes = new BufferedInputStream(Unpacking.gunzip(file, bytes));
            name = name.replaceFirst("\\.gz$", "");
        }
        String magic = magic(bytes);
        if (magic.startsWith("SQLite format 3")) {
            return onDisk(
                    bytes,
                    path -> GeoPackageLayer.read(file, path, choice.habits().layer()));
        }
        if (magic.startsWith("PK\3\4") || magic.startsWith("PK\5\6")) {
            return onDisk(bytes, path -> archive(file, path, choice));
        }
        if (magic.startsWith("\0\0'\n") && !name.endsWith(".shx")) {
            return withoutLayers(Shapefile.read(file, bytes.readAllBytes()), choice);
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
        return withoutLayers(text(file, name, new Decoding(bytes), choice), choice);
    }

    private static Contents withoutLayers(Contents contents, ColumnChoice choice) {
        return choice.habits().layer() == null
                ? contents
                : contents.noting("this file has no layers to choose from, and was read whole");
    }

    private static String magic(InputStream bytes) throws IOException {
        bytes.mark(MAGIC_LENGTH);
        String magic = new String(bytes.readNBytes(MAGIC_LENGTH), ISO_8859_1);
        bytes.reset();
        return magic;
    }

    private static Contents text(String file, String name, Decoding text, ColumnChoice choice) throws IOException {
        String start = text.preview();
        if (start.indexOf('\0') >= 0 || start.stripLeading().startsWith("<")) {
            throw new InputException(
                    file + ": this is not a CSV file, nor another format that is read; export the sites as CSV first");
        }
        if (start.matches("(?s)\\s*+(\\{|\\[\\s*+[\\[{\\]]).*")
                || (name.endsWith("json") && start.stripLeading().startsWith("["))) {
            return JsonLayer.read(file, text);
        }
        Lines lines = new Lines(file, text);
        if (start.stripLeading().startsWith("ITEM:")) {
            return new Contents.Trajectory(new LammpsSites(lines, choice));
        }
        if (name.endsWith(".pdb") || name.endsWith(".ent") || PdbSites.recognizes(start)) {
            return new Contents.Trajectory(new PdbSites(lines, choice));
        }
        // The extension is also used for a bare list of points.
        if ((name.endsWith("xyz") && startsWithOneField(start.strip())) || XyzSites.recognizes(start)) {
            return new Contents.Trajectory(new XyzSites(lines, choice));
        }
        if (WktLayer.recognizes(start)) {
            return WktLayer.read(lines);
        }
        if (TspSites.recognizes(start)) {
            return new Contents.Single(TspSites.read(lines, choice));
        }
        return !name.endsWith(".csv") && QhullSites.recognizes(start)
                ? new Contents.Single(QhullSites.read(lines, choice))
                : CsvSites.read(file, text, choice);
    }

    private static boolean startsWithOneField(String text) {
        return Lines.fields(text.lines().findFirst().orElse("")).size() < 2 && !text.matches("(?s)[^\\n]*[,;].*");
    }

    /** For the formats that are not read from front to back. */
    private static Contents onDisk(InputStream bytes, OnDisk reader) throws IOException {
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

    private static Contents archive(String file, Path path, ColumnChoice choice) throws IOException {
        try (ZipFile archive = new ZipFile(path.toFile(), ISO_8859_1)) {
            Unpacking.check(file, archive, Files.size(path));
            if (archive.getEntry("[Content_Types].xml") != null) {
                return Workbook.read(file, path, choice);
            }
            return Shapefile.readZipped(file, archive, choice.habits().layer());
        } catch (ZipException e) {
            throw new InputException(file + ": this archive is damaged or cut short: " + e.getMessage(), e);
        }
    }
}
