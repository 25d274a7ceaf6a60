/** 3D cells and hulls as meshes: OBJ, OFF and VTU. */
@NullMarked
package org.chordale.io.mesh;

import org.jspecify.annotations.NullMarked;
