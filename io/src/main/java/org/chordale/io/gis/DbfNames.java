package org.chordale.io.gis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Fits the names of columns into the ten bytes that a dBASE table has for each, and keeps them distinct. */
final class DbfNames {
    static final int MAX_BYTES = 10;

    /** The end of a name that often tells it from its like, as in population_2020 or centroid_lon. */
    private static final Pattern LAST_WORD = Pattern.compile("(?:[_ .-]\\p{Alnum}{1,4}|(?<![0-9])[0-9]{1,4})$");

    private DbfNames() {}

    /** Names that fit stay as they are, and come first in the choice. No two results differ only in letter case. */
    static List<String> of(List<String> names) {
        Set<String> taken = new HashSet<>();
        List<String> fitted = new ArrayList<>();
        for (String name : names) {
            fitted.add(cut(name, MAX_BYTES).equals(name) && taken.add(key(name)) ? name : "");
        }
        Map<String, Long> starts =
                names.stream().collect(Collectors.groupingBy(name -> key(cut(name, MAX_BYTES)), Collectors.counting()));
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            if (fitted.get(i).isEmpty()) {
                Matcher last = LAST_WORD.matcher(name);
                boolean keepsEnd = starts.getOrDefault(key(cut(name, MAX_BYTES)), 0L) > 1 && last.find();
                String candidate =
                        keepsEnd ? withEnd(name.substring(0, last.start()), last.group()) : withEnd(name, "");
                for (int number = 1; candidate.isEmpty() || !taken.add(key(candidate)); number++) {
                    candidate = withEnd(name, "_" + number);
                }
                fitted.set(i, candidate);
            }
        }
        return fitted;
    }

    /** Readers drop the blanks at the end of a name. */
    private static String withEnd(String start, String end) {
        return (cut(start, MAX_BYTES - end.length()) + end).strip();
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    /** The longest start of a text that takes at most so many bytes in UTF-8. */
    static String cut(String text, int most) {
        byte[] bytes = text.getBytes(UTF_8);
        int end = Math.min(most, bytes.length);
        while (end < bytes.length && (bytes[end] & 0xc0) == 0x80) {
            end--;
        }
        return new String(bytes, 0, end, UTF_8);
    }
}
