package org.chordale.io.read;

import java.util.List;
import org.chordale.Sites;

/**
 * Sites as a file gave them.
 *
 * @param reading how the columns were understood, for the user to check
 * @param geographic whether the coordinates are named as longitude and latitude
 * @param notes what else the user should know about the file
 */
public record SiteTable(
        Sites sites, List<Attribute> attributes, String reading, boolean geographic, List<String> notes) {}
