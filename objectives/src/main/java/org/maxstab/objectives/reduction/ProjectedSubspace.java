package org.maxstab.objectives.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.Options;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.DenseModel;
import org.maxstab.model.Finding;
import org.maxstab.model.Query;
import org.maxstab.model.Restriction;
import org.maxstab.model.ShiftedModel;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.Reduction;
import org.maxstab.objectives.goals.WorstCase;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.InnerMinimizer;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Subspace;

/** A worst case with its right singular vectors confined to a subspace, one for each loop. */
final class ProjectedSubspace implements Subspace {
    /** Leaving out a direction may leave a residual of this fraction of the singular value, whose square is the error. */
    private static final double RESIDUAL = 1e-6;

    /** Nor is one left out at a wider angle than this, whatever the value. */
    private static final double WIDEST_ANGLE = 1e-8;

    /** A left vector within this angle of the others is left out. */
    private static final double LEFT_ANGLE = 1e-6;

    /** The points z of the latest expansions, from which the reduced function starts to look. */
    private static final int MAX_SEEDS = 16;

    /** No valley is narrower than its depth, so a seed replaces those within this fraction of that. */
    private static final double SAME_SEED = 0.3;

    /** A loop whose distance is this many times above the worst does not shape the function nearby. */
    private static final double RELEVANT = 2;

    private final Projection projection;
    private final List<ShiftedModel> models;
    private final WorstCase full;
    private final Options options;
    private final Box box;
    private final List<Reduction> reductions;
    private final List<Reduction> lefts;
    private final List<Complex> seeds = new ArrayList<>();
    private final List<double[]> visited = new ArrayList<>();
    private final boolean isDistance;
    private final boolean boundaryOnly;
    private double farthestZ;
    private double latestSigma;
    private @Nullable ObjectiveFunction reduced;

    ProjectedSubspace(Projection projection, Box box, Options options) {
        this.projection = projection;
        this.box = box;
        this.options = options;
        models = projection.models();
        full = projection.whole().over(models);
        reductions = models.stream()
                .map(model -> new Reduction(model.operators(), false))
                .toList();
        lefts = models.stream()
                .map(model -> new Reduction(model.operators(), true))
                .toList();
        isDistance = projection.contour().isEmpty();
        boundaryOnly = isDistance
                && options.inner().isPresent()
                && chosenInner(shape(2, 1)).searchesBoundaryOnly();
    }

    @Override
    public int dimension() {
        return reductions.stream().mapToInt(Reduction::size).sum();
    }

    @Override
    public ObjectiveFunction reduced() {
        if (reduced == null) {
            List<PencilFamily> pencils =
                    reductions.stream().map(Reduction::pencils).toList();
            InnerMinimizer inner = isDistance ? inner(pencils) : null;
            double leastExtent =
                    isDistance ? Double.NEGATIVE_INFINITY : models.get(0).leastExtent(box);
            IntFunction<Restriction> restriction = k -> new Restriction(
                    List.copyOf(seeds),
                    inner,
                    rounding(),
                    leastExtent,
                    lefts.get(k).size() == 0
                            ? null
                            : new Restriction.Left(lefts.get(k).pencils(), lefts.get(k)::lift));
            reduced = full.over(IntStream.range(0, models.size())
                    .mapToObj(k -> DenseModel.reduced(models.get(k).loop(), pencils.get(k), restriction.apply(k)))
                    .toList());
        }
        return reduced;
    }

    @Override
    public double allowance() {
        return isDistance ? rounding() : 0;
    }

    /** Both are mostly QR factorizations and eigenvalues, so their counts of operations stand in for their times. */
    @Override
    public double relativeCost() {
        double whole = models.stream()
                .mapToDouble(model -> Math.pow(model.operators().size(), 3))
                .sum();
        return full.affordsDecompositions()
                ? reductions.stream().mapToDouble(Reduction::products).sum() / whole
                : 0;
    }

