package org.maxstab.objectives.hinf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.model.channel.Response;
import org.maxstab.model.channel.StateSpace;
import org.maxstab.model.dense.Leaders;

/**
 * Collects the high local maxima of one system's gain along the boundary, and proves the highest global by the level
 * sets of Boyd, Balakrishnan, Bruinsma and Steinbuch. Unlike there, each level is a local maximum, and eigenvalues
 * only propose frequencies: the gain itself decides.
 */
final class Peaks extends Leaders<Response> {
    private static final int CURVATURE_FALL = 16; // The most that it falls after a step that gained.
    private static final double STEP_FALL = 1e3; // The most that a failed step shortens the next.
    private static final double SAME_PEAK = 0.02; // Of the way to a pole: nearer peaks are one.

    /** No frequency has a gain higher than the reported one by more than this fraction. */
    static final double GLOBAL_TOLERANCE = 1e-10;

    /** A climb ends when its next step would gain less than this fraction. */
    private static final double CLIMB_TOLERANCE = 1e-15;

    private static final int MAX_STEPS = 40;
    private static final int MAX_LEVELS = 60;

    /** Of the poles, only this many of the least damped are looked at. */
    private static final int SCANNED = 12;

    /** Of a list of frequencies, at most this many are climbed from. */
    private static final int CLIMBS = 3;

    /** A frequency whose gain is below this fraction of the highest peak is not climbed from. */
    private static final double PROMISING = 0.7;

    /** Up to this many states, a thorough search looks between the frequencies of all eigenvalues of a level set. */
    private static final int MAX_THOROUGH_STATES = 60;

    private final StateSpace system;
    private final Boundary boundary;
    private final List<Complex> poles;
    private final boolean real;
    private final BooleanSupplier mayGoOn;

    /** Starts with the one point that no climb reaches: infinity, or for the circle -1. */
    Peaks(StateSpace system, BooleanSupplier mayGoOn) {
        super(peak -> -peak.gain());
        this.system = system;
        this.boundary = system.boundary();
        this.poles = system.spectrum().values();
        this.real = system.isReal();
        this.mayGoOn = mayGoOn;
        add(system.at(boundary.isCircle() ? Math.PI : Double.POSITIVE_INFINITY));
    }

    /** Climbs from the frequencies at which a nearby system has peaks. */
    Peaks follow(double[] frequencies) {
        for (double frequency : frequencies) {
            if (Double.isFinite(frequency) && mayGoOn.getAsBoolean()) {
                add(climb(system.at(frequency)));
            }
        }
        return this;
    }

    /** Climbs from the most promising of zero and the frequencies of the least damped poles. */
    Peaks scan() {
        DoubleStream resonances = poles.stream()
                .filter(pole -> !real || pole.im() >= 0)
                .sorted(Comparator.comparingDouble(this::damping))
                .limit(SCANNED)
                .mapToDouble(this::resonance);
        climbFromBest(DoubleStream.concat(DoubleStream.of(0), resonances).toArray(), PROMISING * best().gain());
        return this;
    }

    /** Adds peaks until a level set shows that none is higher, and returns whether it did. */
    boolean proveGlobal(boolean thorough) {
        boolean trustsNone = thorough && system.states() <= MAX_THOROUGH_STATES;
        if (system.states() == 0 || (best().gain() == 0 && isZero())) {
            return mayGoOn.getAsBoolean();
        }
        for (int round = 0; round < MAX_LEVELS && mayGoOn.getAsBoolean(); round++) {
            double level = best().gain() * (1 + GLOBAL_TOLERANCE);
            double[] points = testPoints(new Crossings(system, level).frequencies(trustsNone));
            // Rounding may have moved a narrow stretch off its test point, so a thorough search climbs from below too.
            climbFromBest(points, thorough ? PROMISING * level : level);
            if (best().gain() <= level) {
                return mayGoOn.getAsBoolean();
            }
        }
        return false;
    }

    /** Each entry of T has a numerator of degree at most n, so it vanishes if it does at n + 1 points. */
    private boolean isZero() {
        double span =
                boundary.isCircle() ? Math.PI : system.explicit(system.a()).normBound();
        double[] points = new double[system.states() + 1];
        Arrays.setAll(points, k -> span * (k + 1) / (points.length + 1));
        climbFromBest(points, 0);
        return best().gain() == 0;
    }

