package org.quantlims.internal.web.review;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Cause;
import org.quantlims.internal.service.store.ReviewEvent;
import org.quantlims.internal.service.workbench.Hold;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.service.workbench.ReviewedCause;
import org.quantlims.internal.web.http.Visit;
import org.quantlims.internal.web.method.VendorAction;
import org.quantlims.internal.web.outbox.HoldView;

/**
 * What the Review screen shows.
 *
 * @param detail null if the batch has no run
 * @param hold the hold that is open in the third pane, in place of the detail
 * @param reapplicable whether an earlier batch of the same export has edits that this one lacks
 */
public record ReviewPage(
        OpenBatch open,
        @Nullable DetailPane detail,
        @Nullable ResultGrid grid,
        List<Hold> holds,
        @Nullable HoldView hold,
        boolean reapplicable) {
    /** Returns a link to this screen that keeps the grid as it is. */
    public static String link(Visit visit, String... fields) {
        return Visit.link(
                "batch/" + visit.number(),
                Stream.concat(Stream.of(fields), Stream.of("only", visit.field("only"), "from", visit.field("from")))
                        .toArray(String[]::new));
    }

    /** Returns the open causes by kind, the worst first. */
    public static List<List<ReviewedCause>> kinds(OpenBatch open) {
        return List.copyOf(open.review().open().stream()
                .collect(Collectors.groupingBy(
                        cause -> cause.cause().code() + cause.isFailure(), LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    public List<ReviewedCause> decided() {
        return open.review().causes().stream().filter(cause -> !cause.open()).toList();
    }

    /** Returns what people did that no cause shows, and that whoever signs should know: the edits, and the released control rules. */
    public List<ReviewEvent> interventions() {
        return Stream.concat(
                        open.events().stream().filter(event -> event.kind() == ReviewEvent.Kind.REVISED),
                        open.releasedRules().stream())
                .toList();
    }

    public boolean isShown(ReviewedCause cause) {
        return hold == null
                && detail != null
                && detail.cause() != null
                && detail.cause().id().equals(cause.id());
    }

    /** Returns whether the export has the data system's own amounts, and nobody has edited the batch yet. */
    public boolean offersVendorSetup() {
        return open.isEditable()
                && open.draft() == null
                && open.revisions().size() == 1
                && open.inbox() == null
                && open.edit().method().isBlank()
                && VendorAction.isPossible(open);
    }

    /** Returns what a cause is of, as in {@code cortisone · Cal B}. */
    public static String subject(Visit visit, Cause cause) {
        String subject = Stream.of(cause.sample(), cause.analyte())
                .filter(Objects::nonNull)
                .map(visit::plain)
                .collect(Collectors.joining(" · "));
        return subject.isEmpty() ? visit.say("cause.wholeRun") : subject;
    }
}
