package org.maxstab.benchmarks;

import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.ShiftedFamilies;
import org.maxstab.model.shifted.Sampler;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.spi.Budget;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The least singular triplet, which is the inner loop of small and of large solves. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@org.openjdk.jmh.annotations.Measurement(iterations = 4, time = 1)
@Fork(1)
public class Kernels {
    /** A pencil of 10 states. */
    @State(Scope.Thread)
    public static class Small {
        final Pencil pencil = new Pencil(Peers.gaussian(10, 10, new Random(1)), null);
        final Complex z = new Complex(0, 1);
    }

    /** A stable dense system of 1,000 states, and 32 points of the axis. */
    @State(Scope.Thread)
    public static class Large {
        private final Dense a = Peers.gaussian(1000, 1000, new Random(1)).addToDiagonal(-34, 0);
        private final ShiftedFamily family = ShiftedFamilies.of(Family.of(List.of(), a.toMatrix()));
        private final ShiftedSystem system = family.at(new double[0], ShiftedFamily.Purpose.PROOF);
        final Sampler sampler = new Sampler(family.operators(), system, new double[0], 1, 1, Budget.unlimited());
        final List<Complex> points =
                IntStream.range(0, 32).mapToObj(k -> new Complex(0, k / 4.0)).toList();

        /** Frees the native memory. */
        @TearDown
        public void close() {
            system.close();
            family.close();
        }
    }

    /** By QR and inverse Lanczos, in Java. */
    @Benchmark
    public Triplet smallByLanczos(Small state) {
        return state.pencil.sample(state.z, null);
    }

    /** By LAPACK's SVD. */
    @Benchmark
    public Triplet smallBySvd(Small state) {
        return state.pencil.exact(state.z);
    }

    /** All shifts in each pass over the Schur form. */
    @Benchmark
    public List<Triplet> largeInOneBatch(Large state) {
        return state.sampler.triplets(state.points, null);
    }

    /** One shift at a time. */
    @Benchmark
    public List<Triplet> largeOneByOne(Large state) {
        return state.points.stream().map(state.sampler::triplet).toList();
    }
}
