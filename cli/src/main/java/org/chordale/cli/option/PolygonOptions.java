package org.chordale.cli.option;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where the polygons come from, for a command that takes nothing else. */
public final class PolygonOptions extends TableOptions {
    @Parameters(
            index = "0",
            paramLabel = "POLYGONS",
            description = "A GIS file of polygons, or a table with a column of WKT; - for standard input.")
    String file = "";

    @Option(
            names = "--space",
            completionCandidates = OptionValues.SpaceNames.class,
            paramLabel = "SPACE",
            description =
                    "plane to take degrees as flat, or sphere to take plain numbers as degrees. Default: longitude and latitude are projected.")
    @Nullable
    String space;

    @Option(
            names = "--crs",
            paramLabel = "SYSTEM",
            description =
                    "Compute and write in this coordinate system: a code such as EPSG:32633, WKT or a PROJ string. Polygons that have none are taken to be in it.")
    @Nullable
    String crs;

    /** The same choices, as those of a file of sites. */
    public SiteOptions asSites() {
        SiteOptions sites = new SiteOptions();
        sites.file = file;
        sites.space = space;
        sites.crs = crs;
        sites.conditions = conditions;
        sites.layer = layer;
        sites.decimal = decimal;
        sites.encoding = encoding;
        sites.skipInvalid = skipInvalid;
        return sites;
    }
}
