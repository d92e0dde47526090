package org.quantlims.internal.web.audit;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.internal.service.store.AuditTrail;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.web.http.Reply;
import org.quantlims.internal.web.http.Routes;
import org.quantlims.internal.web.http.Screen;
import org.quantlims.internal.web.http.Visit;

/** Filters the audit trail, and exports it as CSV. */
public final class AuditScreen implements Screen {
    private static final int PAGE = 200;

    /** Where a formula would start. A spreadsheet whose list separator is the semicolon starts a cell after each, quoted or not. */
    private static final Pattern BEFORE_FORMULA = Pattern.compile("(?<=^|;)(?=[\\s\"]*+[-=+@])");

    private final Store store;

    @Inject
    AuditScreen(Store store) {
        this.store = store;
    }

    @Override
    public void addTo(Routes routes) {
        routes.get("/audit", this::show).get("/audit/csv", this::export);
    }

    /** Returns a link to a page of the trail, under the request's filter. */
    public static String link(Visit visit, String page, String before) {
        return Visit.link(
                page,
                "event",
                visit.field("event"),
                "person",
                visit.field("person"),
                "batch",
                visit.field("batch"),
                "text",
                visit.field("text"),
                "since",
                visit.field("since"),
                "until",
                visit.field("until"),
                "before",
                before);
    }

    private static AuditTrail.Filter filter(Visit visit) {
        long batch = visit.count("batch", 0);
        return new AuditTrail.Filter(
                visit.field("event"),
                visit.field("person").strip(),
                batch == 0 ? null : batch,
                visit.field("text").strip(),
                visit.field("since"),
                visit.field("until"));
    }

    private Reply show(Visit visit) throws IOException {
        return store.read(transaction -> {
            List<AuditLine> lines = new ArrayList<>();
            transaction
                    .audit()
                    .visit(
                            filter(visit),
                            visit.count("before", Integer.MAX_VALUE),
                            PAGE,
                            entry -> lines.add(AuditLine.of(entry)));
            return Reply.page(
                    "audit/audit",
                    visit,
                    "lines",
                    lines,
                    "events",
                    transaction.audit().events(),
                    "more",
                    lines.size() == PAGE);
        });
    }

    private Reply export(Visit visit) {
        return Reply.download("audit-trail.csv", out -> {
            PrintWriter csv = new PrintWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            // Excel takes a file without the mark to be in the local code page.
            csv.print("\uFEFFnumber,time,event,person,batch,details,hash\r\n");
            store.read(transaction -> {
                transaction
                        .audit()
                        .visit(
                                filter(visit),
                                Long.MAX_VALUE,
                                Long.MAX_VALUE,
                                entry -> csv.print(row(AuditLine.of(entry))));
                return true;
            });
            csv.flush();
        });
    }

    /** An apostrophe keeps a spreadsheet from running a name or a reason as a formula. */
    private static String row(AuditLine line) {
        return Stream.of(
                        String.valueOf(line.number()),
                        line.time(),
                        line.event(),
                        line.person(),
                        line.batch(),
                        line.details(),
                        line.hash())
                .map(cell -> "\"" + BEFORE_FORMULA.matcher(cell).replaceAll("'").replace("\"", "\"\"") + "\"")
                .collect(Collectors.joining(",", "", "\r\n"));
    }
}
