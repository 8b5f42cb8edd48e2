package org.maxstab.model.descriptor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.maxstab.Family;
import org.maxstab.Matrix;

class InfinityTest {
    private static Optional<Infinity> of(double[][] a, double[][] e) {
        Family family = Family.of(List.of(), Matrix.of(a)).withE(Matrix.of(e));
        return Infinity.of(family, Mass.of(Matrix.of(e)), new double[0], 0);
    }

    /** With x' = -2x + y and 0 = 3x - 4y, the pole is -5/4, and at infinity y is a quarter of the force on its equation. */
    @Test
    void indexOneHasAConstantTerm() {
        Infinity infinity = of(new double[][] {{-2, 1}, {3, -4}}, new double[][] {{1, 0}, {0, 0}})
                .orElseThrow();

        assertThat(infinity.index()).isEqualTo(1);
        assertThat(infinity.radius()).isGreaterThan(1.25);
        assertThat(infinity.constant(new double[] {5, 0, 1, 0}, false))
                .containsExactly(new double[] {0, 0, 0.25, 0}, within(1e-15));
        assertThat(infinity.decaying(new double[] {1, 0, 0, 0}, 2)
                        .coefficients()
                        .get(1))
                .containsExactly(new double[] {-1.25, 0, -1.25 * 0.75, 0}, within(1e-15));
    }

    /** A mass whose position is prescribed: the force that holds it is the second derivative of that. */
    @Test
    void aConstrainedMassHasIndexThree() {
        Infinity infinity = of(
                        new double[][] {{0, 1, 0}, {0, 0, 1}, {-1, 0, 0}},
                        new double[][] {{1, 0, 0}, {0, 7, 0}, {0, 0, 0}})
                .orElseThrow();

        assertThat(infinity.index()).isEqualTo(3);
        assertThat(infinity.growing(new double[] {0, 0, 0, 0, 1, 0}).get(1))
                .containsExactly(new double[] {0, 0, 0, 0, 7, 0}, within(1e-14));
    }

    /** A capacitor between two nodes makes E singular with no row of zeros. */
    @Test
    void aFloatingCapacitorHasIndexOne() {
        Infinity infinity = of(new double[][] {{-1, 0}, {0, -3}}, new double[][] {{2, -2}, {-2, 2}})
                .orElseThrow();

        assertThat(infinity.index()).isEqualTo(1);
        assertThat(infinity.constant(new double[] {1, 0, 0, 0}, true))
                .containsExactly(new double[] {0.25, 0, 0.25, 0}, within(1e-14));
    }

    @Test
    void aStateThatNoEquationUsesHasNoAnalysis() {
        assertThat(of(new double[][] {{-1, 0}, {1, 0}}, new double[][] {{1, 0}, {0, 0}}))
                .isEmpty();
    }
}
