package org.maxstab.model.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Eigen;
import org.maxstab.linalg.FinitePart;
import org.maxstab.linalg.Lu;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Scaling;
import org.maxstab.linalg.Units;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.shifted.Stability.Verdict;

/**
 * Where the outermost eigenvalue of a dense family lies, by Gershgorin's discs in the basis of its computed
 * eigenvectors. Rounding is bounded entry by entry, so the result does not depend on units.
 *
 * @param outermost the best estimate of that eigenvalue
 * @param lower at most its real part, or in discrete time its modulus
 * @param upper at least that; infinite if the eigenvectors are too nearly dependent
 */
public record Enclosure(Complex outermost, double lower, double upper) {
    /** The computed inverse of the basis must leave a residual below this. */
    private static final double MAX_RESIDUAL = 0.5;

    public static Enclosure of(PencilFamily family, double[] x, Region region) {
        Pencil given = family.at(x);
        Dense givenSizes = family.sizes(x);
        Scaling scaling = Scaling.of(new Pencil(givenSizes, given.g()));
        Pencil pencil = scaling.apply(given);
        FinitePart part = pencil.g() == null || !FinitePart.isSingular(pencil.g())
                ? null
                : FinitePart.of(pencil).orElseThrow(() -> new NumericalException("the pencil is singular"));
        Pencil finite = part == null ? pencil : part.finite();
        if (finite.rows() == 0) {
            double none = Double.NEGATIVE_INFINITY;
            return new Enclosure(new Complex(region == Region.UNIT_DISC ? 0 : none, 0), none, none);
        }
        Eigen eigen = Eigen.of(finite.f(), finite.g());
        Boundary origin = new Boundary(region, 0);

        return Discs.of(
                        pencil,
                        scaling.apply(givenSizes),
                        eigen,
                        part,
                        family.terms().size())
                .map(discs -> {
                    Enclosure plain = discs.enclose(origin);
                    // The eigenvectors of a finite part differ widely in length, since algebraic states count too.

                    return part != null && plain.verdict(Boundary.of(region)) == Verdict.UNKNOWN
                            ? plain.meet(discs.shrunk(Boundary.of(region)).enclose(origin))
                            : plain;
                })
                .orElseGet(() -> new Enclosure(
                        Collections.max(eigen.values(), Comparator.comparingDouble(origin::excess)),
                        Double.NEGATIVE_INFINITY,
                        Double.POSITIVE_INFINITY));
    }

    public Verdict verdict(Boundary boundary) {
        return upper < boundary.offset()
                ? Verdict.STABLE
                : lower >= boundary.offset() ? Verdict.UNSTABLE : Verdict.UNKNOWN;
    }

    private Enclosure meet(Enclosure other) {
        return new Enclosure(outermost, Math.max(lower, other.lower), Math.min(upper, other.upper));
    }

    /** The pencil is similar to a matrix that differs from diag(centres) by at most the spread, entry by entry. */
    private record Discs(List<Complex> centres, Dense spread, double[] radii) {
        /** With W the inverse of GV and the residual R = FV - GV diag(z), that matrix is diag(z) + WR. With a singular G, V and W belong to the finite part, and that holds to first order in R. */
        static Optional<Discs> of(Pencil pencil, Dense sizes, Eigen eigen, @Nullable FinitePart part, int terms) {
            double unit = Rounding.unit(2 * pencil.rows() + terms);
            // Algebraic equations have few entries, often large ones, so their products are counted.
            double[] units = IntStream.range(0, pencil.rows())
                    .mapToDouble(i -> part == null
                            ? unit
                            : Rounding.unit(terms + products(sizes, i) + products(pencil.mass(), i)))
                    .toArray();
            int n = eigen.values().size();
            Dense v = part == null ? eigen.right() : part.right().times(eigen.right());
            Dense basis = pencil.g() == null ? v : pencil.g().times(v);
            Dense basisSizes =
                    pencil.g() == null ? v.moduli() : pencil.g().moduli().times(v.moduli());
            Lu lu = new Lu(part == null ? basis : part.left().times(basis));
            if (lu.isSingular()) {
                return Optional.empty();
            }
            Dense residual = pencil.f().times(v);
            Dense noise = sizes.times(v.moduli());
            for (int j = 0; j < n; j++) {
                Complex z = eigen.values().get(j);
                double modulus = z.abs();
                for (int i = 0; i < pencil.rows(); i++) {
                    Complex entry = residual.get(i, j).minus(basis.get(i, j).times(z));
                    residual.set(i, j, entry.re(), entry.im());
                    noise.set(
                            i, j, units[i] * (noise.re(i, j) + modulus * basisSizes.re(i, j) + residual.size(i, j)), 0);
                }
            }
            Dense w = lu.solve(part == null ? Dense.identity(n) : part.left());
            Dense change = w.times(residual);
            List<Complex> centres = new ArrayList<>();
            for (int i = 0; i < n; i++) {
                centres.add(eigen.values().get(i).plus(change.get(i, i)));
                change.set(i, i, 0, 0);
            }
            Dense spread = change.moduli().addScaled(1, 0, w.moduli().times(noise));
            double[] defects = rowSums(w.times(basis).addToDiagonal(-1, 0).moduli());
            Vectors.addScaled(defects, unit, w.moduli().apply(rowSums(basisSizes)));
            widen(spread, defects, eigen.values(), centres);
            boolean holds = Vectors.largest(defects) < MAX_RESIDUAL && Double.isFinite(Vectors.norm(spread.data()));
            return holds ? Optional.of(new Discs(centres, spread, rowSums(spread))) : Optional.empty();
        }

