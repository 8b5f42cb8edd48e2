package org.maxstab.objectives.abscissa;

import java.util.stream.IntStream;

/**
 * The monomials in a cell's coordinates up to a total degree. A monomial's code has its exponents as digits, in a base so
 * wide that the code of a product is the sum of the codes.
 *
 * @param codes ascending, so that each monomial comes after its divisors
 */
record Monomials(int sides, int base, int[] codes) {
    /** For each number of sides, the degree that gives a few dozen monomials. */
    private static final int[] DEGREES = {0, 10, 6, 4, 3, 2};

    static boolean suit(int sides) {
        return sides > 0 && sides < DEGREES.length;
    }

    static Monomials of(int sides) {
        Monomials empty = new Monomials(sides, 2 * DEGREES[sides] + 1, new int[0]);
        int[] codes = IntStream.range(0, empty.codeLimit())
                .filter(code -> empty.degree(code) <= DEGREES[sides])
                .toArray();
        return new Monomials(sides, empty.base, codes);
    }

    /** Returns a number above the code of any product of two monomials. */
    int codeLimit() {
        return coordinate(sides);
    }

    /** Returns the code of t_k. */
    int coordinate(int k) {
        return (int) Math.round(Math.pow(base, k));
    }

    /** Returns whether the monomial is never negative. */
    boolean isSquare(int code) {
        return code == 0 || (code % base % 2 == 0 && isSquare(code / base));
    }

    private int degree(int code) {
        return code == 0 ? 0 : code % base + degree(code / base);
    }
}
