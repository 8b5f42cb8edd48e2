package org.maxstab.objectives.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.PencilFamily;
import org.maxstab.linalg.Triplet;

/**
 * Bounds the distance from a boundary over a cell, for the worst of several families. Cheap witnesses come first, and
 * the work ends as soon as the target is reached. Any number of threads may use one prover.
 */
public final class Prover {
    private final List<Kit> kits;
    private final boolean leavesBoundary;
    private final List<Complex> seeds;

    /**
     * What a cell gave.
     *
     * @param centreValue at least the distance at the centre; 0 if that is unstable
     * @param points for each family the low points at the centre, to start from in the cell's halves
     * @param side the parameter to halve next
     */
    public record Findings(Evidence evidence, double centreValue, List<List<Triplet>> points, int side) {}

    /**
     * Prepares the families.
     *
     * @param leavesBoundary whether the shifts of a tall family may leave the boundary
     * @param seeds points near which minima are expected
     */
    public Prover(List<PencilFamily> families, boolean leavesBoundary, List<Complex> seeds) {
        this.kits = families.stream().map(Kit::new).toList();
        this.leavesBoundary = leavesBoundary;
        this.seeds = seeds;
    }

    /** Returns whether every coefficient has bounds on the box, as the prover needs. */
    public static boolean applies(List<PencilFamily> families, Box box) {
        return families.stream()
                .flatMap(family -> family.terms().stream())
                .allMatch(term -> term.coefficient().isAffine()
                        || term.coefficient().bounds(box).isPresent());
    }

    /**
     * Gathers evidence on a cell.
     *
     * @param target the bound that closes the cell; minus infinity for a proof that no point is stable
     * @param inherited for each family the low points of the enclosing cell; or no lists at all
     * @param incumbent likewise, the low points of the best design so far
     */
    public Findings prove(
            Cell cell, Boundary boundary, double target, List<List<Triplet>> inherited, List<List<Triplet>> incumbent) {
        Evidence evidence = new Evidence(cell, target);
        List<Inquiry> inquiries = new ArrayList<>();
        try {
            for (int k = 0; k < kits.size(); k++) {
                inquiries.add(new Inquiry(kits.get(k), k, cell, boundary, evidence));
            }
            gather(inquiries, evidence, inherited, incumbent);
        } catch (NumericalException e) {
            // What overflowed on a wide cell may work on its halves; the evidence so far still holds.
            return new Findings(evidence, 0, List.of(), widestSide(cell));
        }
        double centreValue =
                inquiries.stream().mapToDouble(Inquiry::centreValue).min().orElseThrow();
        return new Findings(
                evidence,
                Math.min(centreValue, evidence.bound()),
                inquiries.stream().map(Inquiry::points).toList(),
                evidence.isClosed() ? 0 : side(cell, evidence));
    }

    private void gather(
            List<Inquiry> inquiries, Evidence evidence, List<List<Triplet>> inherited, List<List<Triplet>> incumbent) {
        inquiries.forEach(Inquiry::addInstability);
        if (evidence.mix()) {
            return;
        }
        for (int k = 0; k < inquiries.size(); k++) {
            inquiries.get(k).findPoints(inherited.isEmpty() ? List.of() : inherited.get(k), seeds, leavesBoundary);
        }
        inquiries.forEach(Inquiry::addPerturbations);
        if (evidence.mix()) {
            return;
        }
        for (int k = 0; k < inquiries.size(); k++) {
            inquiries.get(k).addResiduals(incumbent.isEmpty() ? List.of() : incumbent.get(k));
        }
        if (!evidence.mix()) {
            inquiries.forEach(Inquiry::addInertia);
        }
    }

    private int side(Cell cell, Evidence evidence) {
        double[] sensitivity = evidence.sensitivity();
        int best = argmax(sensitivity);
        return best < 0 ? widestSide(cell) : cell.sides()[best];
    }

    /** Returns the parameter whose range moves the matrices most. */
    private int widestSide(Cell cell) {
        Box box = cell.box();
        double[] reach = new double[box.dimension()];
        kits.forEach(kit -> kit.addReach(cell, reach));
        int best = argmax(reach);
        Arrays.setAll(reach, box::width);
        return best >= 0 ? best : Math.max(0, argmax(reach));
    }

    /** Returns the index of the largest entry; -1 if none is positive. */
    private static int argmax(double[] values) {
        int best = -1;
        for (int k = 0; k < values.length; k++) {
            best = values[k] > (best < 0 ? 0 : values[best]) ? k : best;
        }
        return best;
    }
}
