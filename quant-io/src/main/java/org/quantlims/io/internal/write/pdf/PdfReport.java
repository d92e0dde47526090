package org.quantlims.io.internal.write.pdf;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Cause;
import org.quantlims.api.result.RunResult;

/** Writes a run's report as PDF, in the run's language. The web module may use no other class of this package. */
public final class PdfReport {
    private PdfReport() {}

    /**
     * Writes the report and leaves the stream open.
     *
     * @param onlySample the sample whose report this is, which then names no other; null for the whole run
     */
    public static void write(RunResult run, Review review, @Nullable String onlySample, OutputStream out)
            throws IOException {
        Contents contents = new Contents(run, review, onlySample);
        try (PDDocument document = new PDDocument()) {
            new ReportLayout(new Pages(document), contents).paint();
            String title = contents.words.say("page.title") + " " + contents.identifier();
            document.getDocumentInformation().setTitle(title);
            document.getDocumentInformation()
                    .setCreator("Quant " + run.provenance().version());
            document.getDocumentCatalog().setLanguage(contents.words.language());
            // PDFBox would take the clock for this, and the same run must give the same bytes.
            document.setDocumentId((long) title.hashCode());
            document.save(out);
        }
        out.flush();
    }

    /**
     * What people have done with a run.
     *
     * @param identifier what names the report on each page
     * @param draft whether each page says "draft"
     * @param decisions the decisions on the run's causes, oldest first
     * @param rejected the sample and the analyte of each result that a person rejected
     * @param signatures the signatures; with none, the report has lines to sign on
     * @param remarks sentences on what was decided apart from the run's own causes
     */
    public record Review(
            String identifier,
            boolean draft,
            List<Decision> decisions,
            Set<List<String>> rejected,
            List<Signature> signatures,
            List<String> remarks) {
        public Review(
                String identifier,
                boolean draft,
                List<Decision> decisions,
                Set<List<String>> rejected,
                List<Signature> signatures) {
            this(identifier, draft, decisions, rejected, signatures, List.of());
        }

        public Review {
            remarks = List.copyOf(remarks);
            decisions = List.copyOf(decisions);
            rejected = Set.copyOf(rejected);
            signatures = List.copyOf(signatures);
        }
    }

    /** A person's decision to accept or reject a cause. The time is printed as it is given. */
    public record Decision(Cause cause, boolean accepted, String person, String time, String reason) {}

    /** A signature, with the hashes of what was signed. The time and the meaning are printed as they are given. */
    public record Signature(
            String person,
            String time,
            String meaning,
            boolean passwordAsked,
            String recordSha256,
            String decisionsSha256) {}
}
