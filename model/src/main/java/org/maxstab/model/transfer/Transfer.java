package org.maxstab.model.transfer;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.Terms;
import org.maxstab.spi.Budget;

/**
 * What is known of a transfer function G(z) = W* inv(A0 - zE) U: its {@link Minors} on the discs so far. More is computed on
 * demand, for as long as the work that was allowed lasts. Threads share it.
 */
public final class Transfer implements AutoCloseable {
    private static final double DISC_COST = 1e7; // Operations of a disc, once there is a shift.
    private static final int SHIFTS_TRIED = 2;
    private static final double EXTENSION = 0.4; // The cost of extending a shift, over that of a new one.

    private static final int MAX_PERTURBATIONS = 400;
    private static final int PERTURBATIONS_TRIED = 32;

    /** A known perturbation serves a valley if it has this share of the best one's effect beyond the boundary. */
    private static final double SERVES = 0.3;

    final Minors minors;
    final OpenLoopWork work;
    final boolean isReal;

    private final @Nullable Transfer unperturbed;
    private final List<double[]> inputs;
    private final List<double[]> outputs;
    private final List<TransferDisc> discs = new CopyOnWriteArrayList<>();
    private final List<Shift> shifts = new CopyOnWriteArrayList<>();

    private final Roots roots = new Roots();
    private final List<Perturbation> perturbations = new CopyOnWriteArrayList<>();

    /** The centres that had a shift of their own. If they have no disc, they can have none. */
    private final Set<Complex> factored = ConcurrentHashMap.newKeySet();

    /** What may be computed for a point that no disc holds. */
    public enum Growth {
        NONE,
        /** A disc from a known shift. */
        DISC,
        SHIFT
    }

    private Transfer(
            @Nullable Transfer unperturbed,
            OpenLoopWork work,
            List<double[]> inputs,
            List<double[]> outputs,
            Minors minors) {
        this.unperturbed = unperturbed;
        this.work = work;
        this.inputs = inputs;
        this.outputs = outputs;
        this.minors = minors;
        isReal = work.isReal
                && Stream.concat(inputs.stream(), outputs.stream())
                        .allMatch(v -> Dense.ofColumns(work.size, List.of(v)).isReal());
    }

    /** Returns the transfer function that a family's terms feed back, if they have low rank. Nothing is solved yet. */
    public static Optional<Transfer> of(
            Family family, Function<Family, ShiftedFamily> solves, long seed, Budget budget) {
        if (family.size() == 0 || !Terms.haveLowRank(family)) {
            return Optional.empty();
        }
        Terms terms = new Terms(family);
        return Minors.of(terms.pieces)
                .map(minors -> new Transfer(
                        null,
                        new OpenLoopWork(family, solves, seed, budget),
                        terms.left.columnList(),
                        terms.right.columnList(),
                        minors));
    }

    /** Adds a perturbation by the unit vectors of a valley, unless that makes too many minors. It shares these solves and their allowance. */
    public Optional<Perturbation> perturb(double[] u, double[] v, Complex origin) {
        Terms.Piece piece = new Terms.Piece(Coefficient.constant(0), inputs.size(), outputs.size());
        Optional<Perturbation> made = Minors.of(joined(minors.pieces(), piece))
                .map(more -> new Perturbation(
                        new Transfer(this, work, joined(inputs, u), joined(outputs, v), more), origin));
        made.ifPresent(perturbations::add);
        return made;
    }

    /** Notes an unstable eigenvalue at a point. */
    public void remember(double[] x, Complex eigenvalue) {
        roots.add(x, eigenvalue);
    }

    /** Returns an unstable eigenvalue at the centre of a box, if one that was noted nearby leads to it. */
    public Optional<Complex> recall(Box box, Boundary boundary) {
        return roots.followTo(box, this, boundary);
    }

    double[] coefficientsAt(double[] x) {
        return minors.pieces().stream()
                .mapToDouble(piece -> piece.coefficient().value(x))
                .toArray();
    }

    /** Returns the push by a known perturbation that takes the eigenvalue of a valley furthest beyond the boundary. */
    public Optional<Perturbation.Push> bestPush(double[] x, double size, Triplet valley, Boundary boundary) {
        Complex z = boundary.nearest(valley.z());
        double share = SERVES * (1 - valley.sigma() / size);
        List<Perturbation> near = perturbations.stream()
                .sorted(Comparator.comparingDouble(
                        known -> known.origin.minus(z).abs()))
                .limit(PERTURBATIONS_TRIED)
                .toList();
        return IntStream.range(0, near.size())
                .mapToObj(k -> near.get(k).push(x, size, z, k < SHIFTS_TRIED ? Growth.DISC : Growth.NONE))
                .flatMap(Optional::stream)
                .filter(push -> boundary.excess(push.to()) > share * push.length()
                        && push.to().minus(z).abs() < 2 * push.length())
                .max(Comparator.comparingDouble(push -> boundary.excess(push.to())));
    }

