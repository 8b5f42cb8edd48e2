package org.maxstab;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A linear plant. Feedback is positive: with u = Ky and D = 0 the closed loop is A + BKC.
 *
 * <pre>
 * E x' = A  x + B1  w + B   u
 *    z = C1 x + D11 w + D12 u
 *    y = C  x + D21 w + D   u
 * </pre>
 */
public final class Plant {
    private final Matrix a;
    private final Matrix b;
    private final Matrix c;
    private final Matrix d;
    private final @Nullable Matrix e;
    private final double samplingTime;
    private final @Nullable Channel performance;

    /**
     * The performance channel, from the disturbance w to the output z.
     *
     * @param b1 how w enters the state
     * @param c1 how the state enters z
     * @param d11 how w enters z
     * @param d12 how u enters z
     * @param d21 how w enters y
     */
    public record Channel(Matrix b1, Matrix c1, Matrix d11, Matrix d12, Matrix d21) {}

    private Plant(
            Matrix a,
            Matrix b,
            Matrix c,
            Matrix d,
            @Nullable Matrix e,
            double samplingTime,
            @Nullable Channel performance) {
        this.a = a;
        this.b = b;
        this.c = c;
        this.d = d;
        this.e = e;
        this.samplingTime = samplingTime;
        this.performance = performance;
    }

    /** Returns the real plant with these matrices, each given by rows. */
    public static Plant of(double[][] a, double[][] b, double[][] c) {
        return of(Matrix.of(a), Matrix.of(b), Matrix.of(c));
    }

    /** Returns a plant with no inputs and no outputs, which can be evaluated but not tuned. */
    public static Plant of(Matrix a) {
        return of(a, Matrix.zero(a.rows(), 0), Matrix.zero(0, a.rows()));
    }

    /** Returns the continuous-time plant with these matrices, D = 0 and E = I. */
    public static Plant of(Matrix a, Matrix b, Matrix c) {
        Matrices.square("A", a);
        Matrices.requireFit(b.rows() == a.rows(), "B", b, "A", a, "they need the same number of rows");
        Matrices.requireFit(c.columns() == a.rows(), "C", c, "A", a, "they need the same number of columns");
        Matrix zero = Matrix.zero(c.rows(), b.columns());
        return new Plant(a, Matrices.finite("B", b), Matrices.finite("C", c), zero, null, 0, null);
    }

    /** Returns this plant with a feedthrough from u to y. */
    public Plant withD(Matrix feedthrough) {
        return new Plant(a, b, c, feedthrough("D", feedthrough, "C", c, "B", b), e, samplingTime, performance);
    }

    /** Returns this plant with a mass matrix, which may be singular. */
    public Plant withE(Matrix mass) {
        Matrices.requireFit(mass.shape().equals(a.shape()), "E", mass, "A", a, "they need the same shape");
        return new Plant(a, b, c, d, Matrices.finite("E", mass), samplingTime, performance);
    }

    /** Returns this plant with a sampling time: 0 is continuous time, and -1 is discrete with no stated period. */
    public Plant withSamplingTime(double dt) {
        if (!(dt >= 0 || dt == -1) || Double.isInfinite(dt)) {
            throw new InvalidProblemException("dt is " + dt + "; it must be 0, positive, or -1 for an unstated period");
        }
        return new Plant(a, b, c, d, e, dt, performance);
    }

    /** Returns this plant with a performance channel. */
    public Plant withPerformance(Channel channel) {
        Matrix b1 = Matrices.finite("B1", channel.b1());
        Matrix c1 = Matrices.finite("C1", channel.c1());
        Matrices.requireFit(b1.rows() == a.rows(), "B1", b1, "A", a, "they need the same number of rows");
        Matrices.requireFit(c1.columns() == a.rows(), "C1", c1, "A", a, "they need the same number of columns");
        feedthrough("D11", channel.d11(), "C1", c1, "B1", b1);
        feedthrough("D12", channel.d12(), "C1", c1, "B", b);
        feedthrough("D21", channel.d21(), "C", c, "B1", b1);
        return new Plant(a, b, c, d, e, samplingTime, channel);
    }

    /** Returns A. */
    public Matrix a() {
        return a;
    }

    /** Returns B. */
    public Matrix b() {
        return b;
    }

    /** Returns C. */
    public Matrix c() {
        return c;
    }

    /** Returns D. */
    public Matrix d() {
        return d;
    }

    /** Returns E, or nothing for the identity. */
    public Optional<Matrix> e() {
        return Optional.ofNullable(e);
    }

    /** Returns dt, which is 0 in continuous time. */
    public double samplingTime() {
        return samplingTime;
    }

    /** Returns the performance channel, if there is one. */
    public Optional<Channel> performance() {
        return Optional.ofNullable(performance);
    }

    /** Returns the plant that a controller of this order sees as a static gain [d c; b a]. */
    Plant augmented(int order) {
        if (order == 0) {
            return this;
        }
        Matrix zero = Matrix.zero(order, order);
        Matrix identity = Matrix.identity(order);
        Matrix moreRows = Matrix.zero(order, 0);
        Matrix moreColumns = Matrix.zero(0, order);
        Channel channel = performance == null
                ? null
                : new Channel(
                        Matrices.blockDiagonal(performance.b1(), moreRows),
                        Matrices.blockDiagonal(performance.c1(), moreColumns),
                        performance.d11(),
                        Matrices.blockDiagonal(performance.d12(), moreColumns),
                        Matrices.blockDiagonal(performance.d21(), moreRows));
        return new Plant(
                Matrices.blockDiagonal(a, zero),
                Matrices.blockDiagonal(b, identity),
                Matrices.blockDiagonal(c, identity),
                Matrices.blockDiagonal(d, zero),
                e == null ? null : Matrices.blockDiagonal(e, identity),
                samplingTime,
                channel);
    }

    private static Matrix feedthrough(
            String name, Matrix matrix, String outputName, Matrix output, String inputName, Matrix input) {
        Matrices.requireFit(
                matrix.rows() == output.rows(), name, matrix, outputName, output, "they need the same number of rows");
        Matrices.requireFit(
                matrix.columns() == input.columns(),
                name,
                matrix,
                inputName,
                input,
                "they need the same number of columns");
        return Matrices.finite(name, matrix);
    }
}
