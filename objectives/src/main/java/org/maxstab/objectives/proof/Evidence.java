package org.maxstab.objectives.proof;

import java.util.ArrayList;
import java.util.List;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.spi.Witness;

/** The inequalities known on one cell, and the best bound that a weighted sum of them has given. */
public final class Evidence {
    private final Cell cell;
    private final double target;

    /** At each vertex, at least the linear term plus its depth, which makes it nonnegative; all 0 without one. */
    private final double[] lift;

    private final double depth;
    private final List<Entry> entries = new ArrayList<>();
    /** Of D plus the lift. */
    private double bound = Double.POSITIVE_INFINITY;

    private List<Entry> proof = List.of();
    private double[] proofWeights = {};
    private MatrixGame.Solution last = new MatrixGame.Solution(new double[0], new double[0]);
    private int mixed;

    /** The parameter that a source would have halved; -1 for none. */
    int advisedSide = -1;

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
        this(cell, target, new double[cell.box().dimension()]);
    }

    /** Starts to bound D plus the sum of slopes[j] (x[j] - centre[j]). The term joins each inequality, so that slopes can cancel. */
    public Evidence(Cell cell, double target, double[] slopes) {
        this.cell = cell;
        this.target = target;
        double unit = Rounding.unit(slopes.length);
        double sum = 0;
        for (int j = 0; j < slopes.length; j++) {
            double width = cell.box().width(j);
            sum += Math.abs(slopes[j]) * (width / 2 + 2 * Math.ulp(Math.abs(cell.centre()[j]) + width));
        }
        depth = sum * (1 + unit);
        lift = new double[cell.vertices()];
        for (int vertex = 0; depth > 0 && vertex < lift.length; vertex++) {
            lift[vertex] = 2 * depth * (1 + unit);
            for (int k = 0; k < cell.sides().length; k++) {
                lift[vertex] += 2 * cell.half(k) * Math.min(0, Cell.sign(vertex, k) * slopes[cell.sides()[k]]);
            }
        }
    }

    /** Adds an inequality of one family, unless it is not finite. */
    public void add(int family, Inequality given) {
        Inequality inequality = depth == 0 ? given : given.lifted(resized(lift, given.b().length));
        if (Double.isFinite(Vectors.realDot(inequality.b(), inequality.b()) + Vectors.largest(inequality.a()))) {
            Entry entry = new Entry(family, inequality, margins(inequality));
            entries.add(entry);
            double[] a = inequality.a();
            double[] b = inequality.b();
            offer(ratio(a.length == b.length ? a : new double[b.length], b), List.of(entry), new double[] {1});
        }
    }

    /** Adds a condition of one family, unless it holds on the whole cell and so excludes nothing. */
    public void add(int family, StabilityCondition condition) {
        Inequality inequality = condition.on(cell);
        for (double coefficient : inequality.b()) {
            if (coefficient < 0) {
                add(family, inequality);
                return;
            }
        }
    }

    /** Returns a bound on D alone that would close the cell. */
    public double target() {
        return target - depth;
    }

    /** Returns whether the bound has reached the target. */
    public boolean isClosed() {
        return bound() <= target;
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

    /** Returns the bound over the cell, with any linear term; minus infinity if no point is stable. */
    public double bound() {
        return depth == 0 || Double.isInfinite(bound) ? bound : Math.nextUp(bound - depth);
    }

    /** Returns a bound on D alone. */
    double highestDistance() {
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

    /** Returns the conditions of one family that the last mix used. */
    List<StabilityCondition> activeConditions(int family) {
        List<StabilityCondition> conditions = new ArrayList<>();
        for (int i = 0; i < mixed; i++) {
            StabilityCondition condition = entries.get(i).inequality.condition();
            if (condition != null && last.weights()[i] > 0 && entries.get(i).family == family) {
                conditions.add(condition);
            }
        }
        return conditions;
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
            Vectors.addScaled(margins, Math.max(target + depth, 0), inequality.a());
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
        double level = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < weights.length; i++) {
            level = weights[i] > 0 ? Math.max(level, used.get(i).inequality.level()) : level;
        }
        double candidate = Math.max(ratio, level);
        if (depth > 0 && candidate > Double.NEGATIVE_INFINITY) {
            // The inequalities say nothing of the points that are unstable or below their level, where the lift may be
            // highest.
            candidate = Math.max(candidate, Math.nextUp(Math.max(level, 0) + 2 * depth));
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
