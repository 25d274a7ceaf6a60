/**
 * Diagrams on Apache Spark: space is split by a sample, and each part runs the engine until all its cells are proved.
 * The rules of {@link org.chordale} on nulls, indices, arrays and costs hold here too.
 */
@NullMarked
package org.chordale.spark;

import org.jspecify.annotations.NullMarked;
