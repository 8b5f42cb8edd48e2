package org.maxstab.objectives.abscissa;

import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.Finding;
import org.maxstab.model.Snapshot;
import org.maxstab.model.dense.Leaders;
import org.maxstab.objectives.abscissa.Push.Tip;
import org.maxstab.spi.Evaluation;

/**
 * Collects the locally outermost points of one pseudospectrum: those of largest real part, or of largest modulus. It
 * follows the criss-cross method of Burke, Lewis and Overton, but searches outward by Newton's method, as Benner and
 * Mitchell do, and slides along the line or circle at each step. So one look along a whole edge usually suffices.
 */
final class TipSearch extends Leaders<Tip> {
    /** The edge through the outermost tip has no singular value below epsilon less this fraction. */
    private static final double GLOBAL_TOLERANCE = 1e-8;

    /** No model misses the lowest value on an edge by more than this fraction. */
    private static final double EDGE_TOLERANCE = 1e-9;

    private static final double SAME_TIP = 0.1; // Of the least width: nearer tips are one.
    private static final int TRACKED = 3; // How many tips are kept to start from at the next point.

    private static final int MAX_ROUNDS = 100;

    private final Snapshot snapshot;
    private final Boundary stable;
    private final double epsilon;
    private final double leastExtent;
    private final Push push;

    /** How far out the last edge's valleys may reach by rounding. A flat one reaches much further than a steep tip. */
    private double reach;

    /** Takes an extent that some eigenvalue reaches, which stands in where no tip is found. */
    TipSearch(Snapshot snapshot, Boundary stable, double epsilon, double leastExtent) {
        super(tip -> -tip.extent());
        this.snapshot = snapshot;
        this.stable = stable;
        this.epsilon = epsilon;
        this.leastExtent = leastExtent;
        push = new Push(snapshot, stable.at(0), epsilon);
    }

    /** Finds a first tip, near those of a nearby point if it can, and then looks beyond it. */
    void explore(List<Triplet> earlier) {
        earlier.forEach(point -> follow(point.z()));
        if (isEmpty() && snapshot.guesses(edge()).noneMatch(this::follow)) {
            return;
        }
        snapshot.guessesBeyond(edge(), best().at().z(), earlier.isEmpty()).forEach(this::follow);
    }

    /**
     * Adds tips until the edge through the outermost cuts off nothing, and returns whether that was shown. Each part of a
     * pseudospectrum holds an eigenvalue, so then nothing lies beyond. Past the ceiling it gives up.
     */
    boolean provesGlobal(double ceiling) {
        for (int round = 0; round < MAX_ROUNDS && !isEmpty() && extent() <= ceiling && snapshot.hasTime(); round++) {
            Tip tip = best();
            double level = level(tip.at().z());
            // Where rounding hides epsilon, it is only asked that no eigenvalue lies beyond the value's floor.
            Boundary edge = level > 0 ? edge() : stable.at(tip.extent() + tip.moveFor(floor(tip)));
            Finding lowest = snapshot.lowest(edge, List.of(tip.at()), Double.NEGATIVE_INFINITY);
            Evaluation low = lowest.evaluation();
            if (low.isStable() && low.isStabilityDecided() && low.isConfirmed() && low.score() >= level) {
                reach = tip.moveFor(floor(tip) + Math.max(0, epsilon - low.score()));
                for (Triplet point : lowest.points()) {
                    Tip rival = new Tip(edge.offset(), push.rate(point), point);
                    reach = Math.max(reach, rival.moveFor(epsilon + floor(rival) - point.sigma()));
                }
                return true;
            }
            lowest.points().stream().filter(this::isInside).map(push::from).forEach(this::add);
            if (extent() <= tip.extent()) {
                break;
            }
        }
        return false;
    }

    /** As the singular value stays epsilon, the tip moves back by any change of it, divided by the rate. */
    Finding finding(double[] x, boolean isConfirmed) {
        Evaluation at = Evaluation.of(x, 0.0 - extent(), new double[x.length]);
        List<Triplet> points = best(TRACKED).stream().map(Tip::at).toList();
        if (isEmpty()) {
            // A subspace needs a vector from every look.
            points = List.of(snapshot.approach(edge(), stable.point(0), Double.POSITIVE_INFINITY));
        } else {
            Tip tip = best();
            at = Evaluation.of(x, at.score(), Vectors.scale(snapshot.gradient(tip.at()), tip.moveFor(1)))
                    .withZ(snapshot.upper(tip.at().z()))
                    .withRoundingFloor(Math.max(tip.moveFor(floor(tip)), reach))
                    .withScale(tip.at().z().abs() + tip.moveFor(epsilon));
        }
        return new Finding(
                at.withStable(extent() < stable.offset() || snapshot.seemsStable())
                        .withConfirmed(isConfirmed),
                points);
    }

    /** Pushes outward from near a guess, if that promises a new tip, and returns whether there is any tip now. */
    private boolean follow(Complex guess) {
        if (isEmpty() || snapshot.hasTime()) {
            double level = level(guess);
            Triplet at = snapshot.approach(
                    edge(), guess, isEmpty() || level <= 0 ? epsilon + snapshot.roundingFloor(guess) : level);
            if (at.sigma() < level || (isInside(at) && (isEmpty() || edge().excess(at.z()) > push.firstStep()))) {
                add(push.from(at));
            }
        }
        return !isEmpty();
    }

    @Override
    protected boolean isSame(Tip a, Tip b) {
        return snapshot.upper(a.at().z()).minus(snapshot.upper(b.at().z())).abs() <= SAME_TIP * push.firstStep();
    }

    private boolean isInside(Triplet point) {
        return point.sigma() <= epsilon + snapshot.roundingFloor(point.z());
    }

    /** Returns a singular value that is clearly below epsilon. */
    private double level(Complex z) {
        return epsilon * (1 - GLOBAL_TOLERANCE) - snapshot.roundingFloor(z);
    }

    private double floor(Tip tip) {
        return snapshot.roundingFloor(tip.at().z()) + EDGE_TOLERANCE * epsilon;
    }

    private double extent() {
        return isEmpty() ? leastExtent : best().extent();
    }

    private Boundary edge() {
        return stable.at(extent());
    }
}
