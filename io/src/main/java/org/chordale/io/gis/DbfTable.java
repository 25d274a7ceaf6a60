package org.chordale.io.gis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.FieldType;
import org.chordale.io.text.InputException;
import org.chordale.io.text.NumberParser;

/** The attributes of a shapefile, which are a dBASE table. */
record DbfTable(List<String> names, List<FieldType> types, List<List<String>> rows, BitSet deleted) {
    private static final int DESCRIPTOR = 32;

    /** The code pages of the usual language driver ids, which give the encoding if there is no .cpg file. */
    private static final Map<Integer, String> DRIVERS = Map.of(
            0x01, "437", 0x02, "850", 0x03, "1252", 0x13, "932", 0x4D, "936", 0x57, "1252", 0x64, "852", 0x65, "866",
            0xC8, "1250", 0xC9, "1251");

    static DbfTable blank(int count) {
        return new DbfTable(List.of(), List.of(), Collections.nCopies(count, List.of()), new BitSet());
    }

    static DbfTable read(String file, byte[] bytes, String codePage, List<String> notes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        InputException damaged = new InputException(file + ": its .dbf file is damaged or cut short");
        if (bytes.length < DESCRIPTOR) {
            throw damaged;
        }
        int count = buffer.getInt(4);
        int start = buffer.getChar(8);
        int length = buffer.getChar(10);
        if (count < 0 || length == 0 || start + (long) count * length > bytes.length) {
            throw damaged;
        }
        Charset charset = charset(
                file,
                codePage.isBlank() ? DRIVERS.getOrDefault(bytes[29] & 0xff, "") : codePage.strip(),
                ByteBuffer.wrap(bytes, start, count * length),
                notes);
        DbfTable table = new DbfTable(
                new ArrayList<>(),
                new ArrayList<>(),
                Stream.<List<String>>generate(ArrayList::new).limit(count).toList(),
                new BitSet());
        int offset = 1;
        for (int at = DESCRIPTOR; at + DESCRIPTOR <= start && bytes[at] != '\r'; at += DESCRIPTOR) {
            int width = bytes[at + 16] & 0xff;
            if (offset + width > length) {
                throw damaged;
            }
            FieldType type =
                    switch (bytes[at + 11]) {
                        case 'N', 'F' -> bytes[at + 17] == 0 ? FieldType.INTEGER : FieldType.REAL;
                        case 'L' -> FieldType.BOOLEAN;
                        case 'D' -> FieldType.DATE;
                        default -> FieldType.TEXT;
                    };
            table.names.add(new String(bytes, at, 11, charset).split("\0", 2)[0]);
            table.types.add(type);
            for (int row = 0; row < count; row++) {
                String text = new String(bytes, start + row * length + offset, width, charset);
                table.rows.get(row).add(value(text.replace('\0', ' ').strip(), type));
            }
            offset += width;
        }
        IntStream.range(0, count)
                .filter(row -> bytes[start + row * length] == '*')
                .forEach(table.deleted::set);
        return table;
    }

    private static String value(String text, FieldType type) {
        if (text.isEmpty()
                || (type != FieldType.TEXT
                        && text.matches("\\*+|\\?|0{8}")
                        && !(type == FieldType.INTEGER && text.startsWith("0")))) {
            return Attribute.NULL;
        }
        return switch (type) {
            case BOOLEAN -> String.valueOf(text.matches("[TtYy1]"));
            case DATE -> text.replaceFirst("^([0-9]{4})([0-9]{2})([0-9]{2})$", "$1-$2-$3");
            case REAL ->
                Double.isFinite(NumberParser.parse(text))
                        ? BigDecimal.valueOf(NumberParser.parse(text)).toPlainString()
                        : text;
            default -> text;
        };
    }

    private static Charset charset(String file, String page, ByteBuffer records, List<String> notes) {
        if (page.isEmpty()) {
            try {
                UTF_8.newDecoder().decode(records);
                return UTF_8;
            } catch (CharacterCodingException e) {
                notes.add("there is no .cpg file, and the attributes are not UTF-8, so they were read as Windows-1252");
                return Charset.forName("windows-1252");
            }
        }
        String name = page.replaceFirst("(?i)^(ANSI|OEM|CP) ?(?=[0-9])", "")
                .replaceFirst("^8859[-_]?", "ISO-8859-")
                .replace("65001", "UTF-8");
        return Stream.of("windows-" + name, "IBM" + name, name)
                .filter(choice -> choice.matches("[A-Za-z0-9][-\\w]*") && Charset.isSupported(choice))
                .findFirst()
                .map(Charset::forName)
                .orElseThrow(() -> new InputException(file + ": its .cpg file names the encoding "
                        + InputException.quote(page) + ", which is not known; write UTF-8 or the right one there"));
    }
}
