package org.maxstab.verifier;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.maxstab.Status;

/**
 * The range in which the optimum was found to lie.
 *
 * @param value the distance that was confirmed, which may be less than the one stated
 * @param bound the bound that was proved; infinite for none
 */
record Gap(double value, double bound) {
    /** Whatever its tolerances, a certificate reads as plain "optimal" only with a gap up to this fraction of the bound. */
    private static final double NARROW = 0.01;

    private static final MathContext DIGITS = new MathContext(4, RoundingMode.UP);

    /** Returns the last line of the verdict on a certificate of this status. */
    String conclusion(String status) {
        boolean misleads = status.equals(Status.OPTIMAL.id()) && !(value > 0 && bound - value <= NARROW * bound);
        return (misleads ? "Accepted, but only as a range for the optimum" : "Accepted: " + status) + ". " + size();
    }

    private String size() {
        if (Double.isInfinite(bound)) {
            return "With no bound the gap is unknown, and the confirmed value is " + value + ".";
        }
        BigDecimal gap = new BigDecimal(bound).subtract(new BigDecimal(value));
        return "The gap is " + gap.round(DIGITS)
                + (value > 0
                        ? ", or " + gap.divide(new BigDecimal(value), DIGITS) + " times the confirmed value."
                        : ", and the confirmed value is 0.");
    }
}
