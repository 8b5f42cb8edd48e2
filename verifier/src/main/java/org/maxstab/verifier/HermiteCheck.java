package org.maxstab.verifier;

import java.util.Arrays;
import org.maxstab.verifier.Certificate.Proof;

/**
 * Of two points c + g and c - g, with g real and c not stable, a stable {@link Polynomial} is smaller at the left one.
 * With m the mean of its two values and q their difference quotient, that is Re(m q*) &ge; 0.
 */
final class HermiteCheck implements WitnessCheck {
    @Override
    public void add(Sum sum, Proof witness, Member member, Vertices piece) {
        Polynomial q = new Polynomial(member.table(), witness);
        double[] at = witness.array("at");
        Rejection.unless(at.length == 3 && at[2] >= 0, "a witness has its line on the stable side");
        // However these round, they are such a c and the square of such a g.
        Ball re = Ball.of(at[2] * q.scale);
        Ball im = Ball.of(at[1] * q.scale);
        double gap = (at[0] - at[2]) * q.scale;
        Ball gapSquared = Ball.of(gap * gap);
        Balls[] means = new Balls[q.degree + 1];
        Balls[] quotients = new Balls[q.degree + 1];
        means[0] = Balls.of(1, 0);
        quotients[0] = Balls.of(0, 0);
        for (int k = 0; k < q.degree; k++) {
            means[k + 1] = new Balls(2).add(re, im, means[k]).add(gapSquared, quotients[k]);
            quotients[k + 1] = means[k].copy().add(re, im, quotients[k]);
        }
        Balls b = piece.product(q.realParts(means, piece), q.realParts(quotients, piece));
        b.add(Ball.ONE, piece.product(q.realParts(timesI(means), piece), q.realParts(timesI(quotients), piece)));
        sum.add(witness.weight(), 0, b, q.level);
    }

    private static Balls[] timesI(Balls[] numbers) {
        return Arrays.stream(numbers)
                .map(number -> new Balls(2).add(Ball.ZERO, Ball.ONE, number))
                .toArray(Balls[]::new);
    }
}
