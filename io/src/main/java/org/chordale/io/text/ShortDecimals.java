package org.chordale.io.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.DoubleStream;

/** Numbers to six significant digits, as C's {@code %g} writes them. */
public final class ShortDecimals {
    private static final MathContext SIX_DIGITS = new MathContext(6, RoundingMode.HALF_EVEN);
    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> power * 10).limit(23).toArray();

    private ShortDecimals() {}

    public static StringBuilder append(double value, StringBuilder text) {
        double size = Math.abs(value);
        if (size == 0 || !Double.isFinite(size)) {
            return text.append(value < 0 ? "-" : "").append(size == 0 ? "0" : size > 0 ? "inf" : "nan");
        }
        int exponent = (int) Math.floor(Math.log10(size));
        int shift = 5 - exponent;
        double scaled =
                Math.abs(shift) >= POWERS.length ? 0 : shift >= 0 ? size * POWERS[shift] : size / POWERS[-shift];
        int digits = (int) Math.rint(scaled);
        // Near a tie or a power of ten, the rounding of the scaling could change the digits, so use exact decimals.
        if (scaled < 1e5 || digits >= 1_000_000 || Math.abs(Math.abs(scaled - digits) - 0.5) < 1e-6) {
            BigDecimal rounded = new BigDecimal(size).round(SIX_DIGITS);
            exponent = rounded.precision() - rounded.scale() - 1;
            digits = rounded.scaleByPowerOfTen(5 - exponent).intValue();
        }
        boolean plain = exponent >= -4 && exponent < 6;
        appendDigits(digits, plain ? exponent : 0, value < 0 ? text.append('-') : text);
        return plain
                ? text
                : text.append(exponent < 0 ? "e-" : "e+")
                        .append(Math.abs(exponent) < 10 ? "0" : "")
                        .append(Math.abs(exponent));
    }

    /** Appends six digits, of which the first has the weight 10^exponent, without trailing zeros. */
    private static void appendDigits(int digits, int exponent, StringBuilder text) {
        int start = text.length();
        if (exponent < 0) {
            text.append("0.000", 0, 1 - exponent);
        }
        text.append(digits);
        if (exponent >= 0) {
            text.insert(start + exponent + 1, '.');
        }
        int end = text.length();
        while (text.charAt(end - 1) == '0') {
            end--;
        }
        text.setLength(text.charAt(end - 1) == '.' ? end - 1 : end);
    }
}
