package org.maxstab.model.channel;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A real polynomial in several variables. Each monomial is the list of its powers. */
record Multinomial(Map<List<Integer>, Double> coefficients) {
    /** Returns the product of two monomials and one variable. */
    static List<Integer> product(List<Integer> first, List<Integer> second, int variable) {
        return IntStream.range(0, first.size())
                .mapToObj(k -> first.get(k) + second.get(k) + (k == variable ? 1 : 0))
                .toList();
    }

    double at(double[] t) {
        return sum(t, -1, false);
    }

    double slope(double[] t, int variable) {
        return sum(t, variable, false);
    }

    /** Returns the value with the moduli of the coefficients. */
    double majorant(double[] t) {
        return sum(t, -1, true);
    }

    double majorantSlope(double[] t, int variable) {
        return sum(t, variable, true);
    }

    private double sum(double[] t, int variable, boolean ofModuli) {
        double sum = 0;
        for (Map.Entry<List<Integer>, Double> term : coefficients.entrySet()) {
            List<Integer> powers = term.getKey();
            double product = (ofModuli ? Math.abs(term.getValue()) : term.getValue())
                    * (variable < 0 ? 1 : powers.get(variable));
            for (int k = 0; k < t.length; k++) {
                for (int left = powers.get(k) - (k == variable ? 1 : 0); left > 0; left--) {
                    product *= t[k];
                }
            }
            sum += product;
        }
        return sum;
    }
}
