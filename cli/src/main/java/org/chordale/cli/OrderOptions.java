package org.chordale.cli;

import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.io.read.InputException;
import picocli.CommandLine.Option;

/** Which sites a cell has. */
final class OrderOptions {
    @Option(
            names = {"-k", "--order"},
            paramLabel = "K",
            description = "Each cell has the same K nearest sites: from 1, the default, to the number of sites.")
    int order = 1;

    @Option(names = "--farthest", description = "The K farthest sites in place of the K nearest.")
    boolean farthest;

    Diagram.Builder builder(Sites sites, String file) {
        if (order < 1) {
            throw new InputException("-k " + order + " is out of range: the order runs from 1 to the number of sites");
        }
        if (order > Math.max(1, sites.size())) {
            throw new InputException(
                    "-k " + order + " is out of range: " + file + " has only " + sites.size() + " sites");
        }
        return Diagram.builder(sites).order(order).farthest(farthest);
    }
}
