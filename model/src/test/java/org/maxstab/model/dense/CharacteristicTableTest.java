package org.maxstab.model.dense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.maxstab.Coefficient;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.Structure;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Svd;

class CharacteristicTableTest {
    private static double[][] random(int rows, int columns, Random random) {
        double[][] matrix = new double[rows][];
        for (int i = 0; i < rows; i++) {
            matrix[i] = random.doubles(columns, -8, 8).toArray();
        }
        return matrix;
    }

    private static double at(CharacteristicTable table, double[] coefficients, double[] x, double s) {
        double sum = 0;
        for (int k = 0; k < coefficients.length; k++) {
            double term = coefficients[k] * Math.pow(s, k % (table.size() + 1));
            for (int j = 0; j < x.length; j++) {
                term *= (table.subsets()[k / (table.size() + 1)] >> j & 1) == 0 ? 1 : x[j];
            }
            sum += term;
        }
        return sum;
    }

    @ParameterizedTest
    @EnumSource(Region.class)
    void theAdjugateOverTheDeterminantIsTheInverse(Region region) {
        Random random = new Random(1);
        for (int n = 1; n <= 6; n++) {
            Plant plant = Plant.of(random(n, n, random), random(n, 2, random), random(2, n, random));
            Problem problem = Problem.of(plant, Structure.staticGain().withFixed(0, 1, 0.3));
            PencilFamily family = PencilFamily.of(problem.families().get(0));
            double[] x = random.doubles(3, -1, 1).toArray();
            CharacteristicTable table = CharacteristicTable.of(family, region);
            Dense shifted = family.at(x).at(new Complex(2.5, 0)).scale(-table.scale());
            double s = region == Region.UNIT_DISC ? 1.5 / 3.5 : 2.5 * table.scale();

            Dense inverse = new Dense(n, n);
            for (int entry = 0; entry < n * n; entry++) {
                double value = at(table, table.adjugate()[entry], x, s) / at(table, table.determinant(), x, s);
                inverse.set(entry % n, entry / n, value, 0);
            }

            assertThat(Svd.norm(shifted.times(inverse).addToDiagonal(-1, 0))).isLessThan(1e-10);
        }
    }

    @Test
    void aDoubleIntegratorUnderPositionFeedbackHasNoDampingAtAll() {
        Plant plant = Plant.of(new double[][] {{0, 1}, {0, 0}}, new double[][] {{0}, {0.1}}, new double[][] {{0.3, 0}});

        CharacteristicTable table = CharacteristicTable.of(
                PencilFamily.of(Problem.of(plant).families().get(0)), Region.LEFT_HALF_PLANE);

        assertThat(table.determinant()).containsExactly(0, 0, 1, -0.1 * 0.3, 0, 0);
    }

    @Test
    void aTermOfHigherRankHasNoTable() {
        Family family = Family.of(List.of("x"), Matrix.identity(2)).plus(Coefficient.parameter(0), Matrix.identity(2));

        assertThat(CharacteristicTable.work(PencilFamily.of(family))).isInfinite();
    }
}
