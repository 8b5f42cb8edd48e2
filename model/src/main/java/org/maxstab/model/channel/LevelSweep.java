package org.maxstab.model.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.linalg.sparse.Krylov;
import org.maxstab.model.descriptor.Support;
import org.maxstab.model.shifted.Exclusion;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.RegionCover;
import org.maxstab.threads.Workers;

/**
 * Proves that a large loop's gain stays below a level on the whole boundary, without any dense matrix of its size.
 *
 * <p>The gain equals the level only at eigenvalues of the Hamiltonian pencil. From frequency 0 on, runs of Arnoldi's process
 * at shifts on the boundary give {@link Exclusion}s of those, and a frontier moves as far as they reach. Where it meets one,
 * the caller climbs to a higher peak; what is behind the frontier is below the new level too. A bound on the series at
 * infinity ends the sweep.
 */
public final class LevelSweep {
    private static final int MAX_SHIFTS = 2000;

    /** The sweep gives up after this many shifts in a row that neither moved the frontier nor raised the level. */
    private static final int MAX_IDLE = 4;

    /** A shift is put this share of the last one's reach ahead of the frontier. */
    private static final double LEAD = 0.6;

    private static final double MAX_RATIO = 8; // Between the shifts of two threads.
    private static final int KEPT = 16; // How many of the latest runs the frontier asks.

    /** The frontier stops where the margin is less than this, since its steps would be tiny. */
    private static final double COMFORTABLE = 1;

    private static final double LEAST_STEP = 64 * Rounding.EPSILON; // Of the frequency.
    private static final int MAX_STEPS = 20_000; // Of the frontier, between two shifts.

    /** Of its distance from the shift: a Ritz value that is nearer to the boundary may be a crossing. */
    private static final double NEAR = 1e-6;

    /** So may one within this fraction, if it misses its mirror image by that of its distance from the boundary. */
    private static final double PAIRED = 0.1;

    private static final double RAISED = 1 + 1e-10; // A level that grows by less is the same peak's, climbed again.
    private static final int CLIMBS = 3;

    private final ShiftedLoop loop;
    private final Boundary boundary;
    private final Summit summit;
    private final Support rows;
    private final Support columns;
    private final List<Run> runs = new ArrayList<>();
    private int shifts;

    /**
     * What one shift gave.
     *
     * @param frequency its modulus
     * @param exclusion null if the gain there is not below the level
     * @param suspects the frequencies at which the gain may reach the level
     */
    private record Run(double frequency, @Nullable Exclusion exclusion, List<Double> suspects) {}

    /** The caller's highest peak. */
    public interface Summit {
        /** Returns the level to prove, a little above the peak. */
        double level();

        /** Looks for a higher peak near a frequency. */
        void climbFrom(double frequency);

        /** Returns how many threads may work now. */
        int threads();

        /** Returns whether the proof is still of use. */
        boolean isWanted();
    }

    public LevelSweep(ShiftedLoop loop, Summit summit) {
        this.loop = loop;
        this.summit = summit;
        boundary = loop.boundary();
        rows = Support.ofMass(loop.ports.own(), true);
        columns = Support.ofMass(loop.ports.own(), false);
    }

    /** Returns whether the summit's last level is proved. On a line, the level must be above the gain at infinity. */
    public boolean proves() {
        try {
            DoubleSupplier end = end();
            return startsBelow() && sweeps(1, end) && (loop.isReal() || sweeps(-1, end));
        } catch (NumericalException unsolved) {

            return false;
        }
    }

    private DoubleSupplier end() {
        if (boundary.isCircle()) {
            return () -> Math.PI;
        }
        DoubleUnaryOperator settling = loop.settling();
        try (TransferMatrix limit = loop.matrixAt(Double.POSITIVE_INFINITY)) {
            double gain = limit.normBound(summit.level());
            return () -> gain < summit.level() ? settling.applyAsDouble(summit.level() - gain) : Double.NaN;
        }
    }

