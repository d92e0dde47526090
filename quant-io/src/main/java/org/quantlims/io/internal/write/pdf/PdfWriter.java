package org.quantlims.io.internal.write.pdf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.batch.Column;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.RunResult;

/** The PDF report of a run that nobody has reviewed, with lines to sign on. It is written only when it is asked for. */
public final class PdfWriter implements ResultWriter {
    /** Not "pdf", which a lab's own plugin may have taken. */
    @Override
    public String id() {
        return "pdf-report";
    }

    @Override
    public void write(RunResult run, OutputStream out) throws IOException {
        PdfReport.write(
                run,
                new PdfReport.Review(identifier(run.provenance()), false, List.of(), Set.of(), List.of()),
                null,
                out);
    }

    /** Returns the start of a hash of all that the results are computed from. */
    private static String identifier(Provenance provenance) {
        try {
            MessageDigest hash = MessageDigest.getInstance("SHA-256");
            hash.update((provenance.version() + provenance.method()).getBytes(StandardCharsets.UTF_8));
            for (Provenance.Use use : provenance.rows()) {
                for (Column column : Column.values()) {
                    hash.update((use.peak().get(column) + "\n").getBytes(StandardCharsets.UTF_8));
                }
            }
            return "Q-" + HexFormat.of().withUpperCase().formatHex(hash.digest(), 0, 6);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
