package org.chordale.cli.run;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.chordale.cli.option.PictureOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.io.BackdropFile;
import org.chordale.io.OutputFormat;
import org.chordale.io.picture.PictureStyle;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.text.InputException;

/** Gives a run's pictures the style that the options ask for, and reads their backdrop. */
record PictureSetup(PictureOptions options, Console console, ReadOptions reading) {
    void applyTo(Outputs outputs, Reprojection reprojection, Reporter reporter) throws IOException {
        if (!outputs.has(OutputFormat::isPicture)) {
            options.given().forEach(name -> reporter.noteOnce(name + " has no effect, since no output is SVG or PNG"));
            return;
        }
        List<double[]> backdrop = options.backdrop == null ? List.of() : backdrop(options.backdrop, reprojection);
        if (options.backdrop != null && backdrop.isEmpty()) {
            reporter.noteOnce("warning: no line of the backdrop has a place in the sites' coordinate system");
        }
        outputs.restyle(plain -> new PictureStyle(
                options.color, options.label, options.title, options.pixels(), backdrop, reprojection.workingCrs()));
    }

    private List<double[]> backdrop(String file, Reprojection reprojection) throws IOException {
        String name = SiteOptions.name(file);
        try (InputStream source = FileAccess.open(file, console)) {
            BackdropFile read = FileAccess.read(
                    name, () -> BackdropFile.read(name, source, reading.forOtherFile(false, options.layer)));
            return read.movedBy(reprojection.pointsFrom(read.crs() != null ? read.crs() : reprojection.sourceCrs()));
        } catch (InputException e) {
            throw OtherFile.BACKDROP.reworded(e);
        }
    }
}
