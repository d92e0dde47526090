package org.quantlims.io.internal.read.allotrope;

import org.quantlims.api.BatchReader;
import org.quantlims.api.Match;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Source;

/** Reads a chromatography document of the Allotrope Simple Model. */
public final class AsmReader implements BatchReader {
    @Override
    public String id() {
        return "allotrope-asm";
    }

    @Override
    public String description() {
        return "Allotrope ASM JSON";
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
