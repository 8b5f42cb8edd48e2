package org.maxstab.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Complex;

class ScalingTest {
    @ParameterizedTest
    @ValueSource(doubles = {1.3, 9, 1e12})
    void aGradedChainBecomesSymmetric(double ratio) {
        int n = 60;
        Dense a = new Dense(n, n).addToDiagonal(-3, 0);
        for (int i = 1; i < n; i++) {
            a.set(i, i - 1, ratio, 0);
            a.set(i - 1, i, 1 / ratio, 0);
        }
        Scaling scaling = Scaling.of(new Pencil(a, null));
        assertThat(scaling.eigenvalues(scaling.apply(new Pencil(a, null))).stream()
                        .mapToDouble(Complex::re)
                        .max()
                        .orElseThrow())
                .isCloseTo(-3 + 2 * Math.cos(Math.PI / (n + 1)), within(1e-13));
    }

    @Test
    void theUnitsOfStatesAndEquationsChangeNoEigenvalue() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 100; trial++) {
            int n = random.nextInt(1, 10);
            Dense a = Dense.ofReal(
                            n,
                            n,
                            random.doubles((long) n * n, -1, 1)
                                    .map(v -> Math.abs(v) < 0.5 ? 0 : v)
                                    .toArray())
                    .addToDiagonal(-2, 0);
            Dense e = Dense.ofReal(n, n, random.doubles((long) n * n, -0.1, 0.1).toArray())
                    .addToDiagonal(1, 0);
            Dense rows = Dense.identity(n);
            Dense columns = Dense.identity(n);
            for (int i = 0; i < n; i++) {
                rows.set(i, i, Math.pow(10, random.nextDouble(-30, 30)), 0);
                columns.set(i, i, Math.pow(10, random.nextDouble(-30, 30)), 0);
            }
            Pencil scaled =
                    new Pencil(rows.times(a).times(columns), rows.times(e).times(columns));
            Scaling scaling = Scaling.of(scaled);
            List<Complex> found = scaling.eigenvalues(scaling.apply(scaled));
            assertThat(Eigen.valuesOf(a, e))
                    .hasSameSizeAs(found)
                    .allMatch(z -> found.stream().anyMatch(w -> w.minus(z).abs() < 1e-9));
        }
    }
}
