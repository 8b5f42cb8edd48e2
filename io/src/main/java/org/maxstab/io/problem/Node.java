package org.maxstab.io.problem;

import java.util.List;
import java.util.Map;

/** A node of a YAML document. Scalars stay text, so that only the reader of a key decides what they mean. */
sealed interface Node {
    /** Returns the line on which it starts, from 1. */
    int line();

    /** A scalar. One that YAML folded from several lines keeps them as its source. */
    record Scalar(int line, String text, CharSequence source) implements Node {}

    /** A list. One in brackets keeps its source, because YAML folds the line breaks that end a matrix's rows. */
    record Sequence(int line, List<Node> items, CharSequence source) implements Node {}

    record Mapping(int line, Map<String, Member> members) implements Node {}

    /** The value of a key, with the line of the key. */
    record Member(int line, Node value) {}
}
