/** Grids of values, and their files: GeoTIFF, Esri's ASCII grid, and pictures. */
@NullMarked
package org.chordale.io.raster;

import org.jspecify.annotations.NullMarked;
