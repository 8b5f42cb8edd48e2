package org.maxstab.verifier;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.Status;
import org.maxstab.Structure;
import org.maxstab.linalg.Boundary;

/** Proves each claim of a certificate again, or throws a {@link Rejection}. Its lines state what was proved, no more. */
final class Audit {
    private final Certificate certificate;
    private final Problem problem;
    private final Box whole;
    private final Boundary boundary;
    private final List<Member> members = new ArrayList<>();
    private final List<Allowance> allowances = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();

    Audit(Certificate certificate, Function<Structure, Problem> given) {
        certificate.requireFinite();
        Certificate.Statement statement = certificate.problem();
        Region region = statement.discrete() ? Region.UNIT_DISC : Region.LEFT_HALF_PLANE;
        this.certificate = certificate;
        whole = Box.of(statement.lower(), statement.upper());
        boundary = Boundary.of(region);
        problem = given.apply(statement.structure()).withBounds(whole).withObjective(statement.objective());
        Certificates.requireSupported(problem);
        Rejection.unless(
                Digest.of(problem).equals(statement.digest()),
                "the matrices are not those that the certificate was made for (the digest differs)");
        List<double[]> bases = certificate.bases();
        Rejection.unless(bases.isEmpty() || bases.size() == problem.families().size(), "a basis is missing");
        for (int k = 0; k < problem.families().size(); k++) {
            members.add(new Member(problem.families().get(k), boundary, bases.isEmpty() ? null : bases.get(k)));
            allowances.add(Allowance.of(problem, k, boundary));
        }
    }

    List<String> run() {
        Rejection.unless(whole.contains(certificate.x()), "x is not a point of the box");
        Rejection.unless(certificate.z().length == 2, "z is not a complex number");
        checkStatus();
        lines.add("Problem: the distance to instability in " + (boundary.isCircle() ? "discrete" : "continuous")
                + " time, of " + problem.parameters() + " from " + whole + controller() + ".");
        double bound = checkBound();
        double value = checkValue();
        lines.add(new Gap(value, bound).conclusion(certificate.status()));
        return lines;
    }

    private String controller() {
        Structure structure = problem.structure();
        return (structure.order() == 0 ? "" : ", for a controller of order " + structure.order())
                + (structure.fixed().isEmpty() ? "" : ", with " + structure.fixed() + " fixed");
    }

    private void checkStatus() {
        Double bound = certificate.bound();
        double value = certificate.value();
        String status = certificate.status();
        Rejection.unless(value >= 0 && (bound == null || value <= bound), "the value is negative or above the bound");
        Rejection.unless(certificate.atol() >= 0 && certificate.rtol() >= 0, "a tolerance is negative");
        if (status.equals(Status.OPTIMAL.id())) {
            Rejection.unless(
                    bound != null && bound - value <= certificate.atol() + certificate.rtol() * value,
                    "the status is optimal, but the gap is above the tolerance");
        } else {
            Rejection.unless(
                    status.equals(Status.STOPPED.id())
                            || status.equals(Status.LOCAL.id())
                            || (claimsNoStablePoint() && bound != null && bound == 0),
                    "the status does not fit the bound");
        }
    }

    private boolean claimsNoStablePoint() {
        return certificate.status().equals(Status.NO_STABLE_POINT.id());
    }

    /** Returns the bound that holds; infinite if none is claimed. */
    private double checkBound() {
        Double claimed = certificate.bound();
        if (claimed == null) {
            lines.add("Bound: none is claimed.");
            return Double.POSITIVE_INFINITY;
        }
        BoundCheck check = new BoundCheck(members, whole, certificate.pieces());
        String start = "Bound: " + certificate.pieces().size() + " pieces cover the box, and no point of them ";
        if (claimsNoStablePoint()) {
            check.prove(Double.NEGATIVE_INFINITY, "that no point is stable");
            lines.add(start + "is stable.");
            return 0;
        }
        double allowance =
                allowances.stream().mapToDouble(Allowance::ofBound).max().orElseThrow();
        double bound =
                Math.max(claimed, check.prove(Math.min(claimed + allowance, Double.MAX_VALUE), claimed.toString()));
        lines.add(start + "has a distance above " + bound + ".");
        return bound;
    }

    /** Returns the distance that is confirmed at x. */
    private double checkValue() {
        double claimed = certificate.value();
        Complex z = new Complex(certificate.z()[0], certificate.z()[1]);
        double confirmed = claimed;
        boolean deterministic = true;
        for (int k = 0; k < members.size(); k++) {
            ValueCheck check = new ValueCheck(members.get(k).family, certificate.x(), z, boundary);
            confirmed =
                    Math.min(confirmed, check.confirm(claimed, allowances.get(k).ofValue()));
            deterministic &= check.isDeterministic();
        }
        String method = deterministic
                ? "eigenvalues and the Hamiltonian level-set test (deterministic)."
                : "covers with randomized Lanczos bounds, since the plant is too large for a deterministic test.";
        lines.add(
                confirmed > 0
                        ? "Value: x is stable, and of the stated distance " + claimed + " at least " + confirmed
                                + " is confirmed, by " + method
                        : "Value: " + claimed
                                + " is within rounding of 0 at x, so no distance is confirmed, nor that x is stable.");
        return confirmed;
    }
}
