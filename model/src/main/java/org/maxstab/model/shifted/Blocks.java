package org.maxstab.model.shifted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.linalg.Balancing;
import org.maxstab.linalg.Entrywise;
import org.maxstab.linalg.Graph;
import org.maxstab.linalg.Units;
import org.maxstab.model.descriptor.Mass;

/** Takes a family of any size apart by its pattern, and balances it. Neither changes an eigenvalue. */
public final class Blocks {
    /** States whose units differ by no more than 2 to this power are not worth a copy of the matrices. */
    private static final int HARMLESS_SPREAD = 2;

    private Blocks() {}

    /** Returns the irreducible diagonal blocks of A(x) - zE, the smallest first. */
    public static List<Family> at(Family family, double[] x) {
        return of(family, term -> Math.abs(term.coefficient().value(x)));
    }

    /** Returns the blocks that no entry joins, in either direction. These keep the singular values too. */
    static List<Family> summands(Family family, double[] x) {
        ToDoubleFunction<Family.Term> size = term -> Math.abs(term.coefficient().value(x));
        int[] leader = IntStream.range(0, family.size()).toArray();
        Matrix.Visitor join = (i, j, re, im) -> leader[leaderOf(i, leader)] = leaderOf(j, leader);
        family.base().forEachNonzero(join);
        family.e().ifPresent(e -> e.forEachNonzero(join));
        for (Family.Term term : family.terms()) {
            if (size.applyAsDouble(term) == 0) {
                continue;
            }
            Matrix right = term.right();
            if (right == null) {
                term.left().forEachNonzero(join);
            } else {
                // Joining all the states of a product may join too many, which does no harm.
                List<Integer> touched = new ArrayList<>();
                term.left().forEachNonzero((i, k, re, im) -> touched.add(i));
                right.forEachNonzero((k, j, re, im) -> touched.add(j));
                touched.forEach(state -> join.visit(state, touched.get(0), 1, 0));
            }
        }
        return split(
                family,
                IntStream.range(0, leader.length).map(i -> leaderOf(i, leader)).toArray(),
                size);
    }

    private static int leaderOf(int state, int[] leader) {
        int at = state;
        while (leader[at] != at) {
            leader[at] = leader[leader[at]];
            at = leader[at];
        }
        return at;
    }

    /** Returns the diagonal blocks that serve every x. One without terms holds modes that no parameter moves. */
    public static List<Family> of(Family family) {
        return of(family, term -> 1);
    }

    /** Returns an equivalent family that is balanced at x. */
    public static Family balanced(Family family, double[] x) {
        return scaled(family, units(family, x));
    }

    /** Returns the units that balance a family at x, and equilibrate its E. The equations of a singular E have no states of their own, so they are scaled apart. */
    public static Units units(Family family, double[] x) {
        if (!Mass.isSingularIn(family)) {
            Units similar = Units.similar(exponents(family, x));
            return family.e()
                    .map(e -> similar.then(Units.equilibrating(similar.apply(e))))
                    .orElse(similar);
        }
        Matrix a = Entrywise.bordered(
                family, term -> term.right() == null ? term.coefficient().value(x) : 0);
        return Units.equilibrating(a, family.e().orElseThrow());
    }

    /** Returns, for each state, the power of two that balances a family at x; all 0 if it is nearly balanced. */
    private static int[] exponents(Family family, double[] x) {
        Graph graph = graphOf(family, term -> Math.abs(term.coefficient().value(x)));
        int[] p = Arrays.copyOf(Balancing.exponents(graph, graph.components()), family.size());
        IntSummaryStatistics range = Arrays.stream(p).summaryStatistics();
        return range.getMax() - range.getMin() <= HARMLESS_SPREAD ? new int[p.length] : p;
    }

    /** Returns a family in other units. Without E they must be those of a similarity. */
    public static Family scaled(Family family, Units units) {
        if (units.changeNothing()) {
            return family;
        }
        int[] columns = units.columns();
        int least = Arrays.stream(columns).min().orElseThrow();
        Family scaled = Family.of(family.parameters(), units.apply(family.base()));
        for (Family.Term term : family.terms()) {
            Matrix right = term.right();
            if (right == null) {
                scaled = scaled.plus(term.coefficient(), units.apply(term.left()));
            } else {
                int[] inner = new int[right.rows()];
                Arrays.fill(inner, least);
                right.forEachNonzero((k, j, re, im) -> inner[k] = Math.max(inner[k], columns[j]));
                scaled = scaled.plus(
                        term.coefficient(),
                        Units.scaled(term.left(), (i, k) -> inner[k] + units.rows()[i]),
                        Units.scaled(right, (k, j) -> columns[j] - inner[k]));
            }
        }
        return family.e().isEmpty()
                ? scaled
                : scaled.withE(units.apply(family.e().get()));
    }

