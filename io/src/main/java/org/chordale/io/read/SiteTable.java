package org.chordale.io.read;

import java.util.List;
import org.chordale.Box;
import org.chordale.Sites;
import org.jspecify.annotations.Nullable;

/**
 * Sites as a file gave them.
 *
 * @param box the file's own domain
 * @param reading how the columns were understood, for the user to check
 * @param notes what else the user should know about the file
 */
public record SiteTable(
        Sites sites, @Nullable Box box, List<Attribute> attributes, String reading, List<String> notes) {}
