package org.maxstab.io.problem;

import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.maxstab.InvalidProblemException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.events.SequenceStartEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/** Builds the tree of one YAML document from SnakeYAML's events, within limits. No tag ever makes an object. */
final class YamlTree {
    /** Enough for a few 200x200 matrices inline; larger ones belong in files of their own. */
    static final int MAX_CHARACTERS = 2_000_000;

    static final int MAX_NODES = 200_000;
    static final int MAX_DEPTH = 16;
    /** The most characters that all aliases together may stand for. */
    static final long MAX_ALIASED = 4L * MAX_CHARACTERS;

    private final String text;
    private final String source;
    private final Parser parser;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int nodes;
    private long aliased;
    private int codePointCursor;
    private int charCursor;

    /** A node with a name, and the characters that it stands for, its own aliases included. */
    private record Anchored(Node node, long size) {}

    private YamlTree(String text, String source) {
        this.text = text;
        this.source = source;
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(MAX_CHARACTERS);
        this.parser = new ParserImpl(new StreamReader(text), options);
    }

    static Node parse(String text, String source) {
        if (text.length() > MAX_CHARACTERS) {
            throw new InvalidProblemException(source + ": a problem file may hold " + MAX_CHARACTERS
                    + " characters; keep large matrices in files of their own");
        }
        String clean = relaxed(text);
        try {
            return new YamlTree(clean, source).document();
        } catch (MarkedYAMLException e) {
            throw syntaxError(e, source);
        } catch (ReaderException e) {
            long line = clean.codePoints()
                    .limit(e.getPosition())
                    .filter(c -> c == '\n')
                    .count();
            throw new InvalidProblemException(
                    String.format("%s, line %d: YAML forbids the character U+%04X", source, line + 1, e.getCodePoint()),
                    e);
        } catch (YAMLException | NumberFormatException e) {
            throw new InvalidProblemException(source + ": not valid YAML: " + e.getMessage(), e);
        }
    }

    /**
     * Forgives what typed matrices have and YAML would refuse: no-break spaces, tabs between entries, and comments
     * after rows. Tabs that indent stay, and are refused.
     */
    private static String relaxed(String text) {
        StringBuilder relaxed = new StringBuilder(text.length());
        for (String line : text.replace('\u00a0', ' ').split("\n", -1)) {
            String content = withoutComment(line).stripTrailing();
            int indent = content.length() - content.stripLeading().length();
            relaxed.append(content, 0, indent).append(content.substring(indent).replace('\t', ' '));
            relaxed.append('\n');
        }
        return relaxed.substring(0, relaxed.length() - 1);
    }

    /** After a quotation mark, only YAML can tell where a comment starts. */
    private static String withoutComment(String line) {
        for (int k = 0; k < line.length() && line.charAt(k) != '"' && line.charAt(k) != '\''; k++) {
            if (line.charAt(k) == '#' && (k == 0 || Character.isWhitespace(line.charAt(k - 1)))) {
                return line.substring(0, k);
            }
        }
        return line;
    }

    private static InvalidProblemException syntaxError(MarkedYAMLException e, String source) {
        Mark problem = e.getProblemMark();
        Mark context = e.getContextMark();
        String place = problem == null ? source : source + ", line " + (problem.getLine() + 1);
        String since = context == null ? "" : " (" + e.getContext() + " from line " + (context.getLine() + 1) + ")";
        return new InvalidProblemException(place + ": not valid YAML: " + e.getProblem() + since, e);
    }

    private Node document() {
        parser.getEvent();
        if (parser.checkEvent(Event.ID.StreamEnd)) {
            throw new InvalidProblemException(source + ": the file is empty");
        }
        parser.getEvent();
        Node root = node(0);
        parser.getEvent();
        while (!parser.checkEvent(Event.ID.StreamEnd)) {
            Event start = parser.getEvent();
            if (!(node(0) instanceof Node.Scalar scalar && scalar.text().isEmpty())) {
                throw refusal(start, "a second YAML document starts here, but a problem file holds one");
            }
            parser.getEvent();
        }
        return root;
    }

