package org.maxstab.model.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.dense.Spectrum;
import org.maxstab.model.schur.DenseShiftedFamily;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.sparse.Samples;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Evaluation;

class UnstableBoxesTest {
    private static final Boundary AXIS = Boundary.of(Region.LEFT_HALF_PLANE);

    private final Random random = new Random(3);

    @Test
    void provesARealEigenvalueUpToTheGainThatStabilizes() {
        // The first state has the eigenvalue 1 + k.
        Family family = withModes(new double[][] {{1}});
        assertThat(proves(family, Samples::solves, AXIS, Box.cube(1, -0.999, 100)))
                .isTrue();
        assertThat(proves(family, DenseShiftedFamily::new, AXIS, Box.cube(1, -0.999, 100)))
                .isTrue();
        assertThat(proves(family, Samples::solves, AXIS, Box.cube(1, -1.001, 100)))
                .isFalse();
    }

    @Test
    void provesAComplexPairUpToTheGainThatStabilizes() {
        // The pair has the real part 1 + k / 2.
        Family family = withModes(new double[][] {{1, 5}, {-5, 1}});
        assertThat(proves(family, Samples::solves, AXIS, Box.cube(1, -1, 1))).isTrue();
        assertThat(proves(family, Samples::solves, AXIS, Box.cube(1, -1.9, -1.85)))
                .isTrue();
        assertThat(proves(family, Samples::solves, AXIS, Box.cube(1, -2.01, -1.5)))
                .isFalse();
    }

    @Test
    void provesAPairThatTheGainCannotReach() {
        Family family = withModes(new double[][] {{-9, 0, 0}, {0, 0.1, 5}, {0, -5, 0.1}});
        assertThat(proves(family, Samples::solves, AXIS, Box.cube(1, -5, 5))).isTrue();
    }

    @Test
    void neverProvesABoxThatHasAStablePoint() {
        int proved = 0;
        int mixed = 0;
        for (int trial = 0; trial < 90; trial++) {
            Boundary boundary = Boundary.of(trial % 3 == 0 ? Region.UNIT_DISC : Region.LEFT_HALF_PLANE);
            int n = 5 + trial % 2;
            Matrix base = Samples.random(n, boundary.isCircle() ? 0 : -0.7, 0.5, trial % 7 == 0, random);
            Family family = Samples.withFeedback(base, random);
            if (trial % 4 == 1) {
                family = family.withE(Samples.random(n, trial % 8 == 1 ? 1 : -1, 0.2, false, random));
            }
            Box box = Box.cube(2, -2 * random.nextDouble(), 2 * random.nextDouble());
            boolean anyStable = false;
            for (int k = 0; k < 81; k++) {
                int row = k / 9;
                double[] x = {box.lower(0) + box.width(0) * (k % 9) / 8, box.lower(1) + box.width(1) * row / 8};
                anyStable |=
                        Spectrum.of(PencilFamily.of(family).at(x), boundary).seemsStable();
            }
            boolean claim = proves(family, Samples::solves, boundary, box);
            assertThat(claim && anyStable).as("trial %d", trial).isFalse();
            proved += claim ? 1 : 0;
            mixed += anyStable ? 1 : 0;
        }
        assertThat(proved).isGreaterThan((90 - mixed) / 2);
        assertThat(mixed).isGreaterThan(20);
    }

    /** Returns these modes, which drive a stable grid, with a gain from the first state to itself. */
    private static Family withModes(double[][] modes) {
        int m = modes.length;
        int n = m + 64;
        Matrix.SparseBuilder a = Matrix.sparse(n, n).add(m, 0, 1, 0);
        Matrix.of(modes).forEachNonzero(a::add);
        Samples.grid(8, 0.2, 0).forEachNonzero((i, j, re, im) -> a.add(m + i, m + j, re, im));
        return Family.of(List.of("k"), a.build())
                .plus(
                        Coefficient.parameter(0),
                        Matrix.sparse(n, n).add(0, 0, 1, 0).build());
    }

    private static boolean proves(Family family, Function<Family, ShiftedFamily> kind, Boundary boundary, Box box) {
        try (ShiftedFamily solves = kind.apply(family);
                Transfer transfer =
                        Transfer.of(family, kind, 0, Samples.budget()).orElseThrow()) {
            Evaluation incumbent = Evaluation.of(box.centre(), 0, new double[box.dimension()]);
            BoxBound.Request request = new BoxBound.Request(box, Double.NEGATIVE_INFINITY, incumbent, null, false);
            return new UnstableBoxes(transfer, solves, boundary, Samples.budget())
                            .bound(request)
                            .bound()
                    < 0;
        }
    }
}
