package org.maxstab.it;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.maxstab.Complex;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Structure;
import org.maxstab.io.PlantFiles;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Eigen;
import org.maxstab.linalg.Svd;
import org.maxstab.linalg.Vectors;

/** The examples of E. Mengi, <i>Large-Scale and Global Maximization of the Distance to Instability</i>. */
final class PaperProblems {
    static final Plant FOUR_BY_FOUR = Plant.of(
            new double[][] {
                {0.1377, 0.3188, 3.5784, 0.7254},
                {1.8339, -1.7077, 2.7694, -0.0631},
                {-2.2588, -0.4336, -1.7499, 0.7147},
                {0.8622, 0.3426, 3.0349, -0.6050}
            },
            new double[][] {{-0.1241, 0.4889}, {1.4897, 1.0347}, {1.4090, 0.7269}, {1.4172, -0.3034}},
            new double[][] {{0.6715, -1.2075, 0.7172, 1.6302}, {0.2939, -0.7873, 0.8884, -1.1471}});

    private PaperProblems() {}

    static Problem fourByFour(int gains) {
        Structure first = Structure.staticGain().withFree(0, 0);
        return Problem.of(FOUR_BY_FOUR, gains == 1 ? first : first.withFree(1, 1))
                .withBounds(-5, 5);
    }

    /** Needs the shared data. */
    static Problem turboGenerator(int gains) {
        Plant plant = PlantFiles.read(Path.of(System.getProperty("maxstab.shared"), "plants", "TG1.mat"));
        Structure first = Structure.staticGain().withFree(1, 1);
        return Problem.of(plant, gains == 1 ? first : first.withFree(1, 0)).withBounds(-0.5, 0.1);
    }

    /** Returns a plant like the large random ones: A is stable with the norm 10, and b and each c have the norm 7. */
    static Plant random(int n, int gains, long seed) {
        Random random = new Random(seed);
        Dense a = Dense.ofReal(n, n, gaussian(n * n, random));
        double abscissa =
                Eigen.valuesOf(a, null).stream().mapToDouble(Complex::re).max().orElseThrow();
        a.addToDiagonal(-abscissa - 0.08 * Math.sqrt(n), 0);
        a.scale(10 / Svd.norm(a));
        Dense b = Dense.ofReal(n, 1, Vectors.normalize(gaussian(n, random))).scale(7);
        Dense c = new Dense(gains, n);
        for (int k = 0; k < gains; k++) {
            c.setBlock(k, 0, 7, Dense.ofReal(1, n, Vectors.normalize(gaussian(n, random))));
        }
        return Plant.of(a.toMatrix(), b.toMatrix(), c.toMatrix());
    }

    private static double[] gaussian(int length, Random random) {
        double[] entries = new double[length];
        Arrays.setAll(entries, k -> random.nextGaussian());
        return entries;
    }
}
