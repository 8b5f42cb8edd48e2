package org.maxstab.verifier;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.Options;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.Structure;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Writes the proof behind a result to a file, and checks such a file against the original matrices. */
public final class Certificates {
    private static final JsonMapper MAPPER = mapper();

    private Certificates() {}

    /** Just enough of a certificate to tell which format it has. */
    record Version(int format) {}

    /**
     * Checks, before a solve, that its result can have a certificate.
     *
     * @throws InvalidProblemException with the reason, if not
     */
    public static void requireSupported(Problem problem) {
        if (!problem.objective().equals("distance")) {
            throw new InvalidProblemException(
                    "a certificate is for the objective distance, not " + problem.objective());
        }
        if (problem.box().isEmpty()) {
            throw new InvalidProblemException("a certificate needs bounds on the parameters");
        }
        if (!problem.families().stream().allMatch(Family::isAffine)) {
            throw new InvalidProblemException(
                    "a certificate needs a matrix that is affine in the parameters: no nonlinear term, and D = 0");
        }
    }

    /**
     * Writes the certificate of a result that was solved with {@link Options#withCertificate}. The stream stays open.
     *
     * @throws InvalidProblemException if the result has no proof to write
     */
    public static void write(Result result, Options options, OutputStream out) throws IOException {
        requireSupported(result.design().problem());
        if (!result.design().isConfirmed()) {
            throw new InvalidProblemException("the value is an unconfirmed estimate, so there is no certificate");
        }
        try {
            MAPPER.writeValue(out, Certificate.of(result, options));
        } catch (JacksonIOException e) {
            throw e.getCause();
        }
        out.write('\n');
    }

    /**
     * Checks a certificate against plants. The controller's structure and the box are the certificate's own, and the
     * verdict states them.
     *
     * @throws InvalidProblemException if the file is no certificate
     */
    public static Verdict verify(Path certificate, List<Plant> plants) {
        return audit(read(certificate), structure -> Problem.ofPlants(plants, structure));
    }

    /**
     * Checks a certificate against the plants or the families of a problem. The controller's structure and the box are
     * the certificate's own, and the verdict states them.
     *
     * @throws InvalidProblemException if the file is no certificate
     */
    public static Verdict verify(Path certificate, Problem problem) {
        Certificate read = read(certificate);
        Verdict verdict = audit(
                read,
                structure -> problem.plants().isEmpty()
                        ? Problem.ofFamilies(problem.families())
                        : Problem.ofPlants(problem.plants(), structure));
        if (!verdict.accepted() || problem.box().isEmpty() || read.problem().isOf(problem)) {
            return verdict;
        }
        List<String> lines = new ArrayList<>(verdict.lines());
        lines.add(
                1,
                "Note: the given problem states other parameters, ranges or options, and nothing is proved of those.");
        return new Verdict(true, lines);
    }

    private static Verdict audit(Certificate certificate, Function<Structure, Problem> problem) {
        try {
            return new Verdict(true, new Audit(certificate, problem).run());
        } catch (Rejection | InvalidProblemException | ArithmeticException e) {
            return new Verdict(false, List.of("Rejected: " + e.getMessage() + "."));
        }
    }

    private static Certificate read(Path file) {
        try {
            if (!Files.isRegularFile(file)) {
                throw new InvalidProblemException(file + ": no such file");
            }
            if (Files.size(file) > Runtime.getRuntime().maxMemory() / 2) {
                throw new InvalidProblemException(file + ": it is larger than half the Java heap; raise -Xmx");
            }
            Version version = MAPPER.readerFor(Version.class)
                    .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .readValue(file);
            if (version == null || version.format() != Certificate.FORMAT) {
                throw new InvalidProblemException(file + ": this version reads certificates of format "
                        + Certificate.FORMAT + (version == null ? "" : ", not " + version.format()));
            }
            return MAPPER.readValue(file, Certificate.class);
        } catch (JacksonException e) {
            TokenStreamLocation at = e.getLocation();
            String place = at == null ? "" : ", line " + at.getLineNr() + ", column " + at.getColumnNr();
            String cause = String.valueOf(e.getOriginalMessage()).replace(Certificate.class.getName(), "certificate");
            throw new InvalidProblemException(file + place + ": not a certificate: " + cause, e);
        } catch (IOException e) {
            throw new InvalidProblemException(file + ": cannot be read: " + e.getMessage(), e);
        }
    }

    private static JsonMapper mapper() {
        return JsonMapper.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                .changeDefaultNullHandling(
                        nulls -> nulls.withValueNulls(Nulls.FAIL).withContentNulls(Nulls.FAIL))
                .withConfigOverride(
                        Double.class, bound -> bound.setNullHandling(JsonSetter.Value.forValueNulls(Nulls.SET)))
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .build();
    }
}
