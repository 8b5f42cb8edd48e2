package org.maxstab.model.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.maxstab.model.shifted.Terms;

/**
 * The expansion of det(I + K G) in the coefficients of K's pieces. Each set of pieces that shares no row and no column
 * gives one summand: the product of its coefficients, times a minor of G.
 *
 * @param sets each as ascending indices of pieces; the empty one comes first
 */
record Minors(List<Terms.Piece> pieces, List<int[]> sets) {
    /** More summands than this cost more than the boxes that they save. */
    private static final int MAX_SETS = 2048;

    /** Returns the expansion, or nothing if it is too long. */
    static Optional<Minors> of(List<Terms.Piece> pieces) {
        List<int[]> sets = new ArrayList<>(List.of(new int[0]));
        for (int k = 0; k < pieces.size() && sets.size() <= MAX_SETS; k++) {
            Terms.Piece piece = pieces.get(k);
            for (int[] set : List.copyOf(sets)) {
                if (Arrays.stream(set)
                        .mapToObj(pieces::get)
                        .noneMatch(other -> other.left() == piece.left() || other.right() == piece.right())) {
                    sets.add(IntStream.concat(Arrays.stream(set), IntStream.of(k))
                            .toArray());
                }
            }
        }
        return sets.size() <= MAX_SETS ? Optional.of(new Minors(pieces, sets)) : Optional.empty();
    }

    /** Returns the minor of each set, given G by rows. Their errors cover the rounding of the expansion's value too. */
    List<Series> of(Series[][] transfer) {
        Map<List<List<Integer>>, Series> known = new HashMap<>();
        return sets.stream()
                .map(set -> minor(
                        transfer,
                        Arrays.stream(set).mapToObj(k -> pieces.get(k).right()).toList(),
                        Arrays.stream(set).mapToObj(k -> pieces.get(k).left()).toList(),
                        known))
                .map(minor -> minor.forEvaluation(sets.size()))
                .toList();
    }

    /** Returns the product of each set's coefficients. */
    double[] products(double[] coefficients) {
        double[] products = new double[sets.size()];
        for (int s = 0; s < products.length; s++) {
            products[s] = 1;
            for (int k : sets.get(s)) {
                products[s] *= coefficients[k];
            }
        }
        return products;
    }

    /** Expands along the first row. */
    private static Series minor(
            Series[][] transfer, List<Integer> rows, List<Integer> columns, Map<List<List<Integer>>, Series> known) {
        Series sum = rows.isEmpty() ? Series.ONE : known.get(List.of(rows, columns));
        if (sum == null) {
            sum = Series.ZERO;
            for (int j = 0; j < columns.size(); j++) {
                List<Integer> others = new ArrayList<>(columns);
                Series entry = transfer[rows.get(0)][others.remove(j)];
                sum = sum.plusProduct(
                        j % 2 == 0 ? 1 : -1, entry, minor(transfer, rows.subList(1, rows.size()), others, known));
            }
            known.put(List.of(rows, columns), sum);
        }
        return sum;
    }
}
