package org.chordale.io.crs;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.chordale.io.crs.CrsRegistry.Entry;

/** Makes a system from a code or a text, and finds the code of a text that has none. */
final class CrsResolver {
    private CrsResolver() {}

    /** Looks up a normalized code. Esri's codes are often written as if they were EPSG's. */
    static Optional<Crs> ofCode(String code) {
        if (code.equals(Crs.WGS84.code())) {
            return Optional.of(Crs.WGS84);
        }
        int plus = code.indexOf('+');
        if (plus >= 0) {
            return ofCode(code.substring(0, plus))
                    .flatMap(horizontal -> CrsRegistry.system("EPSG:" + code.substring(plus + 1))
                            .filter(entry -> entry.wellKnownText().startsWith("VERT"))
                            .map(vertical -> compound(code, horizontal, vertical)));
        }
        return CrsRegistry.system(code)
                .or(() -> CrsRegistry.system(code.replace("EPSG:", "ESRI:")))
                .map(CrsResolver::ofEntry)
                .filter(crs -> crs.definition() != null);
    }

    private static Crs compound(String code, Crs horizontal, Entry vertical) {
        String name = horizontal.name() + " + " + vertical.name();
        String text = (horizontal.isWkt2() ? "COMPOUNDCRS[\"" : "COMPD_CS[\"") + name + "\","
                + horizontal.wellKnownText() + "," + vertical.wellKnownText() + "]";
        return new Crs(
                name, code, text, horizontal.isGeographic(), horizontal.definition(), horizontal.hasDatumShift());
    }

    private static Crs ofEntry(Entry entry) {
        CrsWkt wkt = new CrsWkt(entry.wellKnownText());
        CrsDefinition definition = wkt.definition();
        List<DatumShift> shifts = entry.shifts();
        if (definition != null && !shifts.isEmpty()) {
            definition = definition.withDatum(definition.datum().withShifts(shifts));
        }
        return new Crs(
                entry.name(), entry.code(), wkt.text(), wkt.isGeographic(), definition, entry.isCoveredByShifts());
    }

    /** Reads well-known text or a PROJ string. */
    static Crs ofText(String text) {
        if (ProjString.isOne(text)) {
            return ofProjString(text, text);
        }
        if (text.indexOf('[') < 0 && text.indexOf('(') < 0) {
            throw new IllegalArgumentException("this is no coordinate system; write one as in EPSG:32633");
        }
        return ofWkt(new CrsWkt(text));
    }

    static Crs ofProjString(String name, String text) {
        CrsDefinition definition = ProjString.read(text);
        if (isWgs84(definition)) {
            return Crs.WGS84;
        }
        return new Crs(
                name,
                "",
                ProjStringWkt.ofProjString(text, definition),
                text.matches("(?s).*proj=(longlat|latlong|lonlat|latlon)\\b.*"),
                definition,
                !definition.datum().shifts().isEmpty());
    }

    private static Crs ofWkt(CrsWkt wkt) {
        CrsDefinition own = wkt.definition();
        if (own == null) {
            return new Crs(wkt.name(), wkt.code(), wkt.text(), wkt.isGeographic(), null, false);
        }
        Optional<Crs> cited = ofCode(wkt.horizontalCode());
        Optional<Crs> meant = cited.filter(crs -> bearsOut(wkt, own, crs));
        boolean isCertain = meant.isPresent();
        if (wkt.horizontalCode().isEmpty() && wkt.isPlain() && isWgs84(own)) {
            return Crs.WGS84;
        }
        if (wkt.horizontalCode().isEmpty()) {
            List<Entry> matches = matches(wkt, own);
            // Of several, one whose datum is in doubt decides.
            meant = matches.stream()
                    .min(Comparator.comparing(Entry::isCoveredByShifts))
                    .map(CrsResolver::ofEntry);
            // GDAL takes a deprecated code for the system that replaced it, which may be another.
            isCertain = matches.size() == 1 && !matches.get(0).isDeprecated();
        }
        if (isCertain && wkt.isPlain()) {
            return meant.orElseThrow();
        }
        // A text that was edited may still cite the code that it started from.
        String code = cited.isPresent() && meant.isEmpty() ? "" : wkt.code();
        CrsDefinition definition = meant.map(Crs::definition).orElse(own);
        boolean hasShift =
                meant.map(Crs::hasDatumShift).orElse(!own.datum().shifts().isEmpty());
        if (wkt.statedShift().isPresent()) {
            definition = definition.withDatum(
                    definition.datum().withShifts(own.datum().shifts()));
            hasShift = true;
        }
        return new Crs(wkt.name(), code, wkt.text(), wkt.isGeographic(), definition, hasShift);
    }

    private static boolean isWgs84(CrsDefinition definition) {
        return definition.datum().code().equals(GeodeticDatum.WGS84.code())
                && Crs.WGS84.usableDefinition().hasGridOf(definition);
    }

    /** Whether a text means the system that it cites. It may omit the axes, and call the datum by a name of its own. */
    private static boolean bearsOut(CrsWkt wkt, CrsDefinition own, Crs cited) {
        CrsDefinition registered = cited.definition();
        return registered != null
                && registered.datum().spheroid().isSameAs(own.datum().spheroid())
                && registered.hasGridOf(wkt.hasAxes() ? own : own.withAxes(registered.axes()));
    }

    /**
     * The registered systems with a definition: of those with the text's name, or if there are none, of all. The name
     * also tells the axes, if the text does not.
     */
    private static List<Entry> matches(CrsWkt wkt, CrsDefinition own) {
        List<Entry> matches = matching(CrsRegistry.systemsNamed(wkt.name()), own, wkt.hasAxes());
        if (matches.isEmpty()) {
            matches = matchesOnDatum(wkt, own);
        }
        // Twins differ in what a .prj cannot say. It has two axes, of which the easting is the first.
        matches = preferring(matches, entry -> new CrsWkt(entry.wellKnownText()).isPlain());
        matches = preferring(matches, entry -> !entry.isDeprecated());
        return preferring(matches, entry -> !new CrsWkt(entry.wellKnownText()).hasNorthingFirst());
    }

    private static List<Entry> matchesOnDatum(CrsWkt wkt, CrsDefinition own) {
        Conversion conversion = own.conversion();
        List<Entry> all = CrsRegistry.systemsOn(own.datum(), conversion == null);
        // If Esri has no name for a system, GDAL makes one by replacing the punctuation in EPSG's.
        String name = WktNode.key(wkt.name());
        List<Entry> named = matching(
                all.stream()
                        .filter(entry -> WktNode.key(entry.name()).equals(name))
                        .toList(),
                own,
                wkt.hasAxes());
        if (!named.isEmpty()) {
            return named;
        }
        return matching(
                all.stream()
                        .filter(entry -> conversion == null || entry.mentions(conversion.get("lon_0")))
                        .toList(),
                own,
                true);
    }

    private static List<Entry> matching(List<Entry> entries, CrsDefinition own, boolean comparesAxes) {
        return entries.stream()
                .filter(entry -> {
                    CrsDefinition definition = new CrsWkt(entry.wellKnownText()).definition();
                    return definition != null
                            && definition.isSameAs(comparesAxes ? own : own.withAxes(definition.axes()));
                })
                .toList();
    }

    private static List<Entry> preferring(List<Entry> entries, Predicate<Entry> isPreferred) {
        List<Entry> preferred = entries.size() < 2
                ? entries
                : entries.stream().filter(isPreferred).toList();
        return preferred.isEmpty() ? entries : preferred;
    }
}
