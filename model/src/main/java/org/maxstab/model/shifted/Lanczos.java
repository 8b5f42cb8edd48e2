package org.maxstab.model.shifted;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.maxstab.Complex;
import org.maxstab.linalg.Basis;
import org.maxstab.linalg.Tridiagonal;
import org.maxstab.linalg.Vectors;

/**
 * The Lanczos process on H = inv(M M*), whose top eigenvalue gives the least singular value of M. The caller does the
 * solves, so that many processes can share a pass over the factors.
 *
 * <p>The lower bound comes from the start q being random. The Lanczos vectors are p_j(H) q for
 * known polynomials, and are orthonormal. So if q has the component g along the top eigenvector, whose eigenvalue is t,
 * then |g|^2 sum p_j(t)^2 is at most 1. The sum grows with t beyond the top Ritz value, which bounds t unless g is tiny.
 */
public final class Lanczos {
    private static final double SINGULAR = 1e100; // A scaled entry above this shows a singular matrix.
    private static final double EXHAUSTED = 1e-30; // Of the projection: a shorter vector ends the run.

    /** The bisection for the relative excess of the square starts between this and the next. */
    private static final double LEAST_EXCESS = 1e-16;

    private static final double MOST_EXCESS = 1e32; // An excess that bounds nothing.

    /** The steps of that bisection. */
    private static final int HALVINGS = 16;

    /** The probability, over the random start, that {@link #lower} is ever too high. */
    static final double FAILURE_PROBABILITY = 1e-12;

    /** The steps that a run on a given operator may take, and the error that it leaves in a vector. */
    private static final int MAX_STEPS = 300;

    private static final double RESIDUAL = 1e-9;

    private final int size;
    private final int maxSteps;
    private final Basis basis;
    private final double[][] excluded;
    private final Tridiagonal projection;
    private final double[] diagonal;
    /** Entry j joins the vectors j and j + 1. */
    private final double[] beside;

    private int steps;
    /** M is divided by this, so that squares neither overflow nor underflow. */
    private double scale = 1;

    private boolean singular;

    /** Takes unit vectors to keep out of the process. The top eigenvalue that one leaves is at least the second of H. */
    Lanczos(double[] start, int maxSteps, double[]... excluded) {
        this.excluded = excluded;
        deflate(start);
        size = start.length / 2;
        this.maxSteps = Math.min(size, maxSteps);
        basis = new Basis(size);
        basis.absorb(start, 0);
        projection = new Tridiagonal(this.maxSteps);
        diagonal = new double[this.maxSteps];
        beside = new double[this.maxSteps];
    }

    /** Returns the top right singular vector of any operator. */
    public static double[] topVector(
            UnaryOperator<double[]> operator, UnaryOperator<double[]> adjoint, double[] start) {
        return run(operator, adjoint, start, run -> run.residual() <= RESIDUAL)
                .map(Lanczos::vector)
                .orElse(start);
    }

    /** Returns a bound on the norm of any operator, from a random start. It is sharpened until it and the estimate below it pass a test. */
    public static double normBound(
            UnaryOperator<double[]> operator,
            UnaryOperator<double[]> adjoint,
            double[] start,
            BiPredicate<Double, Double> isSharp) {
        return run(operator, adjoint, start, run -> isSharp.test(1 / run.upper(), 1 / run.lower()))
                .map(run -> 1 / run.lower())
                .orElse(0.0);
    }

    /** Takes the operator for inv(M). There is no run if it is 0. */
    private static Optional<Lanczos> run(
            UnaryOperator<double[]> operator,
            UnaryOperator<double[]> adjoint,
            double[] start,
            Predicate<Lanczos> isDone) {
        Lanczos run = new Lanczos(start.clone(), MAX_STEPS);
        do {
            double[] image = operator.apply(run.next());
            if (run.steps == 0 && Vectors.largest(image) == 0) {
                return Optional.empty();
            }
            run.acceptSolution(image);
            run.acceptAdjointSolution(adjoint.apply(image));
        } while (run.canGoOn() && !isDone.test(run));
        return Optional.of(run);
    }

