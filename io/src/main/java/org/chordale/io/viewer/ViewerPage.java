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
 * The viewer's HTML before and after the data, with its style and script inlined. Its content security policy allows
 * only those two, by their hashes, and forbids all network requests.
 */
record ViewerPage(String head, String tail) {
    /** Each module imports only from earlier ones, so that they can be concatenated into one script. */
    private static final List<String> MODULES =
            List.of("space", "diagram", "camera", "raster", "overlay", "details", "gestures", "viewer");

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

    /** Reads a resource. Line ends become LF, since a browser normalizes them before it checks the hash. */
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
