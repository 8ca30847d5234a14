package io.groundswell.connectors.format.graphs;

import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.text.UnreadableContent;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/**
 * Graphviz's DOT. An edge statement is a chain of nodes and subgraphs, and joins every node of one link to every node of the next. Open subgraphs are kept on a stack, so that the edges in them are given out as they are read.
 */
public final class Dot {
    private static final Pattern START = Pattern.compile(
            "(?:\\s*+(?:(?://|#).*+|/\\*(?s:.*?)\\*/)){0,200}+\\s*+(?:strict\\s++)?(?:di)?graph\\b\\s*+(?:\"[^\"]*+\"|[\\w.\\P{ASCII}]++)?\\s*+(?://.*+\\s*+)?\\{",
            Pattern.CASE_INSENSITIVE);

    public static final FileFormat FORMAT = FileFormat.text(
            "dot",
            start -> START.matcher(CharacterCursor.head(start)).lookingAt(),
            (start, hints, dates) -> GraphSurvey.dialect("DOT", start, Parser::new, dates));

    /** The memory for the nodes of one statement, or of one subgraph that might become part of a statement. */
    private static final int NODE_BYTES = 2 << 20;

    private Dot() {}

    private static long bytes(String id) {
        return 64 + 2L * id.length();
    }

    /** The graph or a subgraph whose closing brace has not come yet. */
    private static final class Scope {
        private final Attributes edgeDefaults;
        private final Set<String> members = new LinkedHashSet<>();
        private long memberBytes;

        /** The links so far of the statement that is being read. */
        private final List<Collection<String>> chain = new ArrayList<>();

        private long chainBytes;
        private long chainLine;

        Scope(Attributes edgeDefaults) {
            this.edgeDefaults = edgeDefaults;
        }

        void add(Collection<String> ids, long idBytes) {
            if (idBytes > NODE_BYTES) {
                memberBytes = idBytes;
            }
            for (String id : ids) {
                if (memberBytes <= NODE_BYTES && members.add(id)) {
                    memberBytes += bytes(id);
                }
            }
        }
    }

    private static final class Parser implements GraphParser {
        private static final int DEEPEST = 20;
        private static final int EDGES_PER_STATEMENT = 250_000;

        /** Edges between subgraphs grow with the square of the text, so their number is limited as an archive's size is. */
        private static final int EDGES_PER_CHARACTER = 20;

        private final CharacterCursor text;
        private final DotTokens tokens;
        private final Listener listener;
        private final Deque<Scope> scopes = new ArrayDeque<>();
        private boolean directed;
        private long edges;

        Parser(InputStream content, Listener listener) throws IOException {
            this.text = new CharacterCursor(content);
            this.tokens = new DotTokens(text);
            this.listener = listener;
        }

        @Override
        public boolean advance() throws IOException {
            if (!scopes.isEmpty()) {
                step(scopes.element());
            } else if (tokens.atEnd()) {
                return false;
            } else if (!tokens.takeIf(";")) {
                graph();
            }
            return true;
        }

        @Override
        public long line() {
            return tokens.line();
        }

        private void graph() throws IOException {
            long line = line();
            tokens.takeIf("strict");
            directed = tokens.takeIf("digraph");
            if (!directed) {
                tokens.expect("graph");
            }
            listener.graph(line);
            open(new Attributes(listener));
        }

        private void open(Attributes edgeDefaults) throws IOException {
            if (!tokens.at("{")) {
                tokens.id();
            }
            tokens.expect("{");
            if (scopes.size() == DEEPEST) {
                throw text.fault("subgraphs are nested more than " + DEEPEST + " deep");
            }
            scopes.push(new Scope(edgeDefaults));
        }