    private static List<Family> of(Family family, ToDoubleFunction<Family.Term> size) {
        return split(family, Arrays.copyOf(graphOf(family, size).components(), family.size()), size);
    }

    private static List<Family> split(Family family, int[] components, ToDoubleFunction<Family.Term> size) {
        Partition parts = new Partition(components);
        List<Family> blocks = new ArrayList<>();
        parts.split(family.base(), true, true).forEach(base -> blocks.add(Family.of(family.parameters(), base)));
        family.e().map(e -> parts.split(e, true, true)).ifPresent(masses -> {
            for (int k = 0; k < blocks.size(); k++) {
                blocks.set(k, blocks.get(k).withE(masses.get(k)));
            }
        });
        for (Family.Term term : family.terms()) {
            if (size.applyAsDouble(term) != 0) {
                addTerm(blocks, parts, term);
            }
        }
        blocks.sort(Comparator.comparingInt(Family::size));
        return blocks;
    }

    private static void addTerm(List<Family> blocks, Partition parts, Family.Term term) {
        List<Matrix> lefts = parts.split(term.left(), true, term.right() == null);
        List<Matrix> rights = term.right() == null ? List.of() : parts.split(term.right(), false, true);
        for (int k = 0; k < blocks.size(); k++) {
            if (lefts.get(k).nonzeros() > 0 && rights.isEmpty()) {
                blocks.set(k, blocks.get(k).plus(term.coefficient(), lefts.get(k)));
            } else if (lefts.get(k).nonzeros() > 0 && rights.get(k).nonzeros() > 0) {
                blocks.set(k, blocks.get(k).plus(term.coefficient(), lefts.get(k), rights.get(k)));
            }
        }
    }

    /** A product L R is never formed: each column of L gets a node of its own, after those of the states. */
    private static Graph graphOf(Family family, ToDoubleFunction<Family.Term> size) {
        int hubs = family.terms().stream()
                .mapToInt(term -> term.right() == null ? 0 : term.right().rows())
                .sum();
        Graph graph = new Graph(family.size() + hubs, family.base().nonzeros());
        double largest = largestOnDiagonal(family.base());
        connect(graph, family.base(), 0, 0, 1);
        family.e().ifPresent(e -> connect(graph, e, 0, 0, largest / largestOnDiagonal(e)));
        int hub = family.size();
        for (Family.Term term : family.terms()) {
            double factor = size.applyAsDouble(term);
            if (term.right() == null) {
                connect(graph, term.left(), 0, 0, factor);
            } else {
                connect(graph, term.left(), 0, hub, factor);
                connect(graph, term.right(), hub, 0, largest);
                hub += term.right().rows();
            }
        }
        return graph;
    }

    /** No edge is lost to underflow, since that would split a block. */
    private static void connect(Graph graph, Matrix matrix, int firstRow, int firstColumn, double factor) {
        if (factor != 0) {
            matrix.forEachNonzero((i, j, re, im) -> graph.add(
                    firstRow + i,
                    firstColumn + j,
                    Math.max(Double.MIN_NORMAL, factor * (Math.abs(re) + Math.abs(im)))));
        }
    }

    /** Returns a positive size that does not depend on the units of the states. */
    private static double largestOnDiagonal(Matrix matrix) {
        double largest = IntStream.range(0, matrix.rows())
                .mapToDouble(i -> matrix.get(i, i).abs())
                .max()
                .orElse(0);
        return largest > 0 ? largest : 1;
    }

    /** Each state's block, and its place in that. */
    private static final class Partition {
        private final int[] block;
        private final int[] place;
        private final int[] sizes;

        Partition(int[] components) {
            int[] used = Arrays.stream(components).sorted().distinct().toArray();
            block = Arrays.stream(components)
                    .map(component -> Arrays.binarySearch(used, component))
                    .toArray();
            sizes = new int[used.length];
            place = Arrays.stream(block).map(k -> sizes[k]++).toArray();
        }

        /** Returns each block's part of a matrix, whose rows or columns or both belong to states. */
        List<Matrix> split(Matrix matrix, boolean rows, boolean columns) {
            if (sizes.length == 1) {
                return List.of(matrix);
            }
            List<Matrix.SparseBuilder> parts = Arrays.stream(sizes)
                    .mapToObj(size -> Matrix.sparse(rows ? size : matrix.rows(), columns ? size : matrix.columns()))
                    .toList();
            matrix.forEachNonzero((i, j, re, im) -> {
                if (!rows || !columns || block[i] == block[j]) {
                    parts.get(block[rows ? i : j]).add(rows ? place[i] : i, columns ? place[j] : j, re, im);
                }
            });
            return parts.stream().map(Matrix.SparseBuilder::build).toList();
        }
    }
}
