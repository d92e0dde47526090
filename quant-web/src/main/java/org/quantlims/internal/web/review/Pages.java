package org.quantlims.internal.web.review;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Message;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.StatusReader;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.outbox.SampleEvent;
import org.quantlims.internal.service.outbox.Selection;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.web.review.Choices.Scope;

/** The pages behind the login. An address holds only numbers, so no request can name a file. */
final class Pages {
    private static final Pattern NUMBERED = Pattern.compile("/(batch|item)/(\\d{1,18})(/report|/plots)?");

    private final ServiceConfig config;
    private final StatusReader status;
    private final ReviewOutbox decisions;
    private final Choices choices;
    private final Archive archive;

    @Inject
    Pages(ServiceConfig config, Store store, StatusReader status, Quant quant) {
        this.config = config;
        this.status = status;
        this.decisions = new ReviewOutbox(config, store);
        this.choices = new Choices(config, decisions);
        this.archive = new Archive(config, quant);
    }

    Reply show(Visit visit) throws IOException {
        Matcher numbered = NUMBERED.matcher(visit.path());
        String page = numbered.matches()
                ? numbered.group(1) + Objects.requireNonNullElse(numbered.group(3), "")
                : visit.path();
        return switch (page) {
            case "/" -> Templates.overview(visit, status.read(), BatchLine.of(decisions.groups()));
            case "/sample" -> sample(visit);
            case "batch" -> batch(visit, Long.parseLong(numbered.group(2)));
            case "item" -> item(visit, find(numbered.group(2)));
            case "item/report" -> archive.report(find(numbered.group(2)).origin());
            case "item/plots" -> archive.plots(find(numbered.group(2)), visit.language());
            default -> throw Refusal.of(404, "refused.missing");
        };
    }

    /** Carries out a decision. A form is posted to the batch or the item that it is about. */
    Reply change(Visit form) throws IOException {
        Matcher numbered = NUMBERED.matcher(form.path());
        if (!numbered.matches() || numbered.group(3) != null) {
            throw Refusal.of(404, "refused.missing");
        }
        boolean alone = numbered.group(1).equals("item");

        List<Item> items = alone ? List.of(find(numbered.group(2))) : waiting(Long.parseLong(numbered.group(2)), form);
        try {
            List<Message> news = choices.decide(
                    form, alone ? Scope.ITEM : form.field("cause").isEmpty() ? Scope.BATCH : Scope.CAUSE, items);
            requireNonNull(form.login()).news().set(news);
            return Reply.redirect("/batch/" + items.get(0).origin().batch());
        } catch (Refusal refusal) {
            return Templates.refusal(form, refusal, form.path());
        }
    }

    private Reply batch(Visit visit, long number) throws IOException {
        boolean oneCause = !visit.field("cause").isEmpty();
        List<Item> items = waiting(number, visit);
        if (items.isEmpty()) {
            if (!oneCause) {
                requireNonNull(visit.login())
                        .news()
                        .updateAndGet(
                                news -> Stream.concat(news.stream(), Stream.of(Visit.WORDS.get("batch.clear", number)))
                                        .toList());
            }
            return Reply.redirect(oneCause ? "/batch/" + number : "/");
        }
        int from = oneCause && visit.field("from").matches("\\d{1,9}") ? Integer.parseInt(visit.field("from")) : 0;
        List<Cause> causes = new ArrayList<>();
        for (List<Item> alike : items.stream()
                .collect(Collectors.groupingBy(Item::cause, TreeMap::new, Collectors.toList()))
                .values()) {
            causes.add(cause(alike, from < alike.size() ? from : 0, oneCause ? BatchPage.MANY : BatchPage.FEW));
        }
        causes.sort(Comparator.comparing((Cause cause) -> cause.choices().isEmpty())
                .thenComparingInt(cause -> -cause.items().size()));
        boolean several =
                causes.stream().filter(cause -> !cause.choices().isEmpty()).count() > 1;
        Item example = items.get(0);
        return Templates.batch(
                visit,
                new BatchPage(
                        example,
                        archive.hasReport(example.origin()),
                        oneCause,
                        oneCause ? visit.field("analyte") : "",
                        causes,
                        several ? choices.offered(Scope.BATCH, items) : List.of()));
    }

    private Cause cause(List<Item> items, int from, int most) throws IOException {
        // Flags mostly come from a curve, so an analyte's results belong together.
        boolean byAnalyte =
                items.get(0).message() == null && items.get(0).reasons().isEmpty();
        List<Item> listed = items.stream()
                .sorted(Comparator.comparing(
                        item -> byAnalyte ? item.results().get(0).analyte() : ""))
                .skip(from)
                .limit(most)
                .toList();
        return new Cause(items, from, listed, decisions.changes(listed), choices.offered(Scope.CAUSE, items));
    }

    private Reply item(Visit visit, Item item) throws IOException {
        List<Change> changes = requireNonNull(decisions.changes(List.of(item)).get(item.number()));
        return Templates.item(
                visit,
                new ItemPage(
                        item, changes, archive.hasReport(item.origin()), choices.offered(Scope.ITEM, List.of(item))));
    }

    /** Histories are filed by the exact name, so the usual slips in typing one are tried in turn. */
    private Reply sample(Visit visit) throws IOException {
        String typed = visit.field("name");
        PastDecisions past = new PastDecisions(List.of(), true);
        for (String name : Stream.of(typed, typed.strip(), typed.strip().toUpperCase(Locale.ROOT))
                .distinct()
                .toList()) {
            List<SampleEvent> events = decisions.history(name);
            past = PastDecisions.of(new StateFolder(config.state()), name, events);
            if (!events.isEmpty() || !past.entries().isEmpty()) {
                return Templates.sample(visit, name, events, past);
            }
        }
        return Templates.sample(visit, typed, List.of(), past);
    }

    /** Returns what waits of a batch; or of one of its causes, which may be narrowed to an analyte and so to one curve. */
    private List<Item> waiting(long batch, Visit visit) throws IOException {
        String cause = visit.field("cause");
        String analyte = cause.isEmpty() ? "" : visit.field("analyte");
        return decisions.select(Selection.ofBatch(batch)).stream()
                .filter(item -> cause.isEmpty() || item.cause().equals(cause))
                .filter(item ->
                        analyte.isEmpty() || item.results().get(0).analyte().equals(analyte))
                .toList();
    }

    private Item find(String number) throws IOException {
        try {
            return decisions.find(number);
        } catch (QuantException e) {
            if (e.kind() == QuantException.Kind.INPUT) {
                throw Refusal.of(404, "refused.missing");
            }
            throw e;
        }
    }
}
