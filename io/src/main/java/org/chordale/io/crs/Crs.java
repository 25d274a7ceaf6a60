package org.chordale.io.crs;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A coordinate reference system. It keeps the code and the text that it came with, so that it can be passed on even if
 * it cannot be transformed. Points have the easting or the longitude first, as in GIS files.
 */
public final class Crs {
    /** This one is spelled out, so that a job in plain degrees never opens the registry. */
    public static final Crs WGS84 = new Crs(
            "WGS 84",
            "EPSG:4326",
            "GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,298.257223563]],PRIMEM[\"Greenwich\",0],"
                    + "UNIT[\"degree\",0.0174532925199433],AXIS[\"Latitude\",NORTH],AXIS[\"Longitude\",EAST],"
                    + "AUTHORITY[\"EPSG\",\"4326\"]]",
            true,
            new CrsDefinition(GeodeticDatum.WGS84, null, 1, CrsDefinition.EAST_NORTH),
            true);

    private final String name;
    private final String code;
    private final String text;
    private final boolean isGeographic;
    private final @Nullable CrsDefinition definition;
    private final boolean hasDatumShift;

    Crs(
            String name,
            String code,
            String text,
            boolean isGeographic,
            @Nullable CrsDefinition definition,
            boolean hasDatumShift) {
        this.name = name;
        this.code = code;
        this.text = text;
        this.isGeographic = isGeographic;
        this.definition = definition;
        this.hasDatumShift = hasDatumShift;
    }

    /**
     * Parses a code of EPSG or Esri in any usual spelling, well-known text, or a PROJ string.
     *
     * @throws IllegalArgumentException with the cause, also for a code that is not known, and for a PROJ string that
     *     cannot be transformed, since either is likely a slip of the hand
     */
    public static Crs parse(String definition) {
        String text = definition.strip();
        Optional<String> code = CrsCodes.normalized(text);
        if (code.isPresent()) {
            return CrsResolver.ofCode(code.get())
                    .orElseThrow(() -> new IllegalArgumentException(
                            code.get() + " is not a coordinate system that is known here"));
        }
        Crs crs = CrsResolver.ofText(text);
        if (ProjString.isOne(text) && !crs.canTransform()) {
            throw new IllegalArgumentException(crs.obstacle().orElseThrow());
        }
        return crs;
    }

    /**
     * The system that a file declares. A known code overrides the definition, as in GDAL. A system is never refused for
     * being unknown.
     *
     * @param identifier an authority and a code in any usual spelling, or empty
     * @param definition its well-known text, or empty
     * @throws IllegalArgumentException with the cause, if both are empty or the text is damaged
     */
    public static Crs declared(String identifier, String definition) {
        String text = definition.strip().equalsIgnoreCase("undefined") ? "" : definition.strip();
        Optional<String> code = CrsCodes.normalized(identifier).or(() -> CrsCodes.normalized(text));
        Optional<Crs> known = code.flatMap(CrsResolver::ofCode);
        if (known.isPresent()) {
            return known.get();
        }
        if (code.isEmpty()) {
            return CrsResolver.ofText(text.isEmpty() ? identifier.strip() : text);
        }
        if (text.isEmpty() || CrsCodes.normalized(text).isPresent()) {
            return new Crs("", code.get(), "", false, null, false);
        }
        Crs crs = CrsResolver.ofText(text);
        return new Crs(crs.name, code.get(), crs.text, crs.isGeographic, crs.definition, crs.hasDatumShift);
    }

    /** Lambert's equal-area projection around a point. */
    public static Crs local(double longitude, double latitude) {
        return CrsResolver.ofProjString(
                "Lambert azimuthal equal-area at " + longitude + ", " + latitude,
                "+proj=laea +lon_0=" + longitude + " +lat_0=" + latitude + " +datum=WGS84");
    }

    public String name() {
        return name;
    }

