package org.chordale.dynamic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.internal.support.IntArrays;
import org.chordale.oracle.Family;
import org.chordale.oracle.Family.Load;
import org.chordale.oracle.SpaceFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DynamicDiagramTest {
    @ParameterizedTest
    @EnumSource(Family.class)
    void everyStepInThePlaneGivesTheDiagramOfAFreshBuild(Family family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        for (int order : new int[] {1, 2 + random.nextInt(4)}) {
            for (Load load : List.of(Load.NONE, Load.any(random), Load.any(random))) {
                new CheckedHistory(family.sites(12, load, random), order, random).run(20, family + " " + load);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(SpaceFamily.class)
    void everyStepInSpaceGivesTheDiagramOfAFreshBuild(SpaceFamily family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        for (Load load : List.of(Load.NONE, Load.any(random), Load.any(random))) {
            new CheckedHistory(family.sites(3, 16, load, random), 1, random).run(24, family + " " + load);
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "2, 3", "3, 1"})
    void aSiteOfAFarOtherMagnitudeComesAndGoes(int dimension, int order) {
        Random random = new Random(Family.SEED);
        double[] scales = {1, 1, 1, 1, 1e300, 1e-300, 1e18};
        double[] coordinates = new double[dimension * 14];
        Arrays.setAll(coordinates, i -> random.nextGaussian() * scales[i / dimension % scales.length]);
        new CheckedHistory(Sites.of(dimension, coordinates), order, random).run(30, "magnitudes");
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "2, 2", "3, 1"})
    void aHubWithHundredsOfNeighborsLeaves(int dimension, int order) {
        Random random = new Random(Family.SEED);
        DynamicDiagram live =
                DynamicDiagram.of(SpaceFamily.ROUNDED_SPHERE.sites(dimension, 200, Load.NONE, random), order);
        int hub = live.insert(new double[dimension], 0);
        assertThat(live.lastChange().added().size()
                        + live.lastChange().altered().size())
                .isGreaterThan(200);
        live.remove(hub);
        CheckedHistory.assertMatchesSnapshot(live);
    }

    @Test
    void hiddenSitesComeBackWhenWhatHidThemLeaves() {
        DynamicDiagram live = DynamicDiagram.of(Family.GRID.sites(400, Load.NONE, new Random(1)), 1);
        int heavy = live.insert(new double[] {9.5, 9.5}, 1e4);
        // Only the sites on the hull keep a cell.
        assertThat(live.lastChange().removed()).hasSize(400 - 76);
        live.setWeight(heavy, 20);
        CheckedHistory.assertMatchesSnapshot(live);
        live.remove(heavy);
        assertThat(live.cellCount()).isEqualTo(400);
        CheckedHistory.assertMatchesSnapshot(live);
    }

    @ParameterizedTest
    @CsvSource({"2, 1, 3000", "2, 6, 400", "3, 1, 1500"})
    void aLongHistoryThatShrinksEndsRight(int dimension, int order, int count) {
        Random random = new Random(Family.SEED);
        DynamicDiagram live = DynamicDiagram.of(dimension, order);
        List<Integer> ids = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            ids.add(live.insert(random.doubles(dimension).toArray(), random.nextDouble() * 20 / count));
        }
        Collections.shuffle(ids, random);
        ids.subList(40, count).forEach(live::remove);
        assertThat(live.ids()).containsExactlyInAnyOrder(IntArrays.of(40, ids::get));
        CheckedHistory.assertMatchesSnapshot(live);
        assertThat(live.insert(new double[dimension], 0)).isEqualTo(count);
    }

    @Test
    void aCellIsCutToABox() {
        DynamicDiagram live = DynamicDiagram.of(Sites.of(2, 0, 0, 1, 0, 9, 0), 1);
        Box box = Box.of(0, 0, 2, 1);
        assertThat(live.measure(1)).isInfinite();
        assertThat(live.clip(box, 1).orElseThrow().measure()).isEqualTo(1.5);
        assertThat(live.clip(box, 2)).isEmpty();
    }

    @Test
    void withFewerSitesThanTheOrderThereIsNoCell() {
        DynamicDiagram live = DynamicDiagram.of(2, 3);
        assertThat(live.locate(0, 0)).isEmpty();
        live.insert(new double[] {1, 2}, 0);
        assertThat(live.locate(0, 0)).containsExactly(0);
        assertThat(live.cellCount()).isZero();
        assertThatIllegalStateException().isThrownBy(live::snapshot);
    }

    @Test
    void aRefusedUpdateChangesNothing() {
        DynamicDiagram live = DynamicDiagram.of(Sites.of(2, 0, 0, 1, 0), 1);
        live.remove(0);
        assertThatThrownBy(() -> live.remove(0))
                .isInstanceOf(NoSuchElementException.class)
                .hasMessageContaining("removed");
        assertThatThrownBy(() -> live.move(-1, 0, 0)).isInstanceOf(NoSuchElementException.class);
        assertThatIllegalArgumentException().isThrownBy(() -> live.move(1, 0, Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> live.insert(new double[3], 0));
        assertThatIllegalArgumentException().isThrownBy(() -> live.setWeight(1, Double.POSITIVE_INFINITY));
        assertThatIllegalArgumentException().isThrownBy(() -> live.neighbors(1, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> DynamicDiagram.of(3, 2));
        assertThat(live.ids()).containsExactly(1);
        assertThat(live.point(1)).containsExactly(1, 0);
        assertThat(live.lastChange().removed()).containsExactly(new int[] {0});
    }
}
