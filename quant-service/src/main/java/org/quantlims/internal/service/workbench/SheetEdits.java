package org.quantlims.internal.service.workbench;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.text.Messages;
import org.quantlims.core.Method;
import org.quantlims.core.Quant;
import org.quantlims.core.VendorMatch;
import org.quantlims.internal.service.batch.Archive;
import org.quantlims.internal.service.batch.Edit;
import org.quantlims.io.Documents;

/** Turns a change to a batch's peaks into an edit of its sample sheet. The export itself is never altered. */
@Singleton
public final class SheetEdits {
    /** Stands as the reason of an exclusion until the draft is saved, and gets the reason of its revision. */
    public static final String UNSAVED_REASON = "(draft)";

    private static final Messages WORDS = Messages.beside(SheetEdits.class, "workbench");
    private static final Set<Column> NAMES = Set.of(Column.SAMPLE, Column.PATIENT, Column.ORDER);
    private static final Set<Column> LABELS = Set.of(Column.SAMPLE, Column.ROLE, Column.CONC, Column.LEVEL);

    private final Quant quant;
    private final Computations computations;
    private final Cache<List<?>, Batch> reads =
            CacheBuilder.newBuilder().maximumSize(6).softValues().build();

    /** The peaks of one injection as they now read, under the name that a sheet calls it by. */
    public record Injection(String name, List<Peak> peaks) {}

    @Inject
    SheetEdits(Quant quant, Computations computations) {
        this.quant = quant;
        this.computations = computations;
    }

    /** Returns the edit that leaves a row of the run out, or brings it back. */
    public Edit toggle(OpenBatch open, Peak row) throws IOException {
        return change(open, peak -> isSamePeak(peak, row) ? toggled(peak, row) : peak);
    }

    /** The same for all the peaks of a row's injection. */
    public Edit toggleInjection(OpenBatch open, Peak row) throws IOException {
        return change(
                open,
                peak -> peak.file().equals(row.file())
                                && peak.sample().equals(row.sample())
                                && Objects.equals(peak.injection(), row.injection())
                        ? toggled(peak, row)
                        : peak);
    }

    private static Peak toggled(Peak peak, Peak clicked) {
        return peak.toBuilder()
                .exclude(clicked.exclude() == null ? UNSAVED_REASON : null)
                .build();
    }

    /** Returns the draft with a reason in place of each {@link #UNSAVED_REASON}. */
    public Edit withReason(OpenBatch open, String reason) throws IOException {
        Batch peaks = open.computed().peaks();
        if (peaks == null || peaks.peaks().stream().noneMatch(peak -> UNSAVED_REASON.equals(peak.exclude()))) {
            return open.edit();
        }
        // With the name after it, not even "no" reads as bringing the peak back.
        String text = reason.replaceAll("[\\s\\p{Cntrl}]+", " ").strip() + " (" + open.person() + ")";
        return change(
                open,
                peak -> UNSAVED_REASON.equals(peak.exclude())
                        ? peak.toBuilder().exclude(text).build()
                        : peak);
    }

