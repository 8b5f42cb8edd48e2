package org.maxstab.model.shifted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.model.shifted.Sampler.Bracket;

/**
 * Proves that the least singular value stays above a level along a boundary, from samples.
 *
 * <p>For a fixed unit v, the square of |(A - zE) v| is a parabola along the axis, of curvature at most |E|^2. If it
 * dips below the level L between two samples, the value s at each obeys sqrt(s^2 - L^2) &lt; |E| times its distance to the
 * dip. So give each sample the radius sqrt(s^2 - L^2) / |E|: where neighbours' radii meet, there is no dip between them.
 * Samples are kept, so the level may change between calls. Near the level the radii are tiny, and most samples come from an
 * {@link Interpolation}.
 */
public final class BoundaryCover {
    private static final double LEAST_RADIUS = 1e-9; // Of the gap, in planning.
    private static final double EVEN = 1e-3; // Radii whose logarithms differ by less are spaced evenly.
    private static final double MAX_PARTS = 1e6; // The most parts that a gap is planned in.
    private static final double OVERLAP = 1.01; // A sample is asked to reach this many times as far as its plan needs.

    /** A sample is sharp enough once its proved radius is this fraction of its estimated one. */
    private static final double SHARP = 0.8;

    /** New samples are spaced as if their radii were this fraction of what the neighbours predict. */
    private static final double CAUTION = 0.9;

    /** The most samples put into one gap in a round, where batches are cheap. */
    private static final int MAX_FILL = 7;

    /** A sample is solved for as a node if a node reaches this many times further than its radius. */
    private static final double NODE_GAIN = 4;

    /** Interpolated samples may be this many times as many as those that are solved for. */
    private static final int MAX_INTERPOLATED = 20;

    /** How a cover ended. */
    public enum Verdict {
        /** No point of the boundary is below the level. */
        CLEAR,
        /** A sample is below the level. */
        DIPS,
        /** It would take too many samples, or the budget ended. */
        UNFINISHED
    }

    private final Sampler sampler;
    private final ShiftedFamily family;
    private final Boundary boundary;
    private final boolean real;
    private final double maxSamples;
    private final NavigableMap<Double, Bracket> samples = new TreeMap<>();
    private final Interpolation interpolation;
    private int solved;
    private double level;
    private double speed;

    /** A parameter to sample, and a radius that would close the gaps on both sides of it. */
    private record Planned(double parameter, double enough) {}

    public BoundaryCover(Sampler sampler, ShiftedFamily family, Boundary boundary, double maxSamples) {
        this.sampler = sampler;
        this.family = family;
        this.boundary = boundary;
        this.maxSamples = maxSamples;
        real = family.operators().isReal();
        interpolation = new Interpolation(sampler, boundary, family.massNorm());
    }

    /**
     * Samples until the level is settled.
     *
     * @param minima the parameters of known local minima, none below the level
     */
    public Verdict prove(double newLevel, List<Double> minima) {
        level = newLevel;
        double reach = (boundary.isCircle() ? boundary.offset() : 1) * family.massNorm();
        // On the circle the square is a cosine, whose amplitude at a dip is at most 2 reach (reach + level).
        speed = boundary.isCircle() ? Math.sqrt(reach) * Math.sqrt(reach + level) : reach;
        List<Planned> plan = opening(minima);
        while (true) {
            if (!sample(plan, minima)) {
                return Verdict.UNFINISHED;
            }
            if (samples.values().stream().anyMatch(sample -> sample.upper() < level)) {
                return Verdict.DIPS;
            }
            if (!sampler.budget().remains() || samples.values().stream().anyMatch(sample -> sample.lower() < level)) {
                return Verdict.UNFINISHED;
            }
            plan = new ArrayList<>();
            double needed = planGaps(plan);
            if (needed == 0) {
                return Verdict.CLEAR;
            }
            boolean hopeless = solved > maxSamples / 8 && needed > 4 * maxSamples;
            if (plan.isEmpty() || hopeless || samples.size() > MAX_INTERPOLATED * maxSamples) {
                return Verdict.UNFINISHED;
            }
        }
    }

    /** Returns the samples below the ceiling that are no higher than their neighbours, the lowest first. */
    public List<Complex> dips(double ceiling) {
        List<Bracket> row = List.copyOf(samples.values());
        List<Bracket> dips = new ArrayList<>();
        for (int k = 0; k < row.size(); k++) {
            double value = row.get(k).upper();
            if (value < ceiling
                    && value <= row.get(Math.max(k - 1, 0)).upper()
                    && value <= row.get(Math.min(k + 1, row.size() - 1)).upper()) {
                dips.add(row.get(k));
            }
        }
        dips.sort(Comparator.comparingDouble(Bracket::upper));
        return dips.stream().map(Bracket::z).toList();
    }

    /** Plans the ends and the minima, and again each old sample that does not clear the new level sharply. */
    private List<Planned> opening(List<Double> minima) {
        List<Double> parameters = new ArrayList<>(minima);
        double end = end(level);
        if (samples.isEmpty() || samples.lastKey() < end || samples.firstKey() > (real ? 0 : -end)) {
            // With some room, the same ends serve a slightly higher level later.
            double farther = end(2 * level);
            parameters.add(real ? 0 : -farther);
            parameters.add(farther);
        }
        parameters.removeIf(samples::containsKey);
        samples.forEach((parameter, old) -> {
            if (old.lower() < level || radius(old.lower()) < SHARP / 2 * Math.min(radius(old.upper()), level / speed)) {
                parameters.add(parameter);
            }
        });
        return parameters.stream()
                .distinct()
                .map(parameter -> new Planned(parameter, Double.POSITIVE_INFINITY))
                .toList();
    }

