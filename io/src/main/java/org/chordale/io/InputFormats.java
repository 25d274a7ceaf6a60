package org.chordale.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.chordale.io.atoms.AtomFormats;
import org.chordale.io.atoms.UnreadFormats;
import org.chordale.io.crs.Crs;
import org.chordale.io.gis.DbfTable;
import org.chordale.io.gis.FeatureLayer;
import org.chordale.io.gis.GeoJsonReader;
import org.chordale.io.gis.GeoPackageReader;
import org.chordale.io.gis.ShapefileReader;
import org.chordale.io.gis.SidecarFiles;
import org.chordale.io.gis.WktLayerReader;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FileContents;
import org.chordale.io.sites.FrameReader;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.table.CsvSiteReader;
import org.chordale.io.table.NpyReader;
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
    /** A file of an archive that is larger than this is unpacked to the disk, so that a trajectory streams. */
    private static final int MOST_UNPACKED_IN_MEMORY = 1 << 24;

    @FunctionalInterface
    private interface PathReader {
        FileContents read(Path path) throws IOException;
    }

    private InputFormats() {}

    /** The sites of a file. {@code file} names it in messages, and leads to the other files of a shapefile. */
    public static FrameReader frames(String file, InputStream source, ColumnChoice choice) throws IOException {
        return open(file, source, choice).frames(choice);
    }

    public static FileContents open(String file, InputStream source, ColumnChoice choice) throws IOException {
        return open(file, source, SidecarFiles.onDisk(file), choice, false);
    }

    private static FileContents open(
            String file, InputStream source, SidecarFiles sidecars, ColumnChoice choice, boolean isInArchive)
            throws IOException {
        InputStream bytes = new BufferedInputStream(source);
        ReadOptions options = choice.options();
        String name = file.toLowerCase(Locale.ROOT);
        if (magic(bytes).startsWith("\u001f\u008b")) {
            bytes = new BufferedInputStream(Decompression.gunzip(file, bytes));
            name = name.replaceFirst("\\.gz$", "");
        }
        String magic = magic(bytes);
        if (magic.startsWith("SQLite format 3")) {
            return withOwnEncoding(
                    viaTemporaryFile(bytes, copy -> GeoPackageReader.read(file, copy, sidecars, options)), options);
        }
        if (magic.startsWith("PK\3\4") || magic.startsWith("PK\5\6")) {
            return viaTemporaryFile(bytes, copy -> openZip(file, copy, choice, isInArchive));
        }
        if (magic.startsWith("\0\0'\n") && !name.endsWith(".shx")) {
            return withoutLayers(ShapefileReader.read(file, bytes.readAllBytes(), sidecars, options), options);
        }
        if (magic.startsWith(NpyReader.MAGIC)) {
            FileContents array = new FileContents.Trajectory(new NpyReader(file, bytes, choice));
            return withoutLayers(withOwnEncoding(array, options), options);
        }
        if (name.endsWith(".dbf") && !sidecars.has("shp")) {
            return withoutLayers(DbfTable.read(file, bytes.readAllBytes(), sidecars, options), options);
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
        UnreadFormats.refuseBinary(file, magic);
        DecodingReader text = new DecodingReader(bytes, options.encoding(), !options.isForSites());
        FileContents contents = openText(file, name, text, choice);
        return withoutLayers(withProjection(file, contents, sidecars).withNotes(text.notes()), options);
    }

    /**
     * GDAL keeps the system of a table in a .prj file. If there is a shapefile of that name, the file belongs to it.
     */
    private static FileContents withProjection(String file, FileContents contents, SidecarFiles sidecars)
            throws IOException {
        boolean isTable = contents instanceof FileContents.SingleFrame
                || (contents instanceof FeatureLayer layer && layer.crs() == null && !layer.impliesWgs84());
        Crs crs = isTable && sidecars.has("prj") && !sidecars.has("shp")
                ? ShapefileReader.projection(file, sidecars, new ArrayList<>())
                : null;
        if (crs != null && contents instanceof FeatureLayer layer) {
            return layer.withCrs(crs);
        }
        if (crs != null
                && contents instanceof FileContents.SingleFrame single
                && single.table().sites().dimension() == 2
                && (single.table().crs() == null || crs.isGeographic())) {
            SiteTable table = single.table();
            return new FileContents.SingleFrame(
                    table.withPositions(table.sites(), crs, List.of()), single.isChosenFrame());
        }
        return contents;
    }

    private static FileContents withoutLayers(FileContents contents, ReadOptions options) {
        return options.layer() == null
                ? contents
                : contents.withNote((options.isForSites() ? "--layer" : "--clip-layer")
                        + " has no effect: this file has no layers to choose from, and was read whole");
    }

    private static FileContents withOwnEncoding(FileContents contents, ReadOptions options) {
        return options.encoding() != null && options.isForSites()
                ? contents.withNote("--encoding has no effect on this file, whose format fixes the encoding")
                : contents;
    }

    private static String magic(InputStream bytes) throws IOException {
        bytes.mark(UnreadFormats.MAGIC_LENGTH);
        String magic = new String(bytes.readNBytes(UnreadFormats.MAGIC_LENGTH), ISO_8859_1);
        bytes.reset();
        return magic;
    }

    private static FileContents openText(String file, String name, DecodingReader text, ColumnChoice choice)
            throws IOException {
        String start = text.preview();
        if (text.isBinary() || start.stripLeading().startsWith("<")) {
            UnreadFormats.refuseText(file, start);
            throw new InputException(
                    file + ": this is not a CSV file, nor another format that is read; export the sites as CSV first");
        }
        if (start.matches("(?s)[\\s\\x1e]*+(\\{|\\[\\s*+[\\[{\\]]).*")
                || (name.matches(".*json[ls]?") && start.lines().anyMatch(line -> line.matches("\\s*+[\\[{].*")))) {
            return GeoJsonReader.read(file, text);
        }
        LineReader lines = new LineReader(file, text);
        Optional<FrameReader> atoms = AtomFormats.open(lines, name, start, choice);
        if (atoms.isPresent()) {
            return new FileContents.Trajectory(atoms.get());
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

    /** Copies the input to a temporary folder, for the formats that need random access. */
    private static FileContents viaTemporaryFile(InputStream bytes, PathReader reader) throws IOException {
        Path folder;
        try {
            folder = Files.createTempDirectory("chordale");
        } catch (IOException e) {
            throw new IOException("it needs a copy, and the folder for temporary files cannot be written", e);
        }
        try {
            Path copy = folder.resolve("input");
            Files.copy(bytes, copy);
            return reader.read(copy);
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path path : files.toList()) {
                    Files.delete(path);
                }
            }
            Files.delete(folder);
        }
    }

    private static FileContents openZip(String file, Path copy, ColumnChoice choice, boolean isInArchive)
            throws IOException {
        try (ZipArchive archive = ZipArchive.open(file, copy, choice.options().encoding())) {
            if (!archive.isWorkbook()) {
                if (isInArchive) {
                    throw new InputException(file + ": this is an archive within an archive; unpack it first");
                }
                ZipArchive.ChosenEntry entry = archive.choose(choice.options());
                try (InputStream source = archive.open(entry.name()).orElseThrow()) {
                    return open(
                                    file + "/" + InputException.printable(entry.name()),
                                    unpacked(source),
                                    new SidecarFiles(entry.name(), archive::open),
                                    choice.withOptions(choice.options().withLayer(entry.innerLayer())),
                                    true)
                            .withNotes(entry.notes());
                }
            }
        }
        return withOwnEncoding(XlsxReader.read(file, copy, choice), choice.options());
    }

    /** A copy that outlives the archive, since a trajectory is read frame by frame, long after that is closed. */
    private static InputStream unpacked(InputStream source) throws IOException {
        InputStream start = new ByteArrayInputStream(source.readNBytes(MOST_UNPACKED_IN_MEMORY));
        if (start.available() < MOST_UNPACKED_IN_MEMORY) {
            return start;
        }
        Path rest = Files.createTempFile("chordale", null);
        rest.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(rest)) {
            source.transferTo(out);
        }
        return new SequenceInputStream(start, Files.newInputStream(rest, StandardOpenOption.DELETE_ON_CLOSE));
    }
}
