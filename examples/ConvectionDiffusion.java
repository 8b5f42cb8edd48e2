import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a convection-diffusion plant of any size, and a problem file for it. It needs only a JDK:
 *
 * <pre>
 * java examples/ConvectionDiffusion.java 100000 plant
 * ./maxstab solve plant/problem.yaml --rtol 1e-4
 * </pre>
 *
 * <p>The temperature T on the unit square is 0 at the edge, and obeys dT/dt = T_xx + T_yy - 6 T_x - 3 T_y + 36 T. The
 * reaction outweighs the losses, so one mode grows at a rate of about 5. Each of two heaters is driven by a sensor that
 * lies downstream of it. Weak gains leave the mode unstable, and strong ones make the delayed loop oscillate.
 */
public final class ConvectionDiffusion {
    private static final double WIND_X = 6;
    private static final double WIND_Y = 3;
    private static final double REACTION = 36;

    private static final double[][] HEATERS = {{0.25, 0.3}, {0.3, 0.7}};
    private static final double[][] SENSORS = {{0.6, 0.35}, {0.65, 0.7}};
    private static final double PATCH_RADIUS = 0.15;

    /** On a coarser grid a patch could miss every point. */
    private static final int MIN_STATES = 16;

    private static final int MAX_STATES = 10_000_000;

    private static final String PROBLEM = """
            # Convection and diffusion on a grid of %d by %d points, unstable in open loop.
            format: 1

            parameters:
              k1: {entry: [1, 1], range: [-20, 20]}
              k2: {entry: [2, 2], range: [-20, 20]}

            plant:
              A: A.mtx
              B: B.mtx
              C: C.mtx
            """;

    private final int columns;
    private final int rows;

    /** Takes the squarest grid with at least this many points. */
    private ConvectionDiffusion(int states) {
        columns = (int) Math.ceil(Math.sqrt(states));
        rows = (states + columns - 1) / columns;
    }

    public static void main(String[] arguments) {
        int states = arguments.length == 2 && arguments[0].matches("\\d{1,9}") ? Integer.parseInt(arguments[0]) : 0;
        if (states < MIN_STATES || states > MAX_STATES) {
            fail("usage: java ConvectionDiffusion.java STATES FOLDER, with " + MIN_STATES + " to " + MAX_STATES
                    + " states");
        }
        try {
            new ConvectionDiffusion(states).write(Path.of(arguments[1]));
        } catch (IOException e) {
            fail("cannot write to " + arguments[1] + ": " + e);
        }
    }

    private static void fail(String message) {
        System.err.println(message);
        System.exit(2);
    }

    private void write(Path folder) throws IOException {
        Files.createDirectories(folder);
        writeDynamics(folder.resolve("A.mtx"));
        writePatches(folder.resolve("B.mtx"), HEATERS, true);
        writePatches(folder.resolve("C.mtx"), SENSORS, false);
        Path problem = Files.writeString(folder.resolve("problem.yaml"), PROBLEM.formatted(columns, rows));
        System.out.println("Wrote " + problem + ", with " + columns * rows + " states.");
    }

    /** Central differences, on points that are numbered row by row. */
    private void writeDynamics(Path file) throws IOException {
        int n = columns * rows;
        double perX = columns + 1;
        double perY = rows + 1;
        try (PrintWriter out = start(file, n, n, 5 * n - 2 * columns - 2 * rows)) {
            for (int k = 0; k < n; k++) {
                out.println(entry(k, k, REACTION - 2 * perX * perX - 2 * perY * perY));
                if (k % columns > 0) {
                    out.println(entry(k, k - 1, perX * (perX + WIND_X / 2)));
                    out.println(entry(k - 1, k, perX * (perX - WIND_X / 2)));
                }
                if (k >= columns) {
                    out.println(entry(k, k - columns, perY * (perY + WIND_Y / 2)));
                    out.println(entry(k - columns, k, perY * (perY - WIND_Y / 2)));
                }
            }
            finish(out, file);
        }
    }

    /** A heater gives one unit of heat in all, and a sensor reads a mean, so the gains mean the same on every grid. */
    private void writePatches(Path file, double[][] centres, boolean heaters) throws IOException {
        int n = columns * rows;
        List<String> entries = new ArrayList<>();
        for (int patch = 0; patch < centres.length; patch++) {
            double total = 0;
            for (int k = 0; k < n; k++) {
                total += weight(centres[patch], k);
            }
            for (int k = 0; k < n; k++) {
                double share = weight(centres[patch], k) / total;
                if (share > 0) {
                    entries.add(heaters ? entry(k, patch, share * (columns + 1) * (rows + 1)) : entry(patch, k, share));
                }
            }
        }
        try (PrintWriter out = start(file, heaters ? n : centres.length, heaters ? centres.length : n, entries.size())) {
            entries.forEach(out::println);
            finish(out, file);
        }
    }

    private double weight(double[] centre, int point) {
        double x = (point % columns + 1.0) / (columns + 1);
        int row = point / columns;
        double y = (row + 1.0) / (rows + 1);
        return bump(x - centre[0]) * bump(y - centre[1]);
    }

    private static double bump(double offset) {
        return Math.abs(offset) < PATCH_RADIUS ? (1 + Math.cos(Math.PI * offset / PATCH_RADIUS)) / 2 : 0;
    }

    private static String entry(int row, int column, double value) {
        return (row + 1) + " " + (column + 1) + " " + value;
    }

    private static PrintWriter start(Path file, int height, int width, int entries) throws IOException {
        PrintWriter out = new PrintWriter(Files.newBufferedWriter(file));
        out.println("%%MatrixMarket matrix coordinate real general");
        out.println(height + " " + width + " " + entries);
        return out;
    }

    private static void finish(PrintWriter out, Path file) throws IOException {
        if (out.checkError()) {
            throw new IOException("writing " + file + " failed");
        }
    }
}