    /** Returns the parameter beyond which nothing is below this value. */
    private double end(double value) {
        return boundary.isCircle() ? Math.PI : Frequencies.limit(family, sampler.x(), boundary.offset(), value);
    }

    /** Takes each sample in the cheapest way that makes it sharp. It returns false if too many would need solves. */
    private boolean sample(List<Planned> plan, List<Double> minima) {
        List<Planned> open =
                plan.stream().filter(planned -> !interpolates(planned)).toList();
        if (solved > 0 && solved + open.size() > maxSamples) {
            return false;
        }
        solved += open.size();
        List<Planned> nodes = open.stream()
                .filter(planned -> minima.contains(planned.parameter()) || isWorthNode(planned.parameter()))
                .toList();
        double[] values =
                interpolation.add(nodes.stream().map(Planned::parameter).toList());
        List<Planned> rest = new ArrayList<>(open);
        for (int k = 0; k < values.length; k++) {
            double parameter = nodes.get(k).parameter();
            if (values[k] < level) {
                samples.put(parameter, new Bracket(boundary.point(parameter), 0, values[k]));
            }
            if (values[k] < level || interpolates(nodes.get(k))) {
                rest.remove(nodes.get(k));
            }
        }
        List<Bracket> found = sampler.brackets(
                rest.stream()
                        .map(planned -> boundary.point(planned.parameter()))
                        .toList(),
                (k, lower, upper) -> upper < level || isSharp(rest.get(k), lower, upper));
        for (int k = 0; k < rest.size(); k++) {
            samples.put(rest.get(k).parameter(), found.get(k));
        }
        return true;
    }

    private boolean interpolates(Planned planned) {
        Bracket bracket = interpolation.bracket(planned.parameter());
        boolean isSharp = isSharp(planned, bracket.lower(), bracket.upper());
        if (isSharp) {
            samples.put(planned.parameter(), bracket);
        }
        return isSharp;
    }

    private boolean isSharp(Planned planned, double lower, double upper) {
        return lower > level && radius(lower) >= Math.min(SHARP * radius(upper), planned.enough());
    }

    /** The radius is guessed from the neighbours, as if it were linear between them. */
    private boolean isWorthNode(double parameter) {
        Map.Entry<Double, Bracket> left = samples.floorEntry(parameter);
        Map.Entry<Double, Bracket> right = samples.higherEntry(parameter);
        if (left == null || right == null) {
            return false;
        }
        double share = (parameter - left.getKey()) / (right.getKey() - left.getKey());
        double radius = (1 - share) * radius(left.getValue().upper())
                + share * radius(right.getValue().upper());
        return NODE_GAIN * radius < interpolation.reach(parameter);
    }

    /** Plans samples in each open gap, and returns a hopeful estimate of how many all the gaps need. */
    private double planGaps(List<Planned> plan) {
        double needed = 0;
        Map.Entry<Double, Bracket> left = samples.firstEntry();
        for (Map.Entry<Double, Bracket> right : samples.entrySet()) {
            double from = left.getKey();
            double width = right.getKey() - from;
            double first = radius(left.getValue().lower());
            double last = radius(right.getValue().lower());
            if (first + last < width) {
                needed += Math.ceil(width / (2 * Math.max(first, last)));
                fill(plan, from, width, first, last);
            }
            left = right;
        }
        return needed;
    }

    /** If the radius is linear across the gap, the fewest samples have radii in a geometric series. */
    private void fill(List<Planned> plan, double from, double width, double first, double last) {
        double tiny = LEAST_RADIUS * width;
        double growth = Math.log(Math.max(last, tiny) / Math.max(first, tiny));
        double incline = Math.abs(last - first) / width * CAUTION;
        double steps = Math.abs(growth) < EVEN || incline == 0
                ? width / (CAUTION * (first + last))
                : Math.abs(growth) / Math.log((1 + incline) / (1 - incline));
        double parts = Math.max(2, Math.min(Math.ceil(steps), MAX_PARTS));
        // The prediction is poor across a wide gap, so few samples go in at once, at places that the full series has.
        int count = (int) Math.min(parts - 1, sampler.system().batchSize() > MAX_FILL ? MAX_FILL : 1);
        double[] places = new double[count + 2];
        for (int k = 0; k <= count + 1; k++) {
            double share = Math.floor(k * parts / (count + 1)) / parts;
            places[k] =
                    from + width * (Math.abs(growth) < EVEN ? share : Math.expm1(growth * share) / Math.expm1(growth));
        }
        for (int k = 1; k <= count; k++) {
            double before = k == 1 ? places[k] - from - first : (places[k] - places[k - 1]) / 2;
            double after = k == count ? from + width - places[k] - last : (places[k + 1] - places[k]) / 2;
            if (!samples.containsKey(places[k])) {
                plan.add(new Planned(places[k], OVERLAP * Math.max(before, after)));
            }
        }
    }

    private double radius(double value) {
        return value > level ? Math.sqrt(value - level) * Math.sqrt(value + level) / speed : 0;
    }
}
