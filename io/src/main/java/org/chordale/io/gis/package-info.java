/**
 * GIS formats: GeoJSON, GeoPackage, Shapefile and well-known text. Each reader returns a
 * {@link org.chordale.io.gis.FeatureLayer}, which can serve as sites or as an outline.
 */
@NullMarked
package org.chordale.io.gis;

import org.jspecify.annotations.NullMarked;
