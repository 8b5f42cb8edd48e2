package org.maxstab.model.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.maxstab.Complex;
import org.maxstab.Matrix;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Eigen;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Qr;
import org.maxstab.linalg.Svd;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;

class PencilTest {
    private static Dense random(int rows, int columns, boolean real, Random random) {
        Dense matrix = new Dense(rows, columns);
        for (int k = 0; k < matrix.data().length; k += real ? 2 : 1) {
            matrix.data()[k] = random.nextGaussian();
        }
        return matrix;
    }

    @Test
    void samplesAgreeWithTheSvd() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int n = 1 + random.nextInt(24);
            int p = n + random.nextInt(2) * random.nextInt(n + 1);
            double scale = Math.pow(10, random.nextInt(41) - 20);
            Pencil pencil = new Pencil(random(p, n, trial % 2 == 0, random).scale(scale), null);
            Complex z = new Complex(random.nextGaussian(), random.nextGaussian()).times(scale);

            Triplet sample = pencil.sample(z, null);

            double[] residual = pencil.at(z).apply(sample.v());
            Vectors.addScaled(residual, -sample.sigma(), sample.u());
            assertThat(sample.sigma() / scale).isCloseTo(pencil.sigma(z) / scale, within(1e-11));
            assertThat(Vectors.norm(residual) / scale).isLessThan(1e-12);
        }
    }

    @Test
    void samplesASingularMatrix() {
        Dense jordan = new Dense(30, 30).setBlock(0, 1, 1, Dense.identity(29));

        assertThat(new Pencil(jordan, null).sample(Complex.ZERO, null).sigma()).isBetween(0.0, 1e-15);
        assertThat(new Pencil(new Dense(3, 3), null).sample(Complex.ZERO, null).sigma())
                .isBetween(0.0, 1e-200);
    }

    @ParameterizedTest
    @EnumSource(Region.class)
    void noPointOfASweepBeatsTheLevelSetMinimum(Region region) {
        Random random = new Random(2);
        Boundary boundary = Boundary.of(region);
        for (int trial = 0; trial < 60; trial++) {
            int n = 1 + random.nextInt(5);
            int p = n + (trial % 3 == 0 ? random.nextInt(n + 1) : 0);
            boolean real = trial % 2 == 0;
            Pencil pencil = new Pencil(random(p, n, real, random), trial % 5 == 0 ? random(p, n, real, random) : null);

            LevelSets.Minimum minimum =
                    LevelSets.minimize(pencil, boundary, pencil.exact(boundary.point(0)), 1e-10, () -> true);

            assertThat(minimum.isGlobal()).isTrue();
            assertThat(minimum.at().sigma()).isCloseTo(pencil.sigma(minimum.at().z()), within(1e-12));
            for (int k = -400; k <= 400; k++) {
                assertThat(pencil.sigma(boundary.point(k / 80.0)))
                        .isGreaterThan(minimum.at().sigma() - 1e-9);
            }
        }
    }

    @Test
    void anIntegratorIsNotStableButASlowPoleIs() {
        Boundary axis = Boundary.of(Region.LEFT_HALF_PLANE);
        Random random = new Random(3);
        for (int trial = 0; trial < 50; trial++) {
            Dense q = Qr.of(random(3, 3, true, random)).q();
            Dense poles = Dense.of(Matrix.of(new double[][] {{0, 0, 0}, {0, -1, 0}, {0, 0, -2}}));
            assertThat(Spectrum.of(new Pencil(q.times(poles).times(q.adjoint()), null), axis)
                            .seemsStable())
                    .isFalse();
        }
        Dense stiff = Dense.of(Matrix.of(new double[][] {{-1e-9, 0}, {0, -1e9}}));
        assertThat(Spectrum.of(new Pencil(stiff, null), axis).seemsStable()).isTrue();
    }

    @Test
    void lapackNeverSeesAnInfinity() {
        Dense matrix = Dense.identity(2).scale(Double.POSITIVE_INFINITY);

        assertThatThrownBy(() -> Svd.of(matrix)).isInstanceOf(NumericalException.class);
        assertThatThrownBy(() -> Eigen.of(matrix, null)).isInstanceOf(NumericalException.class);
    }
}
