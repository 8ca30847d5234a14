package io.groundswell.connectors.format.detection;

import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.Majority;
import io.groundswell.connectors.format.text.UnreadableContent;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The formats that can be recognised and are not read, each with a way forward. Without this table, many of the text formats would pass for edge lists. A test here must never match a true edge list.
 */
final class UnsupportedFormats {
    private record Known(String name, Predicate<FileStart> recogniser, String advice) {}

    private static final String PAIRS = "write one edge on each line";
    private static final String BIBLIOGRAPHY =
            "import it into a reference manager such as Zotero, and export CSV from there";
    private static final String UNPACK = "unpack it, and give the files inside";
    private static final String TRIPLES =
            "select subjects and objects with SPARQL, and save them as CSV under the header source,target";
    private static final String NO_DATA = "give a file of edges or documents";

    /** The signatures are regular expressions over the file's first bytes. */
    private static final List<Known> BINARY = List.of(
            signature(
                    "a PDF file",
                    "%PDF-\\d",
                    "extract its text, as with pdftotext, into a table with a column named text"),
            signature(
                    "an SQLite database",
                    "SQLite format 3\\x00",
                    "export a table, as with sqlite3 -header -csv FILE 'select * from TABLE'"),
            signature("a DuckDB database", ".{8}DUCK.\\x00", "export a table with COPY TABLE TO 'table.csv'"),
            signature(
                    "an old Excel workbook (.xls), or another old or encrypted Office file",
                    "\\xD0\\xCF\\x11\\xE0",
                    "save it as .xlsx without a password, or as CSV"),
            signature(
                    "R data",
                    "RD[ABX][23]\\n[ABX]\\n|[XB]\\n\\x00\\x00\\x00[\\x02\\x03]",
                    "load it in R, and save the table with write.csv"),
            signature(
                    "a Python pickle",
                    "\\x80(?:[\\x04\\x05]\\x95|[\\x02\\x03][c}\\](])",
                    "load it in Python, and save it with pandas' to_csv or NetworkX's write_graphml"),
            signature("a NumPy array", "\\x93NUMPY", "save it as text with numpy.savetxt(FILE, array, fmt='%s')"),
            signature("an HDF5 file", "\\x89HDF\\r\\n", "load it with pandas or h5py, and save the table as CSV"),
            signature(
                    "a MATLAB file",
                    "MATLAB \\d\\.\\d MAT-file",
                    "save the sparse matrix as Matrix Market, as with scipy.io.mmwrite"),
            signature(
                    "an Arrow or Feather file",
                    "ARROW1\\x00|FEA1\\x00|\\xFF{4}..\\x00\\x00",
                    "load it with pyarrow or pandas, and save it as Parquet or CSV"),
            signature(
                    "an ORC file",
                    "ORC[\\x00-\\x08\\x11]",
                    "load it with pyarrow or pandas, and save it as Parquet or CSV"),
            signature(
                    "a Stata, SPSS or SAS data set",
                    "<stata_dta>|\\$FL[23]@|\\x00{12}\\xC2\\xEA\\x81\\x60",
                    "export it as CSV"),
            signature(
                    "a packet capture (pcap)",
                    "\\xD4\\xC3\\xB2\\xA1|\\xA1\\xB2\\xC3\\xD4|\\x4D\\x3C\\xB2\\xA1|\\xA1\\xB2\\x3C\\x4D|\\n\\r\\r\\n.{4}(?:\\x4D\\x3C\\x2B\\x1A|\\x1A\\x2B\\x3C\\x4D)",
                    "run zeek -r FILE, and give the conn.log that it writes"),
            signature("a 7z archive", "7z\\xBC\\xAF", UNPACK),
            signature("a rar archive", "Rar!\\x1A\\x07", UNPACK),
            signature("an LZ4 or Unix compress archive", "\\x04\\x22\\x4D\\x18|\\x1F\\x9D", UNPACK),
            signature(
                    "an image",
                    "\\x89PNG|\\xFF\\xD8\\xFF|GIF8[79]a.{0,7}[\\x00-\\x08]|II\\*\\x00|MM\\x00\\*|RIFF.{4}WEBP",
                    NO_DATA),
            signature(
                    "sound or video",
                    "RIFF.{4}(?:WAVE|AVI )|ID3[\\x02-\\x04]|OggS\\x00|fLaC\\x00|\\x00.{3}ftyp|\\x1A\\x45\\xDF\\xA3",
                    NO_DATA),
            signature("a program", "\\x7FELF|\\xCA\\xFE\\xBA\\xBE|\\xCF\\xFA\\xED\\xFE|MZ\\x90\\x00", NO_DATA));

