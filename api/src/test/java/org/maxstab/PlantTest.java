package org.maxstab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.maxstab.Refusals.assertRefused;

import org.junit.jupiter.api.Test;

class PlantTest {
    private final Plant plant = Plant.of(new double[3][3], new double[3][2], new double[1][3]);

    @Test
    void startsInContinuousTimeWithNoFeedthrough() {
        assertThat(plant.d()).isEqualTo(Matrix.zero(1, 2));
        assertThat(plant.e()).isEmpty();
        assertThat(plant.performance()).isEmpty();
        assertThat(plant.withSamplingTime(-1).samplingTime()).isEqualTo(-1);
        assertThat(plant.samplingTime()).isZero();
    }

    @Test
    void namesTheMatricesThatDoNotFit() {
        assertRefused("A is 3x2, but must be square", () -> Plant.of(Matrix.zero(3, 2)));
        assertRefused("B is 2x2 but A is 3x3", () -> Plant.of(plant.a(), Matrix.zero(2, 2), plant.c()));
        assertRefused("C is 3x1 but A is 3x3", () -> Plant.of(plant.a(), plant.b(), Matrix.zero(3, 1)));
        assertRefused("D is 1x1 but B is 3x2", () -> plant.withD(Matrix.zero(1, 1)));
        assertRefused("E is 2x2 but A is 3x3", () -> plant.withE(Matrix.identity(2)));
        Matrix eye = Matrix.identity(3);
        assertRefused(
                "D12 is 3x3 but B is 3x2",
                () -> plant.withPerformance(new Plant.Channel(eye, eye, eye, eye, Matrix.zero(1, 3))));
    }

    @Test
    void namesTheEntryThatIsNotFinite() {
        assertRefused("A(1,2) is NaN", () -> Plant.of(Matrix.of(new double[][] {{0, Double.NaN}, {0, 0}})));
        assertRefused(
                "A(1,1) is Infinity",
                () -> Plant.of(Matrix.sparse(1, 1)
                        .add(0, 0, 0, Double.POSITIVE_INFINITY)
                        .build()));
        assertRefused("A(1,1) is beyond the limit", () -> Plant.of(Matrix.of(new double[][] {{-1e200}})));
        assertRefused("dt is -2.0", () -> plant.withSamplingTime(-2));
        assertRefused("dt is NaN", () -> plant.withSamplingTime(Double.NaN));
    }
}
