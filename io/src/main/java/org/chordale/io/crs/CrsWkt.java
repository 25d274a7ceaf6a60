package org.chordale.io.crs;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.proj4j.datum.Ellipsoid;

/** Reads and writes coordinate systems in WKT 1, as Esri and GDAL use it. Of WKT 2, only the code is read. */
final class CrsWkt {
    private static final int MAX_NESTING = 32;
    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*+\"|[\\[\\]]|[^\\s,\\[\\]\"]++");

    /** Maps each projection's name in PROJ to its names in WKT. The first of those is the one that is written. */
    private static final Map<String, List<String>> PROJECTIONS = Map.of(
            "tmerc", List.of("Transverse_Mercator", "Gauss_Kruger"),
            "lcc", List.of("Lambert_Conformal_Conic_2SP", "Lambert_Conformal_Conic_1SP", "Lambert_Conformal_Conic"),
            "aea", List.of("Albers_Conic_Equal_Area", "Albers"),
            "laea", List.of("Lambert_Azimuthal_Equal_Area"),
            "merc", List.of("Mercator_1SP", "Mercator_2SP", "Mercator"),
            "sterea", List.of("Oblique_Stereographic", "Double_Stereographic"),
            "stere", List.of("Polar_Stereographic", "Stereographic_South_Pole", "Stereographic_North_Pole"),
            "somerc", List.of("Hotine_Oblique_Mercator_Azimuth_Center"),
            "cass", List.of("Cassini_Soldner", "Cassini"));

    private static final Map<String, String> PARAMETERS = Map.ofEntries(
            Map.entry("central_meridian", "lon_0"),
            Map.entry("longitude_of_center", "lon_0"),
            Map.entry("latitude_of_origin", "lat_0"),
            Map.entry("latitude_of_center", "lat_0"),
            Map.entry("standard_parallel_1", "lat_1"),
            Map.entry("standard_parallel_2", "lat_2"),
            Map.entry("scale_factor", "k"),
            Map.entry("false_easting", "x_0"),
            Map.entry("false_northing", "y_0"),
            Map.entry("azimuth", "alpha"));

    private record WktNode(String kind, List<String> values, List<WktNode> children) {
        Stream<WktNode> all(String wanted) {
            return children.stream().filter(child -> child.kind.equalsIgnoreCase(wanted));
        }

        WktNode first(String wanted) {
            return all(wanted).findFirst().orElseGet(() -> new WktNode("", List.of(), List.of()));
        }

        String value(int index) {
            return index < values.size() ? values.get(index) : "";
        }

        double number(int index) {
            return value(index).isEmpty() ? 0 : Double.parseDouble(value(index));
        }
    }

    private CrsWkt() {}

    private static WktNode parse(String text) {
        Deque<WktNode> open = new ArrayDeque<>(List.of(new WktNode("", new ArrayList<>(), new ArrayList<>())));
        for (Matcher tokens = TOKEN.matcher(text); tokens.find(); ) {
            WktNode node = open.element();
            String token = tokens.group();
            if (token.equals("]") && open.size() == 2) {
                return node;
            }
            if (token.equals("]") && open.size() > 2) {
                open.pop();
            } else if (token.equals("[") && !node.values.isEmpty() && open.size() <= MAX_NESTING) {
                open.push(
                        new WktNode(node.values.remove(node.values.size() - 1), new ArrayList<>(), new ArrayList<>()));
                node.children.add(open.element());
            } else if (token.equals("[") || token.equals("]")) {
                break;
            } else {
                node.values.add(token.replace("\"", ""));
            }
        }
        throw new IllegalArgumentException("the definition of the coordinate system is damaged or cut short");
    }

    static Crs read(String text) {
        WktNode whole = parse(text);
        WktNode root = whole.kind.equals("COMPD_CS") && !whole.children.isEmpty() ? whole.children.get(0) : whole;
        boolean geographic = root.kind.matches("(?i)GEO[GD](CS|CRS)");
        WktNode base = geographic ? root : root.first("GEOGCS");
        String parameters = parameters(root, base, geographic);
        return Stream.concat(root.all("AUTHORITY"), root.all("ID"))
                .filter(id -> id.value(0).equalsIgnoreCase("EPSG"))
                .findFirst()
                .flatMap(id -> EpsgRegistry.find((int) id.number(1)))
                .or(() -> root.first("PROJECTION").value(0).equals("Mercator_Auxiliary_Sphere")
                                && root.all("PARAMETER").allMatch(node -> node.number(1) == 0)
                        ? EpsgRegistry.find(3857)
                        : Optional.empty())
                .or(() -> parameters.isEmpty() ? Optional.empty() : EpsgRegistry.identify(base.value(0), parameters))
                .orElseGet(() -> new Crs(root.value(0), 0, geographic, parameters, text));
    }

    private static String parameters(WktNode root, WktNode base, boolean geographic) {
        WktNode spheroid = base.first("DATUM").first("SPHEROID");
        WktNode shift = base.first("DATUM").first("TOWGS84");
        String projection = geographic ? "+proj=longlat" : projection(root);
        if (projection.isEmpty()
                || spheroid.number(1) == 0
                || base.first("PRIMEM").number(1) != 0
                || Math.abs(base.first("UNIT").number(1) - Math.toRadians(1)) > 1e-9) {
            return "";
        }
        return projection + " +a=" + spheroid.number(1) + " +b="
                + spheroid.number(1) * (spheroid.number(2) == 0 ? 1 : 1 - 1 / spheroid.number(2))
                + (shift.values.isEmpty()
                        ? ""
                        : IntStream.range(0, 7)
                                .mapToObj(i -> String.valueOf(shift.number(i)))
                                .collect(Collectors.joining(",", " +towgs84=", "")));
    }

    private static String projection(WktNode root) {
        String name = root.first("PROJECTION").value(0);
        String kind = PROJECTIONS.entrySet().stream()
                .filter(entry -> entry.getValue().stream().anyMatch(name::equalsIgnoreCase))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
        double unit = root.first("UNIT").number(1);
        Map<String, Double> numbers = new TreeMap<>(Map.of("to_meter", unit));
        root.all("PARAMETER")
                .forEach(node -> Optional.ofNullable(
                                PARAMETERS.get(node.value(0).toLowerCase(Locale.ROOT)))
                        .ifPresent(key -> numbers.put(key, node.number(1) * (key.matches("[xy]_0") ? unit : 1))));
        double parallel = numbers.getOrDefault("lat_1", numbers.getOrDefault("lat_0", 0.0));
        if (kind.equals("lcc")) {
            numbers.put("lat_1", parallel);
        } else if (kind.equals("merc") || kind.equals("stere")) {
            numbers.remove("lat_1");
            numbers.putAll(Map.of("lat_ts", parallel, "lat_0", kind.equals("merc") ? 0 : Math.copySign(90, parallel)));
        }
        boolean known = !kind.isEmpty() && unit > 0 && Objects.requireNonNullElse(numbers.remove("alpha"), 90.0) == 90;
        return known
                ? "+proj=" + kind
                        + numbers.entrySet().stream()
                                .map(entry -> " +" + entry.getKey() + "="
                                        + BigDecimal.valueOf(entry.getValue()).toPlainString())
                                .collect(Collectors.joining())
                : "";
    }

    /** A projection without a standard form in WKT 1 is written as a PROJ string, in GDAL's EXTENSION node. */
    static String write(Crs crs) {
        Map<String, String> settings = EpsgRegistry.normalizedParameters(crs.parameters());
        Ellipsoid shape = crs.toProj4j().getDatum().getEllipsoid();
        String name = crs.name().replace("\"", "");
        String authority = crs.code() == 0 ? "" : ",AUTHORITY[\"EPSG\",\"" + crs.code() + "\"]";
        String base =
                "GEOGCS[\"%1$s\",DATUM[\"%1$s\",SPHEROID[\"%2$s\",%3$s,%4$s]%5$s],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]"
                        .formatted(
                                crs.code() == 0 ? "WGS 84" : name.split(" / ", 2)[0],
                                shape.getName(),
                                shape.getA(),
                                shape.getA() == shape.getB()
                                        ? 0
                                        : (double) Math.round(1e9 * shape.getA() / (shape.getA() - shape.getB())) / 1e9,
                                settings.containsKey("towgs84") ? ",TOWGS84[" + settings.get("towgs84") + "]" : "");
        if (crs.isGeographic()) {
            return base + authority + "]";
        }
        String kind = settings.getOrDefault("proj", "");
        boolean plain = kind.matches("tmerc|aea|laea|sterea") || (kind.equals("lcc") && settings.containsKey("lat_2"));
        double unit = EpsgRegistry.number(settings, "to_meter");
        String numbers = new TreeMap<>(PARAMETERS)
                .entrySet().stream()
                        .filter(entry -> plain
                                && settings.containsKey(entry.getValue())
                                && (entry.getValue().matches("l.._0")
                                        ? entry.getKey().endsWith("center") == kind.endsWith("aea")
                                        : !entry.getValue().equals("k") || kind.matches("tmerc|sterea")))
                        .map(entry -> ",PARAMETER[\"" + entry.getKey() + "\","
                                + EpsgRegistry.number(settings, entry.getValue())
                                        / (entry.getValue().matches("[xy]_0") ? unit : 1)
                                + "]")
                        .collect(Collectors.joining());
        return "PROJCS[\"%s\",%s],PROJECTION[\"%s\"]%s,UNIT[\"%s\",%s]%s%s]"
                .formatted(
                        name,
                        base,
                        plain ? Objects.requireNonNull(PROJECTIONS.get(kind)).get(0) : "custom_proj4",
                        numbers,
                        unit == 1 ? "metre" : "unit",
                        unit,
                        plain ? "" : ",EXTENSION[\"PROJ4\",\"" + crs.parameters() + "\"]",
                        authority);
    }
}
