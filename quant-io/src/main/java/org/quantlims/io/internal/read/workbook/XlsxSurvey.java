package org.quantlims.io.internal.read.workbook;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;

/**
 * One pass over an XLSX file's XML. It refuses entities, what is past a limit, and references that fastexcel would
 * follow until memory runs out. It gathers what fastexcel does not tell: merged cells, hidden rows, and whether formulas were
 * saved with their results.
 */
final class XlsxSurvey {
    private final Source source;
    private final XMLInputFactory factory = new InputFactoryImpl();
    private final Map<String, Part> parts = new HashMap<>();
    private final Map<String, String> targetsById = new HashMap<>();
    private boolean hasStyles;
    private boolean hasIsoDates;
    private boolean asksForCalculation;
    private long sharedStrings;
    private long lastSharedStringUsed = -1;

    XlsxSurvey(Source source) {
        this.source = source;
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    }

    /** What was found in one part of the archive. */
    final class Part {
        private final List<Merges.Range> merges = new ArrayList<>();
        private final Set<Integer> hiddenLines = new HashSet<>();
        private int line;
        private boolean resultMissing;
        private boolean resultOtherThanZero;
        private String cellType = "";
        private boolean cellIsFormula;
        private @Nullable String cellValue;

        List<Merges.Range> merges() {
            return merges;
        }

        Set<Integer> hiddenLines() {
            return Collections.unmodifiableSet(hiddenLines);
        }

        /** A program that does not calculate stores no result, or zeros throughout and a request to calculate. */
        boolean isUncalculated(@Nullable Object result) {
            return result == null ? resultMissing : asksForCalculation && !resultOtherThanZero;
        }

        private void endCell() {
            if (cellIsFormula) {
                resultMissing |= cellValue == null || (cellValue.isEmpty() && !cellType.equals("str"));
                resultOtherThanZero |= cellValue != null && !cellValue.isEmpty() && !cellValue.equals("0");
            }
            cellIsFormula = false;
            cellValue = null;
        }
    }

    boolean hasIsoDates() {
        return hasIsoDates;
    }

    boolean hasStyles() {
        return hasStyles;
    }

    /** Returns the part that holds the sheet of this relationship id. */
    Part part(@Nullable String id) {
        Part part = parts.get(targetsById.get(id));
        if (part == null) {
            throw Workbook.damaged(source);
        }
        return part;
    }

    void scan(String name, InputStream in) throws XMLStreamException {
        String path = name.toLowerCase(Locale.ROOT);
        Part part = new Part();
        if (parts.put(path, part) != null) {
            throw Workbook.damaged(source);
        }
        XMLStreamReader xml = factory.createXMLStreamReader(in);
        int depth = 0;
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.DTD) {
                throw source.error(Text.of("workbook.entities"));
            }
            if (event == XMLStreamConstants.START_ELEMENT) {
                InputLimit.NESTING.check(depth + 1L, source.name());
                if (xml.getLocalName().equals("v") && (part.cellIsFormula || part.cellType.equals("s"))) {
                    takeValue(part, xml.getElementText());
                } else {
                    depth++;
                    start(path, part, xml);
                }
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
                if (xml.getLocalName().equals("c")) {
                    part.endCell();
                }
            }
        }
    }

    private void takeValue(Part part, String value) {
        part.cellValue = value;
        if (part.cellType.equals("s") && !value.isEmpty()) {
            lastSharedStringUsed = Math.max(lastSharedStringUsed, wholeNumber(value));
        }
    }

    /** Once all parts are scanned, refuses a cell whose text is not among the shared strings. It would be read as empty. */
    void requireSharedStrings() {
        if (lastSharedStringUsed >= sharedStrings) {
            throw Workbook.damaged(source);
        }
    }

    private void start(String path, Part part, XMLStreamReader xml) {
        switch (xml.getLocalName()) {
            case "row" -> startRow(part, xml);
            case "c" -> {
                InputLimit.COLUMNS.check(columnCount(attribute(xml, "r")), source.name());
                part.cellType = attribute(xml, "t");
                hasIsoDates |= part.cellType.equals("d");
            }
            case "f" -> part.cellIsFormula = true;
            case "mergeCell" -> {
                CellRangeAddress range = CellRangeAddress.valueOf(attribute(xml, "ref"));
                part.merges.add(new Merges.Range(
                        range.getFirstRow() + 1,
                        range.getLastRow() + 1,
                        range.getFirstColumn(),
                        range.getLastColumn()));
            }
            case "si" -> sharedStrings++;
            case "styleSheet" -> hasStyles = true;
            case "calcPr" -> asksForCalculation = isSet(xml, "fullCalcOnLoad");
            case "Relationship" -> {
                if (path.equals("xl/_rels/workbook.xml.rels")) {
                    String target = attribute(xml, "Target").toLowerCase(Locale.ROOT);
                    targetsById.put(
                            attribute(xml, "Id"), target.startsWith("/") ? target.substring(1) : "xl/" + target);
                }
            }
            default -> {}
        }
    }

    private int wholeNumber(String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw Workbook.damaged(source);
        }
    }

    /** A row need not state its number. One that is dragged to no height is as hidden as any. */
    private void startRow(Part part, XMLStreamReader xml) {
        String number = attribute(xml, "r");
        part.line = Math.max(number.isEmpty() ? 0 : wholeNumber(number), part.line + 1);
        if (isSet(xml, "hidden")
                || (isSet(xml, "customHeight") && Set.of("0", "0.0").contains(attribute(xml, "ht")))) {
            part.hiddenLines.add(part.line);
        }
    }

    private static boolean isSet(XMLStreamReader xml, String name) {
        String value = attribute(xml, name);
        return value.equals("1") || value.equals("true");
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    /** Returns the columns up to a cell such as AB7, for all of which fastexcel would make room. */
    private long columnCount(String cell) {
        long count = 0;
        for (int i = 0; i < cell.length() && count <= InputLimit.COLUMNS.max(); i++) {
            char c = cell.charAt(i);
            if ((c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z')) {
                count = count * 26 + Character.toUpperCase(c) - 'A' + 1;
            } else if (c != '$' && (c < '0' || c > '9')) {
                throw Workbook.damaged(source);
            }
        }
        return count;
    }
}
