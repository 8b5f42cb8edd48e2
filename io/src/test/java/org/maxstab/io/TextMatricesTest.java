package org.maxstab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Complex;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.io.text.MatrixText;

/** Matrices as people and spreadsheets write them. In the samples a tilde ends a line. */
class TextMatricesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,-2~3,4000",
                "1.5, -2,~~3, 4e3,~,,~",
                "1,5;-2~3;4000",
                "1,5;-2~3;4.000,0",
                "1,5\t-2~3\t4000,0",
                "1,5 -2~3,0 4000",
                "\"1,5\",\"-2\"~\"3\",\"4000\"",
                "\"1.5\",\"-2\"~\"3\",\"4,000.0\"",
                "sep=|~1.5|-2~3|4000",
                "  0.15D+01\t\t\u22122.  % first~  3   4d3",
                "Plant 1 of 2024,~,~x1,x2~[m],[m/s]~1.5,-2~3,4000",
                "4x4 plant~# saved: today~1.5 -2~3 4000",
                ",0,1~0,1.5,-2~1,3,4000",
                "\"\",\"V1\",\"V2\"~\"1\",1.5,-2~\"2\",3,4000",
                "state,u1,u2,remarks~x1,1.5,-2,checked~x2,3,4000,",
                ",,~,1.5,-2~,3,4000",
                "1.5 -2;~3 4000;",
                "A =~~   1.5  -2~   3  4000",
                "% model~A = [1.5, ...~ -2 % first~ 3 4000];",
                "[[ 1.5e+00 -2.0e+00]~ [ 3.0e+00  4.0e+03]]",
                "[~ [1.5,~ -2],~ [3, 4000]~]",
                "```csv~1.5,-2~3,4000~```~",
                "%%MatrixMarket matrix array real general~2 2~1.5~3~-2~4000",
                "%%MatrixMarket matrix coordinate real general~2 2 5~1 1 1~1 1 .5~2 1 3~1 2 -2~2 2 4000"
            })
    void layoutsGiveTheSameMatrix(String text) throws IOException {
        assertThat(read(text)).isEqualTo(Matrix.of(new double[][] {{1.5, -2}, {3, 4000}}));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"3+4i,-1e-1j", "3 + 4i   0 - 0.1i", "(3+4j) (0+-1e-1j)", "(3,4) (0.0,-1D-1)", "3+4*I;-0,1i"})
    void complexEntriesAreRead(String text) throws IOException {
        assertThat(read(text)).isEqualTo(Matrix.of(new double[][] {{3, 0}}, new double[][] {{4, -0.1}}));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1,2~3                    | line 2: row 2 has 1 entry, but row 1 has 2
            1,,2~3,4,5               | line 1: a cell is empty
            ,2.5~3,4                 | line 2: column 1 has a number here
            n/a,2~3,4                | line 1: 'n/a' is not a number
            n/a,n/a~3,4              | line 1: 'n/a' is not a number
            about 1,2~3,4            | 'about 1', which is not a number
            "#DIV/0!",2~3,4          | '#DIV/0!' is not a number
            1,2~3,4~Total,6          | line 3: 'Total' is not a number
            1,(2.5)~3,4              | '(2.5)' is not a number
            1.234;2,5~3;4            | ambiguous
            "1,234","2"~"3","4"      | ambiguous
            1,25~2,50~3,75           | sep=;
            [1 2; 3                  | row 2 has 1 entry
            [1 2; 3 4                | closing ] is missing
            [1 2; 3 4]'              | no code is run
            [1 - 2]                  | '1 - 2' is not a number
            [[1 2 ... 8 9]]          | not printed
            words                    | no numbers
            %%MatrixMarket matrix coordinate real general~2 2 2~1 1 1          | truncated
            %%MatrixMarket matrix coordinate real general~2 2 1~1 1 1~2 2 1    | more entries
            %%MatrixMarket matrix coordinate real general~2 2 1~0 1 1          | outside
            %%MatrixMarket matrix coordinate real symmetric~2 2 2~1 2 1~2 1 1  | both triangles
            """)
    void damagedOrAmbiguousTextIsRefused(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining(message);
    }

    @Test
    void oneColumnOfDecimalCommasIsToldFromTwoColumns() throws IOException {
        assertThat(read("-0,1241~1,4897~1,4090").shape()).isEqualTo("3x1");
        assertThat(read("0,1~1,0~2,2").shape()).isEqualTo("3x2");
        assertThat(read("sep=,~1,25~2,50~3,75").shape()).isEqualTo("3x2");
        assertThat(read("sep=;~1,25~2,50~3,75").shape()).isEqualTo("3x1");
    }

    @Test
    void randomMatricesSurviveEveryWayOfWritingThem() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            Matrix matrix = randomMatrix(random);
            String separator = pick(random, ",", ", ", ";", "\t", " ", "   ");
            String end = pick(random, "\n", "\r\n", "\r", "\n\n", separator + "\n");
            String quote = pick(random, "", "", "\"");
            String text = write(matrix, separator, end, quote).replace("E", pick(random, "E", "e", "D"));
            text = separator.contains(",") || random.nextBoolean() ? text : text.replace('.', ',');
            text = pick(random, "", "\ufeff") + pick(random, "", "Matrix für Z\n", "# note\n") + text;
            Charset charset = Charset.forName(pick(random, "UTF-8", "UTF-16LE", "UTF-16BE"));
            Path file = Files.writeString(folder.resolve("m" + trial), text, charset);
            assertThat(PlantFiles.matrix(file, null)).as(text).isEqualTo(matrix);

            String literal = "[" + write(matrix, pick(random, " ", ",", ", "), pick(random, ";", "\n"), "") + "]";
            assertThat(MatrixText.parse(literal, "A")).as(literal).isEqualTo(matrix);
        }
    }

    @Test
    void randomTextIsReadOrRefusedButNeverCrashes() throws IOException {
        Random random = new Random(2);
        List<String> pieces = List.of(
                "1",
                "2.5",
                "-",
                "+",
                "e",
                "i",
                ",",
                ";",
                " ",
                "\t",
                "~",
                "~",
                "[",
                "]",
                "(",
                ")",
                "\"",
                "#",
                "x",
                "=",
                "{",
                "}",
                ":",
                "...",
                "sep=",
                "0",
                "# name: A~# type: matrix~",
                "# rows: 1~");
        for (int trial = 0; trial < 20 * Integer.getInteger("trials", 100); trial++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(12), 0, pieces.size()).forEach(k -> text.append(pieces.get(k)));
            try {
                assertThat(read(text.toString()).rows()).as("%s", text).isLessThan(12);
            } catch (InvalidProblemException e) {
                assertThat(e).hasMessageStartingWith(folder.toString());
            }
        }
    }

    private static Matrix randomMatrix(Random random) {
        int rows = 1 + random.nextInt(4);
        int columns = 2 + random.nextInt(4);
        double[] re = new double[rows * columns];
        double[] im = new double[re.length];
        boolean complex = random.nextBoolean();
        for (int k = 0; k < re.length; k++) {
            re[k] = random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20);
            im[k] = complex ? random.nextGaussian() * 1e-4 : 0;
        }
        return Matrix.ofColumns(rows, columns, re, im);
    }

    private static String write(Matrix matrix, String separator, String end, String quote) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < matrix.rows(); i++) {
            StringJoiner row = new StringJoiner(separator, "", end);
            for (int j = 0; j < matrix.columns(); j++) {
                Complex z = matrix.get(i, j);
                row.add(quote + z.re() + (z.im() == 0 ? "" : (z.im() > 0 ? "+" : "") + z.im() + "i") + quote);
            }
            text.append(row);
        }
        return text.toString();
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private Matrix read(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("matrix"), text.replace('~', '\n'));
        try {
            return PlantFiles.matrix(file, null);
        } finally {
            Files.delete(file);
        }
    }
}
