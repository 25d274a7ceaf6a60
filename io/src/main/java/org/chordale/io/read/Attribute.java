package org.chordale.io.read;

import java.util.List;

/** A column of the input other than a coordinate, with each site's text as it stood there. */
public record Attribute(String name, List<String> values) {}
