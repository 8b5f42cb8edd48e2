package org.maxstab.model.schur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.maxstab.Coefficient;
import org.maxstab.Complex;
import org.maxstab.linalg.Basis;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.shifted.Assembly;
import org.maxstab.model.shifted.Operators;

/** All terms of a family that vary, as L K(x) R* with a small K(x), where L and R have orthonormal columns. */
final class LowRankTerms {
    /** Beyond this rank, a shift costs more by Woodbury's formula than it is worth. */
    private static final int MAX_RANK = 24;

    /** This many random vectors beyond the rank must find nothing new, before a matrix counts as of low rank. */
    private static final int SPARE_PROBES = 4;

    private final Basis left;
    private final Basis right;
    private final List<Piece> pieces = new ArrayList<>();

    /** The term f(x) l r* of rank one, with l and r as coordinates in the bases. */
    private record Piece(Coefficient coefficient, double[] left, double[] right) {}

    private LowRankTerms(int size) {
        left = new Basis(size);
        right = new Basis(size);
    }

    /** Returns the terms in this form, if their rank is low. A term that is not given as a product is inspected. */
    static Optional<LowRankTerms> of(Operators operators) {
        int n = operators.size();
        LowRankTerms all = new LowRankTerms(n);
        double[] origin = new double[operators.family().parameters().size()];
        for (Operators.Term term : operators.terms()) {
            Coefficient f = term.coefficient();
            if (f.isAffine() && Vectors.norm(f.gradient(origin)) == 0) {
                continue;
            }
            List<double[]> range = range(term, n);
            if (range.size() > MAX_RANK) {
                return Optional.empty();
            }
            List<double[]> rows = term.applyAdjoint(range);
            for (int k = 0; k < range.size(); k++) {
                double[] l = all.left.absorb(range.get(k), Rounding.unit(n));
                double[] r = all.right.absorb(rows.get(k), Rounding.unit(n) * Vectors.norm(rows.get(k)));
                all.pieces.add(new Piece(f, l, r));
            }
            if (Math.min(all.left.size(), all.right.size()) > MAX_RANK) {
                return Optional.empty();
            }
        }
        return Optional.of(all);
    }

    List<double[]> left() {
        return left.vectors();
    }

    List<double[]> right() {
        return right.vectors();
    }

    /** Returns K(x) - K(from). */
    Dense change(double[] from, double[] x) {
        Dense sum = new Dense(left.size(), right.size());
        for (Piece piece : pieces) {
            Dense l = Dense.ofColumns(left.size(), List.of(Arrays.copyOf(piece.left(), 2 * left.size())));
            Dense r = Dense.ofColumns(right.size(), List.of(Arrays.copyOf(piece.right(), 2 * right.size())));
            sum.addScaled(piece.coefficient().value(x) - piece.coefficient().value(from), 0, l.times(r.adjoint()));
        }
        return sum;
    }

    /** Returns an orthonormal basis that holds the term's range; a longer one than allowed may fall short of it. */
    private static List<double[]> range(Operators.Term term, int n) {
        Basis range = new Basis(n);
        if (term.right() != null && term.left().matrix().columns() <= MAX_RANK) {
            for (double[] column : Assembly.columnsOf(term.left().matrix())) {
                range.absorb(column, Rounding.unit(n) * Vectors.norm(column));
            }
            return range.vectors();
        }
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> probes = new ArrayList<>();
        for (int k = 0; k < MAX_RANK + SPARE_PROBES; k++) {
            probes.add(Vectors.random(n, random));
        }
        List<double[]> images = new ArrayList<>(term.apply(probes));
        double negligible = Rounding.unit(n)
                * images.stream().mapToDouble(Vectors::norm).max().orElse(0);
        while (!images.isEmpty()) {
            // The longest goes first, since the direction of a short remainder is mostly rounding.
            images.sort(Comparator.comparingDouble(Vectors::norm));
            int before = range.size();
            range.absorb(images.remove(images.size() - 1), negligible);
            if (range.size() == before) {
                break;
            }
            double[] newest = range.vectors().get(before);
            for (double[] image : images) {
                Complex overlap = Vectors.dot(newest, image);
                Vectors.addScaled(image, -overlap.re(), -overlap.im(), newest);
            }
        }
        return range.vectors();
    }
}
