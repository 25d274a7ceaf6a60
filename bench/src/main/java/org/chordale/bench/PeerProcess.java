package org.chordale.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.chordale.Sites;

/** A C++ peer, in a process of its own that stays warm between runs and times itself. */
final class PeerProcess implements AutoCloseable {
    private final Process process;
    private final BufferedWriter requests;
    private final BufferedReader replies;

    PeerProcess(Path program) throws IOException {
        process = new ProcessBuilder(program.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        requests = process.outputWriter(UTF_8);
        replies = process.inputReader(UTF_8);
    }

    /** Times CGAL's Delaunay triangulation in 2, 3, 4 or 6 dimensions, or its regular one for weighted sites. */
    TimedJob job(Sites sites) throws IOException {
        return job(sites.hasWeights() ? "regular" : "delaunay", sites);
    }

    TimedJob job(String task, Sites sites) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate((sites.dimension() + 1) * Double.BYTES * sites.size())
                .order(ByteOrder.nativeOrder());
        for (int i = 0; i < sites.size(); i++) {
            Arrays.stream(sites.point(i)).forEach(bytes::putDouble);
            bytes.putDouble(sites.hasWeights() ? sites.weight(i) : 0);
        }
        Path file = Files.write(Files.createTempFile("chordale-bench", ".bin"), bytes.array());
        file.toFile().deleteOnExit();
        return new TimedJob(() -> ask(task + " " + sites.dimension() + " " + file));
    }

    private double ask(String request) {
        try {
            requests.write(request + "\n");
            requests.flush();
            String reply = replies.readLine();
            if (reply == null || reply.endsWith(" 0")) {
                throw new IOException("the peer did nothing for: " + request);
            }
            return Double.parseDouble(reply.substring(0, reply.indexOf(' ')));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroy();
    }
}
