package org.maxstab.it.campaign;

import java.util.List;
import java.util.SplittableRandom;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.Structure;
import org.maxstab.Structure.Entry;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Eigen;
import org.maxstab.linalg.Qr;

/** Makes seeded problems of each kind. */
final class Generator {
    private final SplittableRandom random;
    private final Kind kind;
    private final long seed;
    private final boolean discrete;
    private final int n;
    private final int inputs;
    private final int outputs;

    /** The kind whose special features the problem has. A structure or a rod borrows those of another. */
    private final Kind features;

    Generator(Kind kind, long seed) {
        this.kind = kind;
        this.seed = seed;
        random = new SplittableRandom(seed);
        discrete = random.nextInt(5) == 0 && kind != Kind.HUGE && kind != Kind.TINY;
        n = switch (kind) {
            case ONE_STATE -> 1;
            case MULTIPLE_SINGULAR_VALUES, LIGHTLY_DAMPED -> 2 * random.nextInt(1, 4);
            case LARGE -> random.nextInt(64, 80);
            case COMPANION -> random.nextInt(2, 13);
            case STRUCTURE, DIFFUSION -> 2 * random.nextInt(13, 18);
            case GRADED, BLOCK_TRIANGULAR ->
                2 * (random.nextInt(6) == 0 ? random.nextInt(32, 36) : random.nextInt(2, 7));
            default -> random.nextInt(3, 7);
        };
        inputs = n > 8 && kind != Kind.STRUCTURE && kind != Kind.DIFFUSION ? 1 : random.nextInt(1, 3);
        outputs = kind == Kind.DYNAMIC_AND_TIED || (inputs == 2 && random.nextInt(3) > 0) ? 1 : random.nextInt(1, 3);
        features = kind == Kind.STRUCTURE || kind == Kind.DIFFUSION
                ? List.of(
                                kind,
                                kind,
                                Kind.COMPLEX,
                                Kind.MASS_MATRIX,
                                Kind.FEEDTHROUGH,
                                Kind.DYNAMIC_AND_TIED,
                                Kind.TWO_PLANTS)
                        .get(random.nextInt(7))
                : kind;
    }

    private boolean hasPlants() {
        return kind != Kind.FULL_RANK_TERMS && kind != Kind.NONLINEAR;
    }

    boolean isLarge() {
        return n > ExactLoop.MAX_EXACT_STATES;
    }

    /** Returns the size of a typical entry of A. */
    double scale() {
        return kind == Kind.HUGE ? 1e8 : kind == Kind.TINY ? 1e-8 : 1;
    }

    Problem problem() {
        Problem problem = hasPlants()
                ? Problem.ofPlants(
                        features == Kind.TWO_PLANTS ? List.of(plant(), plant()) : List.of(plant()), structure())
                : Problem.of(family());
        return problem.withRegion(discrete ? Region.UNIT_DISC : Region.LEFT_HALF_PLANE)
                .withBounds(box(problem.dimension()));
    }

    Plant plant() {
        RealModels models = new RealModels(random, discrete, n, inputs, outputs);
        return switch (kind) {
            case COMPANION -> models.companion();
            case EXACT_MODES_ON_THE_BOUNDARY -> models.exactlyMarginal();
            case GRADED -> models.graded();
            case STRUCTURE -> withFeatures(models.structure(unitary(n)));
            case DIFFUSION -> withFeatures(models.diffusion(unitary(n)));
            case BLOCK_TRIANGULAR -> models.platoon();
            case LARGE_GAIN_WITH_FEEDTHROUGH -> gaussianPlant().withD(models.passiveFeedthrough());
            default -> gaussianPlant();
        };
    }

    private Plant gaussianPlant() {
        Dense a = a();
        Dense b = gaussian(n, inputs).scale(kind == Kind.NO_INPUT ? 0 : scale());
        Dense c = gaussian(outputs, n).scale(discrete || kind == Kind.LARGE ? 0.3 : 1);
        if (kind == Kind.PLATEAU || kind == Kind.EIGENVALUES_ON_THE_BOUNDARY || kind == Kind.ROUNDING_FLOOR) {
            // The first two states are a mode that no input reaches.
            double damping = kind == Kind.PLATEAU ? 0.02 : kind == Kind.ROUNDING_FLOOR ? 2e-14 : 0;
            a.setBlock(0, 0, 1, new Dense(2, n)).setBlock(0, 0, 1, mode(damping, random.nextInt(2)));
            b.setBlock(0, 0, 1, new Dense(random.nextInt(4) == 0 ? 1 : 2, inputs));
        }
        if (kind == Kind.NARROW_WINDOW) {
            a.addScaled(
                    -1,
                    0,
                    b.scale(20).times(gaussian(inputs, outputs).scale(0.7)).times(c));
        }
        Dense t = kind == Kind.BADLY_SCALED_STATES ? diagonal() : random.nextBoolean() ? unitary(n) : Dense.identity(n);
        Dense inverse = kind == Kind.BADLY_SCALED_STATES ? reciprocal(t) : t.adjoint();
        Plant plant = Plant.of(
                t.times(a).times(inverse).toMatrix(),
                t.times(b).toMatrix(),
                c.times(inverse).toMatrix());
        return withFeatures(plant)
                .withPerformance(new Plant.Channel(
                        gaussian(n, 2).scale(scale()).toMatrix(),
                        gaussian(2, n).toMatrix(),
                        gaussian(2, 2).scale(random.nextInt(2)).toMatrix(),
                        gaussian(2, inputs).toMatrix(),
                        gaussian(outputs, 2).scale(random.nextInt(2)).toMatrix()));
    }

