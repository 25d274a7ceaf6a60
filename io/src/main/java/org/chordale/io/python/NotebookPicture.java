package org.chordale.io.python;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.chordale.Sites;
import org.chordale.geo.Regions;
import org.chordale.io.OutputFormat;
import org.chordale.io.cells.CellColumns;
import org.chordale.io.cells.CellTable;
import org.chordale.io.layer.WriteListener;
import org.chordale.io.picture.ClusterPicture;
import org.chordale.io.picture.DiagramPicture;
import org.chordale.io.picture.PictureStyle;
import org.chordale.io.sites.RowNumbers;
import org.chordale.io.sites.SiteTable;

/** The pictures that the command line would draw. */
public final class NotebookPicture {
    private static final WriteListener SILENT = new WriteListener() {
        @Override
        public void note(String text) {}

        @Override
        public void progress(int rows, int total) {}
    };

    private NotebookPicture() {}

    public static byte[] of(Regions regions, boolean asSvg) throws IOException {
        SiteTable sites = new SiteTable(
                regions.tiling().diagram().sites(),
                null,
                List.of(),
                "",
                List.of(),
                null,
                RowNumbers.SAME,
                Optional.empty(),
                Optional.empty(),
                null);
        ByteArrayOutputStream picture = new ByteArrayOutputStream();
        DiagramPicture.draw(
                List.of(new CellTable(regions, CellColumns.PLAIN, 0, sites, SILENT)),
                PictureStyle.PLAIN,
                (asSvg ? OutputFormat.SVG : OutputFormat.PNG).renderer(picture));
        return picture.toByteArray();
    }

    /** The picture of a cluster, as PNG. */
    public static byte[] of(Sites sites, int[] members) throws IOException {
        ByteArrayOutputStream picture = new ByteArrayOutputStream();
        ClusterPicture.write(sites, members, OutputFormat.PNG.renderer(picture));
        return picture.toByteArray();
    }
}
