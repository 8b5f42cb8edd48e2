package org.maxstab.model.sparse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Memory;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.linalg.sparse.Krylov;
import org.maxstab.linalg.sparse.SparseLu;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.shifted.Stability;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Budget;

/**
 * Proves that no point of a box is stable, for a large family, dense or sparse, whose terms have low rank.
 *
 * <p>For real data, a sign change of det(A(x) - sE) between two unstable real s shows a real eigenvalue between them.
 * Otherwise the argument principle counts the eigenvalues in a circle that lies on the unstable side. Both rest on the
 * {@link ReturnDifference}, so the large solves serve all boxes. One thread uses an instance.
 */
public final class UnstableBoxes implements BoxBound.Bounder {
    private static final double ARC_GROWTH = 1.5; // The next arc is this many times one that was proved.
    private static final double BESIDE_CENTRE = 1.0 / 16; // Of the radius: a centre may be an eigenvalue.

    /** Where signs are tried, and the radii of circles, in units of how far an eigenvalue is outside. */
    private static final double[] SIGN_PLACES = {0.05, 0.5, 0.9, 1.1, 2};

    private static final double[] RADII = {0.95, 0.3};

    /** The widest and the narrowest arc of a circle that is enclosed at once, as angles. */
    private static final double WIDEST_ARC = Math.PI / 8;

    private static final double NARROWEST_ARC = Math.PI / 2048;

    /** A circle that needs more new discs than this is given up. */
    private static final int MAX_DISCS_PER_CIRCLE = 60;

    private static final double COUPLING = 0.1;
    private static final int SEARCH_STEPS = 24;

    /** What a dense base needs for each entry, to be factored as if it were sparse. */
    private static final int BYTES_PER_ENTRY = 400;

    private final ShiftedFamily closedLoop;
    private final SparseShiftedFamily family;
    private final Boundary boundary;
    private final Budget budget;
    private final List<TransferDisc> discs = new ArrayList<>();
    private final Map<Double, Optional<TransferDisc>> realDiscs = new HashMap<>();
    private final List<Complex> openEigenvalues = new ArrayList<>();
    private int massSign;

    private UnstableBoxes(ShiftedFamily closedLoop, SparseShiftedFamily family, Boundary boundary, Budget budget) {
        this.closedLoop = closedLoop;
        this.family = family;
        this.boundary = boundary;
        this.budget = budget;
    }

    /** Returns whether a proof may be possible on parts of this box. It is quick. */
    public static boolean appliesTo(ShiftedFamily solves, Box whole) {
        List<Family.Term> terms = solves.operators().family().terms();
        long varying = IntStream.range(0, whole.dimension())
                .filter(j -> whole.width(j) > 0)
                .count();
        return varying <= ReturnDifference.MAX_VARYING
                && terms.stream()
                        .allMatch(term -> term.coefficient().bounds(whole).isPresent())
                && isAffordable(solves);
    }

    private static boolean isAffordable(ShiftedFamily solves) {
        Family family = solves.operators().family();
        return Terms.haveLowRank(family)
                && (solves instanceof SparseShiftedFamily
                        || BYTES_PER_ENTRY * SparseShiftedFamily.entries(family) <= Memory.heap());
    }

    /** Returns the prover, or nothing if the terms do not have low rank or the factors would not fit. */
    public static Optional<UnstableBoxes> of(ShiftedFamily solves, Boundary boundary, Budget budget) {
        if (!isAffordable(solves)) {
            return Optional.empty();
        }
        SparseShiftedFamily sparse =
                solves instanceof SparseShiftedFamily own ? own : new SparseShiftedFamily(solves.operators(), 0);
        return sparse.bytesNeeded() <= Memory.heap()
                ? Optional.of(new UnstableBoxes(solves, sparse, boundary, budget))
                : Optional.empty();
    }