    /** Its authority and code, as in {@code ESRI:54009}, or empty if it has none. */
    public String code() {
        return code;
    }

    /** The code of its x and y alone, which differs from {@link #code()} if it has heights too; or empty. */
    public String horizontalCode() {
        return text.matches("(?is)\\s*COMP.*") ? new CrsWkt(text).horizontalCode() : code;
    }

    /** Its text in WKT 1 or WKT 2, or empty if nothing is known of it but a code. */
    public String wellKnownText() {
        return text;
    }

    public boolean isWkt2() {
        return !text.isEmpty() && new CrsWkt(text).isVersion2();
    }

    /** Its text for a .prj file, from which GDAL reads only WKT 1. It is empty if the system cannot be said in that. */
    public String prjText() {
        if (!isWkt2()) {
            return text;
        }
        return definition == null || !canTransform() ? "" : ProjStringWkt.write(name, definition);
    }

    /** The name by which other programs find it: a URN, or its text if they may not know its code. */
    public String urnOrText() {
        boolean hasUrn =
                !code.isEmpty() && (text.isEmpty() || CrsResolver.ofCode(code).isPresent());
        return hasUrn ? CrsCodes.urn(code) : text;
    }

    public boolean isGeographic() {
        return isGeographic;
    }

    /** Whether it is geographic, and counts angles in another unit than degrees. In practice that is the grad. */
    public boolean isInGrads() {
        return isGeographic && definition != null && definition.conversion() == null && definition.unit() != 1;
    }

    /** The length of its unit. That is 1 if it is geographic, or if its unit is not known. */
    public double metresPerUnit() {
        return isGeographic || definition == null || !(definition.unit() > 0) ? 1 : definition.unit();
    }

    /**
     * The longitude from Greenwich opposite which its map is cut. It is empty if there is no cut, as in an azimuthal
     * projection, or no projection that is known.
     */
    public OptionalDouble centralMeridian() {
        Conversion conversion = definition == null ? null : definition.conversion();
        if (definition == null
                || conversion == null
                || ProjectionMethod.named(conversion.method())
                        .map(method -> method.shape() == ProjectionMethod.MapShape.AZIMUTHAL)
                        .orElse(true)) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(MapProjection.wrapped(
                conversion.get("lon_0") + definition.datum().primeMeridian()));
    }

    /** Whether every place has the same x and y in both, however they are spelled and whatever their heights are. */
    public boolean isSameAs(Crs other) {
        return (!code.isEmpty() && code.equals(other.code))
                || (!text.isEmpty() && text.equals(other.text))
                || (definition != null && other.definition != null && definition.isSameAs(other.definition));
    }

    /** Whether a shift to WGS 84 is known for its area of use. Without one, places may be off by a kilometre or two. */
    public boolean hasDatumShift() {
        return hasDatumShift;
    }

    /** Whether points can be transformed to and from this system. */
    public boolean canTransform() {
        return obstacle().isEmpty();
    }

    private Optional<String> obstacle() {
        if (definition == null) {
            return Optional.of(text.isEmpty() ? "its code is not known here" : "this kind of system is not supported");
        }
        return definition.obstacle();
    }

    @Nullable
    CrsDefinition definition() {
        return definition;
    }

    CrsDefinition usableDefinition() {
        Optional<String> obstacle = obstacle();
        if (definition == null || obstacle.isPresent()) {
            throw new IllegalArgumentException("points cannot be moved to or from " + this + ": "
                    + printable(obstacle.orElseThrow()) + "; bring all files into one coordinate system first");
        }
        return definition;
    }

    private static String printable(String text) {
        return text.replaceAll("\\p{C}", "?");
    }

    @Override
    public String toString() {
        if (name.isEmpty()) {
            return code.isEmpty() ? "a coordinate system without a name" : code;
        }
        return code.isEmpty() ? printable(name) : code + " (" + printable(name) + ")";
    }
}