    /** Allows this many more operations. */
    public void allow(double operations) {
        work.allow(operations);
    }

    /** Returns whether enough is allowed for a new perturbation. */
    public boolean affordsPerturbation() {
        return perturbations.size() < MAX_PERTURBATIONS
                && work.ifAffordable(open -> Optional.of(open.extendsShifts())).orElse(false);
    }

    /** Returns the disc that holds a point best, if one does within this share of its radius. */
    private Optional<TransferDisc> knownDisc(Complex z, double share, boolean needsParity) {
        TransferDisc best = null;
        double least = share;
        for (TransferDisc disc : discs) {
            if (Math.abs(z.im() - disc.centre().im()) <= least * disc.radius()
                    && (disc.parity() != 0 || !needsParity)
                    && disc.reach(z) <= least) {
                least = disc.reach(z);
                best = disc;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Returns that disc, or else a new one about the point. */
    Optional<TransferDisc> discAt(Complex z, double share, boolean needsParity, Growth growth) {
        Complex centre = isReal && z.im() < 0 ? z.conjugate() : z;
        return knownDisc(z, share, needsParity)
                .or(() -> work.ifAffordable(open -> growth == Growth.NONE || factored.contains(centre)
                                ? Optional.empty()
                                : newDisc(open, centre, growth))
                        .map(disc -> centre.equals(z) ? disc : disc.mirrored()));
    }

    @Override
    public void close() {
        work.close();
    }

    /** Tries the nearest shifts, and then one at the centre itself. */
    private Optional<TransferDisc> newDisc(OpenSolves open, Complex centre, Growth growth) {
        work.allow(-DISC_COST);
        Optional<TransferDisc> found = nearestShifts(centre)
                .flatMap(shift -> shift.enclose(centre).stream())
                .findFirst()
                .or(() -> growth == Growth.SHIFT ? fromNewShift(open, centre) : Optional.empty())
                .map(g -> new TransferDisc(
                        centre,
                        g.radius(),
                        minors.of(g.entries()),
                        isReal && work.hasSigns && centre.im() == 0 ? open.parityAbove(centre.re()) : 0));
        found.ifPresent(
                disc -> discs.addAll(isReal && centre.im() != 0 ? List.of(disc, disc.mirrored()) : List.of(disc)));
        return found;
    }

    private Stream<Shift> nearestShifts(Complex z) {
        return shifts.stream()
                .sorted(Comparator.comparingDouble(
                        shift -> shift.point().minus(z).abs() / (shift.point().abs() + z.abs() + Double.MIN_NORMAL)))
                .limit(SHIFTS_TRIED);
    }

    /** A perturbation extends the shifts of the loop without it: first those that are there. */
    private Optional<Shift.Enclosure> fromNewShift(OpenSolves open, Complex centre) {
        Transfer plain = unperturbed;
        if (!factored.add(centre)) {
            return Optional.empty();
        }
        if (plain == null) {
            return newShift(open, centre).flatMap(shift -> shift.enclose(centre));
        }
        return plain.nearestShifts(centre)
                .filter(near -> shifts.stream().noneMatch(own -> own.point().equals(near.point())))
                .filter(near -> near.enclose(centre).isPresent())
                .findFirst()
                .flatMap(near -> extend(open, near).flatMap(shift -> shift.enclose(centre)))
                .or(() -> plain.newShift(open, centre)
                        .flatMap(made -> extend(open, made))
                        .flatMap(shift -> shift.enclose(centre)));
    }

    private Optional<Shift> newShift(OpenSolves open, Complex point) {
        work.allow(-open.shiftCost());
        Optional<Shift> shift = open.shift(point, inputs, outputs);
        shift.ifPresent(shifts::add);
        return shift;
    }

    private Optional<Shift> extend(OpenSolves open, Shift plain) {
        work.allow(-EXTENSION * open.shiftCost());
        Optional<Shift> shift = open.extended(plain, inputs.get(inputs.size() - 1), outputs);
        shift.ifPresent(shifts::add);
        return shift;
    }

    private static <T> List<T> joined(List<T> items, T last) {
        return Stream.concat(items.stream(), Stream.of(last)).toList();
    }
}
