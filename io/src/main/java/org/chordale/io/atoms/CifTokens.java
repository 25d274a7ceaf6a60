package org.chordale.io.atoms;

import java.io.IOException;
import org.chordale.io.text.LineReader;

/** Splits a CIF file into its words. The values . and ?, which stand for none, become empty texts. */
final class CifTokens {
    enum TokenKind {
        BLOCK,
        LOOP,
        TAG,
        VALUE,
        END
    }

    private final LineReader lines;
    private String line = "";
    private int at;
    private TokenKind kind = TokenKind.VALUE;
    private String text = "";

    /** It starts before the file, at an empty value. */
    CifTokens(LineReader lines) {
        this.lines = lines;
    }

    TokenKind kind() {
        return kind;
    }

    long line() {
        return lines.number();
    }

    String file() {
        return lines.file;
    }

    /** Returns the present word, and moves on to the next. */
    String take() throws IOException {
        String taken = text;
        advance();
        return taken;
    }

    private void advance() throws IOException {
        kind = TokenKind.VALUE;
        while (true) {
            while (at < line.length() && line.charAt(at) <= ' ') {
                at++;
            }
            if (at < line.length() && line.charAt(at) != '#') {
                break;
            }
            String next = lines.next();
            if (next == null) {
                kind = TokenKind.END;
                return;
            }
            line = next;
            at = 0;
            if (line.startsWith(";")) {
                readTextField();
                return;
            }
        }
        char first = line.charAt(at);
        if (first == '\'' || first == '"') {
            readQuoted(first);
        } else {
            readBare();
        }
    }

    /** Of a text of several lines, only the start can matter here. */
    private void readTextField() throws IOException {
        text = line.substring(1).strip();
        do {
            line = lines.expect("the semicolon that closes a text");
            text = text.isEmpty() && !line.startsWith(";") ? line.strip() : text;
        } while (!line.startsWith(";"));
        at = 1;
    }

    /** A quote closes the value only if a blank follows it. One that is never closed ends with its line. */
    private void readQuoted(char quote) {
        int end = at + 1;
        while (end < line.length()
                && !(line.charAt(end) == quote && (end + 1 == line.length() || line.charAt(end + 1) <= ' '))) {
            end++;
        }
        text = line.substring(at + 1, end).strip();
        at = end + 1;
    }

    private void readBare() {
        int start = at;
        while (at < line.length() && line.charAt(at) > ' ') {
            at++;
        }
        text = line.substring(start, at);
        if (text.startsWith("_")) {
            kind = TokenKind.TAG;
        } else if (text.regionMatches(true, 0, "data_", 0, 5)) {
            kind = TokenKind.BLOCK;
        } else if (text.equalsIgnoreCase("loop_")) {
            kind = TokenKind.LOOP;
        } else if (text.equals(".") || text.equals("?")) {
            text = "";
        }
    }
}
