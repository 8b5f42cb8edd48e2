package org.maxstab.verifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.maxstab.verifier.Specimen.JSON;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.maxstab.Box;
import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.Problem;
import tools.jackson.databind.JsonNode;

/** Forges seeded certificates. The properties {@code fuzz} and {@code fuzz.first} give their number and the first seed. */
class FuzzTest {
    /** The judge's own relative error is far below this. */
    private static final double ACCURACY = 1e-9;

    /** Above the allowance of every specimen, whose entries are near 1. */
    private static final double FLOOR = 1e-9;

    private static final Pattern CONFIRMED = Pattern.compile("at least (\\S+) is confirmed");

    @ParameterizedTest
    @EnumSource
    void aCertificateOfTheFirstReleaseIsAcceptedAndTheJudgeAgrees(Specimen specimen) {
        JsonNode certificate = specimen.certificate();

        Verdict verdict = Certificates.verify(specimen.file(), specimen.problem);

        assertThat(verdict.lines())
                .last()
                .asString()
                .startsWith("Accepted: " + certificate.get("status").asString() + ". The gap is ");
        assertThat(distance(specimen, certificate, numbers(certificate.get("x"))))
                .isCloseTo(certificate.get("value").asDouble(), within(FLOOR));
    }

    @Test
    void noFalseClaimIsAccepted(@TempDir Path folder) {
        int count = Integer.getInteger("fuzz", 800);
        long first = Long.getLong("fuzz.first", 0);
        Path file = folder.resolve("forged.json");
        List<String> failures = new ArrayList<>();
        int accepted = 0;

        for (long seed = first; seed < first + count; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Specimen specimen = List.of(Specimen.values()).get(random.nextInt(Specimen.values().length));
            JsonNode forged = Forger.forge(specimen, random);
            JSON.writeValue(file, forged);
            try {
                Verdict verdict = Certificates.verify(file, specimen.problem);
                if (verdict.accepted()) {
                    accepted++;
                    assertThat(forged.toString()).doesNotContain("NaN", "Infinity");
                    judgeBound(specimen, forged, random);
                    judgeValue(specimen, forged, String.join("\n", verdict.lines()));
                }
            } catch (InvalidProblemException refusal) {
                assertThat(refusal).hasMessageStartingWith(file.toString());
            } catch (AssertionError | RuntimeException e) {
                failures.add(
                        "seed " + seed + ", " + specimen + ": " + e.toString().replaceAll("\\s+", " "));
            }
        }

        System.out.println(accepted + " of " + count + " changed certificates were accepted");
        assertThat(String.join("\n", failures)).isEmpty();
        assertThat(accepted).as("harmless changes that reached the judge").isGreaterThanOrEqualTo(count / 50);
    }

    /** Tries the point that the true certificate attains, the corners near it, and random points. */
    private static void judgeBound(Specimen specimen, JsonNode forged, SplittableRandom random) {
        if (forged.get("bound").isNull()) {
            return;
        }
        Box box = Box.of(numbers(forged.at("/problem/lower")), numbers(forged.at("/problem/upper")));
        double[] best = numbers(specimen.certificate().get("x"));
        for (int k = 0; k < 12; k++) {
            double reach = k == 0 ? 0 : Math.pow(10, random.nextDouble(-2, 2));
            double[] x = box.clamp(Arrays.stream(best)
                    .map(entry -> entry + reach * random.nextGaussian())
                    .toArray());
            assertThat(distance(specimen, forged, x))
                    .as("the distance at %s", Arrays.toString(x))
                    .isLessThanOrEqualTo(forged.get("bound").asDouble() * (1 + ACCURACY) + FLOOR);
        }
    }

    private static void judgeValue(Specimen specimen, JsonNode forged, String verdict) {
        double distance = distance(specimen, forged, numbers(forged.get("x")));
        double value = forged.get("value").asDouble();
        Matcher line = CONFIRMED.matcher(verdict);
        double confirmed = line.find() ? Double.parseDouble(line.group(1)) : 0;
        assertThat(confirmed).as("confirmed").isLessThanOrEqualTo(distance * (1 + ACCURACY));
        // Where the verdict confirms visibly less than the value, that may be as far off as its rounding, up to 1%.
        double excess = confirmed >= (1 - 20 * ACCURACY) * value ? 20 * ACCURACY : 0.012;
        assertThat(value).as("stated").isLessThanOrEqualTo(distance * (1 + excess) + FLOOR);
        if (verdict.contains("Accepted: optimal")) {
            assertThat(distance)
                    .as("optimal")
                    .isGreaterThan(0.989 * forged.get("bound").asDouble());
        }
    }

    private static double distance(Specimen specimen, JsonNode certificate, double[] x) {
        Problem problem = specimen.problem;
        List<Family> families = problem.plants().isEmpty()
                ? problem.families()
                : Problem.ofPlants(
                                problem.plants(),
                                JSON.treeToValue(certificate.get("problem"), Certificate.Statement.class)
                                        .structure())
                        .families();
        return Judge.distance(families, x, certificate.at("/problem/discrete").asBoolean());
    }

    private static double[] numbers(JsonNode array) {
        return JSON.treeToValue(array, double[].class);
    }
}