    /**
     * Returns the bound minus infinity for a box with no stable point, and otherwise plus infinity. The estimate
     * is 0 if the centre is known to be unstable, and otherwise plus infinity.
     */
    @Override
    public BoxBound.Answer bound(BoxBound.Request request) {
        Box box = request.box();
        Optional<ReturnDifference> quotient = ReturnDifference.over(family.terms, box);
        Complex inherited = request.hint() instanceof Complex z ? z : null;
        if (quotient.isPresent()
                && (signChanges(quotient.get()) || (inherited != null && circles(quotient.get(), inherited)))) {
            return answer(box, true, boundary.point(0));
        }
        Complex eigenvalue = unstableEigenvalue(box.centre());
        if (eigenvalue == null || quotient.isEmpty()) {
            return answer(box, false, eigenvalue);
        }
        addSignPlaces(eigenvalue);
        return answer(box, signChanges(quotient.get()) || circles(quotient.get(), eigenvalue), eigenvalue);
    }

    private BoxBound.Answer answer(Box box, boolean proved, @Nullable Complex eigenvalue) {
        double unknown = Double.POSITIVE_INFINITY;
        int side = side(box, eigenvalue == null ? boundary.point(0) : eigenvalue);
        return new BoxBound.Answer(
                proved ? -unknown : unknown, side, eigenvalue == null ? unknown : 0, eigenvalue, List.of());
    }

    private @Nullable Complex unstableEigenvalue(double[] x) {
        try (ShiftedSystem system = closedLoop.at(x, ShiftedFamily.Purpose.PROOF)) {
            Stability stability = system.stability(boundary, budget);
            return stability.verdict() == Stability.Verdict.UNSTABLE
                    ? stability.eigenvalues().get(0)
                    : null;
        }
    }

    /** Returns the parameter whose range moves the return difference most, near the eigenvalue. */
    private int side(Box box, Complex eigenvalue) {
        Terms terms = family.terms;
        Optional<Dense> transfer = discs.stream()
                .filter(disc -> !disc.coefficients().isEmpty())
                .min(Comparator.comparingDouble(
                        disc -> disc.centre().minus(eigenvalue).abs()))
                .map(disc -> disc.coefficients().get(0));
        double[] lefts = terms.left.columnNorms();
        double[] rights = terms.right.columnNorms();
        double[] effect = new double[box.dimension()];
        for (Terms.Piece piece : terms.pieces) {
            // A piece also acts through the others, so the size of its row and column of G counts a little.
            double weight = transfer.map(g -> g.get(piece.right(), piece.left()).abs()
                            + COUPLING
                                    * Math.sqrt(g.block(piece.right(), 1, 0, g.columns())
                                                    .normBound()
                                            * Vectors.norm(g.column(piece.left()))))
                    .orElse(lefts[piece.left()] * rights[piece.right()]);
            piece.coefficient().bounds(box).ifPresent(bounds -> {
                for (int j = 0; j < effect.length; j++) {
                    effect[j] += box.width(j) * bounds.slopes()[j] * weight;
                }
            });
        }
        return IntStream.range(0, effect.length)
                .reduce(0, (best, j) -> box.width(best) == 0 || effect[j] > effect[best] ? j : best);
    }

