package org.maxstab.it.campaign;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Svd;

/**
 * One closed loop, formed from the definitions without rounding: the judge of stability. It shares no code with the
 * product. All four matrices are to be divided by the denominator.
 */
final class ExactLoop {
    /** Up to this size everything is exact. Beyond, the characteristic polynomial is computed to many digits. */
    static final int MAX_EXACT_STATES = 14;

    private static final MathContext MANY_DIGITS = new MathContext(400);
    private static final MathContext OF_A_GAIN = new MathContext(60);

    private final Decimals a;
    private final Decimals b;
    private final Decimals c;
    private final Decimals d;
    private final Matrix e;
    private final BigDecimal denominator;
    private final boolean complex;
    private final MathContext digits;
    private List<BigDecimal> characteristic;
    private List<Decimals> numerators;

    private ExactLoop(List<Decimals> system, Matrix e, BigDecimal denominator, boolean complex) {
        a = system.get(0);
        b = system.get(1);
        c = system.get(2);
        d = system.get(3);
        this.e = e;
        this.denominator = denominator;
        this.complex = complex;
        digits = e.rows() <= MAX_EXACT_STATES ? MathContext.UNLIMITED : MANY_DIGITS;
    }

    static ExactLoop of(Family family, double[] x) {
        Decimals a = Decimals.of(family.base(), false);
        for (Family.Term term : family.terms()) {
            a = a.plus(Decimals.of(term.left(), false)
                    .times(new BigDecimal(term.coefficient().value(x))));
        }
        Family.Channel channel = family.performance().orElseThrow();
        return new ExactLoop(
                List.of(
                        a,
                        Decimals.of(channel.b1(), false),
                        Decimals.of(channel.c1(), false),
                        Decimals.of(channel.d11(), false)),
                Matrix.identity(a.rows()),
                BigDecimal.ONE,
                false);
    }

    static ExactLoop of(Plant plant, Matrix k) {
        Plant.Channel channel = plant.performance().orElseThrow();
        boolean complex = k.isComplex() || plant.a().isComplex();
        Function<Matrix, Decimals> of = matrix -> Decimals.of(matrix, complex);
        Decimals loop = of.apply(k).times(of.apply(plant.d())).times(BigDecimal.ONE.negate());
        Decimals.Resolvent inverse = loop.plus(Decimals.identity(loop.rows())).resolvent(MathContext.UNLIMITED);
        Decimals gain = inverse.numerator().times(of.apply(k));
        List<Decimals> system = new ArrayList<>();
        List<Matrix> open = List.of(plant.a(), channel.b1(), channel.c1(), channel.d11());
        for (int part = 0; part < 4; part++) {
            Decimals feedback = of.apply(part < 2 ? plant.b() : channel.d12())
                    .times(gain)
                    .times(of.apply(part % 2 == 0 ? plant.c() : channel.d21()));
            system.add(of.apply(open.get(part)).times(inverse.denominator()).plus(feedback));
        }
        return new ExactLoop(
                system, plant.e().orElse(Matrix.identity(plant.a().rows())), inverse.denominator(), complex);
    }

    /** Returns the loop in doubles, each entry rounded once. */
    BruteForce rounded(boolean discrete) {
        return new BruteForce(
                a.over(denominator, complex),
                Dense.of(e),
                b.over(denominator, complex),
                c.over(denominator, complex),
                d.over(denominator, complex),
                discrete,
                this);
    }

    /** Returns whether every eigenvalue has a real part, or a modulus, below this extent. */
    boolean isInside(double extent, boolean discrete) {
        if (discrete && extent <= 0) {
            return false;
        }
        List<BigDecimal> p = new ArrayList<>(characteristic());
        BigDecimal s = new BigDecimal(extent);
        int n = p.size() - 1;
        for (int k = 0; k < n; k++) {
            for (int j = 1; j <= n - k && !discrete; j++) {
                p.set(j, p.get(j).add(s.multiply(p.get(j - 1)), digits));
            }
            p.set(k, discrete ? p.get(k).multiply(s.pow(n - k), digits) : p.get(k));
        }
        return discrete ? passesSchurCohn(p) : passesRouth(p);
    }

    /** Returns whether {@link #gain} applies. */
    boolean hasGain() {
        return !complex && e.rows() <= MAX_EXACT_STATES && e.equals(Matrix.identity(e.rows()));
    }