    private static final List<Known> TEXT = List.of(
            new Known(
                    "an HTML page",
                    opening(
                            "(?i)(?:<\\?xml[^>]*+>\\s*+)?(?:<!--(?s:.*?)-->\\s*+){0,20}+<(?:!doctype html|html[\\s>]|head>|body[\\s>])"),
                    "if it stands in for a download, fetch the raw file; if it is a news site, give the address of its feed"),
            new Known(
                    "a Git LFS pointer", opening("version https://git-lfs"), "fetch the file itself with git lfs pull"),
            new Known(
                    "a Web of Science export in tagged form",
                    opening("FN .*+\\nVR \\d|PT [JBSPC]\\n(?:AU|AF|BA|CA|TI) "),
                    "export the records as a tab-delimited file, and read that with --map title=TI --map text=AB --map concepts=DE"),
            new Known("a RIS bibliography", line("TY  - \\w++\\n[A-Z][A-Z\\d]  -"), BIBLIOGRAPHY),
            new Known(
                    "a PubMed (MEDLINE) export",
                    opening("PMID- ?\\d++\\n[A-Z ]{4}- "),
                    "save the results from PubMed as CSV"),
            new Known("an EndNote export", opening("%0 [A-Z].*+\\n%[A-Z] "), BIBLIOGRAPHY),
            new Known(
                    "a BibTeX bibliography",
                    line(
                            "(?i)@(?:article|book|booklet|in(?:book|collection|proceedings)|proceedings|conference|misc|online|manual|techreport|unpublished|(?:phd|masters)?thesis) ?\\{[^,\\n]*+,\\s*+\\w++\\s*+="),
                    BIBLIOGRAPHY),
            new Known(
                    "a mailbox (mbox)",
                    opening("From \\S++ .*\\d\\d:\\d\\d.*+\\n[\\w-]++:"),
                    "write each message's sender, recipient and date as CSV under the header source,target,time, as with Python's mailbox module"),
            new Known(
                    "a DIMACS graph",
                    dimacs("(?:edges?|col)", "e"),
                    "keep its edges with awk '$1 == \"e\" {print $2, $3}', and read them with --undirected"),
            new Known(
                    "a DIMACS shortest-path or flow network",
                    dimacs("(?:sp|max|min|asn)", "a"),
                    "keep its arcs with awk '$1 == \"a\" {print $2, $3, $NF}'"),
            new Known(
                    "a UCINET DL file",
                    opening("(?i)dl[\\s,]++(?:n|nr|nc|nm)(?:\\s*+=\\s*+\\d| \\d(?s:.*)\\bdata:)"),
                    "export it from UCINET or Gephi as Pajek"),
            new Known(
                    "a LEDA graph",
                    opening("(?:#.*+\\n){0,20}+LEDA\\.GRAPH\\n"),
                    "convert it with NetworkX's read_leda and write_graphml"),
            new Known("a GDF graph", opening("nodedef> ?name"), "export it from Gephi as GEXF"),
            new Known("a Tulip graph", opening("\\(tlp \""), "export it from Tulip as GML"),
            new Known(
                    "RDF in Turtle",
                    line("(?i)@?(?:prefix\\s++[\\w.-]*+:|base)\\s*+<\\w++:[^>\\s]*+>\\h*+\\.?\\n"),
                    TRIPLES),
            new Known("RDF in N-Triples", mostLines("(?:<[^>\\s]++>|_:\\S++)\\s++<[^>\\s]++>\\s++\\S.*\\."), TRIPLES),
            new Known(
                    "a graph in graph6 or sparse6",
                    start -> start.firstLine().matches(">>(di)?(graph|sparse)6<<.*") || GraphShapes.isGraph6(start),
                    "convert it with NetworkX's read_graph6 or read_sparse6, and write_graphml"),
            new Known("an LGL graph", GraphShapes::isLgl, "convert it with igraph's Read_Lgl and write_graphml"),
            new Known(
                    "a METIS graph",
                    GraphShapes::isMetis,
                    "each line lists the neighbours of one node, so " + PAIRS
                            + "; without weights, awk '!/^%/ && n++ {for (i = 1; i <= NF; i++) print n - 1, $i}' does that"),
            new Known(
                    "an adjacency matrix",
                    GraphShapes::isAdjacencyMatrix,
                    PAIRS + ", as with NetworkX's from_pandas_adjacency and write_edgelist"),
            new Known(
                    "an adjacency list",
                    GraphShapes::isAdjacencyList,
                    PAIRS + ", as with NetworkX's read_adjlist and write_edgelist"));

