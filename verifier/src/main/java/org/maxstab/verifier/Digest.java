package org.maxstab.verifier;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.Problem;

/** The SHA-256 of a problem's numbers. It does not depend on the file format, nor on dense or sparse storage. */
final class Digest {
    private final MessageDigest sha;
    private final ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES);

    private Digest() {
        try {
            sha = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    static String of(Problem problem) {
        Digest digest = new Digest();
        problem.plants().forEach(digest::add);
        if (problem.plants().isEmpty()) {
            problem.families().forEach(digest::add);
        }
        return HexFormat.of().formatHex(digest.sha.digest());
    }

    private void add(Plant plant) {
        add(plant.a());
        add(plant.b());
        add(plant.c());
        add(plant.d());
        add(plant.e().orElse(null));
        add(plant.samplingTime());
    }

    private void add(Family family) {
        double[] origin = new double[family.parameters().size()];
        add(family.base());
        add(family.e().orElse(null));
        add(family.terms().size());
        for (Family.Term term : family.terms()) {
            add(term.coefficient().value(origin));
            add(term.coefficient().gradient(origin));
            add(term.left());
            add(term.right());
        }
    }

    private void add(@Nullable Matrix matrix) {
        if (matrix == null) {
            add(-1);
        } else {
            add(matrix.rows(), matrix.columns(), matrix.nonzeros());
            matrix.forEachNonzero((i, j, re, im) -> add(i, j, re, im));
        }
    }

    private void add(double... numbers) {
        for (double number : numbers) {
            // Adding zero turns -0 into 0.
            sha.update(buffer.putDouble(0, number + 0.0).array());
        }
    }
}
