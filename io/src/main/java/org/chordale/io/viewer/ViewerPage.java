package org.chordale.io.viewer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;

/**
 * The viewer's page on either side of its data, with its styles and its script inlined. Its policy lets nothing load, and
 * nothing run but those two.
 */
record ViewerPage(String head, String tail) {
    /** Each imports only from earlier ones, so that they also run as one script. */
    private static final List<String> MODULES =
            List.of("space", "layer", "camera", "raster", "pen", "details", "gestures", "viewer");

    static ViewerPage assemble() throws IOException {
        StringBuilder joined = new StringBuilder();
        for (String module : MODULES) {
            joined.append(source(module + ".js").replaceAll("(?m)^(import .*\n|export )", ""))
                    .append('\n');
        }
        String script = joined.toString();
        String style = source("viewer.css");
        List<String> halves = List.of(source("page.html")
                .replace(
                        "@POLICY@",
                        "default-src 'none'; img-src data:; style-src " + hash(style) + "; script-src " + hash(script))
                .replace("<!--STYLE-->", "<style>" + style + "</style>")
                .split("<!--DATA-->", 2));
        return new ViewerPage(halves.get(0), "<script type=\"module\">" + script + "</script>" + halves.get(1));
    }

    /** A browser hashes the text with its line ends made plain. */
    private static String source(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(ViewerPage.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        }
    }

    private static String hash(String text) {
        try {
            return "'sha256-"
                    + Base64.getEncoder()
                            .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)))
                    + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
