package org.chordale.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * UTF-8 text in a growing array. A large map is mostly numbers, so doubles of ordinary size are formatted here,
 * straight into bytes, with the same result as {@link Decimals#of}.
 */
public final class TextBuffer {
    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** All powers of five that fit a long. */
    private static final long[] POWERS_OF_FIVE =
            LongStream.iterate(1, power -> 5 * power).limit(28).toArray();

    private static final int MIN_EXPONENT = -89;
    private static final int MAX_EXPONENT = -4;
    private static final int ROOM_FOR_A_NUMBER = 40;

    private byte[] bytes;
    private int size;

    public TextBuffer(int capacity) {
        bytes = new byte[capacity];
    }

    public int size() {
        return size;
    }

    public void writeTo(OutputStream out) throws IOException {
        out.write(bytes, 0, size);
    }

    @Override
    public String toString() {
        return new String(bytes, 0, size, UTF_8);
    }

    private void reserve(int more) {
        if (more > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), size + size / 2));
        }
    }

    /** Adds an ASCII character. */
    public TextBuffer add(char letter) {
        reserve(1);
        bytes[size++] = (byte) letter;
        return this;
    }

    public TextBuffer add(byte[] text) {
        return add(text, 0, text.length);
    }

    public TextBuffer add(String text) {
        return add(text.getBytes(UTF_8));
    }

    /** Appends a copy of a range of this buffer. */
    public TextBuffer repeat(int from, int to) {
        return add(bytes, from, to);
    }

    private TextBuffer add(byte[] text, int from, int to) {
        reserve(to - from);
        System.arraycopy(text, from, bytes, size, to - from);
        size += to - from;
        return this;
    }

    public TextBuffer add(int number) {
        reserve(ROOM_FOR_A_NUMBER);
        if (number >= 0 && number <= 9) {
            bytes[size++] = (byte) ('0' + number);
        } else {
            size = NumberOutput.outputInt(number, bytes, size);
        }
        return this;
    }

    public TextBuffer addJoined(int[] numbers, char separator) {
        for (int i = 0; i < numbers.length; i++) {
            (i == 0 ? this : add(separator)).add(numbers[i]);
        }
        return this;
    }

    public TextBuffer addJoined(double[] numbers, char separator) {
        for (int i = 0; i < numbers.length; i++) {
            (i == 0 ? this : add(separator)).add(numbers[i]);
        }
        return this;
    }

    /**
     * Appends the shortest decimal that reads back as the number, after Giulietti, "The Schubfach way to render
     * doubles". The number is scaled by the power of ten that makes the gap to the next double between 1 and 10. For
     * these exponents that is exact in 128 bits. If a multiple of ten lies in the interval that rounds to the number,
     * it is the shortest decimal. Otherwise the nearest integer is.
     */
    public TextBuffer add(double number) {
        long bits = Double.doubleToRawLongBits(number);
        long fraction = bits & ((1L << 52) - 1);
        int exponent = Math.getExponent(number) - 52;
        if (fraction == 0 || exponent < MIN_EXPONENT || exponent > MAX_EXPONENT) {
            return add(Decimals.of(number));
        }
        // 78913 / 2^18 is the decimal logarithm of 2.
        int places = -((exponent * 78913) >> 18);
        int shift = -exponent - places;
        long power = POWERS_OF_FIVE[places];
        long significand = fraction | 1L << 52;
        long low = significand * power;
        long whole = Math.multiplyHigh(significand, power) << (Long.SIZE - shift) | low >>> shift;
        long rest = low & ((1L << shift) - 1);
        long upper = whole + ((2 * rest + power) >>> (shift + 1));
        long lower = whole + ((2 * rest - power) >> (shift + 1));
        long nearest = whole + ((rest + (1L << (shift - 1)) - 1 + (whole & 1)) >>> shift);
        long round = upper / 10 * 10;
        reserve(ROOM_FOR_A_NUMBER);
        bytes[size] = '-';
        size += (int) (bits >>> 63);
        long digits = nearest + ((round - nearest) & ((lower - round) >> 63));
        int lacking = (int) ((digits - 10_000_000_000_000_000L) >>> 63);
        writeDigits(digits * (1 + 9 * lacking), 16 - lacking - places);
        return this;
    }

    /** Writes 17 digits, of which the first has the weight 10^power, without trailing zeros. */
    private void writeDigits(long digits, int power) {
        long leading = digits / 100_000_000;
        int first = (int) (leading / 100_000_000);
        long middle = eightDigits(leading - first * 100_000_000L);
        long last = eightDigits(digits - leading * 100_000_000);
        int count = last != 0 ? 17 - Long.numberOfLeadingZeros(last) / 8 : 9 - Long.numberOfLeadingZeros(middle) / 8;
        boolean plain = power >= -3 && power < 7;
        if (plain && power < 0) {
            EIGHT_BYTES.set(bytes, size, 0x3030303030302E30L);
            put(size + 1 - power, first, middle, last);
            size += 1 - power + count;
            return;
        }
        int before = plain ? power + 1 : 1;
        put(size + 1, first, middle, last);
        // The digits before the point move one to the left.
        long head = (first | middle << 8) | 0x3030303030303030L;
        long mask = (1L << (8 * before)) - 1;
        EIGHT_BYTES.set(bytes, size, (head & mask) | ((head << 8) & ~mask));
        bytes[size + before] = '.';
        size += Math.max(count, before + 1) + 1;
        if (!plain) {
            add('E').add(power);
        }
    }

    private void put(int at, int first, long middle, long last) {
        bytes[at] = (byte) ('0' + first);
        EIGHT_BYTES.set(bytes, at + 1, middle | 0x3030303030303030L);
        EIGHT_BYTES.set(bytes, at + 9, last | 0x3030303030303030L);
    }

    /** Splits a number into 8 digits, one in each byte, the first lowest. Each step divides all lanes at once. */
    private static long eightDigits(long number) {
        long halves = number / 10_000 | (number % 10_000) << 32;
        long hundreds = ((halves * 10_486) >>> 20) & 0x0000007F0000007FL;
        long quarters = hundreds | (halves - 100 * hundreds) << 16;
        long tens = ((quarters * 103) >>> 10) & 0x000F000F000F000FL;
        return tens | (quarters - 10 * tens) << 8;
    }
}
