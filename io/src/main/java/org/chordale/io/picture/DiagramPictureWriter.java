package org.chordale.io.picture;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.chordale.io.cells.CellTable;
import org.chordale.io.layer.LayerWriter;

/** Collects the tables of all groups, and draws them in one picture at the end. */
public final class DiagramPictureWriter implements LayerWriter<CellTable> {
    private final Renderer renderer;
    private final PictureStyle style;
    private final List<CellTable> groups = new ArrayList<>();

    public DiagramPictureWriter(Renderer renderer, PictureStyle style) {
        this.style = style;
        this.renderer = renderer;
    }

    /** A table without zones is the only one. It is drawn at once, so that its caller learns which cells were empty. */
    @Override
    public void write(CellTable table) throws IOException {
        if (table.zones().isEmpty()) {
            DiagramPicture.draw(List.of(table), style, renderer);
        } else {
            groups.add(table);
        }
    }

    @Override
    public void finish() throws IOException {
        if (!groups.isEmpty()) {
            DiagramPicture.draw(groups, style, renderer);
        }
    }
}
