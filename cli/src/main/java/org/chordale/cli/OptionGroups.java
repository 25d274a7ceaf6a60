package org.chordale.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lists a command's options in its help under titles, the common ones first. */
final class OptionGroups {
    private record OptionGroup(String title, List<String> names) {
        OptionGroup(String title, String names) {
            this(title, List.of(names.split(" ", -1)));
        }
    }

    /** These follow the options that no group names, which are the command's own. */
    private static final List<OptionGroup> GROUPS = List.of(
            new OptionGroup("Output", "--output --format --summary --parts --slice --id --wkt --dissolve --tolerance"),
            new OptionGroup("Pictures", "--color --label --title --size --backdrop --backdrop-layer"),
            new OptionGroup("Domain", "--box --circle --lattice --periodic --clip --clip-layer --clip-as-drawn"),
            new OptionGroup(
                    "Zones, distances and totals",
                    "--zones --zone-id --zone-layer --within --count --sum --count-coords --count-layer"),
            new OptionGroup("Weights", "--weight --radius --radii --metric"),
            new OptionGroup("Faces", "--faces --min-face --min-edge --face-threshold"),
            new OptionGroup(
                    "Input",
                    "--coords --where --group --frame --query-coords --query-frame --query-layer --demand-coords"
                            + " --demand-layer --space --crs --layer --decimal --encoding --skip-invalid"),
            new OptionGroup("Running", "--threads --quiet --help --version"));

    private OptionGroups() {}

    static void addTo(CommandLine command) {
        command.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, OptionGroups::render);
    }

    private static String render(Help help) {
        List<OptionSpec> own = new ArrayList<>(help.commandSpec().options());
        StringBuilder titled = new StringBuilder();
        for (OptionGroup group : GROUPS) {
            List<OptionSpec> options = group.names.stream()
                    .flatMap(name ->
                            own.stream().filter(option -> option.longestName().equals(name)))
                    .toList();
            own.removeAll(options);
            if (!options.isEmpty()) {
                titled.append(help.createHeading("%n" + group.title + ":%n"))
                        .append(help.optionListExcludingGroups(options));
            }
        }
        return help.optionListExcludingGroups(own) + titled;
    }
}
