package org.maxstab.model.schur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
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
import org.maxstab.model.shifted.RegionCover;
import org.maxstab.model.shifted.Sampler;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.shifted.Stability;
import org.maxstab.spi.Budget;
import org.maxstab.threads.Once;

/** A dense system in the coordinates of a condensed form: its own, or that of another point plus a change of low rank. */
final class CondensedSystem implements ShiftedSystem {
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

    /** A cover of the unstable side may take a shift for each so many states, an estimated half of the cost of all eigenvalues. */
    private static final int STATES_FOR_A_SHIFT = 100;

    private final Operators operators;
    private final long seed;
    private final double[] x;
    private final CondensedForm form;
    private final boolean ownsForm;
    private final Woodbury.@Nullable Change change;
    private final Once<CondensedSystem> independent = new Once<>();
    private final Once<List<Complex>> eigenvalues = new Once<>();

    private CondensedSystem(
            Operators operators,
            double[] x,
            long seed,
            CondensedForm form,
            boolean ownsForm,
            Woodbury.@Nullable Change change) {
        this.operators = operators;
        this.x = x;
        this.seed = seed;
        this.form = form;
        this.ownsForm = ownsForm;
        this.change = change;
    }

    /** Returns the system with a new Schur form of its own. */
    static CondensedSystem decomposed(Operators operators, double[] x) {
        return new CondensedSystem(operators, x, 0, new CondensedForm(operators, x, false), true, null);
    }

    /** Returns the system that differs from a shared form by a change, or by nothing. */
    static CondensedSystem near(
            Operators operators, double[] x, long seed, CondensedForm shared, Woodbury.@Nullable Change change) {
        return new CondensedSystem(operators, x, seed, shared, false, change);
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
            return new Woodbury(form, change, shifts, new FallbackSolves(this, new LuSystem(operators, x), shifts));
        }
        return form.factor(shifts);
    }

    @Override
    public Stability stability(Boundary boundary, Budget budget) {
        if (form.isHessenberg() && !knowsEigenvalues() && isCleared(boundary, budget)) {
            return Stability.stable(List.of());
        }
        return knowsEigenvalues() || budget.remains()
                ? DenseStability.judge(operators, boundary, eigenvalues())
                : Stability.unknown();
    }

    @Override
    public List<Complex> hints(Boundary boundary) {
        return boundary.sorted(form.knownEigenvalues());
    }

    @Override
    public List<Complex> costlyHints(Boundary boundary) {
        return boundary.sorted(form.eigenvalues());
    }

    @Override
    public List<Complex> suspects(Boundary boundary, List<Complex> near) {
        List<Complex> found;
        if (knowsEigenvalues() || operators.size() <= CHEAP_EIGENVALUES) {
            found = eigenvalues();
        } else {
            List<Complex> shifts = new ArrayList<>(near);
            shifts.addAll(boundary.isCircle() ? ring(boundary) : ladder(boundary));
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
        return form.toOriginal(side, List.of(vector)).get(0);
    }

    @Override
    public double[] fromOriginal(Side side, double[] vector) {
        return form.fromOriginal(side, List.of(vector)).get(0);
    }

    /** Returns the same system with a Schur form of its own, which is computed once. */
    CondensedSystem independent() {
        return independent.get(() -> decomposed(operators, x));
    }

    @Override
    public void close() {
        if (ownsForm) {
            form.close();
        }
        independent.ifMade().ifPresent(CondensedSystem::close);
    }

    private List<Complex> eigenvalues() {
        return change == null ? form.eigenvalues() : eigenvalues.get(() -> DenseStability.eigenvalues(operators, x));
    }

    private boolean knowsEigenvalues() {
        return change == null
                ? !form.knownEigenvalues().isEmpty()
                : eigenvalues.ifMade().isPresent();
    }

    /** Returns whether a few runs of shift and invert exclude every unstable eigenvalue. */
    private boolean isCleared(Boundary boundary, Budget budget) {
        double radius = operators.normBound(x) + operators.roundingFloor(x, Complex.ZERO);
        RegionCover cover = new RegionCover(
                boundary,
                new Complex(boundary.isCircle() ? -radius : boundary.offset(), operators.isReal() ? 0 : -radius),
                new Complex(radius, radius));
        Sampler sampler = new Sampler(operators, this, x, seed, 1, budget);
        return cover.clear(operators.size() / STATES_FOR_A_SHIFT, budget, shift -> {
            try (Factors factors = factor(List.of(shift))) {
                UnaryOperator<double[]> inverse = v -> {
                    double[] solved = v.clone();
                    factors.solve(new int[1], List.of(solved));
                    return solved;
                };
                Krylov run = Krylov.of(
                        inverse, Vectors.random(operators.size(), sampler.generator(shift)), RegionCover.STEPS);
                return Optional.of(run)
                        .filter(found ->
                                found.settled().noneMatch(k -> boundary.excess(found.eigenvalue(shift, k)) >= 0));
            }
        });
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
                List<double[]> vectors = form.applyMass(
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

    private List<Complex> ladder(Boundary boundary) {
        double[] moduli =
                form.knownEigenvalues().stream().mapToDouble(Complex::abs).toArray();
        double radius = Arrays.stream(moduli).max().orElse(operators.base().normBound());
        double top = Math.max(
                radius, change == null ? 0 : change.p().normBound() * change.r().normBound() / change.massNorm() / 4);
        double bottom = Arrays.stream(moduli).min().orElse(Math.sqrt(WIDEST_RANGE) * radius);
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