    /** Compares the signs at all known places of each unstable ray, and at its far end. */
    private boolean signChanges(ReturnDifference quotient) {
        if (!family.operators().isReal()) {
            return false;
        }
        addSignPlace(boundary.offset());
        if (massSign == 0) {
            massSign = new SparseLu(family.analysis, family.e).determinantSign();
        }
        for (Map.Entry<Double, Optional<TransferDisc>> place : realDiscs.entrySet()) {
            boolean towardsPlus = place.getKey() >= boundary.offset();
            int farSign = towardsPlus && family.operators().size() % 2 == 1 ? -massSign : massSign;
            TransferDisc disc = place.getValue().orElse(null);
            if (disc != null) {
                OptionalDouble angle = quotient.direction(disc.enclose(new Complex(place.getKey(), 0), 0));
                // The values are real, so the direction is on their side.
                if (angle.isPresent() && Math.cos(angle.getAsDouble()) * disc.sign() * farSign < 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private void addSignPlaces(Complex eigenvalue) {
        double excess = boundary.excess(eigenvalue);
        if (family.operators().isReal() && eigenvalue.im() == 0 && excess > 0) {
            double ray = boundary.normal(eigenvalue).re();
            for (double place : SIGN_PLACES) {
                addSignPlace(ray * (boundary.offset() + rounded(place * excess)));
            }
        }
    }

    /** Rounds to a grid of eight points an octave, so that boxes share their places. */
    private static double rounded(double value) {
        return Math.pow(2, Math.rint(8 * Math.log(value) / Math.log(2)) / 8);
    }

    private void addSignPlace(double s) {
        Complex z = new Complex(s, 0);
        if (budget.remains() && !realDiscs.containsKey(s)) {
            realDiscs.put(
                    s,
                    discs.stream()
                            .filter(disc -> disc.sign() != 0 && disc.holds(z, 0))
                            .findFirst()
                            .or(() -> newDisc(z)));
        }
    }

    private Optional<TransferDisc> newDisc(Complex centre) {
        Optional<TransferDisc> disc = TransferDisc.around(family, centre);
        disc.ifPresent(discs::add);
        return disc;
    }

    private boolean circles(ReturnDifference quotient, Complex centre) {
        double room = boundary.excess(centre) - Rounding.unit(1) * centre.abs();
        for (double share : RADII) {
            double radius = share * room;
            OptionalDouble turns = radius > 0 ? winding(quotient, centre, radius) : OptionalDouble.empty();
            long gained = Math.round(turns.orElse(-1));
            if (gained > 0 || (gained == 0 && holdsOpenEigenvalue(centre, radius))) {
                return true;
            }
        }
        return false;
    }

    /** Returns how many more eigenvalues than A0 every A(x) has in the circle, or nothing if that is not proved. */
    private OptionalDouble winding(ReturnDifference quotient, Complex centre, double radius) {
        int allowedDiscs = discs.size() + MAX_DISCS_PER_CIRCLE;
        List<Double> directions = new ArrayList<>();
        double arc = WIDEST_ARC;
        for (double angle = 0; angle < 2 * Math.PI; ) {
            // The last arc may overlap the first, which adds no turn.
            Complex z = centre.plus(new Complex(Math.cos(angle + arc / 2), Math.sin(angle + arc / 2)).times(radius));
            double spread = radius * arc / 2 + Rounding.unit(1) * (centre.abs() + radius);
            TransferDisc disc = discs.size() < allowedDiscs && budget.remains() ? discAt(z) : null;
            if (disc == null
                    || arc < NARROWEST_ARC
                    || quotient.direction(disc.enclose(z, 0)).isEmpty()) {
                return OptionalDouble.empty();
            }
            OptionalDouble direction =
                    disc.holds(z, spread) ? quotient.direction(disc.enclose(z, spread)) : OptionalDouble.empty();
            direction.ifPresent(directions::add);
            angle += direction.isPresent() ? arc : 0;
            arc = direction.isPresent() ? Math.min(WIDEST_ARC, ARC_GROWTH * arc) : arc / 2;
        }
        // Neighbouring arcs share a value, so their directions are less than half a turn apart.
        double total = 0;
        for (int k = 0; k < directions.size(); k++) {
            total += Math.IEEEremainder(directions.get((k + 1) % directions.size()) - directions.get(k), 2 * Math.PI);
        }
        return OptionalDouble.of(total / (2 * Math.PI));
    }

    private @Nullable TransferDisc discAt(Complex z) {
        return discs.stream()
                .filter(disc -> disc.holds(z, disc.radius() / 8))
                .findFirst()
                .or(() -> newDisc(z))
                .orElse(null);
    }

    /** The discs show that no perturbation at rounding level moves an eigenvalue across the circle. */
    private boolean holdsOpenEigenvalue(Complex centre, double radius) {
        if (openEigenvalues.stream().noneMatch(z -> z.minus(centre).abs() < radius)) {
            EigenvalueSearch search = new EigenvalueSearch(SparseSystem.openLoop(family), boundary);
            Complex shift = centre.plus(new Complex(BESIDE_CENTRE * radius, 0));
            Krylov krylov = search.run(shift, SEARCH_STEPS);
            search.settled(krylov, shift).stream()
                    .filter(k -> krylov.eigenvalue(shift, k).minus(centre).abs() < radius)
                    .findFirst()
                    .flatMap(k -> search.confirmedUnstable(krylov.eigenvalue(shift, k), krylov.ritzVector(k), budget))
                    .ifPresent(z -> openEigenvalues.addAll(
                            family.operators().isReal() ? List.of(z, z.conjugate()) : List.of(z)));
        }
        return openEigenvalues.stream().anyMatch(z -> z.minus(centre).abs() < radius);
    }
}
