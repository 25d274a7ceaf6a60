package org.chordale.io.crs;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Collectors;

/**
 * Writes a system in WKT 1, since files have no place for a PROJ string, and a .prj file none for WKT 2. Whatever WKT 1
 * cannot say goes into GDAL's extension, which holds a PROJ string and overrides the rest.
 */
final class ProjStringWkt {
    private static final Map<String, String> PARAMETERS = Map.of(
            "lat_0",
            "latitude_of_origin",
            "lon_0",
            "central_meridian",
            "lat_1",
            "standard_parallel_1",
            "lat_2",
            "standard_parallel_2",
            "k",
            "scale_factor",
            "x_0",
            "false_easting",
            "y_0",
            "false_northing",
            "alpha",
            "azimuth",
            "gamma",
            "rectified_grid_angle");

    private ProjStringWkt() {}

    /** The text of a system that came as WKT 2. A file has the easting first, whatever the system's own order is. */
    static String write(String name, CrsDefinition given) {
        CrsDefinition definition = given.axes().equals("ne") ? given.withAxes(CrsDefinition.EAST_NORTH) : given;
        return ofProjString(projString(definition), definition)
                .replaceFirst("\"unknown\"", Matcher.quoteReplacement("\"" + name.replace("\"", "'") + "\""));
    }

    private static String projString(CrsDefinition definition) {
        Conversion conversion = definition.conversion();
        Spheroid spheroid = definition.datum().spheroid();
        String method = conversion == null ? "longlat" : conversion.method();
        StringBuilder text =
                new StringBuilder("+proj=" + method.replace("_sphere", "").replace("omerc_a", "omerc +no_uoff"));
        if (conversion != null) {
            conversion
                    .parameters()
                    .forEach((key, value) -> text.append(" +" + projName(key, method) + "=" + plain(value)));
            text.append(" +to_meter=" + plain(definition.unit()));
        }
        text.append(" +a=" + plain(spheroid.axis()) + " +f="
                + (method.endsWith("_sphere") ? "0" : plain(spheroid.flattening())));
        return text + " +pm=" + plain(definition.datum().primeMeridian()) + " +axis=" + definition.axes() + "u";
    }

    /** PROJ has other names for some parameters of some methods. */
    private static String projName(String key, String method) {
        return switch (method + " " + key) {
            case "cea lat_1", "eqc lat_1" -> "lat_ts";
            case "omerc lon_0", "omerc_a lon_0" -> "lonc";
            case "labrd alpha" -> "azi";
            default -> key;
        };
    }

    static String ofProjString(String projString, CrsDefinition definition) {
        GeodeticDatum datum = definition.datum();
        Conversion conversion = definition.conversion();
        boolean isOrdinary = definition.axes().equals(CrsDefinition.EAST_NORTH)
                && !projString.contains("nadgrids")
                && definition.obstacle().isEmpty();
        String extension = ",EXTENSION[\"PROJ4\",\"" + projString.replace("\"", "\"\"") + "\"]";
        String base = "GEOGCS[\"unknown\"," + datum(datum) + ",PRIMEM[\""
                + (datum.primeMeridian() == 0 ? "Greenwich" : "unknown") + "\"," + plain(datum.primeMeridian())
                + "],UNIT[\"degree\",0.0174532925199433]";
        if (conversion == null) {
            return base + (isOrdinary ? "" : extension) + "]";
        }
        Optional<String> projection = isOrdinary ? projection(conversion, definition.unit()) : Optional.empty();
        return "PROJCS[\"unknown\"," + base + "]," + projection.orElse("PROJECTION[\"custom_proj4\"]") + ",UNIT[\""
                + (definition.unit() == 1 ? "metre" : "unknown") + "\"," + plain(definition.unit()) + "]"
                + (projection.isPresent() ? "" : extension) + "]";
    }

    private static String datum(GeodeticDatum datum) {
        Optional<String> registered = datum.code().equals(GeodeticDatum.WGS84.code())
                ? Optional.of(Crs.WGS84.wellKnownText())
                : CrsRegistry.systemsOn(datum, true).stream()
                        .map(CrsRegistry.Entry::wellKnownText)
                        .filter(text -> text.startsWith("GEOGCS"))
                        .findFirst();
        if (registered.isPresent()) {
            String text = registered.get();
            return text.substring(text.indexOf("DATUM["), text.indexOf(",PRIMEM["));
        }
        Spheroid spheroid = datum.spheroid();
        String shift = datum.shifts().stream()
                .limit(1)
                .flatMapToDouble(stated -> Arrays.stream(stated.parameters()))
                .mapToObj(ProjStringWkt::plain)
                .collect(Collectors.joining(","));
        return "DATUM[\"unknown\",SPHEROID[\"unknown\"," + plain(spheroid.axis()) + ","
                + plain(spheroid.flattening() == 0 ? 0 : 1 / spheroid.flattening()) + "]"
                + (shift.isEmpty() ? "" : ",TOWGS84[" + shift + "]") + "]";
    }

    /** Empty if WKT 1 has no name for the method. */
    private static Optional<String> projection(Conversion conversion, double unit) {
        ProjectionMethod method = ProjectionMethod.named(conversion.method()).orElseThrow();
        String name = method.wktName();
        List<String> parameters = method.parameters();
        switch (method) {
            case WEBMERC, COL_URBAN, ORTHO_SPHERE, SOMERC, KROVAK -> {
                return Optional.empty();
            }
            case STERE -> name = Math.abs(conversion.get("lat_0")) == 90 ? "Polar_Stereographic" : name;
            case LCC -> {
                boolean isTangent = conversion.get("lat_1") == conversion.get("lat_0")
                        && conversion.get("lat_2") == conversion.get("lat_0");
                if (!isTangent && conversion.get("k") != 1) {
                    return Optional.empty();
                }
                name = isTangent ? "Lambert_Conformal_Conic_1SP" : name;
                parameters = parameters.stream()
                        .filter(key -> !key.matches(isTangent ? "lat_[12]" : "k"))
                        .toList();
            }
            default -> {}
        }
        return Optional.of("PROJECTION[\"" + name + "\"]"
                + parameters.stream()
                        .map(key -> ",PARAMETER[\"" + PARAMETERS.get(key) + "\","
                                + plain(conversion.get(key) / (key.matches("[xy]_0") ? unit : 1)) + "]")
                        .collect(Collectors.joining()));
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
