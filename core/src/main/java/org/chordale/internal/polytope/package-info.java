/** One convex cell in any dimension, cut from half-spaces: exactly in general, and quickly in 3D where nothing ties. */
@NullMarked
package org.chordale.internal.polytope;

import org.jspecify.annotations.NullMarked;