        private static int products(Dense matrix, int row) {
            return (int) IntStream.range(0, matrix.columns())
                    .filter(j -> matrix.size(row, j) != 0)
                    .count();
        }

        /** Allows for W being inexact, given the row sums of |I - WGV|. */
        private static void widen(Dense spread, double[] defects, List<Complex> computed, List<Complex> centres) {
            for (int j = 0; j < spread.columns(); j++) {
                double largest = Vectors.largest(spread.column(j))
                        + centres.get(j).minus(computed.get(j)).abs();
                for (int i = 0; i < spread.rows(); i++) {
                    spread.set(i, j, spread.re(i, j) + defects[2 * i] / (1 - MAX_RESIDUAL) * largest, 0);
                }
            }
        }

        /** Returns the discs for other lengths of the eigenvectors: those that meet others and the boundary shrink, and all the rest grow. */
        Discs shrunk(Boundary boundary) {
            Units units = Units.similar(IntStream.range(0, centres.size())
                            .map(i -> {
                                double room = -boundary.excess(centres.get(i)) - spread.re(i, i);
                                return room > 0 && radius(i) > room / 2 && Double.isInfinite(isolatedRadius(i))
                                        ? 2 + Math.getExponent(radius(i) / room)
                                        : 0;
                            })
                            .toArray())
                    .ifModerate();
            Dense scaled = Dense.of(units.apply(spread.toMatrix()));
            return new Discs(centres, scaled, rowSums(scaled));
        }

        /** Discs whose extents overlap hold as many eigenvalues as they are, so the outermost such group holds one. */
        Enclosure enclose(Boundary origin) {
            int n = centres.size();
            double[] extents = centres.stream().mapToDouble(origin::excess).toArray();
            double[] own =
                    IntStream.range(0, n).mapToDouble(this::isolatedRadius).toArray();
            Integer[] order = IntStream.range(0, n)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -extents[i] - radius(i)))
                    .toArray(Integer[]::new);
            double lower = Double.POSITIVE_INFINITY;
            for (int k = 0; k < n && (k == 0 || extents[order[k]] + radius(order[k]) >= lower); k++) {
                lower = Math.min(lower, extents[order[k]] - radius(order[k]));
            }
            double upper = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < n; i++) {

                lower = Math.max(lower, extents[i] - own[i]);
                upper = Math.max(upper, extents[i] + Math.min(own[i], radius(i)));
            }
            return new Enclosure(Collections.max(centres, Comparator.comparingDouble(origin::excess)), lower, upper);
        }

        /**
         * A disc that meets no other holds one eigenvalue. Scaling its row down and its column up shrinks it, for as long as
         * the others grow by at most half their gaps. Returns that radius; infinite if it meets another.
         */
        private double isolatedRadius(int i) {
            double shrink = 0;
            for (int j = 0; j < centres.size(); j++) {
                double gap = centres.get(i).minus(centres.get(j)).abs() - radius(i) - radius(j);
                if (j != i && !(gap > 0)) {
                    return Double.POSITIVE_INFINITY;
                }
                shrink = j == i ? shrink : Math.max(shrink, 2 * spread.re(j, i) / gap);
            }
            return Math.min(radius(i), spread.re(i, i) + shrink * radius(i));
        }

        private double radius(int i) {
            return radii[2 * i];
        }

        /** Returns the sums as a complex vector. */
        private static double[] rowSums(Dense matrix) {
            double[] ones = new double[2 * matrix.columns()];
            Arrays.setAll(ones, k -> 1 - k % 2);
            return matrix.apply(ones);
        }
    }
}
