package org.chordale.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TextBufferTest {
    @Test
    void formatsEveryDoubleAsJacksonDoes() throws IOException {
        Random random = new Random(Long.getLong("property.seed", 0));
        TextBuffer text = new TextBuffer(1);
        List<String> expected = new ArrayList<>();
        for (int i = 0; i < 300_000; i++) {
            double number =
                    switch (i % 5) {
                        case 0 -> Double.longBitsToDouble(random.nextLong());
                        case 1 -> Math.scalb(random.nextGaussian(), random.nextInt(-45, 56));
                        case 2 ->
                            Double.parseDouble(
                                    random.nextInt(1 << random.nextInt(1, 31)) + "e" + random.nextInt(-16, 12));
                        case 3 ->
                            Math.scalb((double) random.nextLong(1L << random.nextInt(1, 54)), -random.nextInt(60));
                        default -> Math.nextAfter(Math.pow(10, random.nextInt(-12, 17)), random.nextInt(3) * 1e20);
                    };
            text.add(number).add(' ');
            expected.add(Decimals.of(number));
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        text.writeTo(out);
        String[] spelled = out.toString(UTF_8).split(" ", -1);
        for (int i = 0; i < expected.size(); i++) {
            assertThat(spelled[i]).isEqualTo(expected.get(i));
        }
    }
}
