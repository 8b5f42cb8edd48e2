package org.maxstab.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.Options;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.Descent;
import org.maxstab.model.dense.LevelSets;
import org.maxstab.model.dense.LoopGains;
import org.maxstab.model.dense.LowPoints;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.dense.Spectrum;
import org.maxstab.model.shifted.Stability.Verdict;
import org.maxstab.model.stability.StabilityDecision;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.InnerMinimizer;
import org.maxstab.threads.Once;

/** A small pencil at one x, by dense decompositions. It is square, or tall if it is confined to a subspace. */
final class DenseSnapshot implements Snapshot {
    /** No z is lower than the reported one by more than this fraction. */
    private static final double GLOBAL_TOLERANCE = 1e-10;

    /** Where descents alone decide, their tolerance on the squared value: it leaves gradients good to six digits. */
    private static final double DESCENT_TOLERANCE = 1e-12;

    private static final double APPROACH_TOLERANCE = 1e-8; // Their tolerance where they only have to get below a level.

    /** How many local minima are kept to start from at the next point. */
    private static final int TRACKED = 5;

    /** A tall pencil's minimum that is this many times above the lowest is not kept. */
    private static final double REMOTE = 2;

    /** An estimate this many times above the one it started from may have missed a new valley, so it looks for one. */
    private static final double SUSPICIOUS = 1.005;

    /** Below this size a scan costs so little that every estimate has one. */
    private static final int COSTLY_SCAN = 24;

    private static final double SURELY_LOWER = 0.5; // Of the floor: a value lower by that is no noise.
    private static final int GUESSES = 6; // How many of the outermost eigenvalues serve as guesses.

    /** A guess beyond an edge is descended from if its value is below this many times the level. */
    private static final double PROMISING = 3;

    private final ClosedLoop loop;
    private final PencilFamily family;
    private final @Nullable Restriction restriction;
    private final double[] x;
    private final Query query;
    private final Pencil pencil;
    private final Once<Double> floorAtZero = new Once<>();
    private final Once<List<Complex>> eigenvalues = new Once<>();

    DenseSnapshot(Model model, double[] x, Query query) {
        loop = model.loop();
        family = model.pencils();
        restriction = model.restriction().orElse(null);
        this.x = x;
        this.query = query;
        pencil = family.at(x);
    }

    @Override
    public Finding lowest(Boundary edge, List<Triplet> starts, double level) {
        if (!pencil.isSquare()) {
            return descend(edge, starts);
        }
        Finding computed = seemsInside(edge) ? descend(edge, starts) : null;
        if (!query.isExact() || restriction != null) {
            return computed != null ? computed : outside(edge);
        }
        // No eigenvalue can have crossed the edge by rounding if the distance is above the floor.
        boolean isClear = computed != null
                && computed.evaluation().isConfirmed()
                && computed.evaluation().score() > computed.evaluation().roundingFloor();
        Verdict verdict = isClear ? Verdict.STABLE : loop.stability(x, edge, query.budget());
        Finding found = verdict != Verdict.STABLE ? outside(edge) : computed != null ? computed : descend(edge, starts);
        return found.with(StabilityDecision.marked(found.evaluation(), verdict));
    }

    @Override
    public Evaluation margin(Boundary edge, List<Complex> near) {
        return Eigenvalue.margin(family, pencil, x, edge);
    }

    @Override
    public Triplet triplet(Complex z) {
        return pencil.sample(z, null);
    }

    @Override
    public Triplet slide(Boundary edge, Triplet from) {
        return new Descent(pencil, edge, Rounding.EPSILON).alongBoundary(from.z(), from.v());
    }

    @Override
    public Triplet approach(Boundary edge, Complex guess, double level) {
        Triplet sample = triplet(edge.project(guess));
        return sample.sigma() >= level && sample.sigma() < PROMISING * level
                ? new Descent(pencil, edge, APPROACH_TOLERANCE, level).outside(sample.z(), sample.v())
                : sample;
    }

    /** The Ritz values of a tall pencil may be far from any low point, so its guesses are minima. */
    @Override
    public Stream<Complex> guesses(Boundary edge) {
        return pencil.isSquare()
                ? eigenvalues().stream()
                : new LowPoints(new Descent(pencil, edge, APPROACH_TOLERANCE), true)
                        .scan(eigenvalues(), seeds()).best(1).stream().map(Triplet::z);
    }

    @Override
    public List<Complex> guessesBeyond(Boundary edge, Complex known, boolean isFresh) {
        boolean real = isReal();
        return Stream.concat(
                        eigenvalues().stream().filter(z -> !real || z.im() >= 0).limit(GUESSES),
                        seeds().stream().filter(seed -> isFresh))
                .toList();
    }

    @Override
    public boolean seemsStable() {
        return !pencil.isSquare() || seemsInside(loop.boundary());
    }

    @Override
    public Complex slope(Triplet at) {
        return pencil.slope(at);
    }

    @Override
    public double[] gradient(Triplet at) {
        return family.gradient(x, at.u(), at.v());
    }

    @Override
    public double roundingFloor(Complex z) {
        return floorAtZero.get(() -> family.roundingFloor(x, Complex.ZERO))
                + Rounding.floor(pencil.rows(), z.abs() * massNorm());
    }

