package org.maxstab.maximizers.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;

/**
 * The least of some supports over a box, with its maximum.
 *
 * <p>The supports share their quadratic part, so each is the least on a polytope, a cell of a power diagram, and peaks
 * at a vertex of it. These are the vertices of the polyhedron below all the affine parts, and a new support is one more
 * cut of it. Whether a vertex is cut off is decided exactly, and a tie spares it, as if the new support lay a little
 * higher. So every vertex has exactly d + 1 facets and d + 1 edges, whatever the symmetry, and none is ever lost.
 */
final class Envelope {
    private final Box box;
    private final int[] sides;
    private final boolean ofSquare;
    private final long maxVertices;
    private final BooleanSupplier mayGoOn;
    private final List<Support> supports = new ArrayList<>();
    private final PriorityQueue<Vertex> highestFirst = new PriorityQueue<>((a, b) -> Double.compare(b.bound, a.bound));
    private int removed;
    private boolean open = true;

    private static final class Vertex {
        /** Ascending. A support is its index; the lower and upper faces of side j are -2j - 1 and -2j - 2. */
        final int[] facets;

        /** Entry i is at the end of the edge that leaves facet i; null for the edge that runs down from a corner. */
        final @Nullable Vertex[] neighbours;

        final double[] x;
        final double error;
        final double bound;
        int testedBy;
        boolean isCut;

        Vertex(int[] facets, double[] x, double error, double bound) {
            this.facets = facets;
            this.neighbours = new Vertex[facets.length];
            this.x = x;
            this.error = error;
            this.bound = bound;
        }
    }

    /** One end of an edge whose other end is not known yet. */
    private record LooseEnd(Vertex vertex, int slot) {}

    /**
     * Starts from one support.
     *
     * @param ofSquare whether the supports lie above the square of the score
     * @param maxBytes about how much memory may be used
     */
    Envelope(Box box, Support first, boolean ofSquare, long maxBytes, BooleanSupplier mayGoOn) {
        this.box = box;
        this.sides = freeSides(box);
        this.ofSquare = ofSquare;
        long bytesOfAVertex = 300 + 40L * box.dimension(); // Its arrays, and its share of the queue and the supports.
        this.maxVertices = maxBytes / bytesOfAVertex;
        this.mayGoOn = mayGoOn;
        supports.add(first);
        int d = sides.length;
        Vertex[] corners = new Vertex[1 << d];
        for (int corner = 0; corner < corners.length; corner++) {
            int[] facets = new int[d + 1];
            for (int slot = 0; slot < d; slot++) {
                facets[slot] = -2 * sides[d - 1 - slot] - 1 - ((corner >> slot) & 1);
            }
            corners[corner] = vertex(facets);
        }
        for (int corner = 0; corner < corners.length; corner++) {
            for (int slot = 0; slot < d; slot++) {
                corners[corner].neighbours[slot] = corners[corner ^ (1 << slot)];
            }
            highestFirst.add(corners[corner]);
        }
    }

    static int[] freeSides(Box box) {
        return IntStream.range(0, box.dimension()).filter(j -> box.width(j) > 0).toArray();
    }

    /** Returns a score that no point of the box exceeds, rounding included. */
    double bound() {
        return highestFirst.element().bound;
    }

    /** Returns the point at which the envelope is highest. */
    double[] peak() {
        return highestFirst.element().x.clone();
    }

    /** Returns whether supports can still be added: neither the memory nor the time has run out during a cut. */
    boolean isOpen() {
        return open;
    }

    /** Returns the score that a support allows at x. */
    double allowedBy(Support support, double[] x) {
        return score(support.highestNear(x, 0), support.allowance());
    }

    /** Adds a support if it lowers the peak, and returns whether it did. */
    boolean lowerPeak(Support support) {
        Vertex peak = highestFirst.element();
        return open && cuts(support, peak) && cutFrom(peak, support);
    }

    /** Adds a support if it lowers the envelope anywhere, and returns whether it did. This may visit every vertex. */
    boolean lower(Support support) {
        for (Vertex vertex : highestFirst) {
            if (open && !vertex.isCut && cuts(support, vertex)) {
                return cutFrom(vertex, support);
            }
        }
        return false;
    }

