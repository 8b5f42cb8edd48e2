package org.maxstab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.maxstab.Refusals.assertRefused;

import java.util.List;
import org.junit.jupiter.api.Test;

class ProblemTest {
    private static final Plant PLANT = Plant.of(new double[][] {{-1}}, new double[][] {{1, 2}}, new double[][] {{3}});
    private static final Family FAMILY = Family.of(List.of("t"), Matrix.identity(2));

    @Test
    void theFamilyOfAPlantIsItsClosedLoopWithPositiveFeedback() {
        Family loop = Problem.of(PLANT, Structure.staticGain().withFixed(1, 0, 7))
                .families()
                .get(0);

        double sum = loop.base().get(0, 0).re();
        for (Family.Term term : loop.terms()) {
            sum += term.coefficient().value(new double[] {5})
                    * term.left().get(0, 0).re()
                    * term.right().get(0, 0).re();
        }
        assertThat(sum).isEqualTo(-1 + (5 + 2 * 7) * 3);
        assertThat(loop.isAffine()).isTrue();
    }

    @Test
    void theRegionFollowsTheSamplingTime() {
        assertThat(Problem.of(PLANT).region()).isEqualTo(Region.LEFT_HALF_PLANE);
        assertThat(Problem.of(PLANT.withSamplingTime(0.1)).region()).isEqualTo(Region.UNIT_DISC);
    }

    @Test
    void changesMakeACopy() {
        Problem plain = Problem.of(PLANT);

        Problem changed = plain.withBounds(-1, 1).withObjective("hinf").withEpsilon(0.5);

        assertThat(changed.box()).contains(Box.cube(2, -1, 1));
        assertThat(changed.objective()).isEqualTo("hinf");
        assertThat(changed.epsilon()).hasValue(0.5);
        assertThat(plain.box()).isEmpty();
        assertThat(plain.objective()).isEqualTo("distance");
    }

    @Test
    void refusesPartsThatDoNotFit() {
        Structure all = Structure.staticGain();
        Plant other = Plant.of(new double[1][1], new double[1][1], new double[1][1]);
        assertRefused("at least one plant", () -> Problem.ofPlants(List.of(), all));
        assertRefused("plant 2 needs a 1x1 gain", () -> Problem.ofPlants(List.of(PLANT, other), all));
        assertRefused("one in discrete time", () -> Problem.ofPlants(List.of(PLANT, PLANT.withSamplingTime(1)), all));
        assertRefused("3 ranges for 2 parameters", () -> Problem.of(PLANT).withBounds(Box.cube(3, 0, 1)));
        assertRefused("epsilon is 0.0", () -> Problem.of(PLANT).withEpsilon(0));
        assertRefused("the point has 1 values", () -> Problem.of(PLANT).gain(new double[1]));
        assertRefused("K(2,1) is NaN", () -> Problem.of(PLANT).gain(new double[] {0, Double.NaN}));
        assertRefused("nothing to tune", () -> MaxStab.solve(Problem.of(Plant.of(Matrix.identity(1)))));
    }

    @Test
    void refusesFamiliesThatDoNotFit() {
        Family other = Family.of(List.of("s"), Matrix.identity(2));
        assertRefused("different parameters", () -> Problem.ofFamilies(List.of(FAMILY, other)));
        assertRefused("the same name", () -> Family.of(List.of("t", "t"), Matrix.identity(2)));
        assertRefused("x2 does not exist", () -> FAMILY.plus(Coefficient.parameter(1), Matrix.identity(2)));
        assertRefused("is 3x3 but A0 is 2x2", () -> FAMILY.plus(Coefficient.parameter(0), Matrix.identity(3)));
    }
}
