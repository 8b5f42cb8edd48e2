package org.maxstab.model.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.FinitePart;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.descriptor.Mass;
import org.maxstab.model.shifted.Operators;
import org.maxstab.spi.Budget;
import org.maxstab.threads.Once;

/**
 * The pencil A0 + the sum of f_j A_j - zE in exact arithmetic, through its images modulo primes. A complex one is taken
 * as the real one of twice the size, which adds the conjugate eigenvalues.
 *
 * <p>A coefficient that is NaN stands for any number. It gets random residues, so what is found holds for all its values,
 * unless four or more draws from over 10^9 numbers each hit a root of a polynomial of degree at most n.
 */
public final class ExactPencil {
    /** The most bits of the numbers in Routh's table, and the most products of residues: each about a second's work. */
    private static final double MAX_TABLE_BITS = 250_000;

    private static final double MAX_PRODUCTS = 2e8;

    /** The most states for which a determinant is computed, on a dense matrix. */
    private static final int MAX_STATES = 3000;

    /** The most states times nonzero entries for that: a few seconds' work. */
    private static final double MAX_ELIMINATION = 1e9;

    /** This many primes must agree before a determinant counts as 0, or a divisor as common. */
    private static final int AGREEMENTS = 4;

    private final Family family;
    private final double[] coefficients;
    private final int copies;
    private final int size;

    /** The degree of the determinant. Rounding in the entries of a singular E may raise it, and then there is no polynomial. */
    private final Once<Integer> degree = new Once<>();

    private final Once<Boolean> isDescriptor = new Once<>();

    /** Takes a value for the coefficient of each term. */
    ExactPencil(Family family, double[] coefficients) {
        this.family = family;
        this.coefficients = coefficients;
        copies = Operators.isReal(family) ? 1 : 2;
        size = copies * family.size();
    }

    /** Returns the pencil at x, with each coefficient as it is computed. */
    public static ExactPencil at(Family family, double[] x) {
        return new ExactPencil(
                family,
                family.terms().stream()
                        .mapToDouble(term -> term.coefficient().value(x))
                        .toArray());
    }

    /** Returns whether a real z is an eigenvalue; false if that costs too much to find out. */
    boolean hasEigenvalue(double z, Budget budget) {
        return size <= MAX_STATES
                && (double) size * copies * copies * family.base().nonzeros() <= MAX_ELIMINATION
                && PrimeField.all().stream().limit(AGREEMENTS).allMatch(field -> {
                    long[][] rows = image(field, 0, new SplittableRandom(field.prime()));
                    add(rows, 0, field, field.of(-z), mass(), null);
                    return field.eliminate(rows, false, budget).equals(OptionalLong.of(0));
                });
    }

    /** Returns the polynomial whose roots are the eigenvalues that every value of the open coefficients gives, unless it costs too much. */
    public Optional<Polynomial> polynomial() {
        if (Math.pow(size, 3) > MAX_PRODUCTS / size) {
            return Optional.empty();
        }
        int[] lowest = new int[size];
        double bits = bits(lowest);
        int needed = (int) Math.max(AGREEMENTS, Math.ceil(bits / PrimeField.BITS));
        if (!(size * bits <= MAX_TABLE_BITS && needed * Math.pow(size, 3) <= MAX_PRODUCTS)) {
            return Optional.empty();
        }
        int shift = -Arrays.stream(lowest).sum();
        List<PrimeField> fields = new ArrayList<>();
        List<long[]> images = new ArrayList<>();
        for (PrimeField field :
                PrimeField.all().subList(0, Math.min(PrimeField.all().size(), needed + AGREEMENTS))) {
            long[] image = field.scaled(polynomial(field), field.powerOfTwo(shift));
            // An unlucky prime gives nothing, or a divisor of too high a degree.
            if (image.length > 0 && !images.isEmpty() && image.length < images.get(0).length) {
                fields.clear();
                images.clear();
            }
            if (image.length > 0 && (images.isEmpty() || image.length == images.get(0).length)) {
                fields.add(field);
                images.add(image);
            }
            if (image.length == 1 || images.size() == needed) {
                return Optional.of(Polynomial.withImages(fields, images));
            }
        }
        return Optional.empty();
    }

    /** Returns the image of a multiple of the determinant, or of its common divisor; an empty one if the degree is wrong. */
    private long[] polynomial(PrimeField field) {
        SplittableRandom random = new SplittableRandom(field.prime());
        long[] divisor = {};
        long leading = 1;
        boolean isOpen = Arrays.stream(coefficients).anyMatch(Double::isNaN);
        if (isDescriptor.get(() -> Mass.isSingularIn(family))) {
            long[] image = isOpen ? divisor : determinant(field, random);
            return image.length == 1 + degree.get(this::finitePoles) ? image : divisor;
        }
        for (int draw = 0; draw < (isOpen ? 2 : 1); draw++) {
            long[][] rows = image(field, size, random);
            add(rows, 0, field, 1, mass(), null);
            leading = field.eliminate(rows, true, Budget.unlimited()).orElseThrow();
            if (leading == 0) {
                return new long[0];
            }
            Arrays.setAll(rows, i -> Arrays.copyOfRange(rows[i], size, 2 * size));
            divisor = field.commonDivisor(field.characteristic(rows), divisor);
        }
        return field.scaled(divisor, leading);
    }