    private Plant withFeatures(Plant plant) {
        if (features == Kind.MASS_MATRIX) {
            double spread = isLarge() ? 1e-3 : 0.15;
            return plant.withE(gaussian(n, n)
                    .scale(spread)
                    .addToDiagonal(1, 0)
                    .scale(discrete ? 1 : 3)
                    .toMatrix());
        }
        return features == Kind.FEEDTHROUGH
                ? plant.withD(gaussian(outputs, inputs).scale(0.02).toMatrix())
                : plant;
    }

    Dense unitary(int size) {
        return Qr.of(gaussian(size, size)).q();
    }

    private Structure structure() {
        if (features == Kind.DYNAMIC_AND_TIED) {
            return Structure.staticGain()
                    .withOrder(1)
                    .withFree(0, outputs)
                    .withTied(List.of(new Entry(0, 0), new Entry(inputs, 0)))
                    .withFixed(inputs, outputs, -0.5);
        }
        if (kind == Kind.LARGE_GAIN_WITH_FEEDTHROUGH && inputs * outputs == 4) {
            return Structure.staticGain()
                    .withTied(List.of(new Entry(0, 0), new Entry(0, 1), new Entry(1, 0), new Entry(1, 1)));
        }
        return features == Kind.COMPLEX && random.nextBoolean()
                ? Structure.staticGain().withFree(0, 0).withComplexGains()
                : Structure.staticGain();
    }

    private Family family() {
        List<String> names = outputs == 1 ? List.of("p") : List.of("p", "q");
        List<String> formulas = kind == Kind.FULL_RANK_TERMS
                ? names
                : outputs == 1 ? List.of("sin(3*p)", "p^2/(1+p^2)") : List.of("cos(p)*q", "tanh(p-q)", "exp(q/4)");
        Family family = Family.of(names, a().toMatrix());
        for (String formula : formulas) {
            Matrix term = gaussian(n, n).scale(discrete ? 0.1 : 0.4).toMatrix();
            family = family.plus(Coefficient.parse(formula, names), term);
        }
        Generator other = new Generator(kind, ~seed);
        return family.withPerformance(new Family.Channel(
                other.gaussian(n, inputs).toMatrix(),
                other.gaussian(2, n).toMatrix(),
                other.gaussian(2, inputs).scale(n % 2).toMatrix()));
    }

    private Box box(int dimension) {
        double[] lower = new double[dimension];
        double[] upper = new double[dimension];
        for (int j = 0; j < dimension; j++) {
            double reach = kind == Kind.WIDE_BOX ? 1000 : kind == Kind.CORNER ? 0.05 : 3;
            lower[j] = -reach * random.nextDouble(0.2, 1);
            upper[j] = kind == Kind.POINT_RANGE && random.nextInt(3) > 0 ? lower[j] : reach * random.nextDouble(0.2, 1);
            if (kind == Kind.HUGE_BOX || kind == Kind.LARGE_GAIN_WITH_FEEDTHROUGH) {
                lower[j] = -Math.pow(10, random.nextDouble(4, kind == Kind.HUGE_BOX ? 17 : 12));
                upper[j] = kind == Kind.HUGE_BOX
                        ? -lower[j] * Math.pow(10, -random.nextInt(17))
                        : lower[j] / 10 * random.nextInt(2);
            }
        }
        return Box.of(lower, upper);
    }

    private Dense a() {
        Dense a = new Dense(n, n);
        switch (kind) {
            case JORDAN_BLOCK -> a.setBlock(0, 1, 1, Dense.identity(n - 1)).addToDiagonal(-0.5 * random.nextInt(2), 0);
            case MULTIPLE_SINGULAR_VALUES -> {
                Dense half = nearlyStable(n / 2);
                a.setBlock(0, 0, 1, half).setBlock(n / 2, n / 2, 1, half);
            }
            case LIGHTLY_DAMPED -> {
                for (int k = 0; k < n; k += 2) {
                    a.setBlock(k, k, 1, mode(Math.pow(10, -random.nextInt(2, 6)), random.nextDouble(0.3, 30)));
                }
            }
            default -> a = nearlyStable(n);
        }
        return a.scale(scale());
    }

    /** Returns a random matrix whose outermost eigenvalue is near the boundary, and usually inside. */
    private Dense nearlyStable(int size) {
        Dense a = gaussian(size, size);
        double margin = random.nextDouble(-0.2, 0.6);
        double outermost = Eigen.valuesOf(a, null).stream()
                .mapToDouble(z -> discrete ? z.abs() : z.re())
                .max()
                .orElseThrow();
        return discrete ? a.scale((1 - margin) / outermost) : a.addToDiagonal(-outermost - margin, 0);
    }

    private Dense mode(double damping, double frequency) {
        double re = discrete ? (1 - damping) * Math.cos(frequency) : -damping;
        double im = discrete ? (1 - damping) * Math.sin(frequency) : frequency;
        return Dense.ofReal(2, 2, new double[] {re, -im, im, re});
    }

    private Dense diagonal() {
        Dense diagonal = new Dense(n, n);
        for (int i = 0; i < n; i++) {
            diagonal.set(i, i, Math.pow(10, random.nextDouble(-2, 2)), 0);
        }
        return diagonal;
    }

    private Dense reciprocal(Dense diagonal) {
        Dense reciprocal = new Dense(n, n);
        for (int i = 0; i < n; i++) {
            reciprocal.set(i, i, 1 / diagonal.re(i, i), 0);
        }
        return reciprocal;
    }

    private Dense gaussian(int rows, int columns) {
        Dense matrix = new Dense(rows, columns);
        for (int k = 0; k < matrix.data().length; k += features == Kind.COMPLEX ? 1 : 2) {
            matrix.data()[k] = random.nextGaussian();
        }
        return matrix;
    }
}