    private boolean startsBelow() {
        try (TransferMatrix first = loop.matrixAt(0)) {
            if (first.normBound(summit.level()) < summit.level()) {
                return true;
            }
            summit.climbFrom(0);
            return first.normBound(summit.level()) < summit.level();
        }
    }

    private boolean sweeps(int sign, DoubleSupplier end) {
        double frontier = 0;
        List<Double> planned = List.of(0.0);
        runs.clear();
        for (int idle = 0; frontier < end.getAsDouble(); ) {
            shifts += planned.size();
            if (idle == MAX_IDLE
                    || shifts > MAX_SHIFTS
                    || !summit.isWanted()
                    || !loop.sampler.budget().remains()) {
                return false;
            }
            double level = summit.level();
            List<Double> suspects = runAll(planned, sign, level);
            if (raises(suspects, level)) {
                runs.clear();
                idle = 0;
                continue;
            }
            double reached = advanced(frontier, sign, end.getAsDouble(), planned.get(0));

            idle = reached > frontier ? 0 : idle + 1;
            planned = planned(reached, planned.get(0), idle, end.getAsDouble());
            frontier = reached;

            runs.subList(0, Math.max(0, runs.size() - KEPT)).clear();
        }
        return frontier >= end.getAsDouble();
    }

    /** Climbs from every suspect, since the frontier may slip past a crossing that rounding has moved. A new level needs only a few more. */
    private boolean raises(List<Double> suspects, double level) {
        for (int k = 0, spare = CLIMBS; k < suspects.size() && spare > 0 && summit.isWanted(); k++) {
            summit.climbFrom(suspects.get(k));
            spare -= summit.level() > RAISED * level ? 1 : 0;
        }
        return summit.level() > RAISED * level || !summit.isWanted();
    }

    /** A shift that the frontier did not get to is followed by one in the gap. Further threads go on in the same proportion. */
    private List<Double> planned(double frontier, double shift, int idle, double end) {
        if (frontier <= shift) {
            return List.of(frontier + (idle > 1 ? 0 : (shift - frontier) / 2));
        }
        double last = runs.stream()
                .mapToDouble(Run::frequency)
                .filter(own -> own < frontier)
                .max()
                .orElse(0);
        double next = Math.min(end, frontier + LEAD * (frontier - last));
        double ratio = last > 0 ? Math.min(next / last, MAX_RATIO) : 1;
        return DoubleStream.iterate(next, own -> own * ratio)
                .limit(Math.min(Math.min(summit.threads(), loop.sampler.system().maxThreads()), KEPT / 2))
                .filter(own -> own <= end)
                .distinct()
                .boxed()
                .toList();
    }

    /** Adds the runs at some frequencies, and returns the frequencies at which the gain may reach the level. */
    private List<Double> runAll(List<Double> frequencies, int sign, double level) {
        Run[] done = new Run[frequencies.size()];
        Workers.run(done.length, done.length, k -> done[k] = run(frequencies.get(k), sign, level));
        runs.addAll(List.of(done));
        return Stream.of(done).flatMap(run -> run.suspects.stream()).toList();
    }

    private Run run(double frequency, int sign, double level) {
        Complex shift = boundary.point(sign * frequency);
        try (TransferMatrix matrix = loop.matrixAt(shift)) {
            Response response = matrix.response(sign * frequency);
            if (!(response.gain() < level)) {
                return new Run(frequency, null, List.of(sign * frequency));
            }
            Operators operators = loop.sampler.operators();
            double ratio = Vectors.norm(operators.applyMassAdjoint(response.costate()))
                    / Vectors.norm(operators.applyMass(response.state()));
            double balance = ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
            Krylov krylov = Krylov.of(
                    y -> hamiltonian(matrix, shift, level, balance, y),
                    Vectors.random(
                            rows.used().length + columns.used().length,
                            loop.sampler.generator(shift).split()),
                    RegionCover.STEPS);
            Exclusion exclusion = Exclusion.of(shift, krylov);
            return new Run(frequency, exclusion, suspects(krylov, shift, exclusion));
        }
    }

