package org.maxstab.subspace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.Matrix;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Reducible;
import org.maxstab.spi.Search;
import org.maxstab.spi.Subspace;

/**
 * A subspace for a score of one parameter whose slopes are at most 1. A direction is a point with its score, and the
 * reduced function is the least of the cones of slope 2 that stand on these. A score of 0 is unstable.
 */
class Cones implements Subspace {
    private static final double SLOPE = 2;

    final List<Double> estimated = new ArrayList<>();
    final List<Double> evaluated = new ArrayList<>();
    private final Set<Cone> cones = new LinkedHashSet<>();
    private final DoubleUnaryOperator score;
    private final DoubleUnaryOperator estimate;

    Cones(DoubleUnaryOperator score) {
        this(score, score);
    }

    Cones(DoubleUnaryOperator score, DoubleUnaryOperator estimate) {
        this.score = score;
        this.estimate = estimate;
    }

    /** Returns the full function, whose subspace is this one. */
    ObjectiveFunction full(boolean isLarge) {
        class Full implements ObjectiveFunction, Reducible {
            @Override
            public int dimension() {
                return 1;
            }

            @Override
            public Evaluation evaluate(double[] x) {
                return at(x, score);
            }

            @Override
            public boolean isLarge() {
                return isLarge;
            }

            @Override
            public Subspace newSubspace(Search search) {
                return Cones.this;
            }
        }
        return new Full();
    }

    @Override
    public int dimension() {
        return cones.size();
    }

    @Override
    public ObjectiveFunction reduced() {
        return new Reduced(List.copyOf(cones));
    }

    @Override
    public int add(List<Direction> directions) {
        int before = cones.size();
        directions.forEach(
                direction -> cones.add(new Cone(direction.vector()[0], direction.vector()[1])));
        return cones.size() - before;
    }

    @Override
    public List<Matrix> bases() {
        return List.of(Matrix.identity(cones.size()));
    }

    @Override
    public Site estimate(double[] x, @Nullable Evaluation model) {
        estimated.add(x[0]);
        return new Point(at(x, estimate).withConfirmed(false));
    }

    @Override
    public Site evaluate(double[] x, @Nullable Evaluation model, Budget budget) {
        evaluated.add(x[0]);
        return new Point(at(x, score).withConfirmed(budget.remains()));
    }

    private static Evaluation at(double[] x, DoubleUnaryOperator formula) {
        double value = formula.applyAsDouble(x[0]);
        return Evaluation.of(x, value, new double[1]).withStable(value > 0);
    }

    private record Point(Evaluation evaluation) implements Site {
        @Override
        public List<Direction> vectors() {
            return List.of(
                    new Direction(0, Complex.ZERO, new double[] {evaluation.x()[0], evaluation.score()}));
        }

        @Override
        public List<Direction> derivatives() {
            return List.of();
        }
    }

    private record Cone(double centre, double base) {
        double at(double x) {
            return base + SLOPE * Math.abs(x - centre);
        }
    }

    private record Reduced(List<Cone> cones) implements ObjectiveFunction, BoxBound {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public Evaluation evaluate(double[] x) {
            Cone least = cones.stream()
                    .min(Comparator.comparingDouble(cone -> cone.at(x[0])))
                    .orElseThrow();
            return Evaluation.of(x, least.at(x[0]), new double[] {Math.copySign(SLOPE, x[0] - least.centre())});
        }

        @Override
        public Bounder newBounder(Box whole) {
            return request -> {
                Box box = request.box();
                double bound = cones.stream()
                        .mapToDouble(cone -> Math.max(cone.at(box.lower(0)), cone.at(box.upper(0))))
                        .min()
                        .orElseThrow();
                return new Answer(bound, 0, evaluate(box.centre()).score(), null, List.of());
            };
        }
    }
}
