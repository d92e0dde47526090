package org.quantlims.internal.service.upgrade;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Status;
import org.quantlims.internal.service.policy.Figures;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.Specimen;
import org.quantlims.internal.service.policy.Version;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.OutboundMessage;

/** An item of the outbox as format 1 stored it. What release 1.0.0 did not store is null. */
record OldItem(
        long number,
        Item.Stage stage,
        String destination,
        Origin origin,
        List<OldResult> results,
        String note,
        @Nullable Message message,
        @Nullable List<HoldReason> reasons,
        @Nullable Instant since) {

    /** A batch, and the folder of its report. */
    record Origin(long batch, String archive) {}

    record Message(
            String id,
            String base64,
            List<Long> after,
            int tries,
            boolean everAccepted,
            @Nullable Integer missed,
            @Nullable Boolean withdrawal) {
        OutboundMessage imported() {
            return new OutboundMessage(
                    id,
                    Base64.getDecoder().decode(base64),
                    Boolean.TRUE.equals(withdrawal),
                    new OutboundMessage.Progress(
                            after, tries, requireNonNullElse(missed, 0), everAccepted, 0, null, null));
        }
    }

    record OldResult(
            String sample,
            boolean sampleNamed,
            String analyte,
            Result.Technique technique,
            Status status,
            @Nullable String number,
            Result.@Nullable Qualifier qualifier,
            @Nullable String unit,
            @Nullable String low,
            @Nullable String high,
            @Nullable String uncertainty,
            @Nullable String coverageFactor,
            List<Flag> flags,
            @Nullable Specimen specimen) {
        ReportedResult imported() {
            return new ReportedResult(
                    sample,
                    sampleNamed,
                    analyte,
                    technique,
                    status,
                    ReportedResult.asReported(new Figures(qualifier, number, unit, low, high, uncertainty)),
                    coverageFactor,
                    null,
                    flags,
                    requireNonNullElse(specimen, Specimen.UNKNOWN));
        }
    }

    Item imported() {
        return new Item(
                number,
                stage,
                destination,
                new Item.Origin(new Version(origin.batch(), 1), origin.archive()),
                results.stream().map(OldResult::imported).toList(),
                note,
                message == null ? null : message.imported(),
                message != null ? List.of() : reasons != null ? reasons : reasonsInNote(),
                since);
    }

    /** Release 1.0.0 stored only the words, and replaced them when it closed the item. */
    private List<HoldReason> reasonsInNote() {
        if (results.get(0).number() == null) {
            return List.of(HoldReason.FAILED);
        }
        if (stage != Item.Stage.HELD || note.startsWith("it has warnings")) {
            return List.of();
        }
        if (note.startsWith("the sample has no name")) {
            return List.of(HoldReason.UNNAMED);
        }
        if (note.startsWith("the analyte") || note.startsWith("another analyte")) {
            return List.of(HoldReason.NO_CODE);
        }
        return List.of(note.startsWith("its unit") ? HoldReason.OTHER_UNIT : HoldReason.BY_HAND);
    }
}