    /** The spectrum is symmetric about the boundary. So a Ritz value may be a crossing if it is very near that, or lacks its mirror image. */
    private List<Double> suspects(Krylov krylov, Complex shift, Exclusion exclusion) {
        List<Complex> all = IntStream.range(0, krylov.ritzValues().size())
                .mapToObj(k -> krylov.eigenvalue(shift, k))
                .toList();
        return krylov.settled()
                .filter(k -> {
                    Complex z = all.get(k);
                    double distance = z.minus(shift).abs();
                    double excess = Math.abs(boundary.excess(z));
                    Complex mirror = boundary.isCircle()
                            ? z.times(Math.pow(boundary.offset() / z.abs(), 2))
                            : new Complex(2 * boundary.offset() - z.re(), z.im());
                    boolean isUnpaired =
                            all.stream().noneMatch(other -> other.minus(mirror).abs() < PAIRED * excess);
                    return distance < exclusion.reach()
                            && (excess <= NEAR * distance || (isUnpaired && excess <= PAIRED * distance));
                })
                .mapToObj(all::get)
                .sorted(Comparator.comparingDouble(z -> z.minus(shift).abs()))
                .map(boundary::parameter)
                .toList();
    }

    /**
     * Applies the operator whose eigenvalues are 1 / (z - s), for the z at which (zE - A) x = B v, (zE - A)* p = C* u,
     * C x + D v = level u and B* p + D* u = level v have a solution. On the boundary, the conjugate of z is a function of z.
     *
     * @param balance the factor between the sizes of p and x
     */
    private double[] hamiltonian(TransferMatrix matrix, Complex shift, double level, double balance, double[] y) {
        int split = 2 * rows.used().length;
        double[] force = rows.unpack(Arrays.copyOf(y, split));
        double[] adjointForce = columns.unpack(Vectors.scale(Arrays.copyOfRange(y, split, y.length), balance));
        Wiring.Signals free = matrix.forced(loop.forward, new double[2 * loop.ports.inputs()], force);
        double[] v = matrix.solveLevel(
                level, matrix.applyAdjoint(free.output(), Vectors.scale(adjointForce.clone(), level)));
        double[] state = matrix.state(v);
        Vectors.addScaled(state, 1, free.state());
        double[] u = Vectors.scale(loop.forward.read(state, v, free.injected()).output(), 1 / level);
        Operators operators = loop.sampler.operators();
        double[] second = operators.applyMassAdjoint(
                matrix.forced(loop.backward, u, adjointForce).state());
        if (boundary.isCircle()) {
            Complex inverse = Complex.ONE.dividedBy(shift);
            Complex turn = shift.conjugate().times(inverse);
            double[] turned = new double[second.length];
            Vectors.addScaled(turned, turn.re(), turn.im(), second);
            Vectors.addScaled(turned, -inverse.re(), -inverse.im(), adjointForce);
            second = turned;
        }
        double[] image = Arrays.copyOf(Vectors.scale(rows.pack(operators.applyMass(state)), -1), y.length);
        System.arraycopy(Vectors.scale(columns.pack(second), 1 / balance), 0, image, split, y.length - split);
        return image;
    }

    /** Moves the frontier by discs that one of the exclusions clears, the first of about a given radius. */
    private double advanced(double from, int sign, double end, double first) {
        double frontier = from;
        double radius = first > 0 ? first : end;
        for (int step = 0; step < MAX_STEPS && frontier < end && margin(sign * frontier, 0) > COMFORTABLE; step++) {
            if (margin(sign * (frontier + radius), radius + LEAST_STEP * frontier) > 0) {
                frontier += 2 * radius;
                radius *= 2;
            } else if (radius > LEAST_STEP * frontier + Double.MIN_NORMAL) {
                radius /= 2;
            } else {
                break;
            }
        }
        return frontier;
    }

    private double margin(double frequency, double radius) {
        Complex z = boundary.point(frequency);
        double reach = boundary.isCircle() ? boundary.offset() * (radius + 4 * Rounding.EPSILON) : radius;
        return runs.stream()
                .mapToDouble(run -> run.exclusion == null ? Double.NEGATIVE_INFINITY : run.exclusion.margin(z, reach))
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    }
}
