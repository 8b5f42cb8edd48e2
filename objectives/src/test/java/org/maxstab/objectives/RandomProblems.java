package org.maxstab.objectives;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.maxstab.Design;
import org.maxstab.Matrix;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Structure;
import org.maxstab.linalg.Dense;
import org.maxstab.model.Model;
import org.maxstab.model.ShiftedModel;
import org.maxstab.spi.Task;

/** Seeded design problems with a performance channel, whose features are the bits of a number. */
public final class RandomProblems {
    public static final int DISCRETE = 1;
    public static final int MASS = 2;
    public static final int COMPLEX = 4;
    public static final int FEEDTHROUGH = 8;
    public static final int DYNAMIC = 16;

    private RandomProblems() {}

    /** Returns two plants of four states under one controller. Small gains keep them stable. */
    public static Problem varied(int features, Random random) {
        Structure structure = (features & COMPLEX) == 0
                ? Structure.staticGain()
                : Structure.staticGain().withComplexGains();
        if ((features & DYNAMIC) != 0) {
            structure = structure.withOrder(1).withFixed(1, 2, -0.5);
        }
        return Problem.ofPlants(List.of(plant(features, random), plant(features, random)), structure);
    }

    /** Returns a stable plant with one input and two outputs. */
    public static Plant plant(int features, Random random) {
        return plant(features, 4, random);
    }

    /** Returns such a plant with n states. */
    public static Plant plant(int features, int n, Random random) {
        boolean complex = (features & COMPLEX) != 0;
        boolean discrete = (features & DISCRETE) != 0;
        Dense a = gaussian(n, n, complex, random);
        a.scale((discrete ? 0.7 : 1.5) / a.normBound()).addToDiagonal(discrete ? 0 : -1.6, 0);
        Dense e = gaussian(n, n, complex, random).addToDiagonal(1.5 * n, 0).scale(1.2 / n);
        boolean mass = (features & MASS) != 0;
        Plant plant = Plant.of(
                        (mass ? e.times(a) : a).toMatrix(),
                        matrix(n, 1, complex, random),
                        matrix(2, n, complex, random))
                .withSamplingTime(discrete ? 1 : 0)
                .withPerformance(new Plant.Channel(
                        matrix(n, 2, complex, random),
                        matrix(3, n, complex, random),
                        matrix(3, 2, complex, random),
                        matrix(3, 1, complex, random),
                        matrix(2, 2, complex, random)));
        plant = mass ? plant.withE(e.toMatrix()) : plant;
        return (features & FEEDTHROUGH) == 0
                ? plant
                : plant.withD(gaussian(2, 1, complex, random).scale(0.1).toMatrix());
    }

    /** Compares the gradient with a central difference in a random direction, at a random small gain. */
    public static void assertGradient(Problem problem, Random random) {
        double step = 1e-6;
        double[] x = random.doubles(problem.dimension(), -0.03, 0.03).toArray();
        double[] gradient = MaxStab.evaluate(problem, x).gradient();
        double[] behind = x.clone();
        double slope = 0;
        for (int j = 0; j < x.length; j++) {
            double direction = random.nextGaussian();
            x[j] += step * direction;
            behind[j] -= step * direction;
            slope += gradient[j] * direction;
        }
        Design ahead = MaxStab.evaluate(problem, x);
        double difference = (ahead.value() - MaxStab.evaluate(problem, behind).value()) / (2 * step);
        assertThat(ahead.isStable()).isTrue();
        assertThat(slope).as(ahead.toString()).isCloseTo(difference, within(1e-5 * (1 + Math.abs(difference))));
    }

    public static Dense gaussian(int rows, int columns, boolean complex, Random random) {
        Dense matrix = new Dense(rows, columns);
        for (int k = 0; k < matrix.data().length; k += complex ? 1 : 2) {
            matrix.data()[k] = random.nextGaussian();
        }
        return matrix;
    }

    private static Matrix matrix(int rows, int columns, boolean complex, Random random) {
        return gaussian(rows, columns, complex, random).scale(0.7).toMatrix();
    }

    /** Returns the loops as dense matrices, whatever their size. */
    public static List<Model> dense(Problem problem) {
        return Model.bySize(Task.of(problem, Options.defaults())).stream()
                .map(Model::dense)
                .toList();
    }

    /** Returns the loops as shifted solves, whatever their size. */
    public static List<Model> shifted(Problem problem, Options options) {
        return Model.bySize(Task.of(problem, options)).stream()
                .<Model>map(model -> new ShiftedModel(model.loop()))
                .toList();
    }
}
