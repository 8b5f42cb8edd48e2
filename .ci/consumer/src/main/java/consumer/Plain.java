package consumer;

import org.maxstab.MaxStab;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.Structure;

/** Solves the 4x4 example through the plain API. */
public final class Plain {
    private Plain() {}

    static Problem problem() {
        double[][] a = {
            {0.1377, 0.3188, 3.5784, 0.7254},
            {1.8339, -1.7077, 2.7694, -0.0631},
            {-2.2588, -0.4336, -1.7499, 0.7147},
            {0.8622, 0.3426, 3.0349, -0.6050}
        };
        double[][] b = {{-0.1241, 0.4889}, {1.4897, 1.0347}, {1.4090, 0.7269}, {1.4172, -0.3034}};
        double[][] c = {{0.6715, -1.2075, 0.7172, 1.6302}, {0.2939, -0.7873, 0.8884, -1.1471}};
        Structure diagonal = Structure.staticGain().withFree(0, 0).withFree(1, 1);
        return Problem.of(Plant.of(a, b, c), diagonal).withBounds(-5, 5);
    }

    public static void main(String[] args) {
        Result result = MaxStab.solve(problem());
        System.out.println(result.status().id() + " " + result.value());
    }
}