    /** With M = A - sE for a random s, det(A - zE) is det M times the reversed polynomial of inv(M) E, at z - s. */
    private long[] determinant(PrimeField field, SplittableRandom random) {
        long shift = random.nextLong(1, field.prime());
        long[][] rows = image(field, 0, random);
        Arrays.setAll(rows, i -> Arrays.copyOf(rows[i], 2 * size));
        add(rows, 0, field, field.prime() - shift, mass(), null);
        add(rows, size, field, 1, mass(), null);
        long factor = field.eliminate(rows, true, Budget.unlimited()).orElseThrow();
        Arrays.setAll(rows, i -> Arrays.copyOfRange(rows[i], size, 2 * size));
        long[] sum = {};
        for (long coefficient : field.scaled(field.characteristic(rows), factor)) {
            long[] next = new long[sum.length + 1];
            System.arraycopy(sum, 0, next, 1, sum.length);
            next[0] = coefficient;
            field.subtract(next, shift, sum);
            sum = next[next.length - 1] == 0 ? new long[0] : next;
        }
        return sum;
    }

    private int finitePoles() {
        Dense sum = Dense.of(family.base());
        for (int t = 0; t < coefficients.length; t++) {
            Family.Term term = family.terms().get(t);
            sum.addScaled(
                    Double.isNaN(coefficients[t]) ? 0 : coefficients[t],
                    0,
                    Dense.of(term.left()).times(Dense.of(rightOf(term))));
        }
        return copies * FinitePart.eigenvalues(sum, Dense.of(mass())).size();
    }

    /** Returns the image of A, after this many columns of zeros. */
    private long[][] image(PrimeField field, int offset, SplittableRandom random) {
        long[][] rows = new long[size][offset + size];
        add(rows, offset, field, 1, family.base(), null);
        for (int t = 0; t < coefficients.length; t++) {
            Family.Term term = family.terms().get(t);
            long factor = Double.isNaN(coefficients[t]) ? random.nextLong(field.prime()) : field.of(coefficients[t]);
            add(rows, offset, field, factor, term.left(), term.right());
        }
        return rows;
    }

    /** Adds factor L R, or factor L, from a column on. */
    private void add(long[][] rows, int offset, PrimeField field, long factor, Matrix left, @Nullable Matrix right) {
        if (right == null) {
            forEachReal(
                    left,
                    (i, j, value, none) ->
                            rows[i][offset + j] = (rows[i][offset + j] + factor * field.of(value)) % field.prime());
            return;
        }
        long[][] negated = new long[copies * right.rows()][offset + size];
        forEachReal(right, (k, j, value, none) -> negated[k][offset + j] = field.of(-value));
        forEachReal(
                left, (i, k, value, none) -> field.subtract(rows[i], field.times(factor, field.of(value)), negated[k]));
    }

    /**
     * Finds for each row a power of two that divides all its summands. Divided by these, the determinant has integer
     * coefficients. Returns a bound on their bits and on those of any divisor, by Hadamard's and Mignotte's inequalities.
     */
    private double bits(int[] lowest) {
        double[] sums = new double[size];
        Arrays.fill(lowest, Integer.MAX_VALUE);
        include(family.base(), 1, 0, sums, lowest);
        include(mass(), 1, 0, sums, lowest);
        for (int t = 0; t < coefficients.length; t++) {
            // What all values share divides the determinant for the value 0.
            double f = Double.isNaN(coefficients[t]) ? 0 : coefficients[t];
            Matrix right = rightOf(family.terms().get(t));
            double[] rightSums = new double[copies * right.rows()];
            int[] rightLowest = new int[rightSums.length];
            include(right, 1, 0, rightSums, rightLowest);
            if (f != 0) {
                include(
                        family.terms().get(t).left(),
                        Math.abs(f) * Vectors.largest(rightSums),
                        PrimeField.lowestBit(f)
                                + Arrays.stream(rightLowest).min().orElse(0),
                        sums,
                        lowest);
            }
        }
        return IntStream.range(0, size)
                        .mapToDouble(i -> Math.log(sums[i]) / Math.log(2) + 2 - lowest[i])
                        .sum()
                + 1;
    }

    /** Counts a matrix times a factor, which has at most this modulus and no bit below this one. */
    private void include(Matrix matrix, double modulus, int lowestBit, double[] sums, int[] lowest) {
        forEachReal(matrix, (i, j, value, none) -> {
            sums[i] += Math.abs(value) * modulus;
            lowest[i] = Math.min(lowest[i], PrimeField.lowestBit(value) + lowestBit);
        });
    }

    private Matrix mass() {
        return family.e().orElseGet(() -> Matrix.identity(family.size()));
    }

    private Matrix rightOf(Family.Term term) {
        return term.right() == null ? Matrix.identity(family.size()) : term.right();
    }

    /** Visits the nonzero entries of the real form, in which a + bi is the block [a -b; b a]. */
    private void forEachReal(Matrix matrix, Matrix.Visitor visitor) {
        matrix.forEachNonzero((i, j, re, im) -> {
            for (int row = 0; row < copies; row++) {
                for (int column = 0; column < copies; column++) {
                    double value = row == column ? re : row > column ? im : -im;
                    if (value != 0) {
                        visitor.visit(copies * i + row, copies * j + column, value, 0);
                    }
                }
            }
        });
    }
}
