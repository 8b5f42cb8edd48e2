package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.time.Duration;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.maxstab.Coefficient;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Structure;
import org.maxstab.report.Report;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class ReportTest {
    private static final Options OPTIONS = Options.defaults().withThreads(1).withRelativeTolerance(1e-4);

    /** A + x diag(1, -1) with A = diag(-1, -3) is normal, so its distance min(1 - x, 3 + x) peaks at 2, at x = -1. */
    private static Problem seesaw(String name) {
        return Problem.of(Family.of(List.of(name), Matrix.of(new double[][] {{-1, 0}, {0, -3}}))
                .plus(Coefficient.parameter(0), Matrix.of(new double[][] {{1, 0}, {0, -1}})));
    }

    @Test
    void aNameThatIsMarkupStaysText() throws Exception {
        String name = "<script>alert(\"&'\")</script>";
        Element body = report(seesaw(name).withBounds(-1, 4), OPTIONS);
        assertThat(body.getElementsByTagName("script").getLength()).isZero();
        assertThat(body.getTextContent())
                .contains("edge of the box in " + name, "globally optimal", "the distance to instability is 2,")
                .contains("Within the bounds", "unstable", "Least singular value", "Poles", "Value and bound");
    }

    @Test
    void theVerdictClaimsOnlyWhatTheStatusDoes() throws Exception {
        assertThat(report(seesaw("x").withBounds(2, 3), OPTIONS).getTextContent())
                .contains("No point within the bounds makes the system stable")
                .doesNotContain("optim");
        assertThat(report(seesaw("x"), OPTIONS).getTextContent())
                .contains("a better design may exist")
                .doesNotContain("optim", "Proved");
        assertThat(report(seesaw("x").withBounds(-9, 2), OPTIONS.withTimeLimit(Duration.ZERO))
                        .getTextContent())
                .contains("stopped before it proved an optimum")
                .doesNotContain("Proved optimal");
    }

    @Test
    void discretePlantsUnderOneGainGetTheirOwnTerms() throws Exception {
        List<Plant> plants = List.of(scalar(1.2), scalar(0.8));
        Problem problem = Problem.ofPlants(plants, Structure.staticGain())
                .withObjective("spectral-abscissa")
                .withBounds(-3, 3);
        assertThat(report(problem, OPTIONS).getTextContent())
                .contains("the spectral radius is 0.2", "worst of the 2 plants", "θ (rad per sample)", "modulus 1.2");
    }

    @Test
    void aLargePlantIsPlottedOnTheSubspaceOfTheSolve() throws Exception {
        assertThat(report(large(), OPTIONS.withMaximizer("subspace")).getTextContent())
                .contains("with 210 states", "Poles (reduced model)");
    }

    @Test
    @Tag("long")
    void aLargePlantIsReducedForTheReportIfTheSolveDidNot() throws Exception {
        assertThat(report(large(), OPTIONS.withMaximizer("local")).getTextContent())
                .contains("with 210 states", "Within the bounds (reduced model)");
    }

    private static Problem large() {
        int n = 210;
        Matrix.SparseBuilder a = Matrix.sparse(n, n);
        for (int i = 0; i < n; i++) {
            a.add(i, i, -1 - i, 0);
        }
        Matrix b = Matrix.sparse(n, 1).add(0, 0, 1, 0).add(1, 0, 1, 0).build();
        Matrix c = Matrix.sparse(1, n).add(0, 0, 1, 0).add(0, 2, 1, 0).build();
        return Problem.of(Plant.of(a.build(), b, c)).withBounds(-0.5, 3);
    }

    private static Plant scalar(double a) {
        return Plant.of(new double[][] {{a}}, new double[][] {{1}}, new double[][] {{1}})
                .withSamplingTime(0.1);
    }

    /** Parsing the body as XML also shows that every tag is closed and every attribute quoted. */
    private static Element report(Problem problem, Options options) throws Exception {
        String html = Report.html(MaxStab.solve(problem, options), options);
        assertThat(html).doesNotContain("NaN", "Infinity", "http:", "https:", "src=");
        String body = html.substring(html.indexOf("<body>"), html.indexOf("</html>"));
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(body)))
                .getDocumentElement();
    }
}