    @Override
    public double massNorm() {
        return pencil.g() == null ? 1 : pencil.g().normBound();
    }

    @Override
    public boolean isReal() {
        return pencil.isReal();
    }

    /** A small pencil is finished even past the time limit, so that a stopped solve has a true value. */
    @Override
    public boolean hasTime() {
        return true;
    }

    private Finding descend(Boundary edge, List<Triplet> starts) {
        InnerMinimizer inner = query.isExact() && edge.equals(loop.boundary()) ? inner() : null;
        boolean isProved = query.isExact() && (inner != null || pencil.isSquare());
        boolean leaves = restriction != null && !pencil.isSquare() && restriction.leavesBoundary();
        LowPoints low = new LowPoints(
                        new Descent(pencil, edge, isProved || pencil.isSquare() ? Rounding.EPSILON : DESCENT_TOLERANCE),
                        leaves)
                .follow(starts);
        boolean alwaysScans = pencil.isSquare() && (query.isExact() || pencil.rows() < COSTLY_SCAN);
        if (alwaysScans
                || starts.isEmpty()
                || low.best().sigma() > SUSPICIOUS * starts.get(0).sigma()) {
            low.scan(eigenvalues(), seeds());
        }
        Optional<Triplet> limit = restriction == null ? Descriptor.limitOf(loop, x, edge) : Optional.empty();
        if (limit.isPresent()) {
            // A descent that ran off towards infinity ends in rounding, and must not set the level.
            low.removeIf(point ->
                    point.sigma() + roundingFloor(point.z()) >= limit.get().sigma());
            low.add(limit.get());
        }
        if (!family.isAffine()
                && low.best().sigma() > Vectors.norm(pencil.at(edge.point(0)).column(0))) {
            // The curvature bound counts on no score being above the pencil's norm there.
            low.add(pencil.exact(edge.point(0)));
        }
        boolean confirmed = isProved ? addGlobalMinimum(edge, low, inner) : query.isExact();
        if (isProved) {
            // Inverse iteration cannot tell two singular values apart that are closer than the level sets' tolerance.
            Triplet decomposed = pencil.exact(low.best().z());
            if (decomposed.sigma() < low.best().sigma() - SURELY_LOWER * roundingFloor(decomposed.z())) {
                low.add(decomposed);
            }
        }
        Triplet lowest = low.best();
        Finding finite = new Finding(
                Evaluation.of(x, lowest.sigma(), gradient(lowest))
                        .withZ(upper(lowest.z()))
                        .withRoundingFloor(roundingFloor(lowest.z()))
                        .withScale(0)
                        .withConfirmed(confirmed),
                low.best(TRACKED).stream()
                        .filter(point -> pencil.isSquare() || point.sigma() <= REMOTE * lowest.sigma())
                        .toList());
        return Descriptor.lower(finite, limit, this);
    }

    /** Returns whether the lowest point is now proved global. Level sets prove that only of a square pencil. */
    private boolean addGlobalMinimum(Boundary edge, LowPoints low, @Nullable InnerMinimizer inner) {
        if (inner != null) {
            List<Complex> starts = low.best(TRACKED).stream().map(Triplet::z).toList();
            InnerMinimizer.Minimum minimum = inner.minimize(new InnerMinimizer.Request(
                    pencil.f().toMatrix(),
                    pencil.mass().toMatrix(),
                    edge.region(),
                    starts,
                    GLOBAL_TOLERANCE,
                    query.budget()));
            low.add(pencil.exact(minimum.z()));
            if (minimum.isGlobal() || !pencil.isSquare()) {
                return minimum.isGlobal();
            }
        }
        LevelSets.Minimum minimum = LevelSets.minimize(pencil, edge, low.best(), GLOBAL_TOLERANCE, this::hasTime);
        low.add(minimum.at());
        return minimum.isGlobal();
    }

    /** Returns the value 0. Only an exact look pays for the eigenvalue's vectors, and for the scale. */
    private Finding outside(Boundary edge) {
        Complex z = eigenvalues().stream().findFirst().map(edge::project).orElse(edge.point(0));
        Evaluation zero = Evaluation.of(x, 0, new double[x.length])
                .withStable(false)
                .withZ(z)
                .withRoundingFloor(roundingFloor(z));
        return query.isExact()
                ? new Finding(
                        zero.withScale(LoopGains.typicalRate(family, edge) * massNorm()),
                        List.of(pencil.sample(z, null)))
                : new Finding(zero.withConfirmed(false), List.of());
    }

    private @Nullable InnerMinimizer inner() {
        Options options = loop.task().options();
        return restriction != null
                ? restriction.inner()
                : options.inner()
                        .map(id -> options.plugins().named(InnerMinimizer.class, id))
                        .orElse(null);
    }

    private boolean seemsInside(Boundary edge) {
        return Spectrum.of(pencil, eigenvalues(), edge).seemsStable();
    }

    private List<Complex> seeds() {
        return restriction == null ? List.of() : restriction.seeds();
    }

    /** Returns the eigenvalues, or the Ritz values of a tall pencil, the outermost first. */
    private List<Complex> eigenvalues() {
        return eigenvalues.get(() -> loop.boundary().sorted(pencil.eigenvalues()));
    }
}
