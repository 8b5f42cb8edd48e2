package org.maxstab.model.shifted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.shifted.ShiftedSystem.Side;
import org.maxstab.spi.Budget;
import org.maxstab.threads.Workers;

/**
 * The least singular value of A(x) - zE at many z, by inverse Lanczos in batches. Vectors are in the system's own
 * coordinates. Once the budget ends, every sample stops after its next step, and is merely less sharp.
 */
public record Sampler(Operators operators, ShiftedSystem system, double[] x, long seed, int threads, Budget budget) {
    private static final int OFFSETS = 8; // How many offsets from an eigenvalue are tried.
    private static final int OFFSET_GROWTH = 100; // Each is this many times the last.

    /** The error allowed in singular vectors, and so in slopes. */
    private static final double RESIDUAL = 1e-8;

    /** The same for vectors that only serve through the square of their error. */
    private static final double NODE_RESIDUAL = 1e-7;

    /** A bound on the second singular value needs this share of its gap, unless the two are within this factor. */
    private static final double GAP_SHARE = 0.7;

    private static final double LEAST_GAP = 1.02;

    private static final int MAX_BOUND_STEPS = 300;
    private static final int MAX_TRIPLET_STEPS = 80;

    /** Below this many operations, starting a thread costs more than it saves. */
    private static final double WORTH_A_THREAD = 3e7;

    /** Within this many rounding floors of zero, a singular value counts as that of an eigenvalue. */
    private static final double NEARLY_SINGULAR = 1e6;

    /** How much of a random vector is mixed into a warm start, so that it misses no direction. */
    private static final double STIR = 1e-4;

    /**
     * Where the least singular value at z lies.
     *
     * @param lower too high with probability at most 1e-12
     * @param upper never too low, apart from rounding
     */
    public record Bracket(Complex z, double lower, double upper) {}

    /**
     * The least triplet at a point.
     *
     * @param second a lower bound on the next singular value, too high with probability at most 1e-12; 0 for none
     */
    record Gapped(Triplet least, double second) {}

    /** Says when a bracket is narrow enough. */
    public interface Goal {
        boolean isMet(int index, double lower, double upper);
    }

    /** Uses the factors of a batch, and the triplets found with them, before the factors are freed. */
    public interface FollowUp {
        void accept(Factors factors, int firstIndex, List<Triplet> triplets);
    }

    private interface Job {
        void run(Factors factors, int from, int to);
    }

    public Sampler withBudget(Budget limit) {
        return new Sampler(operators, system, x, seed, threads, limit);
    }

    /** Returns how many threads should share the work of this many samples. */
    public int threadsFor(int samples) {
        return samples * system.sampleCost() < WORTH_A_THREAD ? 1 : Math.min(threads, system.maxThreads());
    }

    /** Brackets the value at each point, from a random start, until the goal is met or no more steps are allowed. */
    public List<Bracket> brackets(List<Complex> points, Goal goal) {
        Bracket[] found = new Bracket[points.size()];
        Arrays.setAll(found, k -> new Bracket(points.get(k), 0, Double.POSITIVE_INFINITY));
        inBatches(points, true, (factors, from, to) -> {
            List<Lanczos> runs = IntStream.range(from, to)
                    .mapToObj(k -> new Lanczos(random(points.get(k)), MAX_BOUND_STEPS))
                    .toList();
            iterate(factors, runs, k -> true, k -> {
                found[from + k] = new Bracket(
                        points.get(from + k), runs.get(k).lower(), runs.get(k).upper());
                return goal.isMet(from + k, found[from + k].lower(), found[from + k].upper());
            });
        });
        return List.of(found);
    }

    /** Returns the triplet at each point, from these left vectors, or from random ones if they are null. */
    public List<Triplet> triplets(List<Complex> points, @Nullable List<double[]> starts) {
        return triplets(points, starts, RESIDUAL, (factors, first, triplets) -> {});
    }

    public Triplet triplet(Complex z) {
        return triplets(List.of(z), null).get(0);
    }

    /**
     * Returns the triplet at each point. Each has M v = sigma u, so its value is never too low.
     *
     * @param starts a left vector to start from for each point, or null
     * @param residual the relative error allowed in the vectors; that of the values is about its square
     */
    public List<Triplet> triplets(
            List<Complex> points, @Nullable List<double[]> starts, double residual, FollowUp followUp) {
        Triplet[] found = new Triplet[points.size()];
        inBatches(points, false, (factors, from, to) -> {
            List<Lanczos> runs = IntStream.range(from, to)
                    .mapToObj(k ->
                            new Lanczos(start(points.get(k), starts == null ? null : starts.get(k)), MAX_TRIPLET_STEPS))
                    .toList();
            iterate(factors, runs, k -> true, k -> runs.get(k).residual() <= residual);
            List<double[]> left = runs.stream().map(Lanczos::vector).toList();
            List<double[]> right = left.stream().map(double[]::clone).toList();
            factors.solve(IntStream.range(0, to - from).toArray(), right);
            sharpen(factors, points.subList(from, to), left, right);
            for (int k = 0; k < to - from; k++) {
                double sigma = 1 / Vectors.norm(right.get(k));
                found[from + k] = sigma > 0 && !runs.get(k).isSingular()
                        ? new Triplet(points.get(from + k), sigma, left.get(k), Vectors.normalize(right.get(k)))
                        : nullVectors(points.get(from + k));
            }
            followUp.accept(factors, from, Arrays.asList(found).subList(from, to));
        });
        return List.of(found);
    }

