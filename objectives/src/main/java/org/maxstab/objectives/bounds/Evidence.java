package org.maxstab.objectives.bounds;

import java.util.ArrayList;
import java.util.List;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.spi.Witness;

/** The inequalities known on one cell, and the best bound that a weighted sum of them has given. */
public final class Evidence {
    private final Cell cell;
    private final double target;
    private final List<Entry> entries = new ArrayList<>();
    private double bound = Double.POSITIVE_INFINITY;
    private List<Entry> proof = List.of();
    private double[] proofWeights = {};
    private MatrixGame.Solution last = new MatrixGame.Solution(new double[0], new double[0]);
    private int mixed;

    /** An inequality, with by how much it is violated where D is the target; on the finest grid used so far. */
    private static final class Entry {
        final int family;
        final Inequality inequality;
        double[] margins;

        Entry(int family, Inequality inequality, double[] margins) {
            this.family = family;
            this.inequality = inequality;
            this.margins = margins;
        }

        double[] margins(int size) {
            margins = resized(margins, size);
            return margins;
        }
    }

    /**
     * Starts with no inequality.
     *
     * @param target the bound that would close the cell; minus infinity to aim at a proof that no point is stable
     */
    public Evidence(Cell cell, double target) {
        this.cell = cell;
        this.target = target;
    }

    /** Adds an inequality of one family, unless it is not finite. */
    public void add(int family, Inequality inequality) {
        if (Double.isFinite(Vectors.realDot(inequality.b(), inequality.b()) + Vectors.largest(inequality.a()))) {
            Entry entry = new Entry(family, inequality, margins(inequality));
            entries.add(entry);
            double[] a = inequality.a();
            double[] b = inequality.b();
            offer(ratio(a.length == b.length ? a : new double[b.length], b), List.of(entry), new double[] {1});
        }
    }

    /** Adds a cut of one family, unless it holds on the whole cell and so excludes nothing. */
    public void add(int family, Cut cut) {
        Inequality inequality = cut.on(cell);
        for (double coefficient : inequality.b()) {
            if (coefficient < 0) {
                add(family, inequality);
                return;
            }
        }
    }

    /** Returns the bound that would close the cell. */
    public double target() {
        return target;
    }

    /** Returns whether the bound has reached the target. */
    public boolean isClosed() {
        return bound <= target;
    }

    /** Looks for a weighted sum that reaches the target, and returns whether the cell is now closed. */
    public boolean mix() {
        if (isClosed() || entries.size() == mixed) {
            return isClosed();
        }
        mixed = entries.size();
        int size = entries.stream().mapToInt(e -> e.inequality.b().length).max().orElseThrow();
        double[][] margins = new double[mixed][];
        for (int i = 0; i < mixed; i++) {
            margins[i] = entries.get(i).margins(size);
        }
        last = MatrixGame.solve(margins);
        double[] weights = last.weights();
        double[] a = new double[size];
        double[] b = new double[size];
        for (int i = 0; i < mixed; i++) {
            if (weights[i] > 0) {
                accumulate(entries.get(i).inequality, weights[i], a, b);
            }
        }
        offer(ratio(a, b), List.copyOf(entries), weights);
        return isClosed();
    }

    /** Returns the bound on D over the cell; minus infinity if no point is stable. */
    public double bound() {
        return bound;
    }

    /** Returns, for each side of the cell, how much its width keeps the last mix from the target. */
    double[] sensitivity() {
        double[] sum = new double[cell.sides().length];
        for (int i = 0; i < mixed; i++) {
            Inequality used = entries.get(i).inequality;
            if (last.weights()[i] > 0) {
                double[] own = used.sensitivity();
                if (own == null) {
                    own = Bernstein.variation(resized(used.b(), Bernstein.size(cell.vertices())), sum.length);
                }
                Vectors.addScaled(sum, last.weights()[i], own);
            }
        }
        return sum;
    }

    /** Returns the sum of the sensitivities that were stated, which shrink with the sides. */
    double[] statedSensitivity() {
        double[] sum = new double[cell.sides().length];
        for (Entry entry : entries) {
            double[] own = entry.inequality.sensitivity();
            if (own != null) {
                Vectors.addScaled(sum, 1, own);
            }
        }
        return sum;
    }

    /** Returns the cuts of one family that the last mix used. */
    List<Cut> activeCuts(int family) {
        List<Cut> cuts = new ArrayList<>();
        for (int i = 0; i < mixed; i++) {
            Cut cut = entries.get(i).inequality.cut();
            if (cut != null && last.weights()[i] > 0 && entries.get(i).family == family) {
                cuts.add(cut);
            }
        }
        return cuts;
    }

    Cell cell() {
        return cell;
    }

    int size() {
        return entries.size();
    }

    /** Returns where the last mix failed. */
    Mixture mixture() {
        return Mixture.of(last.mixture(), cell);
    }

    /** Returns whether an inequality, from this index on, is violated on a mixture. If none is, only halving helps. */
    boolean refutes(Mixture mixture, int from) {
        for (Entry entry : entries.subList(from, entries.size())) {
            int size = mixture.shares().length;
            if (entry.margins.length > size || Vectors.realDot(entry.margins(size), mixture.shares()) > 0) {
                return true;
            }
        }
        return false;
    }

    /** Returns the witnesses of the bound. */
    public List<Witness> witnesses() {
        List<Witness> witnesses = new ArrayList<>();
        for (int i = 0; i < proof.size(); i++) {
            if (proofWeights[i] > 0) {
                Inequality used = proof.get(i).inequality;
                witnesses.add(new Witness(
                        used.kind(),
                        proof.get(i).family,
                        proofWeights[i],
                        used.data().get()));
            }
        }
        return witnesses;
    }

    private double[] margins(Inequality inequality) {
        double[] margins = Vectors.scale(inequality.b().clone(), -1);
        if (margins.length == cell.vertices()) {
            Vectors.addScaled(margins, Math.max(target, 0), inequality.a());
        }
        return margins;
    }

    private void accumulate(Inequality inequality, double weight, double[] a, double[] b) {
        double[] raised = inequality.b().clone();
        for (int i = 0; i < raised.length; i++) {
            // This covers the rounding of the weighted sum.
            raised[i] += Math.abs(raised[i]) * (mixed + 2 * cell.sides().length) * Rounding.EPSILON;
        }
        Vectors.addScaled(a, weight * (1 - (mixed + 8) * Rounding.EPSILON), resized(inequality.a(), a.length));
        Vectors.addScaled(b, weight, resized(raised, b.length));
    }

    private void offer(double ratio, List<Entry> used, double[] weights) {
        double candidate = ratio;
        for (int i = 0; i < weights.length; i++) {
            candidate =
                    weights[i] > 0 ? Math.max(candidate, used.get(i).inequality.level()) : candidate;
        }
        if (candidate < bound) {
            bound = candidate;
            proof = used;
            proofWeights = weights;
        }
    }

    private static double[] resized(double[] values, int size) {
        return values.length == size ? values : Bernstein.elevate(values);
    }

    /** Returns the least number that D cannot exceed if D a &le; b; minus infinity if even D = 0 is impossible. */
    private static double ratio(double[] a, double[] b) {
        double ratio = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < b.length; i++) {
            if (!(b[i] < 0)) {
                ratio = a[i] > 0 ? Math.max(ratio, b[i] / a[i]) : Double.POSITIVE_INFINITY;
            }
        }
        return ratio == Double.NEGATIVE_INFINITY ? ratio : Math.nextUp(ratio);
    }
}
