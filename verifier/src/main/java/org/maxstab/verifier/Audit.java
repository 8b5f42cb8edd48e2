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

/** Proves each claim of a certificate again, or throws a {@link Rejection}. */
final class Audit {
    private final Certificate certificate;
    private final Problem problem;
    private final Box whole;
    private final Boundary boundary;
    private final List<Member> members = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();

    Audit(Certificate certificate, Function<Structure, Problem> given) {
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
        }
    }

    List<String> run() {
        Rejection.unless(whole.contains(certificate.x()) && certificate.z().length == 2, "x is not a point of the box");
        Complex z = new Complex(certificate.z()[0], certificate.z()[1]);
        Rejection.unless(Double.isFinite(z.abs()), "z is not finite");
        ValueCheck value = new ValueCheck(problem.families(), certificate.x(), z, boundary);
        checkStatus();
        lines.add("Problem: the distance to instability in " + (boundary.isCircle() ? "discrete" : "continuous")
                + " time, of " + problem.parameters() + " from " + whole + controller() + ".");
        if (certificate.bound() != null) {
            checkBound(certificate.bound(), value.allowance());
        } else {
            lines.add("Bound: none is claimed.");
        }
        lines.add(value.check(certificate.value()));
        lines.add("Accepted: " + certificate.status() + ".");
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

    private void checkBound(double bound, double allowance) {
        double limit = claimsNoStablePoint() ? Double.NEGATIVE_INFINITY : bound + allowance;
        String claim = claimsNoStablePoint() ? "that no point is stable" : String.valueOf(bound);
        new BoundCheck(members, whole, certificate.pieces()).prove(limit, claim);
        lines.add("Bound: " + certificate.pieces().size() + " pieces cover the box, and no point of them "
                + (claimsNoStablePoint()
                        ? "is stable."
                        : "has a distance above " + bound + " (rounding allowance " + (float) allowance + ")."));
    }
}
