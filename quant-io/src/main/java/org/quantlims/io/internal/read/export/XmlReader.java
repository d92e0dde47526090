package org.quantlims.io.internal.read.export;

import java.util.Set;
import org.quantlims.api.BatchReader;
import org.quantlims.api.Match;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Source;

/** A reader of an export that is XML, and is known by its root element. */
public abstract class XmlReader implements BatchReader {
    private final String root;
    private final Set<String> wanted;

    /** Takes the root's name, and those of the elements and attributes that are read. */
    protected XmlReader(String root, String... wanted) {
        this.root = root;
        this.wanted = Set.of(wanted);
    }

    protected abstract Batch readRoot(Element root);

    @Override
    public final Match detect(Source source) {
        String head = source.head();
        return head.contains("<" + root) && head.stripLeading().startsWith("<") ? Match.CERTAIN : Match.NONE;
    }

    @Override
    public final Batch read(Source source) {
        return readRoot(Xml.parse(source, root, wanted));
    }
}
