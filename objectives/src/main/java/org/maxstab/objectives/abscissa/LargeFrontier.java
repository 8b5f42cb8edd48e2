package org.maxstab.objectives.abscissa;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.maxstab.Complex;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.ShiftedFamilies;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.Sampler;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.Stability;
import org.maxstab.model.shifted.Valleys;
import org.maxstab.model.stability.StabilityDecision;
import org.maxstab.objectives.large.EdgeQuestions;
import org.maxstab.spi.Evaluation;

/** Finds the outermost points of one large system's pseudospectrum, by shifted solves. It always has at least one tip. */
final class LargeFrontier implements Push.Landscape {
    /** The edge through the outermost tip has no singular value below epsilon less this fraction. */
    private static final double GLOBAL_TOLERANCE = 1e-8;

    private static final int MAX_ROUNDS = 30;
    private static final int NEWTON_STEPS = 8;

    /** Of a list of guesses, only this many are followed. */
    private static final int GUESSES = 3;

    private final ShiftedFamily family;
    private final Operators operators;
    private final Sampler sampler;
    private final Boundary origin;
    private final Boundary stable;
    private final double epsilon;
    private final List<Tip> tips = new ArrayList<>();

    /** Starts from these guesses, and from the eigenvalues that a brief search meets. */
    LargeFrontier(ShiftedFamily family, Sampler sampler, Region region, double epsilon, List<Complex> guesses) {
        this.family = family;
        this.operators = family.operators();
        this.sampler = sampler;
        this.origin = new Boundary(region, 0);
        this.stable = Boundary.of(region);
        this.epsilon = epsilon;
        follow(guesses);
        if (tips.isEmpty()) {
            follow(sampler.system().suspects(stable, List.of()));
        }
        if (tips.isEmpty()) {
            follow(sampler.system().hints(stable));
            follow(List.of(stable.point(0)));
        }
        if (tips.isEmpty()) {
            fallBack();
        }
        Boundary edge = edge();
        Complex z = outermost().at().z();
        follow(sampler.system().suspects(edge, List.of(z.plus(edge.normal(z).times(0.05 * z.abs() + epsilon)))));
    }

    /** Returns an extent that a family's eigenvalues reach, if the norm of A is at most the given one. */
    static double leastExtent(ShiftedFamily family, Region region, double norm) {
        return region == Region.UNIT_DISC ? 0 : -2 * norm / family.massFloor();
    }

    /** Returns the evaluation at the outermost tip so far. */
    Evaluation estimate() {
        Triplet at = outermost().at();
        double[] x = sampler.x();
        return outermost()
                .evaluation(
                        x,
                        operators.gradient(x, at.u(), at.v()),
                        epsilon,
                        roundingFloor(at.z()) + GLOBAL_TOLERANCE * epsilon,
                        operators.isReal())
                .withStable(outermost().extent() < stable.offset())
                .withConfirmed(false);
    }

    /** Adds tips until nothing lies beyond the outermost, and decides stability. Past the ceiling it gives up. */
    Evaluation evaluate(double ceiling) {
        for (int round = 0; round < MAX_ROUNDS && outermost().extent() <= ceiling && mayGoOn(); round++) {
            Tip tip = outermost();
            EdgeQuestions.Lowest lowest =
                    EdgeQuestions.lowest(family, sampler, edge(), tip.at().z());
            double level =
                    epsilon * (1 - GLOBAL_TOLERANCE) - roundingFloor(tip.at().z());
            if (lowest.isProved() && lowest.points().get(0).sigma() >= level) {
                return withStability(estimate().withConfirmed(true));
            }
            lowest.points().stream().filter(point -> point.sigma() < epsilon).forEach(this::pushFrom);
            if (outermost().extent() <= tip.extent()) {
                break;
            }
        }
        return outermost().extent() > ceiling ? estimate() : withStability(estimate());
    }

    List<Tip> tips() {
        return List.copyOf(tips.subList(0, Math.min(PseudospectralFunction.TRACKED, tips.size())));
    }

    @Override
    public Triplet slide(Boundary edge, Triplet from) {
        Valleys valleys = new Valleys(sampler, edge);
        valleys.descend(List.of(from.z()));
        return sampler.toOriginal(valleys.lowest());
    }

    @Override
    public Complex slope(Triplet at) {
        return Vectors.dot(at.u(), operators.applyMass(at.v()));
    }

    @Override
    public double roundingFloor(Complex z) {
        return operators.roundingFloor(sampler.x(), z);
    }

    /** A pseudospectrum that lies inside the boundary shows stability, if epsilon stands out of rounding. */
    private Evaluation withStability(Evaluation global) {
        boolean inside = global.isConfirmed()
                && global.isStable()
                && epsilon > 2 * roundingFloor(outermost().at().z());
        return StabilityDecision.marked(
                global,
                inside
                        ? Stability.Verdict.STABLE
                        : new StabilityDecision(stable, ShiftedFamilies::of, sampler.seed(), sampler.budget())
                                .at(operators.family(), sampler.x()));
    }

    /** Takes Newton steps from each guess towards an eigenvalue, and pushes outward once it is in the pseudospectrum. */
    private void follow(List<Complex> guesses) {
        List<Complex> upper = guesses.stream()
                .map(z -> operators.isReal() && z.im() < 0 ? z.conjugate() : z)
                .distinct()
                .limit(GUESSES)
                .toList();
        for (int k = 0; k < upper.size() && (tips.isEmpty() || mayGoOn()); k++) {
            Triplet at = sample(upper.get(k));
            for (int step = 0; step < NEWTON_STEPS && at.sigma() > epsilon && mayGoOn(); step++) {
                Complex next = at.z().plus(new Complex(at.sigma(), 0).dividedBy(slope(at)));
                at = Double.isFinite(next.abs()) ? sample(next) : at;
            }
            if (at.sigma() <= epsilon) {
                pushFrom(at);
            }
        }
    }

    /** Asks for any eigenvalue at all; failing that, the tip claims only what the norm of A implies. */
    private void fallBack() {
        double least = leastExtent(family, origin.region(), operators.normBound(sampler.x()));
        follow(sampler.system()
                .stability(new Boundary(origin.region(), least), sampler.budget())
                .eigenvalues());
        if (tips.isEmpty()) {
            tips.add(new Tip(least, 1, sample(stable.point(0))));
        }
    }

    private void pushFrom(Triplet inside) {
        double firstStep = epsilon / operators.massNorm();
        double reached = origin.excess(inside.z());
        Triplet start = slide(
                new Boundary(origin.region(), reached + (epsilon - inside.sigma()) / operators.massNorm()), inside);
        Tip tip = new Push(this, origin, epsilon, firstStep).from(reached, start, this::mayGoOn);
        List<Tip> same = tips.stream()
                .filter(other -> other.at().z().minus(tip.at().z()).abs() <= 0.1 * firstStep)
                .toList();
        if (same.stream().allMatch(other -> other.extent() < tip.extent())) {
            tips.removeAll(same);
            tips.add(tip);
            tips.sort(Comparator.comparingDouble(other -> -other.extent()));
        }
    }

    private Triplet sample(Complex z) {
        return sampler.toOriginal(sampler.triplets(List.of(z), Valleys.RESIDUAL).get(0));
    }

    private Tip outermost() {
        return tips.get(0);
    }

    private Boundary edge() {
        return new Boundary(origin.region(), outermost().extent());
    }

    private boolean mayGoOn() {
        return sampler.budget().remains();
    }
}