    /** Returns a frequency between each two crossings, and one beyond each end, where a crossing may have been lost. */
    private double[] testPoints(double[] crossings) {
        DoubleStream.Builder points = DoubleStream.builder();
        for (int k = 1; k < crossings.length; k++) {
            double low = crossings[k - 1];
            double high = crossings[k];
            boolean geometric = !boundary.isCircle() && low * high > 0;
            points.add(geometric ? Math.copySign(Math.sqrt(low * high), low) : (low + high) / 2);
        }
        if (crossings.length > 0) {
            double first = crossings[0];
            double last = crossings[crossings.length - 1];
            points.add(boundary.isCircle() ? (first + last) / 2 + Math.PI : 2 * last);
            points.add(boundary.isCircle() ? 0 : 2 * first);
        }
        return points.add(0)
                .build()
                .filter(point -> Double.isFinite(point) && (!real || point >= 0))
                .distinct()
                .toArray();
    }

    private void climbFromBest(double[] frequencies, double threshold) {
        List<double[]> samples = new ArrayList<>();
        for (double frequency : DoubleStream.of(frequencies).distinct().toArray()) {
            if (mayGoOn.getAsBoolean()) {
                samples.add(new double[] {frequency, system.gain(frequency)});
            }
        }
        samples.sort(Comparator.comparingDouble(sample -> -sample[1]));
        for (double[] sample : samples.subList(0, Math.min(CLIMBS, samples.size()))) {
            if (sample[1] > threshold && sample[1] > PROMISING * best().gain()) {
                add(climb(system.at(sample[0])));
            }
        }
    }

    /** Takes safeguarded secant steps on 1 / gain^2, which is a parabola near a resonance. */
    private Response climb(Response start) {
        Response best = start;
        double reach = poleDistance(best.frequency());
        // The curvature is that of the parabola divided by its present value.
        double curvature = 1 / (reach * reach);
        for (int step = 0; step < MAX_STEPS && mayGoOn.getAsBoolean(); step++) {
            double rate = best.slope() / best.gain();
            double longest = boundary.isCircle() ? Math.min(1, 4 * reach) : 4 * reach;
            double move = Math.max(-longest, Math.min(longest, rate / curvature));
            double next = best.frequency() + move;
            if (!(rate * move > CLIMB_TOLERANCE) || next == best.frequency() || !Double.isFinite(next)) {
                break;
            }
            Response trial = system.at(next);
            double ratio = (best.gain() / trial.gain()) * (best.gain() / trial.gain());
            if (ratio < 1) {
                double secant = (rate / ratio - trial.slope() / trial.gain()) / move;
                curvature = Math.max(secant, curvature / CURVATURE_FALL);
                reach = poleDistance(next);
                best = trial;
            } else {
                double fitted = (ratio - 1 + 2 * rate * move) / (move * move);
                curvature = Math.min(Math.max(fitted, 2 * rate / move), STEP_FALL * rate / move);
            }
        }
        return best;
    }

    @Override
    protected boolean isSame(Response kept, Response peak) {
        return !kept.isAtInfinity()
                && folded(kept).minus(folded(peak)).abs() <= SAME_PEAK * poleDistance(peak.frequency());
    }

    /** Returns the peak's point; for a real system, its mirror image if that is the upper one. */
    Complex folded(Response peak) {
        Complex z = boundary.point(peak.frequency());
        return real && z.im() < 0 ? z.conjugate() : z;
    }

    private double poleDistance(double frequency) {
        Complex z = boundary.point(frequency);
        double nearest = Double.POSITIVE_INFINITY;
        for (Complex pole : poles) {
            nearest = Math.min(nearest, z.minus(pole).abs());
        }
        return nearest;
    }

    private double damping(Complex pole) {
        double speed = boundary.isCircle() ? pole.minus(Complex.ONE).abs() : pole.abs();
        return Math.abs(boundary.excess(pole)) / speed;
    }

    /** Returns the frequency of a pole's resonance, or of its corner if it is real. */
    private double resonance(Complex pole) {
        double frequency = boundary.parameter(pole);
        return frequency == 0 ? Math.abs(boundary.excess(pole)) : frequency;
    }
}