    @Override
    public int add(List<Direction> directions) {
        int before = dimension();
        for (int k = 0; k < reductions.size(); k++) {
            Operators operators = models.get(k).operators();
            List<double[]> vectors = new ArrayList<>();
            for (Direction direction : directions) {
                if (direction.family() == k) {
                    vectors.add(checked(direction, operators.size()));
                }
            }
            if (vectors.isEmpty() && reductions.get(k).size() == 0 && !directions.isEmpty()) {
                // A reduced pencil needs a column, and any will do.
                vectors.add(new double[2 * operators.size()]);
                Arrays.fill(vectors.get(0), 1);
            }
            double norm = operators.normBound(visited.isEmpty() ? box.centre() : visited.get(visited.size() - 1));
            reductions.get(k).add(vectors, norm > 0 ? Math.min(WIDEST_ANGLE, RESIDUAL * latestSigma / norm) : 0);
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
        Budget budget = full.task().budget();
        if (isDistance && models.stream().allMatch(ShiftedModel::isPublished)) {
            return evaluate(x, model, budget);
        }
        // On the boundary alone, nothing leads the reduced problem to an unstable eigenvalue, so each look seeks one.
        return model == null || boundaryOnly || !isDistance
                ? site(x, model, Query.Effort.ESTIMATE, Double.NEGATIVE_INFINITY, budget)
                : site(x, model, Query.Effort.SAMPLE, model.score(), budget);
    }

    @Override
    public Site evaluate(double[] x, @Nullable Evaluation model, Budget budget) {
        return site(x, model, Query.Effort.EXACT, Double.NEGATIVE_INFINITY, budget);
    }

    @Override
    public Site challenge(double[] x, Evaluation model, double level, Budget budget) {
        return site(x, model, Query.Effort.EXACT, level, budget);
    }

    @Override
    public Optional<BoxBound> instabilityBound() {
        return projection.whole().instabilityBound();
    }

    private Site site(double[] x, @Nullable Evaluation model, Query.Effort effort, double level, Budget budget) {
        List<Finding> findings = full.findings(
                x, model, new Query(effort, level, full.task().options().threads(), budget));
        Evaluation worst = full.join(findings);
        if (boundaryOnly && !worst.isStable()) {
            throw new InvalidProblemException(
                    "the inner solver " + options.inner().orElseThrow()
                            + " is for boxes that are stable throughout, but the system is unstable at x = "
                            + Arrays.toString(x) + ": use --inner bfgs-cover or auto, or narrow the bounds");
        }
        keepLeftVectors(findings);
        visited.add(x.clone());
        latestSigma = projection.contour().orElse(worst.score());
        boolean everyLoop = !isDistance || reductions.stream().anyMatch(reduction -> reduction.size() == 0);
        return new FoundSite(
                models,
                findings,
                worst,
                everyLoop ? Double.POSITIVE_INFINITY : RELEVANT * worst.score(),
                isDistance ? 2 : 1);
    }

    private void keepLeftVectors(List<Finding> findings) {
        for (int k = 0; k < lefts.size(); k++) {
            Finding found = findings.get(k);
            List<double[]> lowest = found.points().stream()
                    .limit(1)
                    .map(point -> Vectors.conjugate(point.u()))
                    .toList();
            if (found.evaluation().isStable() && lefts.get(k).add(lowest, LEFT_ANGLE) > 0) {
                reduced = null;
            }
        }
    }

    /** Returns how far rounding in the reduction may lower a singular value: on the box, or failing a bound, at the points seen. */
    private double rounding() {
        double rounding = 0;
        for (ShiftedModel model : models) {
            double norm = model.normOn(box);
            if (!Double.isFinite(norm)) {
                norm = visited.stream()
                        .mapToDouble(x -> model.normOn(Box.of(x, x)))
                        .max()
                        .orElse(0);
            }
            rounding = Math.max(
                    rounding,
                    Rounding.unit(model.operators().size())
                            * (norm + farthestZ * model.operators().massNorm()));
        }
        return rounding;
    }

    /** Returns null for descents alone. A named solver gives way to those once the pencils outgrow it. */
    private @Nullable InnerMinimizer inner(List<PencilFamily> pencils) {
        InnerMinimizer.Shape shape = shape(
                pencils.stream().mapToInt(PencilFamily::rows).max().orElseThrow(),
                pencils.stream().mapToInt(PencilFamily::columns).max().orElseThrow());
        if (options.inner().isPresent()) {
            InnerMinimizer named = options.plugins()
                    .named(InnerMinimizer.class, options.inner().get());
            return named.suits(shape).objection().isEmpty() ? named : null;
        }
        return options.preset() == Options.Preset.PAPER ? chosenInner(shape) : null;
    }

    private InnerMinimizer chosenInner(InnerMinimizer.Shape shape) {
        return options.plugins().choose(InnerMinimizer.class, options.inner(), inner -> inner.suits(shape));
    }

    private InnerMinimizer.Shape shape(int rows, int columns) {
        return new InnerMinimizer.Shape(rows, columns, full.task().problem().region(), options.preset());
    }

    private void seed(Complex z) {
        farthestZ = Math.max(farthestZ, z.abs());
        double width = latestSigma / models.get(0).loop().solves().massNorm();
        seeds.removeIf(old -> old.minus(z).abs() <= SAME_SEED * width);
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