    /** The vertices that are cut off are connected. Each edge that leaves them gets a new vertex. */
    private boolean cutFrom(Vertex start, Support support) {
        int index = supports.size();
        supports.add(support);
        start.testedBy = index;
        start.isCut = true;
        List<Vertex> cut = new ArrayList<>(List.of(start));
        List<Vertex> created = new ArrayList<>();
        Map<List<Integer>, LooseEnd> looseEnds = new HashMap<>();
        for (int next = 0; next < cut.size(); next++) {
            if (highestFirst.size() - removed + created.size() > maxVertices || (next > 0 && !mayGoOn.getAsBoolean())) {
                // The queue is untouched, so the bound stands.
                open = false;
                return false;
            }
            Vertex old = cut.get(next);
            for (int slot = 0; slot < old.facets.length; slot++) {
                Vertex neighbour = old.neighbours[slot];
                if (neighbour != null && neighbour.testedBy != index) {
                    neighbour.testedBy = index;
                    neighbour.isCut = cuts(support, neighbour);
                    if (neighbour.isCut) {
                        cut.add(neighbour);
                    }
                }
                if (neighbour == null || !neighbour.isCut) {
                    created.add(onEdge(old, slot, looseEnds));
                }
            }
        }
        replace(cut, created);
        return true;
    }

    /** Makes the vertex where the newest support crosses an edge of a cut vertex, and links it. */
    private Vertex onEdge(Vertex old, int slot, Map<List<Integer>, LooseEnd> looseEnds) {
        int last = sides.length;
        int[] facets = old.facets.clone();
        System.arraycopy(facets, slot + 1, facets, slot, last - slot);
        facets[last] = supports.size() - 1;
        Vertex vertex = vertex(facets);
        Vertex spared = old.neighbours[slot];
        vertex.neighbours[last] = spared;
        if (spared != null) {
            spared.neighbours[Arrays.asList(spared.neighbours).indexOf(old)] = vertex;
        }
        List<Integer> kept = Arrays.stream(facets, 0, last).boxed().toList();
        for (int left = 0; left < last; left++) {
            List<Integer> edge = new ArrayList<>(kept);
            edge.remove(left);
            LooseEnd other = looseEnds.remove(edge);
            if (other == null) {
                looseEnds.put(edge, new LooseEnd(vertex, left));
            } else {
                vertex.neighbours[left] = other.vertex;
                other.vertex.neighbours[other.slot] = vertex;
            }
        }
        return vertex;
    }

    private void replace(List<Vertex> cut, List<Vertex> created) {
        cut.forEach(vertex -> Arrays.fill(vertex.neighbours, null));
        highestFirst.addAll(created);
        removed += cut.size();
        if (2 * removed > highestFirst.size()) {
            highestFirst.removeIf(vertex -> vertex.isCut);
            removed = 0;
        }
        while (highestFirst.element().isCut) {
            highestFirst.remove();
            removed--;
        }
    }

    private boolean cuts(Support support, Vertex vertex) {
        Support own = supports.get(vertex.facets[sides.length]);
        double error = support.errorAt(vertex.x) + own.errorAt(vertex.x);
        for (int side : sides) {
            error += vertex.error * (Math.abs(support.slopeOver(own, side)) + support.slopeError(own, side));
        }
        double drop = own.at(vertex.x) - support.at(vertex.x);
        return Math.abs(drop) > 2 * error
                ? drop > 0
                : intersection(vertex.facets).isAbove(support);
    }

    private Vertex vertex(int[] facets) {
        Intersection intersection = intersection(facets);
        Intersection.Location location = intersection.locate();
        double height = Double.POSITIVE_INFINITY;
        double allowance = 0;
        for (Support support : intersection.supports()) {
            double highest = support.highestNear(location.x(), location.error());
            height = highest < height ? highest : height;
            allowance = Math.max(allowance, support.allowance());
        }
        return new Vertex(facets, box.clamp(location.x()), location.error(), score(height, allowance));
    }

    private Intersection intersection(int[] facets) {
        double[] origin = supports.get(facets[sides.length]).centre().clone();
        boolean[] held = new boolean[origin.length];
        int faces = 0;
        for (; facets[faces] < 0; faces++) {
            int side = (-facets[faces] - 1) / 2;
            origin[side] = facets[faces] % 2 == 0 ? box.upper(side) : box.lower(side);
            held[side] = true;
        }
        int[] free = new int[sides.length - faces];
        int count = 0;
        for (int side : sides) {
            if (!held[side]) {
                free[count++] = side;
            }
        }
        Support[] equal = new Support[free.length + 1];
        for (int k = 0; k < equal.length; k++) {
            equal[k] = supports.get(facets[faces + k]);
        }
        return new Intersection(origin, free, equal);
    }

    private double score(double height, double allowance) {
        return Math.nextUp((ofSquare ? Math.sqrt(Math.max(0, height)) : height) + allowance);
    }
}
