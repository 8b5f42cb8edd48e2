package org.maxstab.it.campaign;

import java.util.Optional;
import java.util.stream.IntStream;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.linalg.Entrywise;

/**
 * Writes a problem in another form, with the same transfer function and the same outermost pole.
 *
 * @param index that of the form; 0 leaves E regular
 * @param padding how many fast states drive the plant, with nothing to drive them
 * @param isTurned whether unitary matrices hide the singular E, which rounds the data
 */
record Twin(int index, int padding, boolean isTurned, boolean discrete, double speed, long seed) {
    Problem of(Problem given) {
        Problem twin = given.plants().isEmpty()
                ? Problem.of(family(given.families().get(0)))
                : Problem.ofPlants(given.plants().stream().map(this::plant).toList(), given.structure());
        return twin.withGoal(given.goal())
                .withRegion(given.region())
                .withBounds(given.box().orElseThrow());
    }

    /** The first sensor reads an algebraic state, and above index 1 further states are its derivatives. */
    private Plant plant(Plant given) {
        int n = given.a().rows();
        Matrix.SparseBuilder a = extended(given.a());
        Matrix.SparseBuilder c = Matrix.sparse(given.c().rows(), size(n));
        given.c()
                .forEachNonzero(
                        (i, j, re, im) -> (i == 0 && index > 0 ? a : c).add(i == 0 && index > 0 ? n : i, j, re, im));
        if (index > 0) {
            c.add(0, n, 1, 0);
        }
        Plant.Channel channel = given.performance().orElseThrow();
        return Plant.of(both(a.build(), n), rows(given.b(), n), columns(c.build(), n))
                .withD(given.d())
                .withE(mass(given.e(), n))
                .withPerformance(new Plant.Channel(
                        rows(channel.b1(), n), columns(channel.c1(), n), channel.d11(), channel.d12(), channel.d21()));
    }

    private Family family(Family given) {
        int n = given.size();
        Family.Channel channel = given.performance().orElseThrow();
        Matrix.SparseBuilder a = extended(given.base());
        if (index > 0) {
            a.add(n, 0, 1, 0);
        }
        Family twin = Family.of(given.parameters(), both(a.build(), n))
                .withE(mass(given.e(), n))
                .withPerformance(new Family.Channel(rows(channel.b1(), n), columns(channel.c1(), n), channel.d11()));
        for (Family.Term term : given.terms()) {
            twin = twin.plus(term.coefficient(), both(term.left(), n));
        }
        return twin;
    }

    private Matrix.SparseBuilder extended(Matrix given) {
        int n = given.rows();
        Matrix.SparseBuilder a = Matrix.sparse(size(n), size(n));
        given.forEachNonzero(a::add);
        IntStream.range(n, n + index).forEach(k -> a.add(k, k, -1, 0));
        for (int k = n + index; k < size(n); k++) {
            a.add(k, k, discrete ? 0 : -speed * (3 + k % 7), 0);
            a.add(k == n + index ? 0 : k - 1, k, discrete ? 1e-4 : speed, 0);
            a.add(k + 1 == size(n) ? k : k + 1, k, discrete ? 1e-4 : -speed, 0);
        }
        return a;
    }

    private Matrix mass(Optional<Matrix> given, int n) {
        Matrix.SparseBuilder e = Matrix.sparse(size(n), size(n));
        given.orElse(Matrix.identity(n)).forEachNonzero(e::add);
        IntStream.range(n + 1, n + index).forEach(k -> e.add(k, k - 1, 1, 0));
        IntStream.range(n + index, size(n)).forEach(k -> e.add(k, k, 1, 0));
        return both(e.build(), n);
    }

    private int size(int n) {
        return n + index + padding;
    }

    private Matrix both(Matrix matrix, int n) {
        return rows(columns(matrix, n), n);
    }

    private Matrix rows(Matrix matrix, int n) {
        return Entrywise.product(turn(n, seed), Entrywise.padded(matrix, size(n), matrix.columns()));
    }

    private Matrix columns(Matrix matrix, int n) {
        return Entrywise.product(Entrywise.padded(matrix, matrix.rows(), size(n)), turn(n, ~seed));
    }

    private Matrix turn(int n, long draw) {
        Matrix turned =
                isTurned ? new Generator(Kind.RANDOM, draw).unitary(n + index).toMatrix() : Matrix.identity(n + index);
        return Entrywise.blockDiagonal(turned, Matrix.identity(padding));
    }
}
