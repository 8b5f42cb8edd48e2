package org.maxstab.verifier;

import java.util.Map;
import org.maxstab.verifier.Certificate.Proof;

/** Derives the inequality of one kind of witness from the matrices. No data may make it derive a false one. */
interface WitnessCheck {
    Map<String, WitnessCheck> BY_KIND = Map.of(
            "right",
            ResidualCheck.RIGHT,
            "left",
            ResidualCheck.LEFT,
            "reduced",
            ResidualCheck.REDUCED,
            "positivity",
            new PositivityCheck(),
            "hermite",
            new HermiteCheck(),
            "inertia",
            new InertiaCheck());

    static WitnessCheck of(String kind) {
        WitnessCheck check = BY_KIND.get(kind);
        if (check == null) {
            throw new Rejection("a witness is of the unknown kind '" + kind + "'");
        }
        return check;
    }

    /** Adds what the witness proves on the piece, or throws a {@link Rejection} if its data are malformed. */
    void add(Sum sum, Proof witness, Member member, Vertices piece);
}