    private static final int SIGNATURE_BYTES = 32;
    private static final int HEAD_LINES = 200;
    private static final int HEAD_LINE_LENGTH = 300;

    private UnsupportedFormats() {}

    /** Throws {@link UnreadableContent} if the file's undecoded bytes show one of the binary formats. */
    static void refuseBinary(FileStart raw) {
        refuse(BINARY, raw, "");
    }

    /** Throws {@link UnreadableContent} if the file's text shows one of the text formats. */
    static void refuseText(FileStart start) {
        refuse(TEXT, start, ". If it is an edge list after all, give --input-format edges");
    }

    private static void refuse(List<Known> formats, FileStart start, String overruling) {
        for (Known format : formats) {
            if (format.recogniser().test(start)) {
                throw new UnreadableContent("this looks like " + format.name() + ", which is not supported: "
                        + format.advice() + overruling);
            }
        }
    }

    private static Known signature(String name, String regex, String advice) {
        Pattern pattern = Pattern.compile(regex, Pattern.DOTALL);
        return new Known(
                name,
                raw -> pattern.matcher(new String(
                                raw.bytes(),
                                0,
                                Math.min(SIGNATURE_BYTES, raw.bytes().length),
                                StandardCharsets.ISO_8859_1))
                        .lookingAt(),
                advice);
    }

    private static Predicate<FileStart> opening(String regex) {
        Pattern pattern = Pattern.compile(regex);
        return start -> pattern.matcher(head(start)).lookingAt();
    }

    /** Matches from the start of any of the first lines, since exports often begin with a few lines about themselves. */
    private static Predicate<FileStart> line(String regex) {
        Pattern pattern = Pattern.compile("(?m)^" + regex);
        return start -> pattern.matcher(head(start)).find();
    }

    private static Predicate<FileStart> mostLines(String regex) {
        Pattern pattern = Pattern.compile(regex);
        return start ->
                Majority.passes(GraphShapes.dataLines(start).limit(HEAD_LINES).toList(), pattern.asMatchPredicate());
    }

    /** Comments, the problem line with two counts, perhaps lines for nodes, and then the first edge. */
    private static Predicate<FileStart> dimacs(String problem, String edge) {
        return opening("(?:c(?:\\h.*+)?\\n){0,200}+p\\h++" + problem
                + "\\h++\\d++\\h++\\d++\\n(?:[cn](?:\\h.*+)?\\n){0,200}+(?:" + edge + "\\h++\\d++\\h++\\d|\\z)");
    }

    /** The starts of the first lines that are not blank, trimmed, each ended by a line feed. */
    private static String head(FileStart start) {
        return start.lines().stream()
                .limit(HEAD_LINES)
                .map(line -> line.text().strip())
                .map(text -> text.substring(0, Math.min(HEAD_LINE_LENGTH, text.length())) + "\n")
                .collect(Collectors.joining());
    }
}
