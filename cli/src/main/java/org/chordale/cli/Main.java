package org.chordale.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import org.chordale.TooLargeException;
import org.chordale.io.read.InputException;
import org.chordale.optimize.NotConvergedException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code chordale} command, which turns every failure into one message and an exit status. */
@Command(
        name = "chordale",
        description = "Exact Voronoi and power diagrams of any order.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100)
public final class Main {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;
    private static final String MORE_HEAP = "raise the limit, as in JAVA_OPTS=-Xmx16g, or lower the order";

    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        boolean terminal = Boolean.getBoolean("chordale.terminal");
        Console console = new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new PrintWriter(System.err, true, UTF_8),
                terminal);
        System.exit(run(console, arguments));
    }

    static int run(Console console, String... arguments) {
        List<String> words = List.of(arguments);
        VoroCommand voro = new VoroCommand(console, words.subList(Math.min(1, words.size()), words.size()));
        try {
            return words.indexOf("voro") == 0 ? voro.call() : parseAndRun(console, voro, arguments);
        } catch (IOException | RuntimeException e) {
            return failure(console, e);
        } catch (OutOfMemoryError e) {
            long heap = Runtime.getRuntime().maxMemory() >> 20;
            return report(console, "the job outgrew the heap of " + heap + " MiB; " + MORE_HEAP, FAILED);
        }
    }

    static String version() {
        return "chordale " + Objects.toString(Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }

    private static int parseAndRun(Console console, VoroCommand voro, String... arguments) {
        CommandLine line = new CommandLine(new Main())
                .addSubcommand(new DiagramCommand(console))
                .addSubcommand(new MosaicCommand(console))
                .addSubcommand(new HullCommand(console))
                .addSubcommand(new CellCommand(console))
                .addSubcommand(new NearestCommand(console))
                .addSubcommand(new ClusterCommand(console))
                .addSubcommand(new KSetCommand(console))
                .addSubcommand(new BallsCommand(console))
                .addSubcommand(new FitCommand.Balance(console))
                .addSubcommand(new FitCommand.Relax(console))
                .addSubcommand(voro)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOut(new PrintWriter(new OutputStreamWriter(console.out(), UTF_8), true))
                .setErr(console.err())
                .setParameterExceptionHandler((e, given) -> misuse(console, e))
                .setExecutionExceptionHandler((e, command, parsed) -> failure(console, e));
        line.getCommandSpec().version(version());
        line.getSubcommands()
                .values()
                .forEach(command -> command.getCommandSpec().version(version()));
        if (arguments.length == 0) {
            line.usage(console.err());
            return BAD_INPUT;
        }
        return line.execute(arguments);
    }

    private static int misuse(Console console, ParameterException e) {
        report(console, String.valueOf(e.getMessage()), BAD_INPUT);
        UnmatchedArgumentException.printSuggestions(e, console.err());
        console.err().println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private static int failure(Console console, Exception e) {
        String message = String.valueOf(e.getMessage());
        if (e instanceof InputException) {
            return report(console, message, BAD_INPUT);
        }
        if (e instanceof TooLargeException refusal) {
            return report(
                    console, message + "; " + (refusal.fitsLargerHeap() ? MORE_HEAP : "lower the order"), BAD_INPUT);
        }
        if (e instanceof NotConvergedException) {
            return report(
                    console,
                    message
                            + "; nothing was written. If the steps ran out, raise --max-steps; else raise --tolerance, or look for sites that almost coincide (also across a period), extreme capacities or far-apart islands",
                    FAILED);
        }
        if (e instanceof IOException) {
            // A reader such as head may stop listening; that is not worth a message.
            return message.endsWith("Broken pipe") ? FAILED : report(console, message, FAILED);
        }
        StackTraceElement[] trace = e.getStackTrace();
        return report(
                console,
                "internal fault, please report it: " + e + (trace.length > 0 ? " at " + trace[0] : ""),
                FAILED);
    }

    private static int report(Console console, String message, int status) {
        console.err().println("chordale: error: " + message);
        return status;
    }
}
