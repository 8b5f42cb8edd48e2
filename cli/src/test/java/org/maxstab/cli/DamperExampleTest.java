package org.maxstab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/**
 * Compares the example with a scan that shares no code with maxstab. A + A' is negative semidefinite, so no point is
 * unstable, and the distance is the least singular value of A - iwI over w.
 */
class DamperExampleTest {
    private static final int GRID = 30;
    private static final int FREQUENCIES = 15;
    /** The modes lie at 1 and 2 rad/s, and damping only lowers them. */
    private static final double TOP_FREQUENCY = 3;

    @Test
    void endsOptimalAndMatchesAFineScan() {
        JsonNode result = Run.of("solve", Run.DAMPER, "--json").json();
        double angleStep = Math.PI / 2 / GRID;
        double strengthStep = 4.0 / GRID;
        double[] best = {0, 0, 0};
        for (int i = 0; i <= GRID; i++) {
            for (int j = 0; j <= GRID; j++) {
                double value = distance(i * angleStep, j * strengthStep);
                best = value > best[0] ? new double[] {value, i * angleStep, j * strengthStep} : best;
            }
        }
        double strength = best[2];
        double refined = peak(
                angle -> peak(s -> distance(angle, s), strength - 3 * strengthStep, strength + 3 * strengthStep),
                best[1] - 2 * angleStep,
                best[1] + 2 * angleStep);

        assertThat(result.get("status").asString()).isEqualTo("optimal");
        assertThat(result.get("value").asDouble())
                .isCloseTo(refined, within(1e-6))
                .isCloseTo(
                        distance(result.at("/x/0").asDouble(), result.at("/x/1").asDouble()), within(1e-9));
        assertThat(result.get("bound").asDouble()).isGreaterThanOrEqualTo(Math.max(refined, best[0]));
    }

    private static double distance(double angle, double strength) {
        double c = Math.cos(angle);
        double s = Math.sin(angle);
        double[][] a = {
            {0, 0, 1, 0},
            {0, 0, 0, 2},
            {-1, 0, -0.02 - strength * c * c, -strength * s * c},
            {0, -2, -strength * s * c, -0.02 - strength * s * s}
        };
        double step = TOP_FREQUENCY / FREQUENCIES;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k <= FREQUENCIES; k++) {
            double w = k * step;
            if (sigma(a, w) <= Math.min(sigma(a, w - step), sigma(a, w + step))) {
                least = Math.min(least, -peak(near -> -sigma(a, near), w - step, w + step));
            }
        }
        return least;
    }

    /** Golden-section search. */
    private static double peak(DoubleUnaryOperator f, double from, double to) {
        double ratio = (Math.sqrt(5) - 1) / 2;
        double outer = from;
        double far = to;
        double inner = far - ratio * (far - outer);
        double innerValue = f.applyAsDouble(inner);
        for (int step = 0; step < 28; step++) {
            double trial = outer + ratio * (far - outer);
            double trialValue = f.applyAsDouble(trial);
            if (trialValue > innerValue) {
                outer = inner;
                inner = trial;
                innerValue = trialValue;
            } else {
                far = outer;
                outer = trial;
                inner = far - ratio * (far - outer);
            }
        }
        return innerValue;
    }

    /** The least singular value of the real form [A wI; -wI A], by one-sided Jacobi rotations. */
    private static double sigma(double[][] a, double w) {
        double[][] rows = new double[8][8];
        for (int i = 0; i < 4; i++) {
            System.arraycopy(a[i], 0, rows[i], 0, 4);
            System.arraycopy(a[i], 0, rows[i + 4], 4, 4);
            rows[i][i + 4] = w;
            rows[i + 4][i] = -w;
        }
        boolean rotated = true;
        while (rotated) {
            rotated = false;
            for (int p = 0; p < 8; p++) {
                for (int q = 0; q < p; q++) {
                    rotated |= orthogonalize(rows[p], rows[q]);
                }
            }
        }
        double least = Double.POSITIVE_INFINITY;
        for (double[] row : rows) {
            least = Math.min(least, Math.sqrt(dot(row, row)));
        }
        return least;
    }

    private static boolean orthogonalize(double[] u, double[] v) {
        double uv = dot(u, v);
        double uu = dot(u, u);
        double vv = dot(v, v);
        if (uv * uv <= 1e-22 * uu * vv) {
            return false;
        }
        double zeta = (vv - uu) / (2 * uv);
        double tangent = Math.copySign(1, zeta) / (Math.abs(zeta) + Math.sqrt(1 + zeta * zeta));
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        for (int k = 0; k < u.length; k++) {
            double first = u[k];
            u[k] = cosine * (first - tangent * v[k]);
            v[k] = cosine * (tangent * first + v[k]);
        }
        return true;
    }

    private static double dot(double[] u, double[] v) {
        double sum = 0;
        for (int k = 0; k < u.length; k++) {
            sum += u[k] * v[k];
        }
        return sum;
    }
}
