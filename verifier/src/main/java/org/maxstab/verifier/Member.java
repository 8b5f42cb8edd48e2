package org.maxstab.verifier;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.maxstab.Family;
import org.maxstab.linalg.Boundary;
import org.maxstab.model.ShiftedFamilies;
import org.maxstab.model.dense.CharacteristicTable;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.threads.Once;

/** One family of the problem, with the basis in which its witnesses' vectors are given, if there is one. */
final class Member {
    /** Witnesses that need the dense matrices are taken up to this size. */
    private static final int MAX_DENSE = 1000;

    final Family family;
    final Boundary boundary;
    private final double @Nullable [] subspace;
    private final Once<PencilFamily> dense = new Once<>();
    private final Once<CharacteristicTable> table = new Once<>();

    Member(Family family, Boundary boundary, double @Nullable [] basis) {
        Rejection.unless(family.size() > 0, "A is empty");
        Rejection.unless(basis == null || basis.length % (2 * family.size()) == 0, "a basis has the wrong size");
        if (family.e().isPresent()) {
            try (ShiftedFamily solves = ShiftedFamilies.of(family)) {
                Rejection.unless(solves.massFloor() > 0, "E is singular, and no certificate covers that");
            }
        }
        this.family = family;
        this.boundary = boundary;
        this.subspace = basis;
    }

    /** Returns the index-th of count vectors in an array; if reduced, times the basis. Any result is a valid witness. */
    double[] vector(double[] flat, int index, int count, boolean reduced) {
        double[] basis = reduced ? subspace : null;
        int length = flat.length / count;
        int height = 2 * family.size();
        Rejection.unless(
                length * count == flat.length
                        && (basis == null ? length == height : length % 2 == 0 && length / 2 <= basis.length / height),
                "a witness has the wrong length");
        double[] c = Arrays.copyOfRange(flat, index * length, (index + 1) * length);
        if (basis == null) {
            return c;
        }
        double[] v = new double[height];
        for (int j = 0, k = 0; j < length; j += 2) {
            for (int i = 0; i < height; i += 2, k += 2) {
                v[i] += basis[k] * c[j] - basis[k + 1] * c[j + 1];
                v[i + 1] += basis[k] * c[j + 1] + basis[k + 1] * c[j];
            }
        }
        return v;
    }

    PencilFamily dense() {
        Rejection.unless(family.size() <= MAX_DENSE, "a witness needs a small matrix");
        return dense.get(() -> PencilFamily.of(family));
    }

    CharacteristicTable table() {
        return table.get(() -> {
            Rejection.unless(
                    Double.isFinite(CharacteristicTable.work(dense())), "a witness needs small real terms of rank one");
            return CharacteristicTable.of(dense(), boundary.region());
        });
    }
}
