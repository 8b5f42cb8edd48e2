package com.example.plugin;

import java.util.Comparator;
import java.util.List;
import org.maxstab.Box;
import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.spi.CurvatureBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Objective;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Sense;
import org.maxstab.spi.Task;

/** The largest eigenvalue of (A + A*) / 2: the fastest rate at which the norm of a state can grow. */
public final class NumericalAbscissa implements Objective {
    private static final int MAX_STATES = 50;

    @Override
    public String id() {
        return "numerical-abscissa";
    }

    @Override
    public String description() {
        return "the fastest initial growth of the state, minimized";
    }

    @Override
    public Sense sense() {
        return Sense.MINIMIZE;
    }

    @Override
    public ObjectiveFunction bind(Task task) {
        Problem problem = task.problem();
        if (problem.region() != Region.LEFT_HALF_PLANE
                || problem.families().stream().anyMatch(f -> f.e().isPresent() || f.size() > MAX_STATES)) {
            throw new InvalidProblemException(
                    id() + " needs continuous time, no E and at most " + MAX_STATES + " states");
        }
        // A positive numerical abscissa says nothing of stability, so another provider is asked about that.
        Objective spectrum = task.options().plugins().named(Objective.class, "spectral-abscissa");
        return new Score(
                problem.dimension(),
                problem.families().stream().map(SymmetricPart::new).toList(),
                problem.families().stream().allMatch(Family::isAffine),
                spectrum.bind(task));
    }

    /** Maximizers see the score, which is minus the abscissa of the worst family. */
    private record Score(int dimension, List<SymmetricPart> families, boolean affine, ObjectiveFunction spectrum)
            implements ObjectiveFunction, CurvatureBound {
        @Override
        public Evaluation evaluate(double[] x) {
            Evaluation poles = spectrum.evaluate(x);
            return families.stream()
                    .map(family -> family.negatedLargestEigenvalue(x))
                    .min(Comparator.comparingDouble(Evaluation::score))
                    .orElseThrow()
                    .withStable(poles.isStable())
                    .withConfirmed(poles.isStabilityDecided());
        }

        /** The largest eigenvalue of an affine symmetric matrix is convex, so the score lies below its tangents. */
        @Override
        public double gamma(Box box) {
            return affine ? 0 : Double.POSITIVE_INFINITY;
        }

        @Override
        public void close() {
            spectrum.close();
        }
    }
}
