package org.maxstab.objectives.large;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.Complex;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.Options;
import org.maxstab.linalg.Rounding;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.Reduction;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.ShiftedFamily.Purpose;
import org.maxstab.objectives.distance.PencilDistance;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.InnerMinimizer;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Search;
import org.maxstab.spi.Subspace;

/** The distance to instability with its singular vectors confined to a subspace, one for each family. */
final class DistanceSubspace implements Subspace {
    /** Leaving out a direction may leave a residual of this fraction of the value, whose square is the error. */
    private static final double RESIDUAL = 1e-6;

    /** Nor is one left out at a wider angle than this, whatever the value. */
    private static final double WIDEST_ANGLE = 1e-8;

    /** The points z of the latest expansions, from which the reduced function looks for its minima. */
    private static final int MAX_SEEDS = 16;

    /** No valley is narrower than its depth, so a seed replaces those within this fraction of that. */
    private static final double SAME_SEED = 0.3;

    private final LargeDistance distance;
    private final Options options;
    private final Box box;
    private final List<Reduction> reductions;
    private final List<Complex> seeds = new ArrayList<>();
    private final List<double[]> visited = new ArrayList<>();
    private final boolean boundaryOnly;
    private double farthestZ;
    private double latestValue;
    private @Nullable ObjectiveFunction reduced;

    DistanceSubspace(LargeDistance distance, Search search) {
        this.distance = distance;
        options = search.options();
        box = search.box().orElseThrow(() -> new InvalidProblemException("a subspace needs bounds on the parameters"));
        reductions = distance.families().stream()
                .map(family -> new Reduction(family.operators()))
                .toList();
        boundaryOnly = options.inner().isPresent()
                && options.plugins()
                        .choose(InnerMinimizer.class, options.inner(), i -> i.suits(shape(2, 1)))
                        .searchesBoundaryOnly();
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
            reduced = new ReducedDistance(new PencilDistance(
                    pencils, distance.boundary(), inner(pencils), List.copyOf(seeds), distance.task()));
        }
        return reduced;
    }

    @Override
    public double allowance() {
        double allowance = 0;
        for (ShiftedFamily family : distance.families()) {
            Operators operators = family.operators();
            double norm = operators.base().normBound() + farthestZ * operators.massNorm();
            for (Operators.Term term : operators.terms()) {
                norm += magnitude(term.coefficient()) * term.normBound();
            }
            allowance = Math.max(allowance, Rounding.unit(operators.size()) * norm);
        }
        return allowance;
    }

    @Override
    public int add(List<Direction> directions) {
        int before = dimension();
        for (int k = 0; k < reductions.size(); k++) {
            int family = k;
            Operators operators = distance.families().get(k).operators();
            List<double[]> vectors = new ArrayList<>();
            directions.stream()
                    .filter(d -> d.family() == family)
                    .forEach(d -> vectors.add(checked(d, operators.size())));
            double norm = operators.normBound(visited.isEmpty() ? box.centre() : visited.get(visited.size() - 1));
            reductions.get(k).add(vectors, norm > 0 ? Math.min(WIDEST_ANGLE, RESIDUAL * latestValue / norm) : 0);
        }
        directions.forEach(direction -> seed(direction.z()));
        if (dimension() > before) {
            giveEveryFamilyAVector();
        }
        reduced = null;
        return dimension() - before;
    }

    @Override
    public List<Matrix> bases() {
        return reductions.stream().map(Reduction::basis).toList();
    }

    @Override
    public Site estimate(double[] x, @Nullable Evaluation model) {
        Budget budget = distance.task().budget();
        if (distance.isPublished()) {
            return evaluate(x, model, budget);
        }
        // On the boundary alone, nothing leads the reduced problem to an unstable eigenvalue, so each look seeks one.
        Purpose purpose = model == null || boundaryOnly ? Purpose.PROOF : Purpose.ESTIMATE;
        return site(x, distance.inspect(x, purpose, options.threads(), budget, (k, inspection) -> {
            List<Complex> points = LargeDistance.lowPoints(model, k);
            if (model != null && points.isEmpty()) {
                points = model.z().stream().toList();
            }
            return model == null || boundaryOnly || points.isEmpty()
                    ? inspection.estimate(points)
                    : inspection.sample(points, model.score());
        }));
    }

    @Override
    public Site evaluate(double[] x, @Nullable Evaluation model, Budget budget) {
        return site(x, distance.evaluate(x, model, 0, budget));
    }

    @Override
    public Site challenge(double[] x, Evaluation model, double level, Budget budget) {
        return site(x, distance.evaluate(x, model, level, budget));
    }

    @Override
    public Optional<BoxBound> instabilityBound() {
        return distance.capability(BoxBound.class);
    }

    private Site site(double[] x, List<Finding> findings) {
        DistanceSite site = new DistanceSite(
                distance.families(), findings, reductions.stream().anyMatch(r -> r.size() == 0));
        if (boundaryOnly && !site.evaluation().isStable()) {
            throw new InvalidProblemException(
                    "the inner solver " + options.inner().orElseThrow()
                            + " is for boxes that are stable throughout, but the system is unstable at x = "
                            + Arrays.toString(x)
                            + ": use --inner bfgs-cover or auto, or narrow the bounds");
        }
        visited.add(x.clone());
        latestValue = site.evaluation().score();
        return site;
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
        return options.preset() == Options.Preset.PAPER
                ? options.plugins().choose(InnerMinimizer.class, options.inner(), inner -> inner.suits(shape))
                : null;
    }

    private InnerMinimizer.Shape shape(int rows, int columns) {
        return new InnerMinimizer.Shape(rows, columns, distance.boundary().region(), options.preset());
    }

    /** Returns the largest modulus of a coefficient on the box, or failing a bound, at the points seen. */
    private double magnitude(Coefficient coefficient) {
        return coefficient
                .bounds(box)
                .map(Coefficient.Bounds::magnitude)
                .filter(Double::isFinite)
                .orElseGet(() -> visited.stream()
                        .mapToDouble(x -> Math.abs(coefficient.value(x)))
                        .max()
                        .orElse(0));
    }

    private void seed(Complex z) {
        farthestZ = Math.max(farthestZ, z.abs());
        double width = latestValue / distance.families().get(0).massNorm();
        seeds.removeIf(old -> old.minus(z).abs() <= SAME_SEED * width);
        seeds.add(z);
        if (seeds.size() > MAX_SEEDS) {
            seeds.remove(0);
        }
    }

    private void giveEveryFamilyAVector() {
        IntStream.range(0, reductions.size())
                .filter(k -> reductions.get(k).size() == 0)
                .forEach(k -> {
                    double[] ones = new double
                            [2 * distance.families().get(k).operators().size()];
                    Arrays.fill(ones, 1);
                    reductions.get(k).add(List.of(ones), 0);
                });
    }

    private static double[] checked(Direction direction, int size) {
        if (direction.vector().length != 2 * size
                || !Double.isFinite(direction.z().abs())) {
            throw new IllegalArgumentException("a direction needs " + size + " complex entries and a finite z");
        }
        return direction.vector();
    }
}
