package org.maxstab.coefficients;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.maxstab.Box;
import org.maxstab.Coefficient;

/** A parsed formula. Gradients come from automatic differentiation, and bounds from interval arithmetic. */
public final class Expression implements Coefficient {
    private final String text;
    private final List<String> parameters;
    private final List<Step> steps;
    private final boolean affine;

    /** The parameters that occur, in order. Jets differentiate in these alone. */
    private final int[] variables;

    /** Parses a formula in these parameters. */
    public Expression(String text, List<String> parameters) {
        this.parameters = List.copyOf(parameters);
        this.steps = Parser.parse(text, this.parameters);
        this.text = text.strip();
        this.affine = steps.stream().allMatch(this::keepsAffine);
        this.variables = steps.stream()
                .filter(step -> step.operation() == Operation.PARAMETER)
                .mapToInt(Step::first)
                .distinct()
                .sorted()
                .toArray();
    }

    /** Returns the names that the formula was parsed with. */
    public List<String> parameters() {
        return parameters;
    }

    @Override
    public String name() {
        return text;
    }

    @Override
    public double value(double[] x) {
        return values(x)[steps.size() - 1];
    }

    @Override
    public double[] gradient(double[] x) {
        double[] values = values(x);
        double[] gradient = new double[x.length];
        for (int variable : variables) {
            double slope = derivative(values, variable);
            // Where a derivative does not exist, the bounds of every box around the point are infinite.
            gradient[variable] = Double.isFinite(slope) ? slope : 0;
        }
        return gradient;
    }

    @Override
    public boolean isAffine() {
        return affine;
    }

    @Override
    public Optional<Bounds> bounds(Box box) {
        Jet jet = jet(box, steps.size() - 1);
        double[] slopes = new double[box.dimension()];
        double[][] curvatures = new double[box.dimension()][box.dimension()];
        for (int j = 0; j < variables.length; j++) {
            slopes[variables[j]] = jet.slopes()[j].magnitude();
            for (int k = 0; k <= j; k++) {
                curvatures[variables[j]][variables[k]] = jet.curvatures()[j][k].magnitude();
                curvatures[variables[k]][variables[j]] = jet.curvatures()[j][k].magnitude();
            }
        }
        return Optional.of(new Bounds(jet.value().magnitude(), slopes, curvatures));
    }

    @Override
    public void requireDefinedOn(Box box) {
        long cost = (long) steps.size() * (1 + variables.length * variables.length);
        Subdivision.require(box, parameters, cost, this::value, this::hazardOn);
    }

    @Override
    public String toString() {
        return text;
    }

    /** Returns what may be undefined in the box, with the parameters on which that depends. */
    private Optional<Subdivision.Hazard> hazardOn(Box box) {
        Interval[] ranges = new Interval[steps.size()];
        for (int k = 0; k < ranges.length; k++) {
            Step step = steps.get(k);
            Operation operation = step.operation();
            if (step.isLeaf()) {
                ranges[k] = leaf(step, box);
                continue;
            }
            int operand = operation == Operation.DIVIDE ? step.second() : step.first();
            if (!operation.isDefinedOn(ranges[step.first()], ranges[step.second()])) {
                ranges[operand] = monotoneRange(box, operand);
            }
            ranges[k] = operation.apply(ranges[step.first()], ranges[step.second()]);
            boolean isDefined = operation.isDefinedOn(ranges[step.first()], ranges[step.second()]);
            if (!isDefined || !Double.isFinite(ranges[k].magnitude())) {
                String cause = "'" + text + "' may involve " + (isDefined ? "an overflow" : operation.hazard());
                return Optional.of(new Subdivision.Hazard(cause, dependence(isDefined ? k : operand)));
            }
        }
        return Optional.empty();
    }

