package org.quantlims.io.internal.read.export;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.FilterReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;

/** Parses XML within the input limits. It refuses a DTD, and so any entity, and opens nothing that the file names. */
final class Xml {
    private final Source source;
    private final Set<String> wanted;
    private final XMLStreamReader xml;
    private final Metered text;
    private long kept;

    private Xml(Source source, Set<String> wanted) throws XMLStreamException {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        this.source = source;
        this.wanted = wanted;
        this.text = new Metered(source);
        this.xml = factory.createXMLStreamReader(text);
    }

    /**
     * Returns the root, which must have this name.
     *
     * @param wanted the elements and attributes to keep, since most of a file is of no use here
     */
    static Element parse(Source source, String root, Set<String> wanted) {
        Element element;
        try {
            element = new Xml(source, wanted).document();
        } catch (QuantException e) {
            throw e;
        } catch (XMLStreamException | RuntimeException e) {
            // The parser reads a text only when it is asked for it, and then reports damage unchecked.
            String reason = String.valueOf(e.getMessage()).replaceAll("\\s+", " ");
            QuantException damaged = source.error(Text.of("xml.damaged", QuantException.quote(reason)));
            damaged.addSuppressed(e);
            throw damaged;
        }
        if (!element.name().equals(root)) {
            throw element.error(Text.of("xml.otherRoot", QuantException.quote(element.name()), root));
        }
        return element;
    }

    private Element document() throws XMLStreamException {
        Element root = null;
        while (xml.hasNext()) {
            int event = next();
            if (event == XMLStreamConstants.DTD) {
                throw source.error(Text.of("xml.dtd"));
            }
            if (event == XMLStreamConstants.START_ELEMENT) {
                root = element(1, true);
            }
        }
        if (root == null) {
            throw new XMLStreamException("no element");
        }
        return root;
    }

    private int next() throws XMLStreamException {
        text.sinceEvent = 0;
        return xml.next();
    }

    private @Nullable Element element(int depth, boolean keep) throws XMLStreamException {
        InputLimit.NESTING.check(depth, source.name());
        InputLimit.ROWS.check(keep ? ++kept : 0, source.name());
        int line = keep ? xml.getLocation().getLineNumber() : 0;
        String name = xml.getLocalName();
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; keep && i < xml.getAttributeCount(); i++) {
            if (wanted.contains(xml.getAttributeLocalName(i))) {
                InputLimit.CELL_CHARACTERS.check(xml.getAttributeValue(i).length(), source.name());
                attributes.put(
                        xml.getAttributeLocalName(i), xml.getAttributeValue(i).strip());
            }
        }
        StringBuilder content = new StringBuilder();
        List<Element> children = new ArrayList<>();
        for (int event = next(); event != XMLStreamConstants.END_ELEMENT; event = next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                Element child = element(depth + 1, keep && wanted.contains(xml.getLocalName()));
                if (child != null) {
                    children.add(child);
                }
                content.setLength(0);
            } else if (keep && (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)) {
                InputLimit.CELL_CHARACTERS.check(content.append(xml.getText()).length(), source.name());
            }
        }
        return keep
                ? new Element(
                        source,
                        line,
                        name,
                        Map.copyOf(attributes),
                        content.toString().strip(),
                        List.copyOf(children))
                : null;
    }

    /** The parser holds a whole tag or text in memory, so an endless one is stopped while it is being read. */
    private static final class Metered extends FilterReader {
        private static final int CELLS_IN_A_TAG = 10;

        private final String name;
        long sinceEvent;

        Metered(Source source) {
            super(source.reader());
            this.name = source.name();
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            InputLimit.CELL_CHARACTERS.check(sinceEvent / CELLS_IN_A_TAG, name);
            int count = super.read(buffer, offset, length);
            sinceEvent += count;
            return count;
        }
    }
}
