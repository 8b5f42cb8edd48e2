package org.maxstab.verifier;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.Design;
import org.maxstab.InvalidProblemException;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.Result;
import org.maxstab.Structure;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.spi.Piece;

/** A certificate, key for key as it is stored. docs/certificates.md describes the format. */
record Certificate(
        int format,
        Statement problem,
        String status,
        double[] x,
        double[] z,
        double value,
        @Nullable Double bound,
        double rtol,
        double atol,
        List<double[]> bases,
        List<Part> pieces) {
    static final int FORMAT = 1;

    /** The time to build a structure grows with the square of its entries, and is seconds at this many. */
    private static final int MAX_ENTRIES = 10_000;

    /** The problem, apart from its matrices, for which the digest stands. */
    record Statement(
            String digest,
            String objective,
            boolean discrete,
            double[] lower,
            double[] upper,
            int order,
            List<Place> free,
            List<List<Place>> ties,
            List<Held> fixed,
            boolean complex) {
        static Statement of(Problem problem) {
            Structure structure = problem.structure();
            Box box = problem.box().orElseThrow();
            List<Held> fixed = new ArrayList<>();
            structure.fixed().forEach((entry, value) -> fixed.add(new Held(Place.of(entry), value)));
            return new Statement(
                    Digest.of(problem),
                    problem.objective(),
                    problem.region() == Region.UNIT_DISC,
                    box.lower(),
                    box.upper(),
                    structure.order(),
                    structure.free().stream().map(Place::of).toList(),
                    structure.ties().stream()
                            .map(tie -> tie.stream().map(Place::of).toList())
                            .toList(),
                    fixed,
                    structure.hasComplexGains());
        }

        /** Returns whether a problem with bounds has this box, structure, objective and region. */
        boolean isOf(Problem problem) {
            Statement other = of(problem);
            return Box.of(lower, upper).equals(Box.of(other.lower, other.upper))
                    && List.of(objective, discrete, order, free, ties, fixed, complex)
                            .equals(List.of(
                                    other.objective,
                                    other.discrete,
                                    other.order,
                                    other.free,
                                    other.ties,
                                    other.fixed,
                                    other.complex));
        }

        Structure structure() {
            Rejection.unless(
                    free.size() + ties.size() + fixed.size() <= MAX_ENTRIES,
                    "it frees, ties or fixes more than " + MAX_ENTRIES + " entries of K");
            Structure structure = Structure.staticGain().withOrder(order);
            for (Place place : free) {
                structure = structure.withFree(place.row - 1, place.column - 1);
            }
            for (List<Place> tie : ties) {
                structure = structure.withTied(tie.stream().map(Place::entry).toList());
            }
            for (Held held : fixed) {
                structure = structure.withFixed(held.at.row - 1, held.at.column - 1, held.value);
            }
            return complex ? structure.withComplexGains() : structure;
        }
    }

    /** An entry of K, counting from 1. */
    record Place(int row, int column) {
        static Place of(Structure.Entry entry) {
            return new Place(entry.row() + 1, entry.column() + 1);
        }

        Structure.Entry entry() {
            return new Structure.Entry(row - 1, column - 1);
        }
    }

    record Held(Place at, double value) {}

    /** A cut of a parameter, counting from 1. The part below is taken, and the part above is left for later. */
    record Cut(int parameter, double at) {}

    /** A piece: what remains of the part last left over, after its cuts, and the corners of that. */
    record Part(List<Cut> cuts, double[] lower, double[] upper, List<Proof> witnesses) {}

    /** A witness; the family counts from 1. */
    record Proof(String kind, int family, double weight, Map<String, double[]> data) {
        double[] array(String name) {
            double[] array = data.get(name);
            if (array == null) {
                throw new Rejection("a witness of the kind '" + kind + "' lacks '" + name + "'");
            }
            return array;
        }
    }

    /** Rejects NaN and infinities. Those of the statement are refused when its box and its structure are built. */
    void requireFinite() {
        requireFinite("x", x);
        requireFinite("z", z);
        requireFinite("value", value);
        requireFinite("bound", bound == null ? 0 : bound);
        requireFinite("rtol", rtol);
        requireFinite("atol", atol);
        bases.forEach(basis -> requireFinite("bases", basis));
        for (int k = 0; k < pieces.size(); k++) {
            Part piece = pieces.get(k);
            String name = "piece " + (k + 1);
            requireFinite(name, piece.lower);
            requireFinite(name, piece.upper);
            piece.cuts.forEach(cut -> requireFinite(name, cut.at));
            for (Proof witness : piece.witnesses) {
                requireFinite(name, witness.weight);
                witness.data.values().forEach(array -> requireFinite(name, array));
            }
        }
    }

    private static void requireFinite(String place, double... numbers) {
        for (double number : numbers) {
            if (!Double.isFinite(number)) {
                throw new Rejection(place + " holds " + number + ", but every number must be finite");
            }
        }
    }

    static Certificate of(Result result, Options options) {
        Design design = result.design();
        if (result.bound().isPresent() && result.partition().isEmpty()) {
            throw new InvalidProblemException(
                    "the solve by " + result.maximizer() + " kept no witnesses, so there is no certificate");
        }
        List<Part> pieces = new ArrayList<>();
        result.partition()
                .ifPresent(partition ->
                        flatten(partition, design.problem().box().orElseThrow(), new ArrayList<>(), pieces));
        Complex z = design.z().orElse(Complex.ZERO);
        double unsure = unsurePart(design);
        double atol = options.absoluteTolerance().orElse(design.roundingFloor());
        return new Certificate(
                FORMAT,
                Statement.of(design.problem()),
                result.status().id(),
                result.x(),
                new double[] {z.re(), z.im()},
                result.value() - unsure,
                result.bound().isPresent() ? result.bound().getAsDouble() : null,
                options.relativeTolerance(),
                unsure == 0 ? atol : atol + 2 * unsure + Math.ulp(result.value()),
                result.subspaceBases().stream()
                        .map(basis -> Dense.of(basis).data())
                        .toList(),
                pieces);
    }

    /** Returns the part of a value that may be rounding, beyond what a checker forgives. A certificate does not claim it. */
    private static double unsurePart(Design design) {
        Problem problem = design.problem();
        double forgiven = ValueCheck.TOLERANCE * design.value()
                + IntStream.range(0, problem.families().size())
                        .mapToDouble(k -> Allowance.of(problem, k, Boundary.of(problem.region()))
                                .ofValue())
                        .min()
                        .orElseThrow();
        return Math.min(design.value(), Math.max(0, design.roundingFloor() - forgiven));
    }

    private static void flatten(Piece piece, Box box, List<Cut> cuts, List<Part> parts) {
        if (piece instanceof Piece.Cut cut) {
            cuts.add(new Cut(cut.side() + 1, cut.at()));
            flatten(cut.below(), box.withRange(cut.side(), box.lower(cut.side()), cut.at()), cuts, parts);
            flatten(cut.above(), box.withRange(cut.side(), cut.at(), box.upper(cut.side())), new ArrayList<>(), parts);
        } else if (piece instanceof Piece.Leaf leaf) {
            List<Proof> proofs = leaf.witnesses().stream()
                    .map(w -> new Proof(w.kind(), w.family() + 1, w.weight(), new TreeMap<>(w.data())))
                    .toList();
            parts.add(new Part(cuts, box.lower(), box.upper(), proofs));
        }
    }
}
