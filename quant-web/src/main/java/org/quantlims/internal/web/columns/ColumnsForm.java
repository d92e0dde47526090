package org.quantlims.internal.web.columns;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quantlims.api.source.TablePreview;
import org.quantlims.internal.service.workbench.MethodEdits;
import org.quantlims.internal.web.http.Visit;

/**
 * The tops of a batch's tables, and what the method says of how they are read.
 *
 * @param tables one for each different header
 * @param sheets the sheets of its workbooks
 */
public record ColumnsForm(String method, List<TablePreview> tables, List<String> sheets) {
    /** The meanings on offer, the usual first. */
    public static final List<String> MEANINGS = List.of(
            "sample",
            "injection",
            "analyte",
            "role",
            "conc",
            "added",
            "area",
            "height",
            "is_area",
            "is_conc",
            "dilution",
            "sample_amount",
            "unit",
            "rt",
            "level",
            "exclude",
            "vendor_conc",
            "confirm_area",
            "acquired",
            "patient",
            "order",
            "prep",
            "channel",
            "multiplier",
            "injection_volume",
            "sample_volume",
            "spike_volume",
            "spike_conc",
            "final_volume",
            "extract_volume",
            "unit_mass",
            "sample_water",
            "tailing",
            "plates",
            "resolution",
            "batch",
            "collected",
            "ignore");

    private static final List<String> REPEATABLE = List.of("area", "height", "is_area", "rt");

    /** Returns a key of the group {@code input}; empty if it is not set. */
    public String input(String key) {
        return find("input", key);
    }

    /** Returns the meaning that the method gives a header, without the number of a replicate; empty if it gives none. */
    public String meaning(TablePreview.Header header) {
        return header.namedAs() == null
                ? ""
                : find("input", "columns", header.namedAs())
                        .toLowerCase(Locale.ROOT)
                        .replaceFirst(" \\d+$", "");
    }

    public List<String> meanings(TablePreview.Header header) {
        return Stream.concat(MEANINGS.stream(), Stream.of(meaning(header)))
                .filter(meaning -> !meaning.isEmpty())
                .distinct()
                .toList();
    }

    public static String label(Visit visit, String meaning) {
        return Visit.WORDS.has("meaning." + meaning) ? visit.say("meaning." + meaning) : meaning;
    }

    public static String field(int table, int place) {
        return "column-" + table + "-" + place;
    }

    private String find(String... path) {
        return Objects.toString(MethodEdits.find(MethodEdits.keys(method), List.of(path)), "");
    }

    /** Returns the method's text with what a form has chosen. */
    String applied(Visit form) {
        String text = method;
        for (int table = 0; table < tables.size(); table++) {
            text = withMeanings(text, form, table);
        }
        for (String key : List.of("sheet", "decimalMark")) {
            String chosen = form.fields().getValue(key);
            if (chosen != null && !chosen.equals(input(key))) {
                text = MethodEdits.with(text, List.of("input", key), chosen.isEmpty() ? null : chosen);
            }
        }
        return text;
    }

    /** Several columns of areas are replicates, and are numbered from left to right. */
    private String withMeanings(String before, Visit form, int table) {
        List<TablePreview.Header> headers = tables.get(table).headers();
        List<String> chosen = IntStream.range(0, headers.size())
                .mapToObj(place ->
                        requireNonNullElse(form.fields().getValue(field(table, place)), meaning(headers.get(place))))
                .toList();
        if (chosen.equals(headers.stream().map(this::meaning).toList())) {
            return before;
        }
        String text = before;
        for (int place = 0; place < headers.size(); place++) {
            TablePreview.Header header = headers.get(place);
            String meaning = chosen.get(place);
            if (REPEATABLE.contains(meaning) && Collections.frequency(chosen, meaning) > 1) {
                meaning += " " + Collections.frequency(chosen.subList(0, place + 1), meaning);
            }
            if (!meaning.isEmpty() || header.namedAs() != null) {
                text = MethodEdits.with(
                        text,
                        List.of("input", "columns", requireNonNullElse(header.namedAs(), header.text())),
                        meaning.isEmpty() ? null : meaning);
            }
        }
        return text;
    }
}
