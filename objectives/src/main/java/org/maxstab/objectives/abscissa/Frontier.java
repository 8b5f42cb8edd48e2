package org.maxstab.objectives.abscissa;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.maxstab.Complex;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.dense.Descent;
import org.maxstab.model.dense.LevelSets;

/**
 * Collects the locally outermost points of one pencil's pseudospectrum: those of largest real part, or of largest
 * modulus. It follows the criss-cross method of Burke, Lewis and Overton, but searches outward by Newton's method, as
 * Benner and Mitchell do, and slides along the line or circle at each step. So one level set usually suffices.
 */
final class Frontier implements Push.Landscape {
    /** The line or circle through the outermost point has no singular value below epsilon less this fraction. */
    static final double GLOBAL_TOLERANCE = 1e-10;

    private static final int MAX_LEVELS = 100;

    /** Of the eigenvalues, only this many of the outermost are looked at. */
    private static final int SCANNED = 8;

    private final Pencil pencil;
    private final Boundary origin;
    private final double epsilon;
    private final double firstStep;
    private final boolean real;
    private final List<Tip> tips = new ArrayList<>();

    Frontier(Pencil pencil, Region region, double epsilon) {
        this.pencil = pencil;
        this.origin = new Boundary(region, 0);
        this.epsilon = epsilon;
        this.firstStep = epsilon / (pencil.g() == null ? 1 : pencil.mass().normBound());
        this.real = pencil.isReal();
    }

    /** Pushes outward from an eigenvalue of a square pencil, beginning at the tip of a nearby pencil if that fits. */
    Frontier start(Complex eigenvalue, List<Tip> earlier) {
        double extent = origin.excess(eigenvalue);
        for (Tip tip : earlier) {
            Triplet moved = slide(Math.max(tip.extent(), extent), tip.at());
            if (moved.sigma() < epsilon) {
                add(push(origin.excess(moved.z()), moved));
            }
        }
        if (tips.isEmpty() || outermost().extent() < extent + firstStep) {
            add(push(extent, slide(extent + firstStep, pencil.sample(eigenvalue, null))));
        }
        return this;
    }

    /** Pushes outward from a point of the pseudospectrum. */
    Frontier pushFrom(Triplet inside) {
        double extent = origin.excess(inside.z());
        return add(push(extent, slide(extent, inside)));
    }

    /** Looks beyond the outermost tip, across from each of these points, which are in order of promise. */
    Frontier scan(List<Complex> points) {
        points.stream().filter(z -> !real || z.im() >= 0).limit(SCANNED).forEach(z -> {
            Boundary edge = edge(outermost().extent());
            Triplet sample = pencil.sample(edge.point(edge.parameter(z)), null);
            Triplet low = sample.sigma() < 2 * epsilon ? slide(edge.offset(), sample) : sample;
            if (low.sigma() < epsilon * (1 - GLOBAL_TOLERANCE) - pencil.roundingFloor(low.z())) {
                add(push(edge.offset(), low));
            }
        });
        return this;
    }

    /**
     * Adds tips until a level set shows that the edge through the outermost one cuts off nothing, and returns whether it
     * did. Each part of a square pencil's pseudospectrum holds an eigenvalue, so then nothing lies beyond.
     */
    boolean proveGlobal() {
        for (int round = 0; round < MAX_LEVELS; round++) {
            Tip tip = outermost();
            Boundary edge = edge(tip.extent());
            // Just below epsilon, so that the tip itself is no double crossing that hides the stretches beside it.
            double level = epsilon * (1 - GLOBAL_TOLERANCE)
                    - pencil.roundingFloor(tip.at().z()) / 4;
            double lowest = level;
            Complex where = tip.at().z();
            for (double parameter : level > 0 ? LevelSets.testPoints(pencil, edge, level) : new double[0]) {

                double sigma = pencil.sigma(edge.point(parameter));
                if (sigma < lowest) {
                    lowest = sigma;
                    where = edge.point(parameter);
                }
            }
            if (lowest == level) {
                return true;
            }
            add(push(tip.extent(), slide(tip.extent(), pencil.exact(where))));
            if (outermost().extent() <= tip.extent()) {
                return epsilon - lowest <= 4 * (epsilon - level);
            }
        }
        return false;
    }

    @Override
    public Triplet slide(Boundary edge, Triplet from) {
        return new Descent(pencil, edge, Rounding.EPSILON).alongBoundary(from.z(), from.v());
    }

    @Override
    public Complex slope(Triplet at) {
        return pencil.slope(at);
    }

    @Override
    public double roundingFloor(Complex z) {
        return pencil.roundingFloor(z);
    }

    boolean isEmpty() {
        return tips.isEmpty();
    }

    Tip outermost() {
        return tips.get(0);
    }

    /** Returns at most this many tips, the outermost first. */
    List<Tip> outermost(int count) {
        return List.copyOf(tips.subList(0, Math.min(count, tips.size())));
    }

    private Tip push(double reached, Triplet start) {
        return new Push(this, origin, epsilon, firstStep).from(reached, start, () -> true);
    }

    private Triplet slide(double extent, Triplet from) {
        return slide(edge(extent), from);
    }

    private Boundary edge(double extent) {
        return new Boundary(origin.region(), extent);
    }

    /** Adds a tip, and drops the lesser of two that are much closer than the pseudospectrum is wide. */
    private Frontier add(Tip tip) {
        List<Tip> all = new ArrayList<>(tips);
        all.add(tip);
        all.sort(Comparator.comparingDouble(other -> -other.extent()));
        tips.clear();
        for (Tip next : all) {
            if (tips.stream().noneMatch(kept -> isSame(kept.at().z(), next.at().z()))) {
                tips.add(next);
            }
        }
        return this;
    }

    private boolean isSame(Complex a, Complex b) {
        return Math.min(a.minus(b).abs(), a.minus(real ? b.conjugate() : b).abs()) <= 0.1 * firstStep;
    }
}
