package io.groundswell.connectors.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.serdes.event.Document;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class WorkbooksTest extends PackedInputs {
    private static final String EDGES = row(1, "Source", "Target") + row(2, "a", "b");

    private boolean from1904;

    @Test
    void aTableIsFoundBelowItsTitleAndDatesByTheirFormats() throws IOException {
        String sheet = row(1, "Press log, spring")
                + row(3, "Date", "Headline", "Tags")
                + row(4, "<c s='1'><v>44624</v></c>", "<c t='s'><v>0</v></c>", "storm; port")
                + row(7, "<c s='2'><f>A4+1.5</f><v>44625.5</v></c>", "Talks\nresume", "<c t='e'><v>#N/A</v></c>");
        List<Document> documents =
                read(workbook("Log", sheet)).stream().map(Document.class::cast).toList();
        assertThat(documents).extracting(Document::title).containsExactly("Port closes", "Talks resume");
        assertThat(documents).extracting(Document::concepts).containsExactly(List.of("storm", "port"), List.of());
        assertThat(documents)
                .extracting(Document::time)
                .containsExactly(Instant.parse("2022-03-04T00:00:00Z"), Instant.parse("2022-03-05T12:00:00Z"));
        assertThat(String.join("\n", notes)).contains("in a workbook", "#N/A are read as empty: C7", "spaces: B7");
        from1904 = true;
        assertThat(read(workbook("Log", sheet.replace("4462", "4316"))).get(0).time())
                .isEqualTo(Instant.parse("2022-03-06T00:00:00Z"));
    }

    @Test
    void wholeNumbersKeepTheirDigitsAndEmptyColumnsAreLeftOut() throws IOException {
        String sheet = row(2, "", "<c><v>1.0</v></c>", "<c s='3'><v>1.2345678901E+12</v></c>")
                + row(3, "", "<c s='4'><v>501</v></c>", "<c><f>1+1</f><v>2</v></c>");
        assertThat(edges(read(workbook("Sheet1", sheet)))).containsExactly("1>1234567890100", "00501>2");
    }

    @Test
    void aBadRowIsNamedBySheetAndRow() throws IOException {
        assertRefused(workbook("Ties", EDGES + row(9, "c")), "standard input, sheet \"Ties\", row 9: ");
    }

    @Test
    void daysWithoutADateFormatAreNotOfferedAsUnixTimes() throws IOException {
        String sheet = row(1, "Date", "Headline", "Tags") + row(2, "<c><v>44624.25</v></c>", "Port closes", "port");
        assertRefused(workbook("Log", sheet), "format its column as dates");
    }

    @Test
    void sheetsAreChosenByTheirLooksOrByName() throws IOException {
        String vertices = row(1, "Vertex", "Colour") + row(2, "a", "red");
        assertThat(edges(read(workbook("Vertices", vertices, "Edges", EDGES, "Group Edges", row(1, "G1", "G2")))))
                .containsExactly("a>b");
        assertThat(notes.get(0)).contains("passed over the sheets \"Vertices\", \"Group Edges\"");
        assertThat(read(workbook("May", EDGES, "June", EDGES, "Empty", "", "Old' state='hidden", EDGES)))
                .hasSize(2);
        byte[] ambiguous = workbook("One", EDGES, "Two", row(1, "x", "y"));
        assertRefused(ambiguous, "--sheet \"One\"");
        sheets = List.of("two");
        assertThat(edges(read(ambiguous))).containsExactly("x>y");
        sheets = List.of("Three");
        assertRefused(ambiguous, "no sheet \"Three\"", "\"One\", \"Two\"");
    }

    @Test
    void otherSpreadsheetsAreRefusedWithAWayForward() throws IOException {
        assertRefused(zip("content.xml", "<x/>"), "save it as .xlsx");
        assertRefused(HexFormat.of().parseHex("d0cf11e0a1b11ae10000"), "save it as .xlsx");
    }

    @Test
    void cellsThatWouldExhaustTheMemoryAreRefused() throws IOException {
        assertRefused(workbook("S", row(1, "<c t='s'><v>2000000000</v></c>")), "a text that is not there");
        assertRefused(workbook("S", row(1, "<c r='ZZZZZZ1'/>")), "outside the sheet");
        assertRefused(workbook("S", row(1, "<c><v>1E999999999</v></c>")), "out of range");
        assertRefused(workbook("S", "<a>".repeat(100_000)), "nested too deeply");
        assertRefused(workbook("S", row(1, "x".repeat(9 << 20))), "longer than the limit");
        assertRefused(zip("xl/workbook.xml", "<!DOCTYPE w [<!ENTITY a 'b'>]><w>&a;</w>"), "XML entities");
    }

    /** A cell is given as its XML, or as its text. */
    private static String row(int number, String... cells) {
        StringBuilder row = new StringBuilder("<row r='" + number + "'>");
        for (int i = 0; i < cells.length; i++) {
            String cell = cells[i].startsWith("<") ? cells[i] : "<c t='inlineStr'><is><t>" + cells[i] + "</t></is></c>";
            row.append(
                    cell.startsWith("<c r=") ? cell : "<c r='" + (char) ('A' + i) + number + "'" + cell.substring(2));
        }
        return row + "</row>";
    }

    /** Takes the names and the rows of the sheets in turn. */
    private byte[] workbook(String... namesAndRows) throws IOException {
        List<String> parts = new ArrayList<>();
        StringBuilder list = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int i = 0; i < namesAndRows.length; i += 2) {
            list.append("<sheet name='" + namesAndRows[i] + "' r:id='s" + i + "'/>");
            links.append("<Relationship Id='s" + i + "' Target='worksheets/" + i + ".xml'/>");
            parts.add("xl/worksheets/" + i + ".xml");
            parts.add("<worksheet><sheetData>" + namesAndRows[i + 1] + "</sheetData></worksheet>");
        }
        String type = "ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.";
        Collections.addAll(
                parts,
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/styles.xml' " + type + "styles+xml'/>"
                        + "<Override PartName='/xl/sharedStrings.xml' " + type + "sharedStrings+xml'/></Types>",
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                        + "<workbookPr date1904='" + from1904 + "'/><sheets>" + list + "</sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships>" + links + "</Relationships>",
                "xl/sharedStrings.xml",
                "<sst><si><r><t>Port </t></r><r><t>closes</t></r></si></sst>",
                "xl/styles.xml",
                """
                <styleSheet><numFmts><numFmt numFmtId='164' formatCode='[$-407]dd\\.mm\\.yy hh:mm'/>
                <numFmt numFmtId='165' formatCode='[Red]0 "days"'/><numFmt numFmtId='166' formatCode='00000'/></numFmts>
                <cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='166'/>
                </cellXfs></styleSheet>""");
        return zip(parts.toArray());
    }
}
