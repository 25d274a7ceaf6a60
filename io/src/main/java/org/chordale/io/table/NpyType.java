package org.chordale.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.chordale.io.text.InputException.quote;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.regex.Pattern;
import org.chordale.io.sites.TypedFields;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.InputException;
import org.chordale.io.text.NumberParser;

/**
 * The type of one value in a NumPy array, as its header spells it: a byte order, a kind and a size, as in {@code <f8}.
 *
 * @param size in bytes
 */
record NpyType(ByteOrder order, char kind, int size) {
    private static final Pattern FORM = Pattern.compile("[<>|=](?:f[248]|[iu][1248]|b1|[USV][0-9]{1,5})");

    static NpyType parse(String file, String text) {
        if (!FORM.matcher(text).matches()) {
            throw new InputException(file + ": a NumPy array of the type " + quote(text)
                    + " is not read; save numbers, as with numpy.save(name, array.astype(float))");
        }
        int count = Integer.parseInt(text.substring(2));
        return new NpyType(
                text.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                text.charAt(1),
                text.charAt(1) == 'U' ? 4 * count : count);
    }

    /** Appends the value at an offset as a field. */
    void read(ByteBuffer bytes, int at, TypedFields fields) {
        bytes.order(order);
        switch (kind) {
            case 'f' -> {
                double value =
                        size == 8 ? bytes.getDouble(at) : size == 4 ? bytes.getFloat(at) : half(bytes.getShort(at));
                fields.add(Decimals.of(value), value);
            }
            case 'i', 'u' -> {
                long signed = size == 8
                        ? bytes.getLong(at)
                        : size == 4 ? bytes.getInt(at) : size == 2 ? bytes.getShort(at) : bytes.get(at);
                String text =
                        kind == 'i' ? Long.toString(signed) : Long.toUnsignedString(signed & (-1L >>> (64 - 8 * size)));
                fields.add(text, NumberParser.parse(text));
            }
            case 'b' -> fields.add(String.valueOf(bytes.get(at) != 0));
            default -> {
                Charset charset = kind == 'U'
                        ? Charset.forName(order.equals(ByteOrder.BIG_ENDIAN) ? "UTF-32BE" : "UTF-32LE")
                        : UTF_8;
                fields.add(charset.decode(bytes.slice(at, size)).toString().replace("\0", ""));
            }
        }
    }

    /** A float of 16 bits has a sign, 5 bits of exponent and 10 of fraction. */
    private static double half(short bits) {
        int exponent = (bits >> 10) & 31;
        int fraction = bits & 1023;
        double magnitude = exponent == 31
                ? Double.NaN
                : exponent == 0 ? Math.scalb((double) fraction, -24) : Math.scalb(1024.0 + fraction, exponent - 25);
        return bits < 0 ? -magnitude : magnitude;
    }
}
