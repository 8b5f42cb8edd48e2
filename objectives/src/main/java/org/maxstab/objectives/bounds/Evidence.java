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
    private double[] sensitivity;
    private int mixed;

    private record Entry(int family, Inequality inequality) {}

    /**
     * Starts with no inequality.
     *
     * @param target the bound that would close the cell; minus infinity to aim at a proof that no point is stable
     */
    public Evidence(Cell cell, double target) {
        this.cell = cell;
        this.target = target;
        this.sensitivity = new double[cell.sides().length];
    }

    /** Adds an inequality of one family, unless it is not finite. */
    public void add(int family, Inequality inequality) {
        if (Double.isFinite(Vectors.realDot(inequality.b(), inequality.b()) + Vectors.largest(inequality.a()))) {
            Entry entry = new Entry(family, inequality);
            entries.add(entry);
            double[] a = inequality.a();
            double[] b = inequality.b();
            offer(ratio(a.length == b.length ? a : new double[b.length], b), List.of(entry), new double[] {1});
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
        int size =
                entries.stream().mapToInt(e -> e.inequality().b().length).max().orElseThrow();
        double[][] margins = new double[mixed][];
        for (int i = 0; i < mixed; i++) {
            margins[i] = margins(entries.get(i).inequality(), size);
        }
        double[] weights = MatrixGame.solve(margins);
        double[] a = new double[size];
        double[] b = new double[size];
        sensitivity = new double[sensitivity.length];
        for (int i = 0; i < mixed; i++) {
            if (weights[i] > 0) {
                accumulate(entries.get(i).inequality(), weights[i], a, b);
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
    public double[] sensitivity() {
        return sensitivity;
    }

    /** Returns the witnesses of the bound. */
    public List<Witness> witnesses() {
        List<Witness> witnesses = new ArrayList<>();
        for (int i = 0; i < proof.size(); i++) {
            if (proofWeights[i] > 0) {
                Inequality used = proof.get(i).inequality();
                witnesses.add(new Witness(
                        used.kind(),
                        proof.get(i).family(),
                        proofWeights[i],
                        used.data().get()));
            }
        }
        return witnesses;
    }

    private double[] margins(Inequality inequality, int size) {
        double[] margins = Vectors.scale(inequality.b().clone(), -1);
        if (margins.length == cell.vertices()) {
            Vectors.addScaled(margins, Math.max(target, 0), inequality.a());
        }
        return resized(margins, size);
    }

    private void accumulate(Inequality inequality, double weight, double[] a, double[] b) {
        double[] raised = inequality.b().clone();
        for (int i = 0; i < raised.length; i++) {
            // This covers the rounding of the weighted sum.
            raised[i] += Math.abs(raised[i]) * (mixed + 2 * sensitivity.length) * Rounding.EPSILON;
        }
        Vectors.addScaled(a, weight * (1 - (mixed + 8) * Rounding.EPSILON), resized(inequality.a(), a.length));
        Vectors.addScaled(b, weight, resized(raised, b.length));
        Vectors.addScaled(sensitivity, weight, inequality.sensitivity());
    }

    private void offer(double ratio, List<Entry> used, double[] weights) {
        double candidate = ratio;
        for (int i = 0; i < weights.length; i++) {
            candidate = weights[i] > 0
                    ? Math.max(candidate, used.get(i).inequality().level())
                    : candidate;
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
