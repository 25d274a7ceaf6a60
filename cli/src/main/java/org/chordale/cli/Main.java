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
import org.chordale.cli.command.BallsCommand;
import org.chordale.cli.command.CellCommand;
import org.chordale.cli.command.ClusterCommand;
import org.chordale.cli.command.DiagramCommand;
import org.chordale.cli.command.FitCommand;
import org.chordale.cli.command.HullCommand;
import org.chordale.cli.command.InterpolateCommand;
import org.chordale.cli.command.KSetCommand;
import org.chordale.cli.command.MosaicCommand;
import org.chordale.cli.command.NearestCommand;
import org.chordale.cli.command.RecoverCommand;
import org.chordale.cli.command.SkeletonCommand;
import org.chordale.cli.command.TreemapCommand;
import org.chordale.cli.run.Console;
import org.chordale.cli.run.Subcommand;
import org.chordale.cli.voro.VoroCommand;
import org.chordale.io.text.InputException;
import org.chordale.optimize.NotConvergedException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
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
        // No option takes a date or a connection, and picocli would load their classes to offer converters.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.exit(run(standardStreams(), arguments));
    }

    private static Console standardStreams() {
        return new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new PrintWriter(System.err, true, UTF_8),
                Boolean.getBoolean("chordale.terminal"));
    }

    static int run(Console console, String... arguments) {
        List<String> words = List.of(arguments);
        if (words.indexOf("help") == 0) {
            return words.size() > 1 ? run(console, words.get(1), "--help") : run(console, "--help");
        }
        try {
            return words.indexOf("voro") == 0
                    ? execute(new VoroCommand(version(), words.subList(1, words.size())), console)
                    : parseAndRun(console, arguments);
        } catch (RuntimeException e) {
            return failure(console, e);
        } catch (OutOfMemoryError e) {
            long heap = Runtime.getRuntime().maxMemory() >> 20;
            return report(console, "the job outgrew the heap of " + heap + " MiB; " + MORE_HEAP, FAILED);
        }
    }

    private static int execute(Subcommand command, Console console) {
        try {
            command.run(console);
            return 0;
        } catch (IOException | RuntimeException e) {
            return failure(console, e);
        }
    }

    private static int execute(ParseResult parsed, Console console) {
        Integer helpStatus = CommandLine.executeHelpRequest(parsed);
        if (helpStatus == null && !parsed.hasSubcommand()) {
            throw new ParameterException(parsed.commandSpec().commandLine(), "Missing required subcommand");
        }
        return helpStatus != null
                ? helpStatus
                : execute((Subcommand) parsed.subcommand().commandSpec().userObject(), console);
    }

    private static String version() {
        return "chordale " + Objects.toString(Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }

    /** The model of all commands, from which the build writes the manual pages and the completion script. */
    public static CommandLine commandLine() {
        return commandLine(standardStreams(), commands());
    }

    /** All commands, in the order in which the help lists them. A new one needs only a line here. */
    private static List<Subcommand> commands() {
        return List.of(
                new DiagramCommand(),
                new MosaicCommand(),
                new HullCommand(),
                new SkeletonCommand(),
                new CellCommand(),
                new NearestCommand(),
                new InterpolateCommand(),
                new ClusterCommand(),
                new KSetCommand(),
                new BallsCommand(),
                new FitCommand.BalanceCommand(),
                new FitCommand.RelaxCommand(),
                new TreemapCommand(),
                new RecoverCommand(),
                new VoroCommand(version(), List.of()));
    }

    private static int parseAndRun(Console console, String... arguments) {
        List<Subcommand> commands = commands();
        if (arguments.length == 0) {
            commandLine(console, commands).usage(console.err());
            return BAD_INPUT;
        }
        // Only the named command is registered, since reflecting on all takes longer than a small diagram.
        for (Subcommand command : commands) {
            if (command.getClass().getAnnotation(Command.class).name().equals(arguments[0])) {
                return commandLine(console, List.of(command)).execute(arguments);
            }
        }
        return commandLine(console, commands).execute(arguments);
    }

    private static CommandLine commandLine(Console console, List<Subcommand> commands) {
        CommandLine line = new CommandLine(new Main());
        commands.forEach(line::addSubcommand);
        line.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOut(new PrintWriter(new OutputStreamWriter(console.out(), UTF_8), true))
                .setErr(console.err())
                .setParameterExceptionHandler((e, given) -> usageError(console, e))
                .setExecutionStrategy(parsed -> execute(parsed, console));
        line.getCommandSpec().version(version());
        for (CommandLine command : line.getSubcommands().values()) {
            command.getCommandSpec().version(version());
            OptionGroups.addTo(command);
        }
        return line;
    }

    private static int usageError(Console console, ParameterException e) {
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
                            + "; nothing was written"
                            + (message.contains("on the sphere")
                                    ? ". Give the region with --clip, or with --box, which may be auto"
                                    : message.startsWith("no convergence")
                                            ? ". If the steps ran out, raise --max-steps; else raise --max-error, or look for sites that almost coincide (also across a period), extreme capacities or far-apart islands"
                                            : ""),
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
