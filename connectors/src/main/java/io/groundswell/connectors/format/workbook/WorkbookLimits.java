package io.groundswell.connectors.format.workbook;

import io.groundswell.connectors.format.text.SizeLimitedStream;
import io.groundswell.connectors.format.text.UnreadableContent;
import java.io.IOException;
import java.util.Collections;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Reads through a workbook's XML before the library does, and refuses what would exhaust the library's memory or time.
 * The library keeps all shared strings, and it trusts the column names and string numbers that cells give.
 */
final class WorkbookLimits {
    private static final int MAX_DEPTH = 64;
    private static final int MAX_SHEETS = 1000;
    private static final int MAX_COLUMNS = 16_384;
    private static final int MAX_ROW_BYTES = 8 << 20;

    /** The library compares each cell with each array formula above it. */
    private static final long MAX_FORMULA_COMPARISONS = 200_000_000;

    /** About what the library needs for a string, a style or a formula, apart from its characters. */
    private static final int BYTES_PER_ITEM = 64;

    private static final Set<String> KEPT_ELEMENTS = Set.of("si", "xf", "numFmt", "Relationship", "sheet");
    private static final Pattern CELL_NAME = Pattern.compile("[A-Z]{1,3}\\d{1,7}");

    private final long maxKeptBytes = Runtime.getRuntime().maxMemory() / 2;
    private long keptBytes;
    private long strings;
    private long highestString = -1;
    private long comparisons;
    private int sheets;
    private boolean styled;

    private WorkbookLimits() {}

    /** Returns whether the workbook has cell styles. */
    static boolean check(ZipFile parts) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        WorkbookLimits limits = new WorkbookLimits();
        for (ZipArchiveEntry part : Collections.list(parts.getEntries())) {
            try (SizeLimitedStream content =
                    new SizeLimitedStream(parts.getInputStream(part), MAX_ROW_BYTES, "a row or another piece of it")) {
                limits.check(factory.createXMLStreamReader(content), content);
            } catch (XMLStreamException e) {
                // Pictures and macros are no XML, and nothing reads them.
                if (part.getName().matches("xl/(worksheets/[^/]*|sharedStrings|styles|workbook)\\.xml")) {
                    throw Workbook.damaged(e);
                }
            } catch (UnreadableContent e) {
                throw e;
            } catch (RuntimeException e) {
                // The parser reports the faults that it finds late as unchecked exceptions.
                throw Workbook.damaged(e);
            }
        }
        require(limits.highestString < limits.strings, "a cell refers to a text that is not there");
        return limits.styled;
    }

    private void check(XMLStreamReader xml, SizeLimitedStream content) throws XMLStreamException {
        int depth = 0;
        int cellsInRow = 0;
        int arrayFormulas = 0;
        int keptDepth = 0;
        boolean sharedString = false;
        while (xml.hasNext()) {
            int event = xml.next();
            require(event != XMLStreamConstants.DTD, "it declares XML entities");
            if (event == XMLStreamConstants.END_ELEMENT) {
                keptDepth = keptDepth == depth ? 0 : keptDepth;
                depth--;
            } else if (keptDepth > 0 && (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)) {
                keep(2L * xml.getTextLength());
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                String name = xml.getLocalName();
                require(++depth <= MAX_DEPTH, "its XML is nested too deeply");
                if (depth <= 3) {
                    content.restart(MAX_ROW_BYTES);
                }
                if (KEPT_ELEMENTS.contains(name) || (name.equals("f") && xml.getAttributeValue(null, "ref") != null)) {
                    keptDepth = keptDepth == 0 ? depth : keptDepth;
                    keep(BYTES_PER_ITEM);
                    for (int i = 0; i < xml.getAttributeCount(); i++) {
                        keep(2L * xml.getAttributeValue(i).length());
                    }
                }
                switch (name) {
                    case "si" -> strings++;
                    case "cellXfs" -> styled = true;
                    case "sheet" -> require(++sheets <= MAX_SHEETS, "it has over " + MAX_SHEETS + " sheets");
                    case "row" -> cellsInRow = 0;
                    case "f" -> arrayFormulas += "array".equals(xml.getAttributeValue(null, "t")) ? 1 : 0;
                    case "c" -> {
                        String cell = xml.getAttributeValue(null, "r");
                        // The list of formulas to calculate also has elements of this name, but not in rows.
                        require(
                                depth < 3 || ++cellsInRow <= MAX_COLUMNS,
                                "a row has more cells than a sheet has columns");
                        require(cell == null || CELL_NAME.matcher(cell).matches(), "a cell lies outside the sheet");
                        comparisons += arrayFormulas;
                        require(comparisons <= MAX_FORMULA_COMPARISONS, "it has too many array formulas");
                        sharedString = "s".equals(xml.getAttributeValue(null, "t"));
                    }
                    case "v" -> {
                        if (sharedString) {
                            String number = xml.getElementText();
                            depth--;
                            highestString = Math.max(highestString, number.isEmpty() ? -1 : Long.parseLong(number));
                        }
                    }
                    default -> {}
                }
            }
        }
    }

    private void keep(long bytes) {
        keptBytes += bytes;
        if (keptBytes > maxKeptBytes) {
            throw new UnreadableContent("the workbook's texts need more than half of the heap:"
                    + " save the sheet as CSV, or give more memory, as in JAVA_OPTS=-Xmx4g");
        }
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw new UnreadableContent("the workbook cannot be read, because " + fault + ": save the sheet as CSV");
        }
    }
}
