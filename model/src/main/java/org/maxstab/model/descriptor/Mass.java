package org.maxstab.model.descriptor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.FinitePart;
import org.maxstab.linalg.Graph;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Svd;
import org.maxstab.linalg.Units;

/**
 * Whether E is singular, and a change of coordinates after which that shows as rows and columns of zeros. Each group of
 * equations that shares no derivative with the others is judged on its own, after scaling.
 *
 * @param left combines the equations; null for the identity
 * @param right combines the states; null for the identity
 * @param revealed left E right
 */
public record Mass(
        boolean isSingular, @Nullable Matrix left, @Nullable Matrix right, Matrix revealed) {
    /** A larger group is first tested by sparse factors. */
    private static final int FEW = 100;

    private static final double DENSE = 0.1; // Unless this share of its entries is not zero.

    /** The largest singular group that an SVD takes apart. */
    private static final int MAX_GROUP = 2000;

    /** Some rows of E, with the columns and the entries that they have. */
    private record Group(List<Integer> rows, List<Integer> columns, Matrix entries) {}

    public static Mass of(Matrix e) {
        int n = e.rows();
        List<Group> groups = groups(e);
        List<Group> deficient =
                groups.stream().filter(group -> isDeficient(group.entries)).toList();
        boolean singular = !deficient.isEmpty()
                || groups.stream().mapToInt(group -> group.rows.size()).sum() < n;
        List<Group> turned = deficient.stream()
                .filter(group -> Math.max(group.rows.size(), group.columns.size()) <= MAX_GROUP)
                .toList();
        return turned.isEmpty() ? new Mass(singular, null, null, e) : turned(e, turned);
    }

    /** Returns whether a family has a singular E. */
    public static boolean isSingularIn(Family family) {
        return family.e().map(e -> of(e).isSingular()).orElse(false);
    }

    private static Mass turned(Matrix e, List<Group> groups) {
        int n = e.rows();
        Matrix.SparseBuilder left = Matrix.sparse(n, n);
        Matrix.SparseBuilder right = Matrix.sparse(n, n);
        Matrix.SparseBuilder revealed = Matrix.sparse(n, n);
        BitSet rows = new BitSet();
        BitSet columns = new BitSet();
        for (Group group : groups) {
            Units units = Units.equilibrating(group.entries);
            Svd svd = Svd.full(Dense.of(units.apply(group.entries)));
            units.ofRows(withoutNoise(svd.u()))
                    .forEachNonzero((i, k, re, im) -> left.add(group.rows.get(k), group.rows.get(i), re, -im));
            Units.scaled(withoutNoise(svd.v()), (j, k) -> units.columns()[j])
                    .forEachNonzero((j, k, re, im) -> right.add(group.columns.get(j), group.columns.get(k), re, im));
            double[] values = svd.values();
            for (int k = 0; k < values.length && values[k] > Rounding.floor(values.length, values[0]); k++) {
                revealed.add(group.rows.get(k), group.columns.get(k), values[k], 0);
            }
            group.rows.forEach(rows::set);
            group.columns.forEach(columns::set);
        }
        for (int k = 0; k < n; k++) {
            left.add(k, k, rows.get(k) ? 0 : 1, 0);
            right.add(k, k, columns.get(k) ? 0 : 1, 0);
        }
        e.forEachNonzero((i, j, re, im) -> {
            if (!rows.get(i)) {
                revealed.add(i, j, re, im);
            }
        });
        return new Mass(true, left.build(), right.build(), revealed.build());
    }

    /** An entry that only rounding made would put entries into the pattern that are not there. */
    private static Matrix withoutNoise(Dense unitary) {
        double[] entries = unitary.data();
        Arrays.setAll(entries, k -> Math.abs(entries[k]) > Rounding.unit(unitary.rows()) ? entries[k] : 0);
        return unitary.toMatrix();
    }

    private static boolean isDeficient(Matrix group) {
        int size = group.rows();
        if (size != group.columns() || size == 1) {
            return size != group.columns();
        }
        return (size <= FEW || group.nonzeros() > DENSE * size * size)
                ? FinitePart.isSingular(Dense.of(group))
                : Infinity.factor(group, Rounding.unit(size)).isEmpty();
    }

    private static List<Group> groups(Matrix e) {
        int n = e.rows();
        Graph graph = new Graph(2 * n, 2 * e.nonzeros());
        BitSet used = new BitSet();
        e.forEachNonzero((i, j, re, im) -> {
            graph.add(i, n + j, 1);
            graph.add(n + j, i, 1);
            used.set(i);
            used.set(n + j);
        });
        int[] component = graph.components();
        int[] place = new int[2 * n];
        Map<Integer, List<Integer>> rows = new LinkedHashMap<>();
        Map<Integer, List<Integer>> columns = new HashMap<>();
        used.stream().forEach(node -> {
            List<Integer> members =
                    (node < n ? rows : columns).computeIfAbsent(component[node], k -> new ArrayList<>());
            place[node] = members.size();
            members.add(node % n);
        });
        Map<Integer, Matrix.SparseBuilder> entries = new HashMap<>();
        rows.forEach((k, own) -> entries.put(
                k,
                Matrix.sparse(own.size(), Objects.requireNonNull(columns.get(k)).size())));
        e.forEachNonzero((i, j, re, im) ->
                Objects.requireNonNull(entries.get(component[i])).add(place[i], place[n + j], re, im));
        return rows.entrySet().stream()
                .map(own -> new Group(
                        own.getValue(),
                        Objects.requireNonNull(columns.get(own.getKey())),
                        Objects.requireNonNull(entries.get(own.getKey())).build()))
                .toList();
    }
}
