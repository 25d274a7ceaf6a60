package org.chordale.io.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShortDecimalsTest {
    private static String format(double value) {
        return ShortDecimals.append(value, new StringBuilder()).toString();
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "-1.5, -1.5",
        "100000, 100000",
        "999999.5, 1e+06",
        "0.0001, 0.0001",
        "0.00001234567, 1.23457e-05",
        "100000.5, 100000",
        "120, 120",
        "1e-300, 1e-300"
    })
    void formatsNumbersAsCDoes(double value, String text) {
        assertThat(format(value)).isEqualTo(text);
    }

    @Test
    void roundsTheExactValueOnce() {
        Random random = new Random(Long.getLong("property.seed", 0));
        for (int round = 0; round < 50_000; round++) {
            double value = Double.parseDouble(random.nextInt(20_000_000) + "e" + (random.nextInt(60) - 35));
            assertThat(new BigDecimal(format(value)))
                    .isEqualByComparingTo(new BigDecimal(value).round(new MathContext(6, RoundingMode.HALF_EVEN)));
        }
    }
}
