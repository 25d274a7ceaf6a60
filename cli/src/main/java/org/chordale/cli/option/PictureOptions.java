package org.chordale.cli.option;

import static org.chordale.io.text.InputException.quote;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.io.picture.PictureStyle;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what a picture shows besides its geometry. */
public final class PictureOptions {
    private static final Pattern SIZE = Pattern.compile("(?i)([0-9]{1,9})[x×]([0-9]{1,9})");
    private static final int LEAST_PIXELS = 100;
    private static final int MOST_PIXELS = 10_000;

    @Option(
            names = "--color",
            paramLabel = "COLUMN",
            description = "Color each row by any column of the table, with a legend.")
    public @Nullable String color;

    @Option(
            names = "--label",
            paramLabel = "COLUMN",
            description = "Write this column into each cell that has room for it.")
    public @Nullable String label;

    @Option(names = "--title", paramLabel = "TEXT", description = "A title above the picture.")
    public @Nullable String title;

    @Option(
            names = "--size",
            paramLabel = "WxH",
            description = "The width and the height of the whole picture in pixels, as in 1600x900.")
    @Nullable
    String size;

    @Option(
            names = "--backdrop",
            paramLabel = "FILE",
            description = "Also draw the lines and the outlines of the polygons of this layer, such as a coast.")
    public @Nullable String backdrop;

    @Option(
            names = "--backdrop-layer",
            paramLabel = "NAME",
            description = "The backdrop's layer, in a file that holds several.")
    public @Nullable String layer;

    /** The names of those that were given. */
    public List<String> given() {
        return Stream.of(
                        color != null ? "--color" : "",
                        label != null ? "--label" : "",
                        title != null ? "--title" : "",
                        size != null ? "--size" : "",
                        backdrop != null ? "--backdrop" : "")
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** Refuses what is wrong whatever the input is. */
    public void check() {
        pixels();
        if (layer != null && backdrop == null) {
            throw new InputException("--backdrop-layer needs --backdrop");
        }
    }

    public PictureStyle.@Nullable Pixels pixels() {
        if (size == null) {
            return null;
        }
        Matcher sides = SIZE.matcher(size.strip());
        if (!sides.matches()
                || !IntStream.of(1, 2)
                        .map(side -> Integer.parseInt(sides.group(side)))
                        .allMatch(pixels -> pixels >= LEAST_PIXELS && pixels <= MOST_PIXELS)) {
            throw new InputException("--size " + quote(size) + ": give a width and a height from " + LEAST_PIXELS
                    + " to " + MOST_PIXELS + " pixels, as in 1600x900");
        }
        return new PictureStyle.Pixels(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
    }
}
