package org.maxstab.report;

import static org.maxstab.report.chart.Text.escaped;

import java.util.List;
import org.maxstab.report.chart.Chart;

/** The building blocks of the page. A parameter named {@code html} is markup; every other is plain text. */
final class Html {
    /** The size of a chart that takes half the page's width, in pixels. */
    static final int WIDTH = 480;

    static final int HEIGHT = 300;

    private Html() {}

    static String text(String tag, String text) {
        return "<" + tag + ">" + escaped(text) + "</" + tag + ">";
    }

    static String box(String cssClass, String html) {
        return "<div class=\"" + cssClass + "\">\n" + html + "</div>\n";
    }

    static String note(String text) {
        return "<p class=\"note\">" + escaped(text) + "</p>\n";
    }

    static String section(String title, String html) {
        return html.isEmpty() ? "" : "<section>" + text("h2", title) + "\n" + html + "</section>\n";
    }

    static String figure(String title, Chart chart, String caption) {
        return "<figure>" + text("h3", title) + chart.html(title) + text("figcaption", caption) + "</figure>\n";
    }

    /** Returns a table whose first row and first column are headings. */
    static String table(String title, List<List<String>> rows) {
        StringBuilder table = new StringBuilder("<table>");
        for (int i = 0; i < rows.size(); i++) {
            table.append("<tr>");
            for (int j = 0; j < rows.get(i).size(); j++) {
                table.append(text(i == 0 || j == 0 ? "th" : "td", rows.get(i).get(j)));
            }
            table.append("</tr>\n");
        }
        return box("table", text("h3", title) + table + "</table>");
    }
}
