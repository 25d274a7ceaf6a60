package org.chordale.io.crs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.proj4j.CRSFactory;

/** The EPSG registry, from the copy that comes with Proj4J. */
final class EpsgRegistry {
    private static final Pattern ENTRY = Pattern.compile("(?m)^# ?(.*)\\R<([0-9]+)> *(.*?) *<>");
    private static final List<String> NUMBERS = List.of("lon_0", "lat_0", "lat_ts", "x_0", "y_0", "k", "to_meter");
    private static final Map<String, String> METRES =
            Map.of("m", "1", "ft", "0.3048", "us-ft", "0.3048006096012192", "km", "1000");

    private EpsgRegistry() {}

    private static Stream<Crs> all() {
        try (InputStream source =
                Objects.requireNonNull(CRSFactory.class.getClassLoader().getResourceAsStream("proj4/nad/epsg"))) {
            return ENTRY.matcher(new String(source.readAllBytes(), UTF_8))
                    .results()
                    .filter(entry -> !entry.group(3).contains("geocent"))
                    .map(entry -> new Crs(
                            entry.group(1),
                            Integer.parseInt(entry.group(2)),
                            entry.group(3).contains("=longlat"),
                            entry.group(3),
                            ""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Optional<Crs> find(int code) {
        return code == Crs.WGS84.code()
                ? Optional.of(Crs.WGS84)
                : all().filter(crs -> crs.code() == code).findFirst();
    }

    /** Finds the first entry whose datum has the same name, and whose projection has the same parameters. */
    static Optional<Crs> identify(String datum, String parameters) {
        Map<String, String> wanted = normalizedParameters(parameters);
        String key = datumKey(datum);
        return Stream.concat(Stream.of(Crs.WGS84), Stream.of(0).flatMap(once -> all()))
                .filter(crs -> agree(wanted, normalizedParameters(crs.parameters()))
                        && datumKey(crs.name().split(" / ", 2)[0]).equals(key))
                .findFirst();
    }

    /** Normalizes a datum's name, which Esri and EPSG spell differently. */
    private static String datumKey(String name) {
        return name.toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9+]", "")
                .replaceFirst("^gcs", "")
                .replace("northamerican", "nad")
                .replace("european19", "ed19")
                .replace("deutscheshauptdreiecksnetz", "dhdn")
                .replaceAll("19([0-9]{2})", "$1");
    }

    /** Parses a PROJ string, with a UTM zone expanded to its parameters, and the unit given in metres. */
    static Map<String, String> normalizedParameters(String parameters) {
        Map<String, String> settings = new HashMap<>();
        for (String setting : parameters.split(" +", -1)) {
            String[] pair = setting.replace("+", "").split("=", 2);
            settings.put(pair[0].equals("k_0") ? "k" : pair[0], pair[pair.length - 1]);
        }
        if (settings.containsKey("zone")) {
            settings.putAll(Map.of("proj", "tmerc", "k", "0.9996", "x_0", "500000"));
            settings.put("y_0", settings.containsKey("south") ? "10000000" : "0");
            settings.put("lon_0", String.valueOf(6 * number(settings, "zone") - 183));
        }
        settings.putIfAbsent("to_meter", METRES.getOrDefault(settings.getOrDefault("units", "m"), "NaN"));
        settings.putIfAbsent("k", "1");
        return settings;
    }

    static double number(Map<String, String> settings, String name) {
        return Double.parseDouble(settings.getOrDefault(name, "0"));
    }

    private static boolean agree(Map<String, String> a, Map<String, String> b) {
        return Objects.equals(a.get("proj"), b.get("proj"))
                && !b.containsKey("pm")
                && !b.containsKey("axis")
                && NUMBERS.stream().allMatch(name -> isNear(number(a, name), number(b, name)))
                && isNear(number(a, "lat_1") + number(a, "lat_2"), number(b, "lat_1") + number(b, "lat_2"))
                && isNear(number(a, "lat_1") * number(a, "lat_2"), number(b, "lat_1") * number(b, "lat_2"));
    }

    private static boolean isNear(double a, double b) {
        return Math.abs(a - b) <= 1e-8 * Math.abs(b);
    }
}