    /** Returns a new copy of the vector q to solve with next. */
    double[] next() {
        return basis.vectors().get(steps).clone();
    }

    /** Takes inv(M) q, and rescales it for the adjoint solve. */
    void acceptSolution(double[] solution) {
        double norm = Vectors.norm(solution);
        if (steps == 0) {
            scale = 1 / norm;
        }
        diagonal[steps] = norm * scale * norm * scale;
        singular = !(diagonal[steps] < SINGULAR);
        if (singular) {
            Arrays.fill(solution, 0);
        } else {
            Vectors.scale(solution, scale);
        }
    }

    /** Takes the result of the adjoint solve, and completes the step. */
    void acceptAdjointSolution(double[] product) {
        singular |= !Double.isFinite(Vectors.norm(Vectors.scale(product, scale)));
        if (singular) {
            return;
        }
        deflate(product);
        Vectors.addScaled(product, -diagonal[steps], basis.vectors().get(steps));
        if (steps > 0) {
            Vectors.addScaled(product, -beside[steps - 1], basis.vectors().get(steps - 1));
        }
        projection.append(steps == 0 ? 0 : beside[steps - 1], diagonal[steps]);
        double[] coordinates = basis.absorb(product, EXHAUSTED * projection.largest());
        beside[steps] = basis.size() > steps + 1 ? coordinates[coordinates.length - 2] : 0;
        steps++;
    }

    /** Returns whether a solve overflowed, so that M is singular to working precision. */
    boolean isSingular() {
        return singular;
    }

    boolean canGoOn() {
        return !singular && steps < maxSteps && basis.size() > steps;
    }

    /** Returns a value that the least singular value does not exceed. */
    double upper() {
        return singular ? 0 : scale / Math.sqrt(projection.largest());
    }

    /** Returns a lower bound on the least singular value, if the start was uniformly random. */
    double lower() {
        if (singular) {
            return 0;
        }
        double failing = LEAST_EXCESS;
        double holding = MOST_EXCESS;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = Math.sqrt(failing * holding);
            if (excludes(projection.largest() * (1 + middle))) {
                holding = middle;
            } else {
                failing = middle;
            }
        }
        return holding == MOST_EXCESS ? 0 : upper() / Math.sqrt(1 + holding);
    }

    /** Returns the residual of the Ritz pair, relative to its value. */
    double residual() {
        return singular ? 0 : beside[steps - 1] * Math.abs(projection.vector()[steps - 1]) / projection.largest();
    }

    /** Returns the Ritz vector, which is near the left singular vector. */
    double[] vector() {
        if (steps == 0) {
            return next();
        }
        double[] weights = projection.vector();
        double[] sum = new double[2 * size];
        for (int j = 0; j < steps; j++) {
            Vectors.addScaled(sum, weights[j], basis.vectors().get(j));
        }
        return Vectors.normalize(sum);
    }

    private void deflate(double[] vector) {
        for (double[] unit : excluded) {
            Complex overlap = Vectors.dot(unit, vector);
            Vectors.addScaled(vector, -overlap.re(), -overlap.im(), unit);
        }
    }

    /** On the complex unit sphere, |g|^2 is below a small c with probability at most size times c. */
    private boolean excludes(double t) {
        double needed = size / FAILURE_PROBABILITY;
        double before = 0;
        double polynomial = 1;
        double sum = 1;
        for (int j = 0; j < steps && sum < needed; j++) {
            if (beside[j] == 0) {
                return true;
            }
            double following = ((t - diagonal[j]) * polynomial - (j == 0 ? 0 : beside[j - 1] * before)) / beside[j];
            if (!(following > 0)) {
                return false;
            }
            before = polynomial;
            polynomial = following;
            sum += following * following;
        }
        return sum >= needed;
    }
}