    /** Encloses a step by its values on the faces where it is least and greatest. This settles x - x^2 at 0. */
    private Interval monotoneRange(Box box, int step) {
        Interval[] slopes = jet(box, step).slopes();
        Box least = box;
        Box most = box;
        for (int j = 0; j < variables.length; j++) {
            int side = variables[j];
            boolean rises = slopes[j].low() >= 0;
            if (rises || slopes[j].high() <= 0) {
                double from = rises ? box.lower(side) : box.upper(side);
                double to = rises ? box.upper(side) : box.lower(side);
                least = least.withRange(side, from, from);
                most = most.withRange(side, to, to);
            }
        }
        return new Interval(range(least, step).low(), range(most, step).high());
    }

    private boolean[] dependence(int last) {
        boolean[] needed = new boolean[last + 1];
        boolean[] sides = new boolean[parameters.size()];
        needed[last] = true;
        for (int k = last; k >= 0; k--) {
            Step step = steps.get(k);
            if (needed[k] && step.operation() == Operation.PARAMETER) {
                sides[step.first()] = true;
            } else if (needed[k] && !step.isLeaf()) {
                needed[step.first()] = true;
                needed[step.second()] = true;
            }
        }
        return sides;
    }

    private double derivative(double[] values, int variable) {
        double[] slopes = new double[values.length];
        for (int k = 0; k < slopes.length; k++) {
            Step step = steps.get(k);
            if (step.isLeaf()) {
                slopes[k] = step.operation() == Operation.PARAMETER && step.first() == variable ? 1 : 0;
                continue;
            }
            double u = values[step.first()];
            double v = values[step.second()];
            slopes[k] = product(slopes[step.first()], step.operation().firstPartial(u, v, values[k]))
                    + product(slopes[step.second()], step.operation().secondPartial(u, v, values[k]));
        }
        return slopes[slopes.length - 1];
    }

    /** Zero times infinity is zero, as in the bounds: with x held at 0, sqrt(x y) + y has the slope 1 in y. */
    private static double product(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    private double[] values(double[] x) {
        double[] values = new double[steps.size()];
        for (int k = 0; k < values.length; k++) {
            Step step = steps.get(k);
            if (step.isLeaf()) {
                values[k] = step.operation() == Operation.PARAMETER ? x[step.first()] : step.constant();
                continue;
            }
            double u = values[step.first()];
            double v = values[step.second()];
            values[k] = step.operation().apply(u, v);
            if (!Double.isFinite(values[k])) {
                throw new UndefinedPointException("'" + text + "' is undefined at " + Subdivision.point(parameters, x)
                        + ": it involves " + step.operation().failure(u, v));
            }
        }
        return values;
    }

    private Interval range(Box box, int last) {
        Interval[] ranges = new Interval[last + 1];
        for (int k = 0; k <= last; k++) {
            Step step = steps.get(k);
            ranges[k] = step.isLeaf()
                    ? leaf(step, box)
                    : step.operation().apply(ranges[step.first()], ranges[step.second()]);
        }
        return ranges[last];
    }

    private Jet jet(Box box, int last) {
        Jet[] jets = new Jet[last + 1];
        for (int k = 0; k <= last; k++) {
            Step step = steps.get(k);
            int variable = step.operation() == Operation.PARAMETER ? Arrays.binarySearch(variables, step.first()) : -1;
            jets[k] = step.isLeaf()
                    ? Jet.leaf(leaf(step, box), variable, variables.length)
                    : jets[step.first()].apply(step.operation(), jets[step.second()]);
        }
        return jets[last];
    }

    private static Interval leaf(Step step, Box box) {
        return step.operation() == Operation.PARAMETER
                ? new Interval(box.lower(step.first()), box.upper(step.first()))
                : Interval.of(step.constant());
    }

    private boolean keepsAffine(Step step) {
        return switch (step.operation()) {
            case CONSTANT, PARAMETER, ADD, SUBTRACT, NEGATE -> true;
            case MULTIPLY -> isConstant(step.first()) || isConstant(step.second());
            case DIVIDE -> isConstant(step.second());
            case INTEGER_POWER -> steps.get(step.second()).constant() == 1;
            default -> false;
        };
    }

    private boolean isConstant(int step) {
        return steps.get(step).operation() == Operation.CONSTANT;
    }
}
