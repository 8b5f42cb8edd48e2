package org.maxstab.objectives.abscissa;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.FinitePart;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Scaling;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.shifted.Blocks;
import org.maxstab.model.shifted.Stability.Verdict;
import org.maxstab.model.stability.Enclosure;
import org.maxstab.model.stability.ExactPencil;
import org.maxstab.model.stability.Polynomial;

/**
 * The outermost eigenvalue of one closed loop, and how far rounding may move it. Neither depends on units.
 *
 * @param extent its real part or its modulus
 * @param verdict what the enclosures of the eigenvalues say of stability
 */
record SpectralExtent(Complex z, double extent, double floor, Verdict verdict) {
    /** An enclosure that is narrower than this fraction of the eigenvalue is taken as it is. */
    private static final double NARROW = 1e-7;

    /** How many perturbed matrices measure the rounding floor. */
    private static final int PROBES = 6;

    /** Above this size two have to do, since each costs half an evaluation. */
    private static final int FEW_STATES = 200;

    /** Up to this size, a bisection in exact arithmetic takes milliseconds. */
    private static final int MAX_BISECTED_STATES = 16;

    private static final int BISECTIONS = 24;

    static SpectralExtent of(Family family, double[] x, Region region) {
        return Blocks.at(family, x).stream()
                .map(block -> ofBlock(block, x, region))
                .reduce(SpectralExtent::join)
                .orElseThrow();
    }

    private SpectralExtent join(SpectralExtent other) {
        if (other.extent > extent) {
            return other.join(this);
        }
        Verdict both = verdict == Verdict.STABLE || other.verdict == Verdict.UNSTABLE ? other.verdict : verdict;
        return new SpectralExtent(
                z,
                extent,
                other.extent == Double.NEGATIVE_INFINITY ? floor : Math.max(floor, other.extent + other.floor - extent),
                both);
    }

    private static SpectralExtent ofBlock(Family block, double[] x, Region region) {
        Boundary origin = new Boundary(region, 0);
        PencilFamily dense = PencilFamily.of(block);
        Enclosure enclosure = Enclosure.of(dense, x, region);
        Complex z = enclosure.outermost();
        double extent = origin.excess(z);
        if (enclosure.upper() == Double.NEGATIVE_INFINITY) {
            return new SpectralExtent(z, Double.NEGATIVE_INFINITY, 0, Verdict.STABLE);
        }
        double width = Math.max(enclosure.upper() - extent, extent - enclosure.lower());
        Verdict verdict = enclosure.verdict(Boundary.of(region));
        if (width <= NARROW * z.abs()) {
            return new SpectralExtent(z, extent, width, verdict);
        }
        Dense sizes = dense.sizes(x);
        Scaling scaling = Scaling.of(new Pencil(sizes, dense.g()));
        Pencil pencil = scaling.apply(dense.at(x));
        double floor = Math.min(width, 2 * measuredMove(pencil, scaling.apply(sizes), origin, extent));
        SpectralExtent computed = new SpectralExtent(z, extent, floor, verdict);
        return block.size() > MAX_BISECTED_STATES || floor == 0
                ? computed
                : ExactPencil.at(block, x)
                        .polynomial()
                        .map(polynomial -> computed.bisected(polynomial, pencil, origin))
                        .orElse(computed);
    }

    /**
     * Eigenvalues coalesce at a minimizer, where no condition number tells how far rounding moves them. So this measures
     * it, by perturbing every entry by many times its actual rounding.
     */
    private static double measuredMove(Pencil pencil, Dense entrySizes, Boundary origin, double extent) {
        int n = pencil.rows();
        Dense sizes =
                entrySizes.copy().addScaled(Math.abs(extent), 0, pencil.mass().moduli());
        double moved = 0;
        for (int probe = 0; probe < (n > FEW_STATES ? 2 : PROBES); probe++) {
            // Each direction is taken with both signs: a double eigenvalue splits outward under only one of them.
            SplittableRandom random = new SplittableRandom(probe / 2);
            double signed = (probe % 2 == 0 ? 1 : -1) * Rounding.floor(n, 1);
            double[] entries = sizes.realParts();
            Arrays.setAll(entries, k -> signed * entries[k] * random.nextGaussian());
            double perturbed =
                    FinitePart.eigenvalues(Dense.ofReal(n, n, entries).addScaled(1, 0, pencil.f()), pencil.g()).stream()
                            .mapToDouble(origin::excess)
                            .max()
                            .orElseThrow();
            moved = Math.max(moved, Math.abs(perturbed - extent));
        }
        return moved;
    }

    /** Finds the true extent. The floor still says how far rounding moves it, since no bound can come nearer. */
    private SpectralExtent bisected(Polynomial polynomial, Pencil pencil, Boundary origin) {
        DoublePredicate isBeyond =
                s -> (s > 0 || !origin.isCircle()) && polynomial.isStable(new Boundary(origin.region(), s));
        double reach = floor;
        while (!isBeyond.test(extent + reach) || isBeyond.test(extent - reach)) {
            reach *= 2;
        }
        double reached = extent - reach;
        double beyond = extent + reach;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (reached + beyond) / 2;
            boolean isAbove = isBeyond.test(middle);
            reached = isAbove ? reached : middle;
            beyond = isAbove ? middle : beyond;
        }
        // Of several eigenvalues within the floor, the one computed as outermost need not be the one that is.
        Boundary edge = new Boundary(origin.region(), beyond);
        double inner = extent - 2 * reach;
        Complex attained = Stream.concat(Stream.of(z), pencil.eigenvalues().stream())
                .filter(value -> origin.excess(value) >= inner)
                .map(value -> edge.point(origin.parameter(value)))
                .min(Comparator.comparingDouble(pencil::sigma))
                .orElseThrow();
        return new SpectralExtent(attained, beyond, reach / 2, verdict);
    }
}
