package org.maxstab.objectives.hinf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.model.channel.Response;
import org.maxstab.model.channel.Responses;
import org.maxstab.model.dense.Leaders;

/** Collects the high local maxima of one system's gain along the boundary. Nothing here is proved to be global. */
final class Peaks extends Leaders<Response> {
    private static final int CURVATURE_FALL = 16; // The most that it falls after a step that gained.
    private static final double STEP_FALL = 1e3; // The most that a failed step shortens the next.
    private static final double SAME_PEAK = 0.02; // Of the way to a pole: nearer peaks are one.

    /** A climb ends when its next step would gain less than this fraction. */
    private static final double CLIMB_TOLERANCE = 1e-15;

    private static final int MAX_STEPS = 40;

    /** Of the poles, only this many of the least damped are looked at. */
    private static final int SCANNED = 12;

    /** Of a list of frequencies, at most this many are climbed from. */
    private static final int CLIMBS = 3;

    /** A frequency whose gain is below this fraction of the highest peak is not climbed from. */
    static final double PROMISING = 0.7;

    private final Responses system;
    private final Boundary boundary;

    private final boolean real;
    private final BooleanSupplier mayGoOn;

    Peaks(Responses system, BooleanSupplier mayGoOn) {
        super(peak -> -peak.gain());
        this.system = system;
        this.boundary = system.boundary();
        this.real = system.isReal();
        this.mayGoOn = mayGoOn;
    }

    /** Adds the one point that no climb reaches: infinity, or for the circle -1. */
    Peaks withEnd() {
        add(system.at(boundary.isCircle() ? Math.PI : Double.POSITIVE_INFINITY));
        return this;
    }

    boolean mayGoOn() {
        return mayGoOn.getAsBoolean();
    }

    /** Climbs from the frequencies at which a nearby system has peaks. */
    Peaks follow(double[] frequencies) {
        for (double frequency : frequencies) {
            if (Double.isFinite(frequency) && mayGoOn.getAsBoolean()) {
                add(climb(system.at(frequency), CLIMB_TOLERANCE));
            }
        }
        return this;
    }

    /** Climbs from the most promising of zero and the frequencies of the least damped poles. */
    Peaks scan(List<Complex> poles) {
        DoubleStream resonances = poles.stream()
                .filter(pole -> !real || pole.im() >= 0)
                .sorted(Comparator.comparingDouble(this::damping))
                .limit(SCANNED)
                .mapToDouble(this::resonance);
        climbFromBest(DoubleStream.concat(DoubleStream.of(0), resonances).toArray(), PROMISING * best().gain());
        return this;
    }

    /** Climbs from the few of these frequencies whose gains are highest, and above a threshold. */
    void climbFromBest(double[] frequencies, double threshold) {
        List<double[]> samples = new ArrayList<>();
        for (double frequency : DoubleStream.of(frequencies).distinct().toArray()) {
            if (mayGoOn.getAsBoolean()) {
                samples.add(new double[] {frequency, system.gain(frequency)});
            }
        }
        samples.sort(Comparator.comparingDouble(sample -> -sample[1]));
        for (double[] sample : samples.subList(0, Math.min(CLIMBS, samples.size()))) {
            if (sample[1] > threshold && sample[1] > PROMISING * best().gain()) {
                add(climb(system.at(sample[0]), CLIMB_TOLERANCE));
            }
        }
    }

    /** Climbs from the highest point so far, until a step would gain less than a fraction. */
    void climbBest(double tolerance) {
        if (!best().isAtInfinity()) {
            add(climb(best(), tolerance));
        }
    }

    /** Takes safeguarded secant steps on 1 / gain^2, which is a parabola near a resonance. */
    private Response climb(Response start, double tolerance) {
        Response best = start;
        double reach = best.reach();
        // The curvature is that of the parabola divided by its present value.
        double curvature = 1 / (reach * reach);
        for (int step = 0; step < MAX_STEPS && mayGoOn.getAsBoolean(); step++) {
            double rate = best.slope() / best.gain();
            double longest = boundary.isCircle() ? Math.min(1, 4 * reach) : 4 * reach;
            double move = Math.max(-longest, Math.min(longest, rate / curvature));
            double next = best.frequency() + move;
            if (!(rate * move > tolerance) || next == best.frequency() || !Double.isFinite(next)) {
                break;
            }
            Response trial = system.at(next);
            double ratio = (best.gain() / trial.gain()) * (best.gain() / trial.gain());
            if (ratio < 1) {
                double secant = (rate / ratio - trial.slope() / trial.gain()) / move;
                curvature = Math.max(secant, curvature / CURVATURE_FALL);
                reach = trial.reach();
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
                && !peak.isAtInfinity()
                && folded(kept).minus(folded(peak)).abs() <= SAME_PEAK * peak.reach();
    }

    /** Returns the peak's point; for a real system, its mirror image if that is the upper one. */
    Complex folded(Response peak) {
        Complex z = boundary.point(peak.frequency());
        return real && z.im() < 0 ? z.conjugate() : z;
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
