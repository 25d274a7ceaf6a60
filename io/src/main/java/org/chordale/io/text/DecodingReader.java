package org.chordale.io.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * Decodes text. A byte-order mark, or the zero bytes of UTF-16, decide between UTF-8 and UTF-16. Bytes that are not
 * valid UTF-8 are read as Windows-1252, which {@link #usedFallback()} then reports.
 */
public final class DecodingReader extends Reader {
    public static final String FALLBACK_NOTE = "some text is not UTF-8, and was read as Windows-1252";

    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final int BUFFER = 1 << 16;

    private final InputStream source;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
    private final CharsetDecoder decoder;
    private boolean exhausted;
    private boolean usedFallback;

    public DecodingReader(InputStream source) throws IOException {
        this.source = source;
        fill();
        boolean bigEndian = skip(0xFE, 0xFF) || (bytes.remaining() > 1 && bytes.get(0) == 0 && bytes.get(1) != 0);
        boolean littleEndian = !bigEndian && (skip(0xFF, 0xFE) || (bytes.remaining() > 1 && bytes.get(1) == 0));
        skip(0xEF, 0xBB, 0xBF);
        this.decoder = (bigEndian ? UTF_16BE : littleEndian ? UTF_16LE : UTF_8).newDecoder();
    }

    public boolean usedFallback() {
        return usedFallback;
    }

    /** The start of the text, for detecting its format. This does not consume it. */
    public String preview() throws IOException {
        decodeMore();
        return chars.toString();
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        decodeMore();
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count == 0 && length > 0 ? -1 : count;
    }

    private void decodeMore() throws IOException {
        if (chars.hasRemaining()) {
            return;
        }
        fill();
        chars.clear();
        // No byte yields more than one character, so there is always room.
        CoderResult result = decoder.decode(bytes, chars, exhausted);
        while (result.isError()) {
            if (!decoder.charset().equals(UTF_8)) {
                throw new IOException("the text starts as UTF-16, but is damaged or cut short");
            }
            usedFallback = true;
            chars.put(WINDOWS_1252.decode(bytes.slice(bytes.position(), result.length())));
            bytes.position(bytes.position() + result.length());
            result = decoder.decode(bytes, chars, exhausted);
        }
        chars.flip();
    }

    private void fill() throws IOException {
        bytes.compact();
        int wanted = bytes.remaining();
        int count = exhausted ? 0 : source.readNBytes(bytes.array(), bytes.position(), wanted);
        exhausted |= count < wanted;
        bytes.position(bytes.position() + count).flip();
    }

    private boolean skip(int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.remaining() || bytes.get(bytes.position() + i) != (byte) mark[i]) {
                return false;
            }
        }
        bytes.position(bytes.position() + mark.length);
        return true;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
