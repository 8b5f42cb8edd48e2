package org.maxstab.spi;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Coefficient;

/** A function plus a term that depends on the parameters alone. */
record Offset(ObjectiveFunction function, Coefficient term) implements ObjectiveFunction {
    /** Covers the rounding of the term and of the few sums here, relative to the moduli of what is summed. */
    private static final double ROUNDING = 16 * Math.ulp(1.0);

    @Override
    public int dimension() {
        return function.dimension();
    }

    @Override
    public Evaluation evaluate(double[] x) {
        return function.evaluate(x).plus(1, term);
    }

    @Override
    public Evaluation estimate(double[] x, @Nullable Evaluation near) {
        return function.estimate(x, without(near)).plus(1, term);
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        if (type == BoxBound.class) {
            return function.capability(BoxBound.class).map(bound -> type.cast(new Bound(this, bound)));
        }
        if (type == Reducible.class) {
            return function.capability(Reducible.class)
                    .map(reducible -> type.cast(new OffsetSubspace.Source(this, reducible)));
        }
        return type == Stabilizer.class || type == ParameterSizes.class ? function.capability(type) : Optional.empty();
    }

    @Override
    public void close() {
        function.close();
    }

    @Nullable
    Evaluation without(@Nullable Evaluation sum) {
        return sum == null ? null : sum.plus(-1, term);
    }

    /** Returns how far a linear function can rise from the centre of a box. */
    static double rise(double[] slopes, Box box) {
        double sum = 0;
        for (int j = 0; j < slopes.length; j++) {
            double half = Math.max(box.upper(j) - box.centre(j), box.centre(j) - box.lower(j));
            sum += half > 0 ? Math.abs(slopes[j]) * half : 0;
        }
        return sum * (1 + slopes.length * ROUNDING);
    }

    private static int steepest(double[] slopes, Box box) {
        return IntStream.range(0, slopes.length)
                .filter(j -> box.width(j) > 0)
                .boxed()
                .max(Comparator.comparingDouble(j -> slopes[j] * box.width(j)))
                .orElse(0);
    }

    /** Lowers a level by enough that an answer at the new one is still at the old one when it is raised again. */
    static BoxBound.Request lowered(BoxBound.Request request, double by) {
        double level = request.level() - by - 2 * ROUNDING * (Math.abs(request.level()) + Math.abs(by));
        return new BoxBound.Request(request.box(), level, request.incumbent(), request.hint(), false);
    }

    /** Returns an answer with a bound that is raised, unless it is minus infinity. The witnesses do not prove that one. */
    static BoxBound.Answer raised(BoxBound.Answer answer, double by, double estimateBy) {
        double bound = answer.bound();
        double sum = Double.isInfinite(bound) ? bound : bound + by + ROUNDING * (Math.abs(bound) + Math.abs(by));
        return new BoxBound.Answer(
                sum, answer.side(), answer.point(), answer.estimate() + estimateBy, answer.hint(), List.of());
    }

    /** Hands the term's tangent to the function's own bounder, and adds what the tangent leaves out. */
    private record Bound(Offset sum, BoxBound own) implements BoxBound {
        @Override
        public boolean appliesTo(Box whole) {
            return own.appliesTo(whole) && sum.term.bounds(whole).isPresent();
        }

        @Override
        public Bounder newBounder(Box whole) {
            Bounder bounder = own.newBounder(whole);
            return request -> bound(bounder, request);
        }

        private Answer bound(Bounder bounder, Request request) {
            Box box = request.box();
            Coefficient.Bounds bounds = sum.term.bounds(box).orElseThrow();
            double curved = rise(
                            Arrays.stream(bounds.curvatures())
                                    .mapToDouble(row -> rise(row, box))
                                    .toArray(),
                            box)
                    / 2;
            double flat = rise(bounds.slopes(), box);
            double[] slopes = curved <= flat ? sum.term.gradient(box.centre()) : new double[box.dimension()];
            double rest = sum.term.value(box.centre()) + Math.min(curved, flat);
            Request inner =
                    new Request(box, request.level(), request.incumbent().plus(-1, sum.term), request.hint(), false);
            Answer answer = bounder.bound(lowered(inner, rest), slopes);
            if (answer.bound() == Double.NEGATIVE_INFINITY) {
                // Where no point is stable the function is constant, but the term is not.
                double[] corner = new double[slopes.length];
                Arrays.setAll(
                        corner, j -> slopes[j] == 0 ? box.centre(j) : slopes[j] > 0 ? box.upper(j) : box.lower(j));
                double constant = sum.function.evaluate(corner).score();
                answer = new Answer(
                        constant + rise(slopes, box),
                        steepest(bounds.slopes(), box),
                        corner,
                        constant,
                        answer.hint(),
                        List.of());
            }
            return raised(
                    answer, rest, sum.term.value(answer.point() == null ? box.centre() : box.clamp(answer.point())));
        }
    }
}
