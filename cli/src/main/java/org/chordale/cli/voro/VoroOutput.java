package org.chordale.cli.voro;

import org.chordale.io.voro.VoroFormatter;

/** The files that voro++ writes, each named as the input with a suffix. */
enum VoroOutput {
    TABLE(".vol"),
    GNUPLOT(".gnu"),
    POV_PARTICLES("_p.pov"),
    POV_CELLS("_v.pov");

    final String suffix;

    VoroOutput(String suffix) {
        this.suffix = suffix;
    }

    void write(VoroFormatter cell, String format) {
        switch (this) {
            case TABLE -> cell.write(format);
            case GNUPLOT -> cell.writeEdges();
            case POV_PARTICLES -> cell.writePovParticle();
            case POV_CELLS -> cell.writePovCell();
        }
    }
}
