package org.maxstab.coefficients;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.Complex;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;

/**
 * The gain G = K inv(I - D K) that a plant with feedthrough D sees, so that its closed loop is A + B G C. With L =
 * inv(I - K D), R = inv(I - D K) and H = R D, its derivatives are L Kj R and L Kj H Kk R + L Kk H Kj R, where Kj is the
 * derivative of K. All entries share one inversion for each point or box.
 */
public final class LoopGain {
    /** Each thread remembers its last inversion, in one of this many slots. */
    private static final int SLOTS = 64;

    private static final int MAX_SIDE = 200;
    private static final int MAX_ENTRIES = 10_000;

    private final List<String> parameters;
    /** For each row and each column of K that is in use, its place in the gain that is inverted. */
    private final Map<Integer, Integer> inputs;

    private final Map<Integer, Integer> outputs;
    private final DiscMatrix d;
    private final List<Summand> summands;
    private final boolean complex;
    private final AtomicReferenceArray<@Nullable Enclosure> recent = new AtomicReferenceArray<>(SLOTS);
    private volatile @Nullable Box wellPosed;

    /**
     * A summand of an entry of K.
     *
     * @param parameter the index of the parameter that multiplies the factor; negative for a fixed entry
     */
    public record Summand(int row, int column, int parameter, Complex factor) {}

    /** The closed loop holds the coefficient times the unit, 1 or i, times this column of B and this row of C. */
    public record Part(int row, int column, Complex unit, Coefficient coefficient) {}

    /** G, L, R and H over a box. */
    record Factors(DiscMatrix g, DiscMatrix l, DiscMatrix r, DiscMatrix h) {}

    /** The factors are null if the loop may be ill-posed in the box. */
    private record Enclosure(
            double[] lower, double[] upper, @Nullable Factors factors) {}

    /**
     * Keeps only the rows and columns of K that are in use, and joins those that ties make equal. Left apart, they would
     * make I - DK nearly singular under a large gain.
     */
    public LoopGain(List<String> parameters, List<Summand> gain, Matrix feedthrough) {
        this.parameters = parameters;
        this.inputs = places(gain, Summand::row, s -> new Summand(0, s.column, s.parameter, s.factor));
        this.outputs = places(gain, Summand::column, s -> new Summand(s.row, 0, s.parameter, s.factor));
        if (Math.max(inputs.size(), outputs.size()) > MAX_SIDE || inputs.size() * outputs.size() > MAX_ENTRIES) {
            throw new InvalidProblemException("with a nonzero D, K may use " + MAX_SIDE + " rows or columns and "
                    + MAX_ENTRIES + " entries, but it uses " + inputs.size() + "x" + outputs.size());
        }
        this.summands = gain.stream()
                .map(s -> new Summand(
                        inputs.getOrDefault(s.row, 0), outputs.getOrDefault(s.column, 0), s.parameter, s.factor))
                .distinct()
                .toList();
        this.d = new DiscMatrix(
                Set.copyOf(outputs.values()).size(), Set.copyOf(inputs.values()).size());
        outputs.forEach((output, i) -> inputs.forEach((input, j) -> {
            // With this radius, a loop that a rounding of D would make ill-posed is refused too.
            Complex entry = feedthrough.get(output, input);
            d.add(i, j, entry, Math.ulp(1.0) * entry.abs());
        }));
        this.complex = feedthrough.isComplex() || gain.stream().anyMatch(s -> s.factor.im() != 0);
    }

    /** Numbers the lines of K, rows or columns, so that those with the same contents share a number. */
    private static Map<Integer, Integer> places(
            List<Summand> gain, Function<Summand, Integer> line, UnaryOperator<Summand> content) {
        Map<Set<Summand>, Integer> known = new HashMap<>();
        Map<Integer, Integer> places = new TreeMap<>();
        gain.stream()
                .collect(Collectors.groupingBy(line, TreeMap::new, Collectors.mapping(content, Collectors.toSet())))
                .forEach((index, contents) -> {
                    known.putIfAbsent(contents, known.size());
                    places.put(index, known.get(contents));
                });
        return places;
    }

    /** Returns whether D leads from an input that K drives to an output that it reads. If not, G is K. */
    public static boolean isNeeded(List<Summand> gain, Matrix feedthrough) {
        boolean[] driven = new boolean[feedthrough.columns()];
        boolean[] read = new boolean[feedthrough.rows()];
        for (Summand summand : gain) {
            driven[summand.row] = true;
            read[summand.column] = true;
        }
        boolean[] found = {false};
        feedthrough.forEachNonzero((i, j, re, im) -> found[0] |= read[i] && driven[j]);
        return found[0];
    }

