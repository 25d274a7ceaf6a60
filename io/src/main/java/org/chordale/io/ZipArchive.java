package org.chordale.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.chordale.io.gis.LayerChoice;
import org.chordale.io.gis.SidecarFiles;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;

/** A zip file, whose files are the layers to choose from. */
final class ZipArchive implements Closeable {
    /** The extensions of layers, from the most likely kind to the least. A download often has a table of metadata. */
    private static final List<String> KINDS = List.of(
            "shp",
            "gpkg|geojson[ls]?",
            "csv|tsv|xlsx|dbf|wkt",
            "json|jsonl|ndjson|txt|dat|xyz|extxyz|pdb|dump|lammpstrj|tsp",
            "cif|mmcif|gro|pqr|npy|vasp|poscar|contcar|xdatcar|data|lmp");

    /** {@code innerLayer} is the table or the sheet within that file. */
    record ChosenEntry(String name, @Nullable String innerLayer, List<String> notes) {}

    private final String file;
    private final ZipFile zip;
    private final Map<String, ZipEntry> entries = new TreeMap<>();

    private ZipArchive(String file, ZipFile zip) {
        this.file = file;
        this.zip = zip;
    }

    static ZipArchive open(String file, Path path, @Nullable Charset encoding) throws IOException {
        ZipArchive archive = new ZipArchive(file, openZipFile(file, path, encoding));
        try {
            Decompression.check(file, archive.zip, Files.size(path));
            archive.listEntries();
            return archive;
        } catch (IOException | RuntimeException e) {
            archive.close();
            throw e;
        }
    }

    /** Names that are not marked as UTF-8 often are so all the same. By the specification they are code page 437. */
    private static ZipFile openZipFile(String file, Path path, @Nullable Charset encoding) throws IOException {
        IOException failure = new ZipException();
        for (Charset charset : List.of(UTF_8, Objects.requireNonNullElse(encoding, UTF_8), Charset.forName("IBM437"))) {
            try {
                return new ZipFile(path.toFile(), charset);
            } catch (ZipException | EOFException e) {
                failure = e;
            }
        }
        String message = String.valueOf(failure.getMessage());
        throw new InputException(
                file + ": this archive "
                        + (message.contains("encrypted")
                                ? "has a password; unpack it first"
                                : message.contains("compression method")
                                        ? "is compressed in a way that is not read; unpack it first"
                                        : "is damaged or cut short"),
                failure);
    }

    private void listEntries() {
        for (ZipEntry entry : Collections.list(zip.entries())) {
            String name = composed(entry.getName().replace('\\', '/'));
            // macOS adds a hidden file for each real one.
            boolean isData = !name.endsWith("/") && !name.matches("(?s)(.*/)?(__MACOSX/|\\._).*");
            if (isData && entries.put(name, entry) != null) {
                throw new InputException(
                        file + ": this archive holds " + InputException.quote(name) + " twice; unpack it first");
            }
        }
    }

    /** macOS stores an accent apart from its letter, and a keyboard gives them as one. */
    private static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }

    boolean isWorkbook() {
        return entries.containsKey("[Content_Types].xml");
    }

    /** Opens a file, in another letter case if there is none of this very name. */
    Optional<InputStream> open(String name) throws IOException {
        Optional<ZipEntry> entry = Optional.ofNullable(entries.get(name))
                .or(() -> entries.keySet().stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .map(entries::get));
        return entry.isEmpty() ? Optional.empty() : Optional.of(zip.getInputStream(entry.get()));
    }

    /** The file that is named, or the only one. A table of a GeoPackage is named as in "towns.gpkg/wells". */
    ChosenEntry choose(ReadOptions options) {
        if (entries.containsKey("mimetype") && entries.containsKey("content.xml")) {
            throw new InputException(file + ": this is an OpenDocument file; save it as xlsx or CSV");
        }
        List<List<String>> kinds = KINDS.stream().map(this::layers).toList();
        List<String> all = kinds.stream().flatMap(List::stream).toList();
        if (all.isEmpty()) {
            throw new InputException(file + ": this archive holds no shapefile, GeoPackage, GeoJSON or table,"
                    + " and is no xlsx workbook; unpack it first");
        }
        String wanted = options.layer() == null ? null : composed(options.layer());
        Optional<ChosenEntry> named = Optional.ofNullable(wanted).flatMap(layer -> named(layer, kinds));
        if (named.isPresent()) {
            return named.get();
        }
        Map<String, Long> uses = all.stream()
                .flatMap(name -> spellings(name).distinct())
                .collect(Collectors.groupingBy(spelling -> spelling.toLowerCase(Locale.ROOT), Collectors.counting()));
        Function<String, String> label = name -> spellings(name)
                .filter(spelling -> uses.getOrDefault(spelling.toLowerCase(Locale.ROOT), 0L) == 1)
                .findFirst()
                .orElse(name);
        String chosen = LayerChoice.choose(
                file,
                kinds.stream()
                        .map(kind -> kind.stream().map(label).sorted().toList())
                        .toList(),
                wanted);
        return new ChosenEntry(
                all.stream()
                        .filter(name -> label.apply(name).equals(chosen))
                        .findFirst()
                        .orElseThrow(),
                null,
                LayerChoice.notes(all.size(), "layers", chosen, options));
    }

    /** The one file that has a name, or else the one GeoPackage or workbook that may have a table of that name. */
    private static Optional<ChosenEntry> named(String wanted, List<List<String>> kinds) {
        List<String> files = kinds.stream()
                .map(kind ->
                        kind.stream().filter(name -> isCalled(name, wanted)).toList())
                .filter(kind -> !kind.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (!files.isEmpty()) {
            return files.size() == 1 ? Optional.of(new ChosenEntry(files.get(0), null, List.of())) : Optional.empty();
        }
        int slash = wanted.lastIndexOf('/');
        boolean hasShapefiles = !kinds.get(0).isEmpty();
        List<String> holding = kinds.stream()
                .flatMap(List::stream)
                .filter(name -> name.matches("(?is).*\\.(gpkg|xlsx)"))
                .filter(name -> slash < 0 ? !hasShapefiles : isCalled(name, wanted.substring(0, slash)))
                .toList();
        return holding.size() == 1
                ? Optional.of(new ChosenEntry(holding.get(0), wanted.substring(slash + 1), List.of()))
                : Optional.empty();
    }

    private static boolean isCalled(String name, String wanted) {
        return spellings(name).anyMatch(wanted::equalsIgnoreCase);
    }

    private List<String> layers(String extensions) {
        return entries.keySet().stream()
                .filter(name -> name.matches("(?is).*\\.(" + extensions + ")")
                        || (extensions.contains("poscar") && name.matches("(?s)(.*/)?(POS|CONT|XDAT)CAR")))
                .filter(name -> !name.matches("(?is)(.*/)?(read_?me|licen[sc]e)[^/]*\\.txt"))
                .filter(name -> !name.matches("(?is).*\\.dbf")
                        || entries.keySet().stream().noneMatch((SidecarFiles.stem(name) + ".shp")::equalsIgnoreCase))
                .toList();
    }

    /** The names for a file, from the shortest: without and with its folders, and without and with its extension. */
    private static Stream<String> spellings(String name) {
        String bare = name.substring(name.lastIndexOf('/') + 1);
        return Stream.of(SidecarFiles.stem(bare), SidecarFiles.stem(name), bare, name);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
