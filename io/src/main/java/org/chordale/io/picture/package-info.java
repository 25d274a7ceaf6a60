/**
 * Still pictures. {@link org.chordale.io.picture.DiagramPicture} and {@link org.chordale.io.picture.ClusterPicture}
 * decide what is drawn, and a {@link org.chordale.io.picture.Renderer} draws it as SVG or PNG.
 */
@NullMarked
package org.chordale.io.picture;

import org.jspecify.annotations.NullMarked;