        private void step(Scope scope) throws IOException {
            if (scope.chain.isEmpty()) {
                scope.chainLine = line();
            }
            if (tokens.takeIf("subgraph") || tokens.at("{")) {
                open(scope.edgeDefaults.copyForEdge());
            } else if (!scope.chain.isEmpty()) {
                nodes(scope, tokens.id());
            } else if (tokens.takeIf("}")) {
                scopes.pop();
                if (!scopes.isEmpty()) {
                    link(scopes.element(), scope.members, scope.memberBytes, false);
                }
            } else if (tokens.takeIf("edge")) {
                attributes(scope.edgeDefaults::ofEdge);
            } else if (tokens.takeIf("node") || tokens.takeIf("graph")) {
                attributes((key, value) -> listener.ignoredAttribute(key));
            } else if (!tokens.takeIf(";")) {
                String id = tokens.id();
                if (tokens.takeIf("=")) {
                    tokens.id();
                    listener.ignoredAttribute(id);
                } else {
                    nodes(scope, id);
                }
            }
        }

        /** Reads a node with its port, or several with commas between them. */
        private void nodes(Scope scope, String first) throws IOException {
            List<String> ids = new ArrayList<>(List.of(first));
            long idBytes = bytes(first);
            while (tokens.at(":") || tokens.at(",")) {
                if (tokens.takeIf(":")) {
                    tokens.id();
                    listener.ignored("ports");
                } else {
                    tokens.expect(",");
                    String id = tokens.id();
                    ids.add(id);
                    idBytes += bytes(id);
                    refuseIf(idBytes > NODE_BYTES);
                }
            }
            link(scope, ids, idBytes, true);
        }

        /** Adds a link to the scope's statement, and ends the statement unless an edge operator follows. */
        private void link(Scope scope, Collection<String> ids, long idBytes, boolean plainNodes) throws IOException {
            if (scopes.size() > 1) {
                scope.add(ids, idBytes);
            }
            if (tokens.at(directed ? "--" : "->")) {
                throw tokens.unexpected(directed ? "-> in a digraph" : "-- in an undirected graph");
            }
            boolean continues = tokens.takeIf(directed ? "->" : "--");
            if (!continues && scope.chain.isEmpty()) {
                Attributes attributes = new Attributes(listener);
                attributes(attributes::ofNode);
                if (plainNodes) {
                    ids.forEach(attributes::reportNode);
                }
                return;
            }
            scope.chain.add(ids);
            scope.chainBytes += Math.max(idBytes, bytes(""));
            refuseIf(scope.chainBytes > NODE_BYTES);
            if (!continues) {
                edges(scope);
            }
        }

        private void edges(Scope scope) throws IOException {
            Attributes attributes = scope.edgeDefaults.copyForEdge();
            attributes(attributes::ofEdge);
            long before = edges;
            for (int i = 1; i < scope.chain.size(); i++) {
                long count = (long) scope.chain.get(i - 1).size()
                        * scope.chain.get(i).size();
                edges += count;
                refuseIf(edges - before > EDGES_PER_STATEMENT
                        || edges > EDGES_PER_STATEMENT + EDGES_PER_CHARACTER * text.taken());
                if (count == 0) {
                    listener.ignored("edges of subgraphs that list no nodes");
                }
                for (String source : scope.chain.get(i - 1)) {
                    for (String target : scope.chain.get(i)) {
                        attributes.reportEdge(source, target, Direction.of(directed), scope.chainLine);
                    }
                }
            }
            scope.chain.clear();
            scope.chainBytes = 0;
        }

        private void attributes(BiConsumer<String, String> sink) throws IOException {
            while (tokens.takeIf("[")) {
                while (!tokens.takeIf("]")) {
                    String key = tokens.id();
                    boolean valued = tokens.takeIf("=");
                    boolean markup = valued && tokens.atHtml();
                    String value = valued ? tokens.id() : "";
                    // A label in HTML, or with an escape such as \N, says how to draw the node and is no name.
                    if (markup || value.indexOf('\\') >= 0) {
                        listener.ignoredAttribute(key);
                    } else {
                        sink.accept(key, value);
                    }
                    if (!tokens.takeIf(",")) {
                        tokens.takeIf(";");
                    }
                }
            }
        }

        private void refuseIf(boolean tooLarge) {
            if (tooLarge) {
                throw new UnreadableContent(
                        line(),
                        "this statement joins too many nodes at once: write each edge as a statement of its own");
            }
        }
    }
}
