package org.chordale.io.layer;

import org.chordale.Box;
import org.chordale.Sites;

/**
 * What a picture of a layer shows besides its rows.
 *
 * @param extent the box that the picture covers
 * @param sites drawn as dots; there may be none. They also tell whether the picture is a map of the sphere
 */
public record LayerView(String title, Box extent, Sites sites) {}
