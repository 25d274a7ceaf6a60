package org.chordale.io.atoms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.io.text.InputException;
import org.chordale.io.text.NumberParser;
import org.chordale.io.text.TextColumn;
import org.jspecify.annotations.Nullable;

/**
 * One data block of a CIF file, of which it keeps the items on the cell, its symmetry and the atoms. A tag is in lower
 * case, with an underscore for the point that mmCIF has in it. Each item is a column: one value, or those of a loop.
 */
final class CifBlock {
    private static final Pattern WANTED =
            Pattern.compile("_(cell|symmetry|space_group|atom_site|chemical_formula)_(?!aniso).*");

    private final Map<String, List<String>> items = new HashMap<>();
    private final CifTokens tokens;
    private int[] linesOfAtoms = {};

    private CifBlock(CifTokens tokens) {
        this.tokens = tokens;
    }

    /** The next block, or null at the end of the file. */
    static @Nullable CifBlock read(CifTokens tokens) throws IOException {
        while (tokens.kind() != CifTokens.TokenKind.BLOCK
                && tokens.kind() != CifTokens.TokenKind.TAG
                && tokens.kind() != CifTokens.TokenKind.LOOP) {
            if (tokens.kind() == CifTokens.TokenKind.END) {
                return null;
            }
            tokens.take();
        }
        if (tokens.kind() == CifTokens.TokenKind.BLOCK) {
            tokens.take();
        }
        CifBlock block = new CifBlock(tokens);
        while (tokens.kind() != CifTokens.TokenKind.BLOCK && tokens.kind() != CifTokens.TokenKind.END) {
            block.readItem();
        }
        return block;
    }

    /** Many files leave the quotes off a name with blanks, so a lone item takes all values up to the next tag. */
    private void readItem() throws IOException {
        boolean isLoop = tokens.kind() == CifTokens.TokenKind.LOOP;
        List<String> tags = new ArrayList<>();
        if (isLoop) {
            tokens.take();
        }
        while (tokens.kind() == CifTokens.TokenKind.TAG && (isLoop || tags.isEmpty())) {
            tags.add(tokens.take().toLowerCase(Locale.ROOT).replace('.', '_'));
        }
        List<List<String>> columns =
                tags.stream().<List<String>>map(tag -> new TextColumn()).toList();
        boolean isWanted = tags.stream().anyMatch(tag -> WANTED.matcher(tag).matches());
        boolean hasAtoms = tags.contains("_atom_site_fract_x") || tags.contains("_atom_site_cartn_x");
        IntStream.Builder rowLines = IntStream.builder();
        long count = 0;
        long start = tokens.line();
        for (; tokens.kind() == CifTokens.TokenKind.VALUE; count++) {
            if (hasAtoms && count % tags.size() == 0) {
                rowLines.add((int) tokens.line());
            }
            String value = tokens.take();
            if (isWanted) {
                columns.get((int) (count % tags.size())).add(value);
            }
        }
        if (isWanted && count % tags.size() != 0) {
            throw new InputException(tokens.file() + ", line " + start + ": the loop that starts here has "
                    + tags.size() + " columns, but " + count
                    + " values; one is missing, or text with blanks lacks its quotes");
        }
        if (hasAtoms) {
            linesOfAtoms = isLoop ? rowLines.build().toArray() : new int[] {(int) start};
        }
        for (int i = 0; i < tags.size() && isWanted; i++) {
            items.put(tags.get(i), isLoop ? columns.get(i) : List.of(String.join(" ", columns.get(i))));
        }
    }

    /** The column of the first of some tags that the block has, or an empty list. */
    List<String> column(String... tags) {
        return Arrays.stream(tags)
                .map(items::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(List.of());
    }

    /** The first value under one of some tags, or an empty text. */
    String value(String... tags) {
        return Arrays.stream(tags)
                .flatMap(tag -> column(tag).stream().limit(1))
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** The line on which each atom starts. */
    int[] linesOfAtoms() {
        return linesOfAtoms.clone();
    }

    /** A number without its standard uncertainty, as 5.64 is of 5.64(2). */
    static String withoutUncertainty(String number) {
        int bracket = number.indexOf('(');
        return bracket > 0 && number.endsWith(")") ? number.substring(0, bracket) : number;
    }

    /** The cell's a, b and c and its angles, which are right angles by default. It is empty if there is no cell. */
    double[] cellParameters() {
        if (value("_cell_length_a", "_cell_length_b", "_cell_length_c").isEmpty()) {
            return new double[0];
        }
        return Stream.of("length_a", "length_b", "length_c", "angle_alpha", "angle_beta", "angle_gamma")
                .mapToDouble(name -> {
                    String text = withoutUncertainty(value("_cell_" + name));
                    double number = text.isEmpty() && name.startsWith("angle") ? 90 : NumberParser.parse(text);
                    if (!Double.isFinite(number)) {
                        throw new InputException(
                                tokens.file() + ": _cell_" + name + ": " + NumberParser.whyInvalid(text));
                    }
                    return number;
                })
                .toArray();
    }

    /** The space group's name or number, or an empty text. */
    String spaceGroup() {
        return value(
                "_space_group_name_h-m_alt",
                "_symmetry_space_group_name_h-m",
                "_space_group_name_hall",
                "_symmetry_space_group_name_hall",
                "_space_group_it_number",
                "_symmetry_int_tables_number");
    }
}
