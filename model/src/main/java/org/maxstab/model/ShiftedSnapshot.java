package org.maxstab.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.Sampler;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.shifted.Stability;
import org.maxstab.model.shifted.Valleys;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.spi.Evaluation;

/** A large loop at one x, by shifted solves. */
final class ShiftedSnapshot implements Snapshot {
    /** Of a list of starts or guesses, only this many are followed. */
    private static final int FOLLOWED = 3;

    /** A start is followed only within this factor of the lowest. */
    private static final double RIVAL = 1.3;

    private static final int NEWTON_STEPS = 8;

    private final ShiftedModel model;
    private final Query query;
    private final Operators operators;
    private final ShiftedSystem system;
    private final Sampler sampler;

    ShiftedSnapshot(ShiftedModel model, double[] x, Query query) {
        this.model = model;
        this.query = query;
        operators = model.operators();
        system = model.solves()
                .at(
                        x,
                        query.effort() == Query.Effort.SAMPLE
                                ? ShiftedFamily.Purpose.ESTIMATE
                                : ShiftedFamily.Purpose.PROOF);
        sampler = new Sampler(
                operators,
                system,
                x,
                model.loop().task().options().seed(),
                query.threads(),
                SizePolicy.budgetFor(operators.size(), query.budget()));
    }

    @Override
    public Finding lowest(Boundary edge, List<Triplet> starts, double level) {
        Optional<Triplet> limit =
                query.isExact() ? Descriptor.limitOf(model.loop(), sampler.x(), edge) : Optional.empty();
        Inspection inspection = new Inspection(
                model.loop(), sampler, edge, limit.map(Triplet::sigma).orElse(Double.POSITIVE_INFINITY));
        List<Complex> points = starts.stream()
                .filter(point -> point.sigma() <= RIVAL * starts.get(0).sigma())
                .limit(FOLLOWED)
                .map(Triplet::z)
                .toList();
        if (!query.isExact()) {
            return query.effort() == Query.Effort.SAMPLE && !points.isEmpty()
                    ? inspection.sample(points, level)
                    : inspection.estimate(points);
        }
        if (!edge.equals(model.loop().boundary())) {
            return Descriptor.lower(inspection.evaluate(points, level, false), limit, this);
        }
        Finding finding = model.isPublished()
                ? inspection.evaluateByLevelSets(points)
                : Descriptor.lower(
                        inspection.evaluate(points, level, model.isNearStablePoint(sampler.x())), limit, this);
        if (finding.evaluation().isConfirmed() && finding.evaluation().isStable()) {
            model.lastStable = finding.evaluation();
        }
        return finding;
    }

    @Override
    public Evaluation margin(Boundary edge, List<Complex> near) {
        Optional<Triplet> outside =
                query.isExact() ? Optional.empty() : new Valleys(sampler, edge).eigenvalueOutsideNear(near);
        if (outside.isPresent()) {
            return margin(edge, outside.get(), false).withConfirmed(false);
        }
        Stability stability = system.stability(edge, sampler.budget());
        boolean stable = stability.verdict() == Stability.Verdict.STABLE;
        if (stability.eigenvalues().isEmpty()) {
            double margin = stable
                    ? Math.max(
                            Double.MIN_NORMAL,
                            stability.distanceFloor() / model.solves().massNorm())
                    : 0;
            return Evaluation.of(sampler.x(), margin, new double[sampler.x().length])
                    .withStable(stable)
                    .withConfirmed(stable);
        }
        return margin(edge, sampler.triplet(stability.eigenvalues().get(0)), stable);
    }

    @Override
    public Triplet triplet(Complex z) {
        return sampler.toOriginal(sampler.triplet(z));
    }

    @Override
    public Triplet slide(Boundary edge, Triplet from) {
        Valleys valleys = new Valleys(sampler, edge);
        valleys.descend(List.of(from.z()));
        return sampler.toOriginal(valleys.best());
    }

    /** Takes Newton steps towards an eigenvalue. */
    @Override
    public Triplet approach(Boundary edge, Complex guess, double level) {
        Triplet at = triplet(guess);
        for (int step = 0; step < NEWTON_STEPS && at.sigma() > level && hasTime(); step++) {
            Complex next = at.z().plus(new Complex(at.sigma(), 0).dividedBy(slope(at)));
            at = Double.isFinite(next.abs()) ? triplet(next) : at;
        }
        return at;
    }

    /** The last resort asks for any eigenvalue at all. */
    @Override
    public Stream<Complex> guesses(Boundary edge) {
        Boundary stable = model.loop().boundary();
        return Stream.<Supplier<List<Complex>>>of(
                        () -> system.suspects(stable, List.of()),
                        () -> system.hints(stable),
                        () -> List.of(stable.point(0)),
                        () -> system.stability(edge, sampler.budget()).eigenvalues())
                .flatMap(source -> first(source.get()).stream());
    }

    @Override
    public List<Complex> guessesBeyond(Boundary edge, Complex known, boolean isFresh) {
        return first(system.suspects(edge, List.of(edge.beside(known))));
    }

    @Override
    public boolean seemsStable() {
        return false;
    }

    @Override
    public Complex slope(Triplet at) {
        return Vectors.dot(at.u(), operators.applyMass(at.v()));
    }

    @Override
    public double[] gradient(Triplet at) {
        return operators.gradient(sampler.x(), at.u(), at.v());
    }

    @Override
    public double roundingFloor(Complex z) {
        return operators.roundingFloor(sampler.x(), z);
    }

    @Override
    public double massNorm() {
        return operators.massNorm();
    }

    @Override
    public boolean isReal() {
        return operators.isReal();
    }

    @Override
    public boolean hasTime() {
        return sampler.budget().remains();
    }

    @Override
    public void close() {
        system.close();
    }

    private Evaluation margin(Boundary edge, Triplet found, boolean stable) {
        Triplet nulls = sampler.toOriginal(found);
        double[] gradient = gradient(Eigenvalue.scaledForMargin(nulls, slope(nulls), edge));
        double margin = -edge.excess(nulls.z());
        return Eigenvalue.margin(sampler.x(), stable ? margin : Math.min(margin, 0), gradient, nulls.z())
                .withStable(stable)
                .withRoundingFloor(roundingFloor(nulls.z()));
    }

    private List<Complex> first(List<Complex> guesses) {
        return guesses.stream().map(this::upper).distinct().limit(FOLLOWED).toList();
    }
}
