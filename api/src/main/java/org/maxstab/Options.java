package org.maxstab;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.maxstab.copies.Draft;

/** How to solve. Start from {@link #defaults()}; each {@code with} method returns a changed copy. */
public final class Options {
    private static final int MAX_THREADS = 1024;

    private final Fields fields;

    private static final class Fields extends Draft<Fields> {
        @Nullable
        String maximizer;

        @Nullable
        String inner;

        @Nullable
        String expansion;

        Preset preset = Preset.FAST;
        double relativeTolerance = 1e-6;
        OptionalDouble absoluteTolerance = OptionalDouble.empty();
        OptionalDouble gamma = OptionalDouble.empty();
        Duration timeLimit = Duration.ofMinutes(5);
        int threads = Runtime.getRuntime().availableProcessors();
        long seed = 1;
        double @Nullable [] start;
        boolean certificate;
        Consumer<Progress> listener = progress -> {};
        BooleanSupplier cancelled = () -> false;

        @Nullable
        Plugins plugins;
    }

    /** What is chosen wherever no provider is named. */
    public enum Preset {
        /** The fastest providers that suit the problem. */
        FAST,
        /** The published method: support functions, trisection, the basic expansion, exact large distances. */
        PAPER
    }

    private Options(Fields fields) {
        this.fields = fields;
    }

    /** Returns automatic providers, a relative tolerance of 1e-6, 300 seconds, all cores and a fixed seed. */
    public static Options defaults() {
        return new Options(new Fields());
    }

    /** Names the maximizer; {@code auto} takes the one that suits the problem best. */
    public Options withMaximizer(String id) {
        return with(copy -> copy.maximizer = named(id));
    }

    /** Names the inner solver, which minimizes over z; {@code auto} takes the fastest that is valid. */
    public Options withInner(String id) {
        return with(copy -> copy.inner = named(id));
    }

    /** Names the way to expand a subspace; {@code auto} takes the best that suits. */
    public Options withExpansion(String id) {
        return with(copy -> copy.expansion = named(id));
    }

    /** Sets what is chosen wherever no provider is named. */
    public Options withPreset(Preset preset) {
        return with(copy -> copy.preset = preset);
    }

    /** Sets rtol. A solve stops when |bound - value| is at most atol + rtol |value|. */
    public Options withRelativeTolerance(double rtol) {
        return with(copy -> copy.relativeTolerance = nonnegative("rtol", rtol));
    }

    /** Sets atol, whose default is the rounding floor of the value, if that is at most 1% of it. */
    public Options withAbsoluteTolerance(double atol) {
        return with(copy -> copy.absoluteTolerance = OptionalDouble.of(nonnegative("atol", atol)));
    }

    /** Replaces the derived curvature bound of support functions. The proof is then only as good as this number. */
    public Options withGamma(double gamma) {
        return with(copy -> copy.gamma = OptionalDouble.of(nonnegative("gamma", gamma)));
    }

    /** Sets the time after which a solve stops, and returns its best so far. */
    public Options withTimeLimit(Duration limit) {
        if (limit.isNegative()) {
            throw new InvalidProblemException("the time limit must not be negative");
        }
        return with(copy -> copy.timeLimit = limit);
    }

    /** Sets the number of threads. With one thread and one seed, solves that finish give identical results. */
    public Options withThreads(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InvalidProblemException("threads is " + threads + "; it must be from 1 to " + MAX_THREADS);
        }
        return with(copy -> copy.threads = threads);
    }

    /** Sets the seed of all random choices. */
    public Options withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /** Gives a point to try first, such as an existing design. It is moved into the box. */
    public Options withStart(double... x) {
        return with(copy -> copy.start = x.clone());
    }

    /** Sets whether the solve keeps the witnesses that a certificate needs, which costs memory. */
    public Options withCertificate(boolean keep) {
        return with(copy -> copy.certificate = keep);
    }

    /** Sets who is told of progress. Calls come one at a time, from any of the solve's threads. */
    public Options withListener(Consumer<Progress> listener) {
        return with(copy -> copy.listener = listener);
    }

    /** Sets a flag that any thread polls; once it is true the solve stops. Interrupting the caller does the same. */
    public Options withCancellation(BooleanSupplier cancelled) {
        return with(copy -> copy.cancelled = cancelled);
    }

    /** Sets the providers to choose from. */
    public Options withPlugins(Plugins plugins) {
        return with(copy -> copy.plugins = plugins);
    }

    /** Returns the id of the maximizer, if one was named. */
    public Optional<String> maximizer() {
        return Optional.ofNullable(fields.maximizer);
    }

    /** Returns the id of the inner solver, if one was named. */
    public Optional<String> inner() {
        return Optional.ofNullable(fields.inner);
    }

    /** Returns the id of the expansion, if one was named. */
    public Optional<String> expansion() {
        return Optional.ofNullable(fields.expansion);
    }

    /** Returns what is chosen wherever no provider is named. */
    public Preset preset() {
        return fields.preset;
    }

    /** Returns rtol. */
    public double relativeTolerance() {
        return fields.relativeTolerance;
    }

    /** Returns atol, or nothing for the rounding floor. */
    public OptionalDouble absoluteTolerance() {
        return fields.absoluteTolerance;
    }

    /** Returns the user's curvature bound, if one was given. */
    public OptionalDouble gamma() {
        return fields.gamma;
    }

    /** Returns the time limit. */
    public Duration timeLimit() {
        return fields.timeLimit;
    }

    /** Returns the number of threads. */
    public int threads() {
        return fields.threads;
    }

    /** Returns the seed. */
    public long seed() {
        return fields.seed;
    }

    /** Returns the point to try first, if one was given. */
    public Optional<double[]> start() {
        return Optional.ofNullable(fields.start).map(double[]::clone);
    }

    /** Returns whether the witnesses for a certificate are kept. */
    public boolean certificate() {
        return fields.certificate;
    }

    /** Returns who is told of progress. */
    public Consumer<Progress> listener() {
        return fields.listener;
    }

    /** Returns the cancellation flag. */
    public BooleanSupplier cancellation() {
        return fields.cancelled;
    }

    /** Returns the providers that were set, or else discovers them now. */
    public Plugins plugins() {
        return fields.plugins == null ? Plugins.discover() : fields.plugins;
    }

    private Options with(Consumer<Fields> change) {
        return new Options(fields.with(change));
    }

    private static @Nullable String named(String id) {
        return id.equals("auto") ? null : id;
    }

    private static double nonnegative(String name, double value) {
        if (!(value >= 0) || Double.isInfinite(value)) {
            throw new InvalidProblemException(name + " is " + value + "; it must be finite and not negative");
        }
        return value;
    }
}
