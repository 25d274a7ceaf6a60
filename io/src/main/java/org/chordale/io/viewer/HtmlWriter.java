package org.chordale.io.viewer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Cell;
import org.chordale.Diagram;
import org.chordale.Metric;
import org.chordale.Side;
import org.chordale.Sites;
import org.chordale.geo.Region;
import org.chordale.io.cells.CellTable;
import org.chordale.io.layer.LayerWriter;
import org.chordale.io.picture.CellColoring;
import org.chordale.io.picture.DiagramPicture;
import org.chordale.io.picture.SvgRenderer;
import org.chordale.io.sites.Attribute;
import org.chordale.io.text.InputException;
import org.chordale.io.text.Labels;
import org.chordale.io.text.ShortDecimals;
import org.jspecify.annotations.Nullable;

/** Writes the {@link ViewerPage}, with JSON for the sites and for each order, as the scripts' typedefs say. */
public final class HtmlWriter implements LayerWriter<CellTable> {
    private static final JsonFactory JSON = new JsonFactoryBuilder()
            .rootValueSeparator("")
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    /** About 300 MB, beyond which browsers give up. */
    private static final long MAX_NUMBERS = 50_000_000;

    private final OutputStream out;
    private @Nullable ViewerPage page;
    private long numbers;

    public HtmlWriter(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(CellTable table) throws IOException {
        Diagram diagram = table.tiling().diagram();
        numbers += diagram.cellCount() * (diagram.order() + 9L);
        if (numbers > MAX_NUMBERS) {
            throw new InputException("a page holds at most " + MAX_NUMBERS / 1_000_000
                    + " million numbers, k + 9 for each cell, and order " + diagram.order()
                    + " goes beyond that; write fewer orders or sites, or another format");
        }
        if (page == null) {
            page = ViewerPage.assemble();
            print(page.head() + "<script type=\"application/json\" id=\"site-data\">");
            print(siteData(table) + "</script>\n");
        }
        print("<script type=\"application/json\" data-order=\"" + diagram.order() + "\">{\"order\":" + diagram.order());
        writeCells(diagram);
        print("],\"rows\":[");
        table.forChunks(table.regions(), tiles -> rows(table, tiles), (bytes, done) -> out.write(bytes));
        print("]}</script>\n");
    }

    @Override
    public void finish() throws IOException {
        print(Objects.requireNonNull(page).tail());
    }

    /** The JSON of the sites. Less-than signs are escaped, so that no attribute can close the script element. */
    private static String siteData(CellTable table) throws IOException {
        Diagram diagram = table.tiling().diagram();
        Sites sites = diagram.sites();
        Box box = table.tiling().box();
        String kind = DiagramPicture.diagramTitle(diagram);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            json.writeStartObject();
            json.writeStringField("title", Character.toUpperCase(kind.charAt(0)) + kind.substring(1));
            json.writeStringField("space", Labels.name(sites.space()));
            json.writeBooleanField("farthest", diagram.isFarthest());
            writeNumbers("box", DoubleStream.of(box.min(0), box.min(1), box.max(0), box.max(1)), json);
            writeNumbers(
                    "coordinates",
                    IntStream.range(0, 2 * sites.size()).mapToDouble(i -> sites.coordinate(i / 2, i % 2)),
                    json);
            writeNumbers(
                    "radii",
                    IntStream.range(0, diagram.metric() == Metric.POWER ? sites.size() : 0)
                            .mapToDouble(site -> DiagramPicture.radius(sites, site)),
                    json);
            writeNumbers(
                    "back",
                    IntStream.range(0, sites.size())
                            .filter(site -> sites.side(site) == Side.BACK)
                            .asDoubleStream(),
                    json);
            writeTexts(
                    "palette",
                    CellColoring.PALETTE.stream().map(SvgRenderer::hex).toList(),
                    json);
            json.writeArrayFieldStart("columns");
            for (Attribute attribute : table.inputAttributes()) {
                json.writeStartObject();
                json.writeStringField("name", attribute.name());
                writeTexts("values", attribute.values(), json);
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        return bytes.toString(UTF_8).replace("<", "\\u003c");
    }

    private static void writeNumbers(String name, DoubleStream numbers, JsonGenerator json) throws IOException {
        double[] array = numbers.toArray();
        json.writeFieldName(name);
        json.writeArray(array, 0, array.length);
    }

    private static void writeTexts(String name, List<String> texts, JsonGenerator json) throws IOException {
        json.writeFieldName(name);
        json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }

    private void writeCells(Diagram diagram) throws IOException {
        StringBuilder text = new StringBuilder(",\"colors\":\"");
        for (byte color : CellColoring.of(diagram)) {
            text.append(color);
        }
        text.append("\",\"cells\":[");
        for (Cell cell : diagram.cells()) {
            int[] neighbors = cell.neighbors();
            text.append(cell.index() == 0 ? "" : ",");
            Arrays.stream(cell.sites()).forEach(site -> text.append(site).append(','));
            text.append(neighbors.length);
            Arrays.stream(neighbors).forEach(neighbor -> text.append(',').append(neighbor));
            if (text.length() > 1 << 16) {
                print(text.toString());
                text.setLength(0);
            }
        }
        print(text.toString());
    }

    private static byte[] rows(CellTable table, List<Region> tiles) {
        StringBuilder text = new StringBuilder();
        for (Region tile : tiles) {
            double area = tile.measure()
                    + table.back()
                            .map(back -> back.region(tile.index()).measure())
                            .orElse(0.0);
            text.append(tile.index() == 0 ? "" : ",")
                    .append(CellTable.cellOf(tile).index())
                    .append(',');
            if (Double.isFinite(area)) {
                ShortDecimals.append(area, text);
            } else {
                text.append("null");
            }
        }
        return text.toString().getBytes(UTF_8);
    }

    private void print(String text) throws IOException {
        out.write(text.getBytes(UTF_8));
    }
}
