package org.maxstab.model.transfer;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.maxstab.Complex;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.shifted.ShiftedFamily;

/**
 * What one factorization of M = A0 - sE tells of G(z) = W* inv(A0 - zE) U, on discs near s and far from it.
 *
 * <p>A polynomial X for inv(M) u gives an entry of G up to w* inv(M) times its residual. A rough polynomial for inv(M*) w
 * bounds that factor, up to its own residual times the norm N of inv(M) on the disc. Where that norm is largest, it is at
 * most a known multiple of that of inv(M*) Q, for some probes Q. Their polynomial Y then gives N &le; multiple (|Y| + N
 * |residual|). So a disc reaches towards the nearest eigenvalue however far the plant is from normal.
 *
 * @param probes the runs from Q, on the adjoint
 * @param outputs those from W, on the adjoint
 * @param inputs those from U
 */
record Shift(
        ShiftedFamily family,
        Complex point,
        double multiple,
        List<Projected> probes,
        List<Projected> outputs,
        List<Projected> inputs) {
    /** The terms of G, and the relative residual at which they end. The radius is then half the way to an eigenvalue. */
    static final int TERMS = 28;

    private static final double RESIDUAL = 1e-9;

    /** The terms on the adjoint, and what the probes' residual times the multiple may be: by truncation, and in all. */
    static final int ROUGH_TERMS = 18;

    private static final double PROBE_RESIDUAL = 0.1;
    private static final double WORST_PROBE_RESIDUAL = 0.25;

    /** A radius is rounded down to one of this many in each octave, so that there are fewer than 9,000 in all. */
    private static final int RADII = 4;

    /** G on a disc, by rows. */
    record Enclosure(double radius, Series[][] entries) {}

    /** Returns G about a centre; nothing if that is too far away, or an eigenvalue as far as rounding can tell. */
    Optional<Enclosure> enclose(Complex centre) {
        double rough = PROBE_RESIDUAL / multiple / Math.sqrt(probes.size());
        if (!reaches(probes, centre.conjugate(), rough) || !reaches(inputs, centre, RESIDUAL)) {
            return Optional.empty();
        }
        List<Expansion> probed = expand(probes, centre.conjugate(), ROUGH_TERMS);
        List<Expansion> solved = expand(inputs, centre, TERMS);
        double longest = Math.min(radiusFor(probed, rough), radiusFor(solved, RESIDUAL));
        double radius = Math.pow(2, Math.floor(RADII * Math.log(longest) / Math.log(2)) / RADII);
        double floor =
                family.operators().roundingFloor(new double[0], new Complex(centre.abs() + point.abs() + radius, 0));
        double residual = multiple * norm(probed, probe -> probe.residual(radius, floor));
        if (!(residual < WORST_PROBE_RESIDUAL && radius > 0)
                || !solved.stream().allMatch(x -> x.serves(radius, RESIDUAL))) {
            return Optional.empty();
        }
        double inverse = multiple * norm(probed, probe -> probe.size(radius)) / (1 - residual);
        List<Expansion> seen = expand(outputs, centre.conjugate(), ROUGH_TERMS);
        Series[][] entries = new Series[seen.size()][solved.size()];
        for (int i = 0; i < seen.size(); i++) {
            double reach = seen.get(i).size(radius) + inverse * seen.get(i).residual(radius, floor);
            for (int j = 0; j < solved.size(); j++) {
                Expansion x = solved.get(j);
                double rounding =
                        Rounding.floor(family.operators().size(), outputs.get(i).side() * x.parts(radius));
                entries[i][j] = x.output(i, radius, reach * x.residual(radius, floor) + rounding);
            }
        }
        return Optional.of(new Enclosure(radius, entries));
    }

    /** Returns false if a first term shows that the centre is too far away. */
    private boolean reaches(List<Projected> runs, Complex centre, double residual) {
        return runs.isEmpty() || new Expansion(runs.get(0), centre, 1, family.massFloor()).serves(0, residual);
    }

    private List<Expansion> expand(List<Projected> runs, Complex centre, int terms) {
        return runs.stream()
                .map(run -> new Expansion(run, centre, terms, family.massFloor()))
                .toList();
    }

    private static double radiusFor(List<Expansion> columns, double residual) {
        return columns.stream()
                .mapToDouble(column -> column.radiusFor(residual))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static double norm(List<Expansion> columns, ToDoubleFunction<Expansion> length) {
        return Vectors.norm(columns.stream().mapToDouble(length).toArray());
    }
}