    /** Returns the injections of a batch whose peaks were read, in the order of its files. */
    public List<Injection> injections(OpenBatch open) throws IOException {
        SheetBasis basis = basis(open);
        List<String> names = Documents.sheetNames(basis.bare());
        List<Peak> shown = basis.in(peaks(open));
        Map<String, List<Peak>> byName = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            byName.computeIfAbsent(names.get(i), any -> new ArrayList<>()).add(shown.get(i));
        }
        return byName.entrySet().stream()
                .map(one -> new Injection(one.getKey(), List.copyOf(one.getValue())))
                .toList();
    }

    /** Returns the warnings about the sheet that came with a batch. An edit that would lose one is refused. */
    public List<Batch.Warning> warnings(OpenBatch open) throws IOException {
        return hasUploadedSheet(open) ? basis(open).warnings() : List.of();
    }

    private static boolean hasSheet(OpenBatch open) {
        return open.edit().sheet() != null || open.base().recipe().sheet() != null;
    }

    /** Returns whether a batch's sheet is still the file that came with it. */
    public static boolean hasUploadedSheet(OpenBatch open) {
        String sheet = open.base().recipe().sheet();
        return open.edit().sheet() == null && sheet != null && sheet.startsWith(Archive.INPUT + "/");
    }

    /** Returns the edit that writes the sheet anew from what was read of it, and so gives up its {@link #warnings}. */
    public Edit withoutWarnings(OpenBatch open) throws IOException {
        return rewrite(open, UnaryOperator.identity(), open.edit().method());
    }

    /** Returns whether the exports can be read, and only the sheet cannot. */
    public boolean isSheetAtFault(OpenBatch open) throws IOException {
        if (open.computed().peaks() != null || open.computed().method() == null) {
            return false;
        }
        try {
            read(open, false);
            return hasSheet(open);
        } catch (QuantException ofExports) {
            return false;
        }
    }

    /** Returns the edit whose sheet says nothing. */
    public Edit withEmptySheet(OpenBatch open) throws IOException {
        Batch bare = read(open, false);
        return edit(
                open,
                new SheetBasis(bare, bare),
                Collections.nCopies(bare.peaks().size(), Map.of()),
                open.edit().method());
    }

    /** Returns the edit that sets a batch up as its data system had it. The match must have been made of its peaks. */
    public Edit likeVendor(OpenBatch open, VendorMatch match) throws IOException {
        Map<Peak, Peak> found = new HashMap<>();
        List<Peak> now = peaks(open).peaks();
        for (int i = 0; i < now.size(); i++) {
            found.put(now.get(i), match.batch().peaks().get(i));
        }
        return change(
                open,
                peak -> found.getOrDefault(peak, peak),
                MethodEdits.withKeysOf(open.edit().method(), match.method().template(match.batch())));
    }

    /**
     * Returns the edit under which each peak reads as a function makes it. Its sheet holds only those changes and the earlier
     * sheet's, so the method's roles and levels still apply. Where a value is emptied, the export's own comes back.
     *
     * @throws QuantException if no sheet can say that, or a warning about the earlier sheet would be lost
     */
    public Edit change(OpenBatch open, UnaryOperator<Peak> change) throws IOException {
        return change(open, change, open.edit().method());
    }

    private Edit change(OpenBatch open, UnaryOperator<Peak> change, String method) throws IOException {
        Edit edit = rewrite(open, change, method);
        for (Batch.Warning warning : warnings(open)) {
            boolean stays = readUnder(open, edit).warnings().stream()
                    .anyMatch(other ->
                            other.code().equals(warning.code()) && Objects.equals(other.sample(), warning.sample()));
            boolean mended = peaks(open).peaks().stream()
                    .filter(peak -> peak.sample().equals(warning.sample()))
                    .anyMatch(peak -> !Collections.disjoint(changed(peak, change.apply(peak)), NAMES));
            if (!stays && !mended) {
                throw QuantException.input(open.batch().name(), WORDS.get("sheet.warned"));
            }
        }
        return edit;
    }

    private Edit rewrite(OpenBatch open, UnaryOperator<Peak> change, String method) throws IOException {
        SheetBasis basis = basis(open);
        List<Peak> now = basis.in(peaks(open));
        List<Peak> wanted = now.stream().map(change).toList();
        List<Map<Column, Object>> said = new ArrayList<>();
        for (int i = 0; i < now.size(); i++) {
            said.add(basis.said(i));
            for (Column column : changed(now.get(i), wanted.get(i))) {
                basis.say(said.get(i), i, column, wanted.get(i).get(column));
            }
        }
        // What a sheet of levels gave can depend on the method's roles. Reading back shows it, and the second try says
        // it.
        for (int tries = 0; tries < 2; tries++) {
            Edit edit = edit(open, basis, said, method);
            List<Peak> read = basis.in(readUnder(open, edit));
            boolean right = true;
            for (int i = 0; i < now.size(); i++) {
                for (Column column : misread(now.get(i), wanted.get(i), read.get(i))) {
                    basis.say(said.get(i), i, column, wanted.get(i).get(column));
                    right = false;
                }
            }
            if (right) {
                return edit;
            }
        }
        throw QuantException.input(open.batch().name(), WORDS.get("sheet.cannotSay"));
    }

    private static List<Column> changed(Peak now, Peak wanted) {
        boolean roleFollows = !wanted.roleSettled()
                && (now.conc() == null) != (wanted.conc() == null)
                && wanted.role() == (wanted.conc() == null ? Role.UNKNOWN : Role.STANDARD);
        return SheetBasis.COLUMNS.stream()
                .filter(column ->
                        !Objects.equals(now.get(column), wanted.get(column)) && !(column == Column.ROLE && roleFollows))
                .toList();
    }

    /** Returns the columns in which a peak has not the value that was asked for, or has changed unasked. */
    private static List<Column> misread(Peak now, Peak wanted, Peak read) {
        List<Column> asked = changed(now, wanted);
        Set<Column> free = EnumSet.noneOf(Column.class);
        if (!Collections.disjoint(asked, LABELS)) {
            // A name can bring the method's role, a role its level, and a concentration makes a standard.
            free.addAll(List.of(Column.ROLE, Column.CONC));
        }
        if (!now.sampleNamed() && !read.sampleNamed()) {
            free.add(Column.SAMPLE);
        }
        return SheetBasis.COLUMNS.stream()
                .filter(column -> asked.contains(column)
                        ? !isAsAsked(column, wanted, read)
                        : !free.contains(column) && !Objects.equals(now.get(column), read.get(column)))
                .collect(Collectors.toCollection(() -> new ArrayList<>(inOtherUnits(now, read))));
    }

    private static boolean isAsAsked(Column column, Peak wanted, Peak read) {
        return column == Column.EXCLUDE
                ? (wanted.exclude() == null) == (read.exclude() == null)
                : wanted.get(column) == null || Objects.equals(wanted.get(column), read.get(column));
    }

    private static List<Column> inOtherUnits(Peak now, Peak read) {
        return SheetBasis.COLUMNS.stream()
                .filter(column -> now.get(column) != null
                        && read.get(column) != null
                        && !Objects.equals(now.units().get(column), read.units().get(column)))
                .toList();
    }

    private static Edit edit(OpenBatch open, SheetBasis basis, List<Map<Column, Object>> said, String method) {
        if (open.base().recipe().sheet() == null && said.stream().allMatch(Map::isEmpty)) {
            return new Edit(null, method);
        }
        Map<?, ?> input = requireNonNull(open.computed().method()).asMap().get("input") instanceof Map<?, ?> keys
                ? keys
                : Map.of();
        Set<String> taken = new HashSet<>();
        if (input.get("columns") instanceof Map<?, ?> named) {
            named.entrySet().stream()
                    .filter(header -> !header.getValue()
                            .toString()
                            .equalsIgnoreCase(header.getKey().toString()))
                    .forEach(header -> taken.add(header.getKey().toString()));
        }
        return new Edit(
                Documents.sampleSheet(
                        basis.bare(), said, basis.units(said), taken, "comma".equals(input.get("decimalMark"))),
                method);
    }

    private Batch readUnder(OpenBatch open, Edit edit) throws IOException {
        return peaks(computations.of(open.batch(), open.base(), edit, open.language()));
    }

    private static Batch peaks(OpenBatch open) {
        return peaks(open.computed());
    }

    private static Batch peaks(Computed computed) {
        if (computed.peaks() == null) {
            throw requireNonNull(computed.failure());
        }
        return computed.peaks();
    }

    private SheetBasis basis(OpenBatch open) throws IOException {
        peaks(open);
        return new SheetBasis(read(open, false), read(open, true));
    }

    private Batch read(OpenBatch open, boolean withSheet) throws IOException {
        if (open.computed().method() == null) {
            throw requireNonNull(open.computed().failure());
        }
        Map<String, Object> all = open.computed().method().asMap();
        Map<String, Object> keys = SheetBasis.withoutLabels(all);
        boolean sheet = withSheet && hasSheet(open);
        List<?> key = Arrays.asList(
                open.base().origin(), keys, sheet, sheet ? open.edit().sheet() : null);
        Batch batch =
                sheet == hasSheet(open) && keys.equals(all) ? open.computed().peaks() : null;
        batch = batch == null ? reads.getIfPresent(key) : batch;
        if (batch == null) {
            batch = computations.withJob(
                    open.batch(),
                    open.base(),
                    open.edit(),
                    job -> quant.read(job.withMethod(Method.of(keys)).withSheet(sheet ? job.sheet() : null)));
        }
        reads.put(key, batch);
        return batch;
    }

    private static boolean isSamePeak(Peak one, Peak other) {
        return one.file().equals(other.file())
                && (one.line() == other.line() || (SheetBasis.isSum(other) && other.injection() != null))
                && one.sample().equals(other.sample())
                && Objects.equals(one.injection(), other.injection())
                && (one.analyte() == null || one.analyte().equals(other.analyte()));
    }
}
