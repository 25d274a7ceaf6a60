package org.chordale.dist;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.asciidoctor.Asciidoctor;
import org.asciidoctor.Options;
import org.asciidoctor.SafeMode;
import org.chordale.cli.Main;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.codegen.docgen.manpage.ManPageGenerator;

/** Writes the completion script and the manual pages from the model that also gives {@code --help}. */
public final class Manual {
    private Manual() {}

    /** Takes the folder to write to, and the version. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        CommandLine line = Main.commandLine();
        // Picocli sees our file arguments as strings, so the shell must keep its default of completing file names.
        String completion = AutoComplete.bash("chordale", line).replaceAll(".*compopt \\+o default\\R", "");
        Files.writeString(folder.resolve("chordale.bash"), completion);

        // The version is otherwise read from the manifest of the finished jar.
        Stream.concat(Stream.of(line), line.getSubcommands().values().stream())
                .forEach(command -> command.getCommandSpec().version("chordale " + arguments[1]));
        // Picocli does not parse the arguments of voro, and so cannot derive its synopsis.
        requireNonNull(line.getSubcommands().get("voro"))
                .getCommandSpec()
                .usageMessage()
                .customSynopsis("chordale voro [OPTIONS] XMIN XMAX YMIN YMAX ZMIN ZMAX FILE")
                .footerHeading("Notes")
                .footer("The options are those of voro++, and chordale voro --help lists them.");
        Path sources = folder.resolve("adoc");
        int status =
                ManPageGenerator.generateManPage(sources.toFile(), null, new boolean[0], true, line.getCommandSpec());
        if (status != 0) {
            throw new IOException("the manual pages were not written: status " + status);
        }
        typeset(sources, Files.createDirectories(folder.resolve("man")));
    }

    private static void typeset(Path sources, Path pages) throws IOException {
        Options options = Options.builder()
                .backend("manpage")
                .safe(SafeMode.UNSAFE)
                .toDir(pages.toFile())
                .build();
        try (Asciidoctor asciidoctor = Asciidoctor.Factory.create();
                Stream<Path> files = Files.list(sources)) {
            asciidoctor.convertFiles(files.map(Path::toFile).toList(), options);
        }
    }
}
