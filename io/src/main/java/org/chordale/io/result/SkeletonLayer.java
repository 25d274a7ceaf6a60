package org.chordale.io.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.io.layer.DegreeOutput;
import org.chordale.io.layer.LayerBuilder;
import org.chordale.io.layer.LayerColumn;
import org.chordale.io.layer.LayerView;
import org.chordale.io.layer.ListedLayer;
import org.chordale.io.layer.OutputCoordinates;
import org.chordale.io.layer.ShapeType;
import org.chordale.io.layer.WriteListener;
import org.chordale.io.sites.SiteTable;
import org.chordale.skeleton.Branch;
import org.jspecify.annotations.Nullable;

/** The branches of the skeletons of some polygons, each with the attributes of its polygon. Its z is the radius. */
public final class SkeletonLayer {
    private record SiteBranch(int number, int site, Branch branch) {}

    private SkeletonLayer() {}

    /** Takes the branches of each site. With {@code degrees}, they are converted back from a local projection. */
    public static ListedLayer of(
            List<List<Branch>> branches,
            SiteTable polygons,
            @Nullable DegreeOutput degrees,
            int threads,
            WriteListener listener) {
        List<SiteBranch> rows = new ArrayList<>();
        for (int site = 0; site < branches.size(); site++) {
            for (Branch branch : branches.get(site)) {
                rows.add(new SiteBranch(rows.size(), site, branch));
            }
        }
        Sites sites = polygons.sites();
        return new LayerBuilder<>("branches", rows.size(), rows::get, listener)
                .in(
                        degrees != null ? degrees.crs() : polygons.crs(),
                        OutputCoordinates.from(polygons.crs(), degrees, Box.around(sites)))
                .add(LayerColumn.integer("branch"), SiteBranch::number)
                .add(LayerColumn.integer("polygon"), row -> polygons.rows().of(row.site))
                .add(LayerColumn.real("length"), row -> row.branch.length())
                .add(
                        LayerColumn.real("min_radius"),
                        row -> Arrays.stream(row.branch.radii()).min().orElseThrow())
                .add(
                        LayerColumn.real("max_radius"),
                        row -> Arrays.stream(row.branch.radii()).max().orElseThrow())
                .addWkt()
                .addAttributes(polygons.attributes(), "polygon_", SiteBranch::site)
                .build(
                        ShapeType.LINE_WITH_Z,
                        row -> List.of(List.of(row.branch.points(), row.branch.radii())),
                        () -> LayerView.around("Medial axis", sites),
                        threads);
    }
}
