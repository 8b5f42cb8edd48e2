package org.maxstab.verifier;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.maxstab.Complex;
import org.maxstab.model.dense.PencilFamily;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Changes what a certificate claims, and then damages its proof in the hope that the claim passes. */
final class Forger {
    private static final double[] EXTREMES = {
        0,
        Double.MIN_VALUE,
        3e-323,
        1e-310,
        Double.MIN_NORMAL,
        1e-200,
        1e-162,
        1e-155,
        1e-99,
        1e-17,
        1,
        7,
        1e9,
        1e15,
        1e17,
        1e19,
        1e99,
        1e154,
        1e200,
        Double.MAX_VALUE,
        Double.POSITIVE_INFINITY,
        Double.NaN
    };
    private static final List<String> KINDS =
            List.of("right", "left", "reduced", "positivity", "hermite", "inertia", "other");
    private static final List<String> STATUSES = List.of("optimal", "stopped", "local", "no-stable-point", "proved");

    private final Specimen specimen;
    private final ObjectNode certificate;
    private final SplittableRandom random;

    private Forger(Specimen specimen, SplittableRandom random) {
        this.specimen = specimen;
        this.certificate = specimen.certificate();
        this.random = random;
    }

    static ObjectNode forge(Specimen specimen, SplittableRandom random) {
        Forger forger = new Forger(specimen, random);
        if (random.nextBoolean()) {
            forger.keepOnePiece();
        }
        forger.changeClaim();
        for (int count = random.nextInt(4); count > 0; count--) {
            forger.damage();
        }
        return forger.certificate;
    }

    /** One piece claims the whole box, so that one fooled witness is enough. */
    private void keepOnePiece() {
        ObjectNode piece = (ObjectNode) any(certificate.get("pieces"));
        piece.putArray("cuts");
        piece.set("lower", certificate.at("/problem/lower").deepCopy());
        piece.set("upper", certificate.at("/problem/upper").deepCopy());
        certificate.putArray("pieces").add(piece);
    }

    private void changeClaim() {
        double value = certificate.get("value").asDouble();
        double margin = Math.pow(10, -random.nextInt(9));
        switch (random.nextInt(8)) {
            case 0, 1 -> certificate.put("status", "stopped").put("value", 0).put("bound", value * (1 - margin));
            case 2 ->
                certificate.put("status", "no-stable-point").put("value", 0).put("bound", 0);
            case 3 ->
                certificate.put("status", "local").put("value", value + margin).putNull("bound");
            case 4 ->
                certificate
                        .put("status", "optimal")
                        .put("bound", 1 / margin)
                        .put(any(List.of("rtol", "atol")), extreme());
            case 5 -> moveSide();
            case 6 -> moveFarAway();
            default -> certificate.put("status", any(STATUSES));
        }
    }

    /** Moves one side of the box, and of each piece that touches it. */
    private void moveSide() {
        String side = any(List.of("lower", "upper"));
        int j = random.nextInt(certificate.get("x").size());
        double old = certificate.get("problem").get(side).get(j).asDouble();
        double moved = old
                + (side.equals("lower") ? -1 : 1)
                        * Math.abs(random.nextBoolean() ? extreme() : 5 * random.nextDouble());
        for (JsonNode corner : certificate.findValues(side)) {
            if (corner.get(j).asDouble() == old) {
                ((ArrayNode) corner).set(j, moved);
            }
        }
    }

    /** Claims at a huge x a value of the size that rounding gives there. */
    private void moveFarAway() {
        double[] x = new double[certificate.get("x").size()];
        for (int j = 0; j < x.length; j++) {
            x[j] = random.nextGaussian() * Math.pow(10, random.nextInt(24));
            ((ArrayNode) certificate.at("/problem/lower")).set(j, x[j]);
            ((ArrayNode) certificate.at("/problem/upper")).set(j, x[j]);
            certificate.withArray("x").set(j, x[j]);
        }
        double rounded =
                PencilFamily.of(specimen.problem.families().get(0)).at(x).sigma(Complex.ZERO);
        certificate
                .put("status", "local")
                .put("value", rounded * Math.min(1, 2 * random.nextDouble()))
                .putNull("bound");
    }

    private void damage() {
        ArrayNode pieces = certificate.withArray("pieces");
        List<JsonNode> witnesses = certificate.findParents("kind");
        if (witnesses.isEmpty()) {
            return;
        }
        List<JsonNode> chosen = random.nextBoolean() ? witnesses : List.of(any(witnesses));
        double extreme = extreme();
        String key = any(List.of("v", "v", "z", "u", "at", "x"));
        List<JsonNode> arrays = new ArrayList<>();
        chosen.forEach(witness -> arrays.addAll(witness.findValues(key)));
        switch (random.nextInt(13)) {
            case 0, 1 -> chosen.forEach(witness -> ((ObjectNode) witness).put("weight", Math.abs(extreme)));
            case 2, 3 -> arrays.forEach(array -> map(array, entry -> entry * extreme));
            case 4 -> arrays.forEach(array -> map(array, entry -> random.nextInt(3) == 0 ? extreme : entry));
            case 5 -> arrays.forEach(array -> ((ArrayNode) array).remove(0));
            case 6 -> chosen.forEach(witness -> ((ObjectNode) witness).put("kind", any(KINDS)));
            case 7 -> pieces.insert(random.nextInt(pieces.size()), pieces.remove(random.nextInt(pieces.size())));
            case 8 -> pieces.remove(random.nextInt(pieces.size()));
            case 9 -> any(pieces).withArray("witnesses").add(foreignWitness());
            case 10 -> certificate.withArray("z").set(random.nextInt(2), extreme);
            case 11 -> certificate.withObject("problem").put("discrete", random.nextBoolean());
            default -> replaceAnyNumber(extreme);
        }
    }

    private JsonNode foreignWitness() {
        Specimen source = random.nextBoolean() ? specimen : any(List.of(Specimen.values()));
        return any(source.certificate().findParents("kind"));
    }

    private void replaceAnyNumber(double number) {
        JsonNode node = certificate;
        while (!node.isEmpty()) {
            String name = node.isObject() ? any(List.copyOf(node.propertyNames())) : "";
            int index = random.nextInt(node.size());
            JsonNode child = node.isObject() ? node.get(name) : node.get(index);
            if (child.isNumber() && node instanceof ObjectNode object) {
                object.put(name, number);
            } else if (child.isNumber()) {
                ((ArrayNode) node).set(index, number);
            }
            node = child;
        }
    }

    private static void map(JsonNode array, DoubleUnaryOperator change) {
        for (int i = 0; i < array.size(); i++) {
            ((ArrayNode) array).set(i, change.applyAsDouble(array.get(i).asDouble()));
        }
    }

    private double extreme() {
        return EXTREMES[random.nextInt(EXTREMES.length)] * (random.nextInt(4) == 0 ? -1 : 1);
    }

    private JsonNode any(JsonNode array) {
        return array.get(random.nextInt(array.size()));
    }

    private <T> T any(List<T> list) {
        return list.get(random.nextInt(list.size()));
    }
}
