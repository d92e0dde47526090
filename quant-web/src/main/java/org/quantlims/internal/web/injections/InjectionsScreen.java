package org.quantlims.internal.web.injections;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.service.workbench.SheetEdits;
import org.quantlims.internal.web.batch.OpenBatches;
import org.quantlims.internal.web.http.Refusal;
import org.quantlims.internal.web.http.Reply;
import org.quantlims.internal.web.http.Routes;
import org.quantlims.internal.web.http.Screen;
import org.quantlims.internal.web.http.Visit;

/** Shows the sample sheet as a grid, and puts the cells that were changed into the draft. */
public final class InjectionsScreen implements Screen {
    private static final Pattern NOT_LEFT_OUT = Pattern.compile("(?iu)no?|none|false|0|нет|ложь|[-–—]");
    private static final double SMALLEST = 1e-30;
    private static final double LARGEST = 1e30;

    private final OpenBatches batches;
    private final SheetEdits sheets;

    @Inject
    InjectionsScreen(OpenBatches batches, SheetEdits sheets) {
        this.batches = batches;
        this.sheets = sheets;
    }

    @Override
    public void addTo(Routes routes) {
        routes.get("/batch/{n}/injections", this::show)
                .post("/batch/{n}/injections", this::apply)
                .post("/batch/{n}/sheet", this::replaceSheet);
    }

    private Reply show(Visit visit) throws IOException {
        OpenBatch open = batches.of(visit);
        if (open.computed().peaks() == null) {
            return Reply.page("injections/unread", visit, "open", open, "sheetAtFault", sheets.isSheetAtFault(open));
        }
        return Reply.page(
                "injections/injections",
                visit,
                "open",
                open,
                "grid",
                SheetGrid.of(visit, sheets.injections(open), open.sends()),
                "warnings",
                sheets.warnings(open));
    }

    private Reply replaceSheet(Visit form) throws IOException {
        OpenBatch open = batches.toChange(form);
        batches.edit(
                form,
                open,
                open.computed().peaks() == null ? sheets.withEmptySheet(open) : sheets.withoutWarnings(open));
        return Reply.redirect(form, "batch/" + open.number() + "/injections");
    }

    /** Going to another page or analyte is a button of the same form, so that what was typed goes along. */
    private Reply apply(Visit form) throws IOException {
        OpenBatch open = batches.toChange(form);
        SheetGrid grid = SheetGrid.of(form, sheets.injections(open), open.sends());
        Map<Peak, Peak.Builder> changed = new HashMap<>();
        Map<Column, List<Integer>> emptied = new EnumMap<>(Column.class);
        for (int row = grid.first(); row < grid.end(); row++) {
            for (Column column : grid.columns()) {
                String text = form.fields().getValue(SheetGrid.field(row, column));
                if (text != null
                        && !text.strip().equals(grid.cell(form, row, column).text())) {
                    Object value = value(form, grid, row, column, text.strip());
                    grid.peaks(row, column)
                            .forEach(peak -> set(changed.computeIfAbsent(peak, Peak::toBuilder), column, value));
                    if (value == null) {
                        emptied.computeIfAbsent(column, any -> new ArrayList<>())
                                .add(row);
                    }
                }
            }
        }
        if (!changed.isEmpty()) {
            batches.edit(
                    form,
                    open,
                    sheets.change(
                            open,
                            peak -> changed.containsKey(peak)
                                    ? changed.get(peak).build()
                                    : peak));
            tellIfRefilled(form, emptied);
        }
        int page = form.count("to", grid.page());
        return Reply.redirect(
                form,
                Visit.link(
                        "batch/" + open.number() + "/injections",
                        "analyte",
                        requireNonNullElse(form.fields().getValue("show"), grid.analyte()),
                        "page",
                        page > 1 ? Integer.toString(page) : ""));
    }

    private void tellIfRefilled(Visit form, Map<Column, List<Integer>> emptied) throws IOException {
        if (!emptied.isEmpty()) {
            SheetGrid after = SheetGrid.of(form, sheets.injections(batches.of(form)), true);
            if (emptied.entrySet().stream()
                    .anyMatch(cells -> cells.getValue().stream()
                            .flatMap(row -> after.peaks(row, cells.getKey()).stream())
                            .anyMatch(peak -> peak.get(cells.getKey()) != null))) {
                form.tell(Visit.WORDS.get("sheet.refilled"));
            }
        }
    }

    private static void set(Peak.Builder peak, Column column, @Nullable Object value) {
        if (value instanceof Role role) {
            peak.settleRole(role);
        } else {
            peak.set(column, value);
        }
    }

    private static @Nullable Object value(Visit form, SheetGrid grid, int row, Column column, String text) {
        String cell =
                form.say("sheet.cell", row + 1, grid.injections().get(row).name(), form.say("sheet." + column.key()));
        if (text.isEmpty() && (column == Column.SAMPLE || column == Column.ROLE)) {
            throw Refusal.of(400, "typed.empty", cell);
        }
        if (text.isEmpty() || (column != Column.SAMPLE && column != Column.ROLE && meansNothing(column, text))) {
            return null;
        }
        if (text.length() > Visit.LONGEST_REASON) {
            throw Refusal.of(400, "typed.long", cell, Visit.LONGEST_REASON);
        }
        if (column.isNumeric()) {
            return number(form, column, text, cell);
        }
        return column == Column.ROLE ? role(text, cell) : text;
    }

    private static boolean meansNothing(Column column, String text) {
        return column == Column.EXCLUDE ? NOT_LEFT_OUT.matcher(text).matches() : text.matches("[-–—]");
    }

    private static double number(Visit form, Column column, String text, String cell) {
        double number = TypedNumbers.read(form, text, cell).doubleValue();
        boolean mayBeZero = column.kind() == Column.Kind.NOT_NEGATIVE;
        if (number < 0 || (number == 0 && !mayBeZero)) {
            throw Refusal.of(400, mayBeZero ? "typed.negative" : "typed.notPositive", cell);
        }
        if (number != 0 && (number < SMALLEST || number > LARGEST)) {
            throw Refusal.of(400, "typed.range", cell, text);
        }
        return number;
    }

    /** A pasted cell may name a role in either language. */
    private static Role role(String text, String cell) {
        return Stream.of(Role.values())
                .filter(role -> Stream.of(Locale.ENGLISH, Locale.forLanguageTag("ru"))
                        .map(Visit.WORDS.get("sheet.words." + role.key())::in)
                        .flatMap(words -> Stream.of(words.split(", ")))
                        .anyMatch(text::equalsIgnoreCase))
                .findFirst()
                .orElseThrow(() -> Refusal.of(400, "typed.notRole", cell, QuantException.quote(text)));
    }
}