    /** Returns the largest singular value of the transfer function, from its polynomials. */
    double gain(Complex z) {
        List<BigDecimal> p = characteristic();
        BigDecimal[] bottom = horner(p::get, p.size(), z);
        BigDecimal square = bottom[0].pow(2).add(bottom[1].pow(2)).multiply(denominator);
        if (square.signum() == 0) {
            return Double.POSITIVE_INFINITY;
        }
        Dense transfer = new Dense(d.rows(), d.columns());
        for (int entry = 0; entry < d.entries().length; entry++) {
            int at = entry;
            BigDecimal[] top = horner(k -> numerators.get(k).entries()[at], p.size(), z);
            transfer.set(
                    entry / d.columns(),
                    entry % d.columns(),
                    Decimals.quotient(top[0].multiply(bottom[0]).add(top[1].multiply(bottom[1])), square),
                    Decimals.quotient(top[1].multiply(bottom[0]).subtract(top[0].multiply(bottom[1])), square));
        }
        return Svd.norm(transfer);
    }

    /** Returns the coefficients, the highest power first, and finds the numerators of the transfer function. */
    private List<BigDecimal> characteristic() {
        if (characteristic == null) {
            Decimals explicit = a;
            BigDecimal scale = denominator;
            if (!e.equals(Matrix.identity(e.rows()))) {
                Decimals.Resolvent inverse = Decimals.of(e, complex).resolvent(digits);
                explicit = inverse.numerator().times(a);
                scale = scale.multiply(inverse.denominator());
            }
            Decimals.Resolvent resolvent = explicit.resolvent(digits);
            characteristic = new ArrayList<>();
            numerators = new ArrayList<>();
            for (int k = 0; k <= a.rows(); k++) {
                BigDecimal power = scale.pow(a.rows() - k);
                characteristic.add(resolvent.determinant().get(k).multiply(power, digits));
                if (hasGain()) {
                    Decimals direct = d.times(resolvent.determinant().get(k));
                    Decimals sum = k == 0
                            ? direct
                            : direct.plus(
                                    c.times(resolvent.adjugate().get(k - 1)).times(b));
                    numerators.add(Decimals.identity(sum.rows()).times(power).times(sum, OF_A_GAIN));
                }
            }
        }
        return characteristic;
    }

    /** Each step takes a root's worth off a stable polynomial, and leaves a stable one. */
    private boolean passesRouth(List<BigDecimal> p) {
        if (p.size() == 1) {
            return true;
        }
        if (p.get(0).signum() * p.get(1).signum() <= 0) {
            return false;
        }
        List<BigDecimal> rest = new ArrayList<>();
        for (int j = 1; j < p.size(); j++) {
            BigDecimal taken = j % 2 == 0 && j + 1 < p.size() ? p.get(0).multiply(p.get(j + 1)) : BigDecimal.ZERO;
            rest.add(p.get(1).multiply(p.get(j)).subtract(taken, digits));
        }
        return passesRouth(reduced(rest));
    }

    private boolean passesSchurCohn(List<BigDecimal> p) {
        int n = p.size() - 1;
        return n == 0
                || (p.get(0).abs().compareTo(p.get(n).abs()) > 0
                        && passesSchurCohn(reduced(IntStream.range(0, n)
                                .mapToObj(j -> p.get(0)
                                        .multiply(p.get(j))
                                        .subtract(p.get(n).multiply(p.get(n - j)), digits))
                                .toList())));
    }

    /** Divides out what the coefficients have in common, so that their digits do not double at each step. */
    private List<BigDecimal> reduced(List<BigDecimal> p) {
        if (digits.getPrecision() > 0) {
            return p.get(0).signum() == 0
                    ? p
                    : p.stream().map(entry -> entry.divide(p.get(0), digits)).toList();
        }
        int places = p.stream().mapToInt(BigDecimal::scale).max().orElseThrow();
        List<BigInteger> whole =
                p.stream().map(entry -> entry.setScale(places).unscaledValue()).toList();
        BigInteger common =
                whole.stream().reduce(BigInteger.ZERO, BigInteger::gcd).max(BigInteger.ONE);
        return whole.stream().map(entry -> new BigDecimal(entry.divide(common))).toList();
    }

    private static BigDecimal[] horner(IntFunction<BigDecimal> coefficient, int count, Complex z) {
        BigDecimal re = new BigDecimal(z.re(), OF_A_GAIN);
        BigDecimal im = new BigDecimal(z.im(), OF_A_GAIN);
        BigDecimal[] sum = {BigDecimal.ZERO, BigDecimal.ZERO};
        for (int k = 0; k < count; k++) {
            sum = new BigDecimal[] {
                sum[0].multiply(re).subtract(sum[1].multiply(im)).add(coefficient.apply(k), OF_A_GAIN),
                sum[0].multiply(im).add(sum[1].multiply(re), OF_A_GAIN)
            };
        }
        return sum;
    }
}
