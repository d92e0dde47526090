package org.quantlims.io.internal.read.allotrope;

import org.quantlims.api.Match;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.export.ExportReader;

/** Reads a chromatography document of the Allotrope Simple Model. */
public final class AsmReader extends ExportReader {
    public AsmReader() {
        super("allotrope-asm", "Allotrope ASM JSON");
    }

    @Override
    public Match detect(Source source) {
        String head = source.head();
        if (!head.stripLeading().startsWith("{")) {
            return Match.NONE;
        }
        if (head.contains(" chromatography aggregate document\"")) {
            return Match.CERTAIN;
        }
        return head.contains("\"$asm.manifest\"") ? Match.POSSIBLE : Match.NONE;
    }

    @Override
    public Batch read(Source source) {
        return new AsmDocument(source).read(JsonTree.parse(source, AsmDocument::isWanted));
    }
}