    private Node node(int depth) {
        NodeEvent start = (NodeEvent) parser.getEvent();
        if (depth > MAX_DEPTH) {
            throw refusal(start, "lists and mappings are nested more than " + MAX_DEPTH + " deep");
        }
        if (++nodes > MAX_NODES) {
            throw refusal(start, "there are over " + MAX_NODES + " values; keep large matrices in files of their own");
        }
        if (start instanceof AliasEvent) {
            return aliasedBy(start);
        }
        long aliasedBefore = aliased;
        Node node;
        if (start instanceof ScalarEvent scalar) {
            node = new Node.Scalar(line(start), scalar.getValue(), unfolded(scalar));
        } else {
            node = start instanceof SequenceStartEvent list ? sequence(list, depth) : mapping(start, depth);
        }
        if (start.getAnchor() != null) {
            int length = parser.peekEvent().getEndMark().getIndex()
                    - start.getStartMark().getIndex();
            anchors.put(start.getAnchor(), new Anchored(node, length + aliased - aliasedBefore));
        }
        return node;
    }

    /** Returns the lines of a scalar whose line breaks YAML has turned into spaces; otherwise nothing. */
    private CharSequence unfolded(ScalarEvent scalar) {
        if (scalar.isLiteral()
                || scalar.getStartMark().getLine() == scalar.getEndMark().getLine()) {
            return "";
        }
        String lines = text.substring(offset(scalar.getStartMark()), offset(scalar.getEndMark()));
        if (scalar.isPlain()) {
            return lines;
        }
        return scalar.isFolded() ? lines.substring(lines.indexOf('\n') + 1) : lines.substring(1, lines.length() - 1);
    }

    private Node aliasedBy(NodeEvent alias) {
        Anchored target = anchors.get(alias.getAnchor());
        if (target == null) {
            throw refusal(alias, "the alias *" + alias.getAnchor() + " has no complete anchor before it");
        }
        aliased += target.size();
        if (aliased > MAX_ALIASED) {
            throw refusal(alias, "the aliases stand for more than " + MAX_ALIASED + " characters");
        }
        return target.node();
    }

    private Node sequence(SequenceStartEvent start, int depth) {
        int from = start.isFlow() ? offset(start.getEndMark()) - 1 : 0;
        List<Node> items = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            items.add(node(depth + 1));
        }
        Mark end = parser.getEvent().getEndMark();
        return new Node.Sequence(line(start), items, start.isFlow() ? CharBuffer.wrap(text, from, offset(end)) : "");
    }

    private Node mapping(NodeEvent start, int depth) {
        Map<String, Node.Member> members = new LinkedHashMap<>();
        List<Node> merged = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            Event first = parser.peekEvent();
            if (!(node(depth + 1) instanceof Node.Scalar key)) {
                throw refusal(first, "a key must be a name, not a list or a mapping");
            }
            Node value = node(depth + 1);
            if (key.text().equals("<<")) {
                merged.addAll(value instanceof Node.Sequence list ? list.items() : List.of(value));
                continue;
            }
            Node.Member earlier = members.put(key.text(), new Node.Member(line(first), value));
            if (earlier != null) {
                throw refusal(first, "duplicate key '" + key.text() + "', first given on line " + earlier.line());
            }
        }
        parser.getEvent();
        for (Node other : merged) {
            if (!(other instanceof Node.Mapping defaults)) {
                throw refusal(start, "only mappings can be merged with '<<'");
            }
            defaults.members().forEach(members::putIfAbsent);
        }
        return new Node.Mapping(line(start), members);
    }

    /** Marks count code points. They are asked for in order, so the text is walked once. */
    private int offset(Mark mark) {
        charCursor = text.offsetByCodePoints(charCursor, mark.getIndex() - codePointCursor);
        codePointCursor = mark.getIndex();
        return charCursor;
    }

    private InvalidProblemException refusal(Event event, String cause) {
        return new InvalidProblemException(source + ", line " + line(event) + ": " + cause);
    }

    private static int line(Event event) {
        return event.getStartMark().getLine() + 1;
    }
}