    /** Returns the real and imaginary parts of the entries of G. */
    public List<Part> parts() {
        List<Part> parts = new ArrayList<>();
        inputs.forEach((input, i) -> outputs.forEach((output, j) -> {
            for (Complex unit : complex ? List.of(Complex.ONE, new Complex(0, 1)) : List.of(Complex.ONE)) {
                String name = (!complex ? "" : unit.im() == 0 ? "Re " : "Im ") + "[K inv(I - DK)](" + (input + 1) + ","
                        + (output + 1) + ")";
                parts.add(new Part(input, output, unit, new LoopEntry(name, this, i, j, unit)));
            }
        }));
        return parts;
    }

    List<Summand> summands() {
        return summands;
    }

    /** Returns the factors at a point, and refuses one at which I - DK is singular to working precision. */
    Factors at(double[] x) {
        return over(x, x).orElseThrow(() -> illPosedAt(x));
    }

    Optional<Factors> over(double[] lower, double[] upper) {
        int slot = (int) (Thread.currentThread().getId() % SLOTS);
        Enclosure last = recent.get(slot);
        if (last == null || !Arrays.equals(last.lower, lower) || !Arrays.equals(last.upper, upper)) {
            last = new Enclosure(lower.clone(), upper.clone(), factors(gain(lower, upper)));
            recent.set(slot, last);
        }
        return Optional.ofNullable(last.factors);
    }

    void requireWellPosedOn(Box box) {
        if (box.equals(wellPosed)) {
            return;
        }
        Optional<Subdivision.Hazard> hazard =
                Optional.of(new Subdivision.Hazard("the loop may be ill-posed: I - DK may be singular", sidesInLoop()));
        Subdivision.require(
                box,
                parameters,
                (long) d.rows * d.rows * (d.rows + d.columns),
                x -> probe(box.centre(), x),
                part -> over(part.lower(), part.upper()).isPresent() ? Optional.empty() : hazard);
        wellPosed = box;
    }

    /** Refuses the point, or else a point on the way to it where a real determinant changes sign. */
    private void probe(double[] from, double[] to) {
        at(to);
        double sign = determinantSign(from);
        if (complex || determinantSign(to) == sign) {
            return;
        }
        double[] same = from;
        double[] opposite = to;
        for (int bit = 0; bit < Double.SIZE; bit++) {
            double[] middle = new double[from.length];
            for (int j = 0; j < middle.length; j++) {
                middle[j] = same[j] + (opposite[j] - same[j]) / 2;
            }
            boolean isSame = determinantSign(middle) == sign;
            same = isSame ? middle : same;
            opposite = isSame ? opposite : middle;
        }
        throw illPosedAt(opposite);
    }

    private double determinantSign(double[] x) {
        return returnDifference(gain(x, x)).determinantSign();
    }

    /** The determinant depends only on entries of K between an output that D reaches and an input that it reads. */
    private boolean[] sidesInLoop() {
        boolean[] reached = new boolean[d.rows];
        boolean[] read = new boolean[d.columns];
        for (int i = 0; i < d.rows; i++) {
            for (int j = 0; j < d.columns; j++) {
                reached[i] |= d.magnitude(i, j) > 0;
                read[j] |= d.magnitude(i, j) > 0;
            }
        }
        boolean[] sides = new boolean[parameters.size()];
        for (Summand summand : summands) {
            if (summand.parameter >= 0 && read[summand.row] && reached[summand.column]) {
                sides[summand.parameter] = true;
            }
        }
        return sides;
    }

    private DiscMatrix gain(double[] lower, double[] upper) {
        DiscMatrix k = new DiscMatrix(/* rows= */ d.columns, /* columns= */ d.rows);
        for (Summand summand : summands) {
            double low = summand.parameter < 0 ? 1 : lower[summand.parameter];
            double high = summand.parameter < 0 ? 1 : upper[summand.parameter];
            double centre = low + (high - low) / 2;
            k.add(summand.row, summand.column, summand.factor.times(centre), Math.max(high - centre, centre - low));
        }
        return k;
    }

    /** Returns the smaller of I - DK and I - KD. The larger is nearly singular under a large gain. */
    private DiscMatrix returnDifference(DiscMatrix k) {
        return (d.rows <= d.columns ? d.times(k) : k.times(d)).addedToIdentity(-1);
    }

    private @Nullable Factors factors(DiscMatrix k) {
        DiscMatrix inverse = returnDifference(k).inverse(d.rows <= d.columns).orElse(null);
        if (inverse == null) {
            return null;
        }
        if (d.rows <= d.columns) {
            DiscMatrix h = inverse.times(d);
            return new Factors(k.times(inverse), k.times(h).addedToIdentity(1), inverse, h);
        }
        DiscMatrix h = d.times(inverse);
        return new Factors(inverse.times(k), inverse, h.times(k).addedToIdentity(1), h);
    }

    private UndefinedPointException illPosedAt(double[] x) {
        return new UndefinedPointException("the loop is ill-posed: I - DK is singular"
                + (x.length == 0 ? "" : " at " + Subdivision.point(parameters, x)));
    }
}