    /** Returns the triplets, and for the chosen points a bound on the next singular value. */
    List<Gapped> gapped(List<Complex> points, @Nullable List<double[]> starts, IntPredicate chosen) {
        double[] seconds = new double[points.size()];
        List<Triplet> found = triplets(points, starts, NODE_RESIDUAL, (factors, first, triplets) -> {
            List<Lanczos> runs = triplets.stream()
                    .map(at -> {
                        // The triplet depends on the first vector of the generator, so this takes another stream.
                        double[] start = Vectors.random(
                                operators.size(), generator(at.z()).split());
                        return new Lanczos(start, MAX_TRIPLET_STEPS, at.u());
                    })
                    .toList();
            iterate(factors, runs, k -> chosen.test(first + k) && runs.get(k).canGoOn(), k -> {
                double least = triplets.get(k).sigma();
                seconds[first + k] = Math.max(runs.get(k).lower(), Double.MIN_NORMAL);
                return seconds[first + k] - least >= GAP_SHARE * (runs.get(k).upper() - least)
                        || runs.get(k).upper() < LEAST_GAP * least;
            });
        });
        return IntStream.range(0, seconds.length)
                .mapToObj(k -> new Gapped(found.get(k), seconds[k]))
                .toList();
    }

    /** Returns s = u* E v. To first order, moving z by dz changes sigma by -Re(s dz). */
    public Complex slope(Triplet at) {
        if (operators.mass() == null) {
            return Vectors.dot(at.u(), at.v());
        }
        Triplet original = toOriginal(at);
        return Vectors.dot(original.u(), operators.applyMass(original.v()));
    }

    /** Returns the triplet in the family's own coordinates. */
    public Triplet toOriginal(Triplet at) {
        return new Triplet(
                at.z(),
                at.sigma(),
                system.toOriginal(Side.LEFT, at.u().clone()),
                system.toOriginal(Side.RIGHT, at.v().clone()));
    }

    /**
     * Near an eigenvalue a solve and its adjoint round too differently for a sharp Ritz vector, while one more step of
     * inverse iteration converges at once.
     */
    private void sharpen(Factors factors, List<Complex> points, List<double[]> left, List<double[]> right) {
        for (int k = 0; k < points.size(); k++) {
            double growth = Vectors.norm(right.get(k));
            if (Double.isFinite(growth) && growth * NEARLY_SINGULAR * operators.roundingFloor(x, points.get(k)) > 1) {
                double[] u = left.get(k);
                System.arraycopy(Vectors.normalize(right.get(k)), 0, u, 0, u.length);
                factors.solve(new int[] {k}, List.of(u), true);
                System.arraycopy(Vectors.normalize(u), 0, right.get(k), 0, u.length);
                factors.solve(new int[] {k}, List.of(right.get(k)));
            }
        }
    }

    /** At an exact eigenvalue the solves overflow, so inverse iteration runs just beside it. */
    private Triplet nullVectors(Complex z) {
        double offset = Math.max(operators.roundingFloor(x, z), Double.MIN_NORMAL) / operators.massNorm();
        for (int attempt = 0; attempt < OFFSETS; attempt++, offset *= OFFSET_GROWTH) {
            try (Factors factors = system.factor(List.of(z.plus(new Complex(offset, 0))))) {
                double[] left = random(z);
                factors.solve(new int[1], List.of(left), true);
                double[] right = Vectors.normalize(left).clone();
                factors.solve(new int[1], List.of(right));
                if (Vectors.norm(Vectors.normalize(right)) > 0.5) {
                    return new Triplet(z, 0, left, right);
                }
            }
        }
        return new Triplet(z, 0, random(z), random(z));
    }

    private void iterate(Factors factors, List<Lanczos> runs, IntPredicate takesPart, IntPredicate isDone) {
        int[] active = IntStream.range(0, runs.size()).filter(takesPart).toArray();
        while (active.length > 0) {
            List<double[]> vectors = new ArrayList<>();
            for (int k : active) {
                vectors.add(runs.get(k).next());
            }
            factors.solve(active, vectors);
            for (int i = 0; i < active.length; i++) {
                runs.get(active[i]).acceptSolution(vectors.get(i));
            }
            factors.solve(active, vectors, true);
            for (int i = 0; i < active.length; i++) {
                runs.get(active[i]).acceptAdjointSolution(vectors.get(i));
            }
            active = Arrays.stream(active)
                    .filter(k -> !isDone.test(k) && runs.get(k).canGoOn() && budget.remains())
                    .toArray();
        }
    }

    private void inBatches(List<Complex> points, boolean maySkip, Job job) {
        int count = points.size();
        int workers = threadsFor(count);
        int rounds = (int) Math.ceil(count / ((double) workers * system.batchSize()));
        int batches = Math.min(count, rounds * workers);
        Workers.run(workers, batches, batch -> {
            int from = (int) ((long) batch * count / batches);
            int to = (int) ((batch + 1L) * count / batches);
            if (!maySkip || budget.remains()) {
                try (Factors factors = system.factor(points.subList(from, to))) {
                    job.run(factors, from, to);
                }
            }
        });
    }

    private double[] start(Complex z, double @Nullable [] warm) {
        double[] start = random(z);
        if (warm != null) {
            Vectors.addScaled(Vectors.scale(start, STIR), 1, warm);
        }
        return start;
    }

    /** Returns a generator that depends on the seed and the point alone, so the threads' order does not matter. */
    public SplittableRandom generator(Complex z) {
        long mixed = new SplittableRandom(seed + Double.doubleToLongBits(z.re())).nextLong();
        return new SplittableRandom(mixed ^ Double.doubleToLongBits(z.im()));
    }

    private double[] random(Complex z) {
        return Vectors.random(operators.size(), generator(z));
    }
}
