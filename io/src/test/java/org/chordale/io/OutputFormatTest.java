package org.chordale.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import javax.xml.parsers.DocumentBuilderFactory;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.Tile;
import org.chordale.Tiling;
import org.chordale.geo.Regions;
import org.chordale.io.cells.CellColumns;
import org.chordale.io.cells.CellTable;
import org.chordale.io.layer.LayerWriter;
import org.chordale.io.layer.WriteListener;
import org.chordale.io.picture.PictureStyle;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.RowNumbers;
import org.chordale.io.sites.SiteTable;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class OutputFormatTest implements WriteListener {
    private static final Tiling PAIR_AND_REPEAT =
            Diagram.builder(Sites.of(2, 1, 1, 3, 1, 1, 1)).build().clip(Box.of(0, 0, 5, 2));

    private final List<String> notes = new ArrayList<>();

    @Override
    public void note(String text) {
        notes.add(text);
    }

    @Override
    public void progress(int rows, int total) {
        assertThat(rows).isBetween(0, total);
    }

    private String write(OutputFormat format, Tiling tiling, Attribute... attributes) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        LayerWriter<? super CellTable> writer = format.openCells(out, null, PictureStyle.PLAIN);
        writer.write(new CellTable(
                Regions.of(tiling),
                CellColumns.PLAIN,
                0,
                new SiteTable(
                        tiling.diagram().sites(),
                        null,
                        List.of(attributes),
                        "",
                        List.of(),
                        null,
                        RowNumbers.SAME,
                        Optional.empty(),
                        Optional.empty(),
                        null),
                this));
        writer.finish();
        return out.toString(UTF_8);
    }

    @Test
    void theTableKeepsTextAsTextAndNumbersAsNumbers() throws IOException {
        assertThat(write(
                        OutputFormat.CSV,
                        PAIR_AND_REPEAT,
                        new Attribute("Measure", List.of("=1+1", "-2.5", "a,\"b\"")),
                        new Attribute("@n", List.of(" -x", "+1e3", ""))))
                .isEqualTo("""
                        cell,sites,measure,centroid_x,centroid_y,neighbors,site_Measure,'@n
                        0,0,4.0,1.0,1.0,1,'=1+1,' -x
                        1,1,6.0,3.5,1.0,0,-2.5,+1e3
                        2,2,0.0,,,,"a,""b""\",
                        """);
        assertThat(notes).containsExactly("the column \"Measure\" is kept as \"site_Measure\"");
    }

    @Test
    void geoJsonTypesWholeColumnsAndLeavesEmptyCellsNull() throws IOException {
        String json = write(
                OutputFormat.GEOJSON,
                PAIR_AND_REPEAT,
                new Attribute("zip", List.of("10115", "01067", "\"")),
                new Attribute("size", List.of("7", "-0.5", "")));
        assertThat(json.lines())
                .hasSize(5)
                .contains(
                        "{\"type\":\"Feature\",\"properties\":{\"cell\":0,\"sites\":[0],\"measure\":4.0,\"centroid_x\":1.0,"
                                + "\"centroid_y\":1.0,\"neighbors\":[1],\"zip\":\"10115\",\"size\":7},\"geometry\":"
                                + "{\"type\":\"Polygon\",\"coordinates\":[[[2.0,0.0],[2.0,2.0],[0.0,2.0],[0.0,0.0],[2.0,0.0]]]}},",
                        "{\"type\":\"Feature\",\"properties\":{\"cell\":2,\"sites\":[2],\"measure\":0.0,\"centroid_x\":null,"
                                + "\"centroid_y\":null,\"neighbors\":[],\"zip\":\"\\\"\",\"size\":null},\"geometry\":null}");
    }

    @Test
    void manyChunksMakeOneDocumentOnAnyNumberOfThreads() throws IOException {
        Tiling tiling = randomTiling(1500, 4);
        Tiling alone = randomTiling(1500, 1);
        for (OutputFormat format : List.of(OutputFormat.CSV, OutputFormat.GEOJSON, OutputFormat.SVG)) {
            assertThat(write(format, tiling)).isEqualTo(write(format, alone));
        }
        List<Double> measures = new ArrayList<>();
        try (JsonParser parser = new JsonFactory().createParser(write(OutputFormat.GEOJSON, tiling))) {
            while (parser.nextToken() != null) {
                if (parser.currentToken().isNumeric() && "measure".equals(parser.currentName())) {
                    measures.add(parser.getDoubleValue());
                }
            }
        }
        assertThat(measures)
                .isEqualTo(tiling.tiles().stream().map(Tile::measure).toList());
    }

    @Test
    void thePictureColorsNeighborsApartAndDrawsSitesWithTheirCircles() throws Exception {
        Tiling tiling = randomTiling(200, 2);
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(write(OutputFormat.SVG, tiling).getBytes(UTF_8)));
        Map<String, String> fills = new HashMap<>();
        NodeList paths = svg.getElementsByTagName("path");
        for (int i = 0; i < paths.getLength(); i++) {
            Element path = (Element) paths.item(i);
            fills.put(path.getAttribute("id"), path.getAttribute("fill"));
        }
        assertThat(fills).hasSize(tiling.tileCount());
        for (Tile tile : tiling.tiles()) {
            for (int neighbor : tile.neighbors()) {
                assertThat(fills.get("cell-" + neighbor)).isNotEqualTo(fills.get("cell-" + tile.index()));
            }
        }
        assertThat(svg.getElementsByTagName("circle").getLength()).isEqualTo(400);
    }

    private static Tiling randomTiling(int count, int threads) {
        Random random = new Random(Long.getLong("property.seed", 0) + count);
        Sites sites = Sites.of(2, random.doubles(2L * count).toArray())
                .withRadii(random.doubles(count, 0.01, 0.03).toArray());
        return Diagram.builder(sites).order(3).threads(threads).build().clip(Box.around(sites));
    }
}
