package org.maxstab.objectives.abscissa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.Complex;
import org.maxstab.Matrix;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.Reduction;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.objectives.large.EdgeQuestions;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Subspace;

/**
 * The pseudospectral abscissa with its singular vectors confined to a subspace, one for each family. The rounding of the
 * reduction is taken off epsilon, so the reduced pseudospectra lie inside the true ones and need no further allowance.
 */
final class AbscissaSubspace implements Subspace {
    /** Leaving out a direction may leave a residual of this fraction of epsilon, whose square is the error. */
    private static final double RESIDUAL = 1e-6;

    /** The points z of the latest expansions, from which the reduced function looks for its tips. */
    private static final int MAX_SEEDS = 8;

    private final LargeAbscissa full;
    private final List<Reduction> reductions;
    private final double[] norms;
    private final List<Complex> seeds = new ArrayList<>();
    private @Nullable ObjectiveFunction reduced;
    private double farthestZ;

    AbscissaSubspace(LargeAbscissa full, Box box) {
        this.full = full;
        reductions = full.families().stream()
                .map(family -> new Reduction(family.operators()))
                .toList();
        norms = full.families().stream()
                .mapToDouble(family -> normOn(box, family.operators()))
                .toArray();
    }

    @Override
    public int dimension() {
        return reductions.stream().mapToInt(Reduction::size).sum();
    }

    @Override
    public ObjectiveFunction reduced() {
        if (reduced == null) {
            double rounding = 0;
            for (int k = 0; k < norms.length; k++) {
                Operators operators = full.families().get(k).operators();
                double norm = norms[k] + farthestZ * operators.massNorm();
                rounding = Math.max(rounding, Rounding.unit(operators.size()) * norm);
            }
            reduced = new ReducedAbscissa(
                    reductions.stream().map(Reduction::pencils).toList(),
                    full.region(),
                    full.epsilon() - rounding,
                    LargeFrontier.leastExtent(full.families().get(0), full.region(), norms[0]),
                    List.copyOf(seeds));
        }
        return reduced;
    }

    @Override
    public int add(List<Direction> directions) {
        int before = dimension();
        for (int k = 0; k < reductions.size(); k++) {
            int size = full.families().get(k).operators().size();
            List<double[]> vectors = new ArrayList<>();
            for (Direction direction : directions) {
                if (direction.family() == k) {
                    vectors.add(checked(direction, size));
                }
            }
            if (vectors.isEmpty() && reductions.get(k).size() == 0 && !directions.isEmpty()) {
                // A reduced pencil needs a column, and any will do.
                vectors.add(new double[2 * size]);
                Arrays.fill(vectors.get(0), 1);
            }
            reductions.get(k).add(vectors, RESIDUAL * Math.min(0.01, full.epsilon() / norms[k]));
        }
        directions.forEach(direction -> seed(direction.z()));
        reduced = null;
        return dimension() - before;
    }

    @Override
    public List<Matrix> bases() {
        return reductions.stream().map(Reduction::basis).toList();
    }

    @Override
    public Site estimate(double[] x, @Nullable Evaluation model) {
        return new TipSite(full.families(), full.estimate(x, model));
    }

    @Override
    public Site evaluate(double[] x, @Nullable Evaluation model, Budget budget) {
        return new TipSite(full.families(), full.evaluate(x, model, Double.NEGATIVE_INFINITY, budget));
    }

    @Override
    public Site challenge(double[] x, Evaluation model, double level, Budget budget) {
        return new TipSite(full.families(), full.evaluate(x, model, level, budget));
    }

    private record TipSite(List<ShiftedFamily> families, Evaluation evaluation) implements Site {
        @Override
        public List<Direction> vectors() {
            List<Direction> directions = new ArrayList<>();
            for (int k : worstFirst()) {
                Tips.of(evaluation, k)
                        .forEach(tip -> directions.add(
                                new Direction(k, tip.at().z(), tip.at().v())));
            }
            return directions;
        }

        @Override
        public List<Direction> derivatives() {
            int k = worstFirst().get(0);
            Triplet point = Tips.of(evaluation, k).get(0).at();
            return EdgeQuestions.derivatives(families.get(k), evaluation.x(), point).stream()
                    .map(vector -> new Direction(k, point.z(), vector))
                    .toList();
        }

        private List<Integer> worstFirst() {
            return IntStream.range(0, families.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(
                            k -> -Tips.of(evaluation, k).get(0).extent()))
                    .toList();
        }
    }

    /** Returns a bound on the norm of A(x) over the box; infinite if a coefficient has none. */
    static double normOn(Box box, Operators operators) {
        double norm = operators.base().normBound();
        for (Operators.Term term : operators.terms()) {
            norm += term.normBound()
                    * term.coefficient()
                            .bounds(box)
                            .map(Coefficient.Bounds::magnitude)
                            .orElse(Double.POSITIVE_INFINITY);
        }
        return norm;
    }

    private void seed(Complex z) {
        farthestZ = Math.max(farthestZ, z.abs());
        seeds.removeIf(old -> old.minus(z).abs() <= 1e-3 * z.abs());
        seeds.add(z);
        if (seeds.size() > MAX_SEEDS) {
            seeds.remove(0);
        }
    }

    private static double[] checked(Direction direction, int size) {
        if (direction.vector().length != 2 * size
                || !Double.isFinite(direction.z().abs())) {
            throw new IllegalArgumentException("a direction needs " + size + " complex entries and a finite z");
        }
        return direction.vector();
    }
}
