package org.quantlims.io.internal.read.export;

import java.util.Set;
import org.quantlims.api.Match;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Source;

/** A reader of an export that is XML, and is known by its root element. */
public abstract class XmlReader extends ExportReader {
    private final String root;
    private final Set<String> wanted;

    /** @param wanted the names of the elements and attributes that are read, with spaces between them */
    protected XmlReader(String id, String description, String root, String wanted) {
        super(id, description);
        this.root = root;
        this.wanted = Set.of(wanted.split(" "));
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
