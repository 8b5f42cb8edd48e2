package org.maxstab.verifier;

import org.maxstab.verifier.Certificate.Proof;

/** A real stable {@link Polynomial} has positive Taylor coefficients at a real point that is not stable. */
final class PositivityCheck implements WitnessCheck {
    @Override
    public void add(Sum sum, Proof witness, Member member, Vertices piece) {
        Polynomial q = new Polynomial(member.table(), witness);
        double[] at = witness.array("at");
        Rejection.unless(at.length == 2 && at[0] >= 0, "a witness has its point on the stable side");
        Rejection.unless(at[1] >= 0 && at[1] <= q.degree, "a witness has no such coefficient");
        Rejection.unless(q.isReal(), "a witness is not real");
        int order = (int) at[1];
        // However this rounds, it is a point that is not stable.
        Ball point = Ball.of(at[0] * q.scale);
        Balls[] factors = new Balls[q.degree + 1];
        Ball power = Ball.ONE;
        long binomial = 1;
        for (int k = 0; k <= q.degree; k++) {
            factors[k] = new Balls(2);
            if (k >= order) {
                factors[k].add(0, power, Ball.of((double) binomial));
                power = power.times(point);
                binomial = binomial * (k + 1) / (k + 1 - order);
            }
        }
        Balls b = q.realParts(factors, piece);
        if (b.largest() <= 0) {
            sum.refute(q.level);
        }
        sum.add(witness.weight(), 0, b, q.level);
    }
}
