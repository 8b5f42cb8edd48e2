package org.maxstab.io.result;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.maxstab.Family;

/** A result as a MAT file: the fields of the JSON result as variables, and the closed loop of each plant. */
final class MatResult {
    private MatResult() {}

    static void write(ResultFields result, OutputStream out) throws IOException {
        Map<String, @Nullable Object> variables = new LinkedHashMap<>(result.fields());
        List<Family> families = result.design().problem().families();
        for (int k = 0; k < families.size(); k++) {
            String suffix = families.size() == 1 ? "" : "_" + (k + 1);
            new LoopMatrices(families.get(k), result.design().x())
                    .variables()
                    .forEach((name, matrix) -> variables.put(name + suffix, matrix));
        }
        MatWriter.write(variables, out);
    }
}
