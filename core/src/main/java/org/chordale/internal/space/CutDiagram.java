package org.chordale.internal.space;

import java.util.List;

/** A diagram that stores which cells there are, and cuts one out when its geometry is asked for. Cells go by their index. */
public sealed interface CutDiagram permits SpaceDiagram, CurvedDiagram {
    int cellCount();

    int[] sitesOf(int cell);

    boolean isEmpty(int cell);

    boolean isBounded(int cell);

    int[] neighborsOf(int cell);

    List<double[]> verticesOf(int cell);

    int locate(double[] point);
}
