package org.maxstab.model.schur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Vectors;
import org.maxstab.linalg.sparse.Krylov;
import org.maxstab.model.shifted.DenseStability;
import org.maxstab.model.shifted.Factors;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.shifted.Stability;
import org.maxstab.spi.Budget;
import org.maxstab.threads.Once;

/** A dense system in the coordinates of a Schur form: its own, or that of another point plus a change of low rank. */
final class SchurSystem implements ShiftedSystem {
    private static final int SOLVES = 30; // About how many solves one sample takes.

    /** The slowest shift of a search lies between this fraction of the fastest and the next. */
    private static final double WIDEST_RANGE = 1e-8;

    private static final double NARROWEST_RANGE = 1e-2; // The largest such fraction.
    private static final double RING_RADIUS = 1.5; // In discrete time, the shifts lie on this circle.

    /** The steps of that search at each shift. */
    private static final int STEPS = 24;

    /** This many vectors make a pass over the triangle as fast as it gets. */
    private static final int BATCH = 32;

    /** How many real shifts, spread over the scales of the spectrum, the search for unstable eigenvalues uses. */
    private static final int RUNGS = 5;

    /** Up to this size, all the eigenvalues cost less than that search. */
    private static final int CHEAP_EIGENVALUES = 160;

    private final Operators operators;
    private final double[] x;
    private final Schur schur;
    private final boolean ownsSchur;
    private final Woodbury.@Nullable Change change;
    private final Once<SchurSystem> independent = new Once<>();
    private final Once<List<Complex>> eigenvalues = new Once<>();

    private SchurSystem(
            Operators operators, double[] x, Schur schur, boolean ownsSchur, Woodbury.@Nullable Change change) {
        this.operators = operators;
        this.x = x;
        this.schur = schur;
        this.ownsSchur = ownsSchur;
        this.change = change;
    }

    /** Returns the system with a new Schur form of its own. */
    static SchurSystem decomposed(Operators operators, double[] x) {
        return new SchurSystem(operators, x, new Schur(operators, x), true, null);
    }

    /** Returns the system that differs from a shared Schur form by a change, or by nothing. */
    static SchurSystem near(Operators operators, double[] x, Schur shared, Woodbury.@Nullable Change change) {
        return new SchurSystem(operators, x, shared, false, change);
    }

    @Override
    public int batchSize() {
        return BATCH;
    }

    @Override
    public double sampleCost() {
        double solves = SOLVES + (change == null ? 0 : 2 * change.p().columns());
        double kind = (operators.isReal() ? 1 : 2) * (operators.mass() == null ? 1 : 2);
        return solves * kind * 2 * Math.pow(operators.size(), 2);
    }

    @Override
    public Factors factor(List<Complex> shifts) {
        if (change != null) {
            return new Woodbury(schur, change, shifts, new FallbackSolves(this, new LuSystem(operators, x), shifts));
        }
        return (indices, vectors, adjoint) -> schur.solve(Woodbury.pick(shifts, indices), vectors, adjoint);
    }

    @Override
    public Stability stability(Boundary boundary, Budget budget) {
        return change == null || eigenvalues.ifMade().isPresent() || budget.remains()
                ? DenseStability.judge(operators, boundary, eigenvalues())
                : Stability.unknown();
    }

    @Override
    public List<Complex> hints(Boundary boundary) {
        return boundary.sorted(schur.eigenvalues);
    }

    @Override
    public List<Complex> suspects(Boundary boundary, List<Complex> near) {
        List<Complex> found;
        if (change == null || operators.size() <= CHEAP_EIGENVALUES) {
            found = eigenvalues();
        } else {
            List<Complex> shifts = new ArrayList<>(near);
            shifts.addAll(boundary.isCircle() ? ring(boundary) : ladder(boundary, change));
            found = eigenvaluesNear(shifts);
        }
        return boundary.sorted(found).stream()
                .filter(z -> boundary.excess(z) >= 0)
                .toList();
    }

    @Override
    public int parityAbove(double s) {
        long above =
                eigenvalues().stream().filter(z -> z.im() == 0 && z.re() > s).count();
        return eigenvalues().size() < operators.size() ? 0 : above % 2 == 0 ? 1 : -1;
    }

    @Override
    public double[] toOriginal(Side side, double[] vector) {
        return schur.toOriginal(side, List.of(vector)).get(0);
    }

    @Override
    public double[] fromOriginal(Side side, double[] vector) {
        return schur.fromOriginal(side, List.of(vector)).get(0);
    }

    /** Returns the same system with a Schur form of its own, which is computed once. */
    SchurSystem independent() {
        return independent.get(() -> decomposed(operators, x));
    }

    @Override
    public void close() {
        if (ownsSchur) {
            schur.close();
        }
        independent.ifMade().ifPresent(SchurSystem::close);
    }

    private List<Complex> eigenvalues() {
        return change == null ? schur.eigenvalues : eigenvalues.get(() -> DenseStability.eigenvalues(operators, x));
    }

    /** Returns the Ritz values that settle in a short run of shift and invert at all the shifts at once. */
    private List<Complex> eigenvaluesNear(List<Complex> shifts) {
        List<Krylov.Steps> runs = IntStream.range(0, shifts.size())
                .mapToObj(k -> new Krylov.Steps(Vectors.random(operators.size(), new SplittableRandom(k)), STEPS))
                .toList();
        try (Factors factors = factor(shifts)) {
            for (int step = 0; step < STEPS; step++) {
                int[] active = IntStream.range(0, runs.size())
                        .filter(k -> runs.get(k).remain())
                        .toArray();
                List<double[]> vectors = schur.applyMass(
                        Arrays.stream(active).mapToObj(k -> runs.get(k).next()).toList());
                factors.solve(active, vectors);
                IntStream.range(0, active.length)
                        .forEach(i -> runs.get(active[i]).take(vectors.get(i)));
            }
        }
        return IntStream.range(0, runs.size())
                .boxed()
                .flatMap(k -> {
                    Krylov run = new Krylov(runs.get(k));
                    return run.ritzValues().isEmpty()
                            ? Stream.of(shifts.get(k))
                            : run.settled().mapToObj(j -> run.eigenvalue(shifts.get(k), j));
                })
                .toList();
    }

    private List<Complex> ladder(Boundary boundary, Woodbury.Change by) {
        double radius =
                schur.eigenvalues.stream().mapToDouble(Complex::abs).max().orElse(0);
        double top = Math.max(radius, by.p().normBound() * by.r().normBound() / by.massNorm() / 4);
        double bottom =
                schur.eigenvalues.stream().mapToDouble(Complex::abs).min().orElse(0);
        double ratio = Math.max(WIDEST_RANGE, Math.min(bottom / top, NARROWEST_RANGE));
        List<Complex> shifts = new ArrayList<>();
        for (int k = 0; k < RUNGS && top > 0; k++) {
            shifts.add(new Complex(boundary.offset() + top * Math.pow(ratio, (k + 0.5) / RUNGS), 0));
        }
        return shifts;
    }

    private static List<Complex> ring(Boundary boundary) {
        List<Complex> shifts = new ArrayList<>();
        for (int k = 0; k < 6; k++) {
            shifts.add(boundary.point(k * Math.PI / 3).times(RING_RADIUS));
        }
        return shifts;
    }
}
