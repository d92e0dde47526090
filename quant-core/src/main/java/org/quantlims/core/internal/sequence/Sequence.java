package org.quantlims.core.internal.sequence;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Injection;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Units;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.AssayKeys;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.Impurities;
import org.quantlims.core.internal.method.Keys;

/** A batch as it was run: its injections in order, and its rows by analyte, each row with its response and its internal standard's. */
public final class Sequence {

    private final List<Measurement> rows = new ArrayList<>();
    private final List<Analyte> analytes = new ArrayList<>();
    private final List<Batch.Warning> warnings;
    private final SharedNames sharedNames;
    private final Set<Column> empty = EnumSet.of(
            Column.RT,
            Column.ACQUIRED,
            Column.CONFIRM_AREA,
            Column.VENDOR_CONC,
            Column.VENDOR_FLAG,
            Column.FINAL_VOLUME,
            Column.MULTIPLIER,
            Column.SAMPLE_AMOUNT,
            Column.EXTRACT_VOLUME,
            Column.SAMPLE_WATER,
            Column.INJECTION_VOLUME);
    private final Map<Class<?>, Object> workedOut = new ConcurrentHashMap<>();
    private final Supplier<InjectionOrder> order = Suppliers.memoize(() -> new InjectionOrder(rows));

    /** Sorts the batch. What concerns the whole run goes to the flags. */
    public Sequence(Batch batch, CheckedMethod method, Flags runFlags) {
        Map<String, List<Measurement>> byName = new LinkedHashMap<>();
        int unnamed = 0;
        UnaryOperator<Peak> pipetted =
                method.common().predates(Release.V1_1) ? UnaryOperator.identity() : new SpikeVolumes()::resolve;
        Column[] sought = empty.toArray(Column[]::new);
        for (Peak given : batch.peaks()) {
            Peak peak = pipetted.apply(given);
            Measurement row = new Measurement(rows.size(), peak);
            rows.add(row);
            for (Column column : sought) {
                if (peak.get(column) != null) {
                    empty.remove(column);
                }
            }
            if (peak.analyte() == null) {
                row.leaveOut("no analyte's name");
                unnamed += peak.area() != null || peak.height() != null ? 1 : 0;
            } else {
                byName.computeIfAbsent(peak.analyte(), name -> new ArrayList<>())
                        .add(row);
            }
        }
        sharedNames = new SharedNames(method.common().predates(Release.V1_2) ? List.of() : rows);
        if (unnamed > 0) {
            runFlags.add(Finding.note("UNNAMED_PEAKS", Release.V1_0), unnamed);
        }
        InternalStandardPairing internal = new InternalStandardPairing(batch.peaks(), method);
        byName.forEach((name, all) -> {
            Analyte analyte = measure(name, all, method.of(name));
            if (internal.includes(name)) {
                internal.add(name, analyte.rows());
            } else {
                refuseOtherUnit(analyte);
                analytes.add(analyte);
            }
        });
        analytes.forEach(analyte -> internal.attach(analyte, analyte.failures()));
        warnings = method.common().predates(Release.V1_2)
                ? batch.warnings()
                : batch.warnings().stream()
                        .flatMap(warning -> passedOn(warning, internal))
                        .toList();
        analytes.forEach(InjectionVolumes::apply);
        noteAbsent(byName.keySet(), method, runFlags);
    }

    /** A doubt about an internal standard is one about each analyte that is divided by it. */
    private static Stream<Batch.Warning> passedOn(Batch.Warning warning, InternalStandardPairing internal) {
        return warning.analyte() == null || !internal.includes(warning.analyte())
                ? Stream.of(warning)
                : internal.usersOf(warning.analyte()).stream()
                        .map(user -> new Batch.Warning(
                                warning.code(), warning.file(), warning.message(), warning.sample(), user));
    }

    private static Analyte measure(String name, List<Measurement> all, AnalyteMethod settings) {
        Flags failures = new Flags();
        List<Measurement> picked = Channels.pick(all, settings, failures);
        boolean byHeight = settings.get(Keys.RESPONSE) == Keys.Response.HEIGHT;
        double potency = AssayKeys.potency(settings);
        for (Measurement row : picked) {
            row.measure(byHeight);
            row.correctFor(potency);
        }
        markAmbiguous(picked);
        return new Analyte(name, settings, picked, failures);
    }

    /** Marks the peaks of one analyte that share an injection and differ in retention time. */
    private static void markAmbiguous(List<Measurement> rows) {
        Map<List<?>, List<Measurement>> byInjection = new HashMap<>();
        for (Measurement row : rows) {
            Peak peak = row.peak();
            if (peak.injection() != null && peak.rt() != null && !row.isExcluded()) {
                List<?> key = Arrays.asList(
                        peak.file(), peak.sample(), peak.injection(), peak.channel(), peak.conc(), peak.dilution());
                byInjection.computeIfAbsent(key, any -> new ArrayList<>()).add(row);
            }
        }
        for (List<Measurement> same : byInjection.values()) {
            if (same.stream()
                    .anyMatch(row ->
                            !Objects.equals(row.peak().rt(), same.get(0).peak().rt()))) {
                same.forEach(row -> row.reject(Defect.AMBIGUOUS));
            }
        }
    }

    /** Rows that differ among themselves fail their own results. A method that fits none of them is the wrong one. */
    private static void refuseOtherUnit(Analyte analyte) {
        String unit = analyte.method().find(Keys.UNIT);
        Peak other = null;
        for (Measurement row : analyte.rows()) {
            String own = row.peak().unit();
            if (unit == null || (own != null && Units.same(unit, own))) {
                return;
            }
            if (own != null && other == null && !row.isExcluded()) {
                other = row.peak();
            }
        }
        if (other != null && unit != null) {
            throw QuantException.input(
                    other.place(),
                    Text.of(
                            "otherUnit",
                            QuantException.quote(requireNonNull(other.unit())),
                            QuantException.quote(analyte.name()),
                            QuantException.quote(unit)));
        }
    }

    private static void noteAbsent(Set<String> present, CheckedMethod method, Flags runFlags) {
        Set<String> absent = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        absent.addAll(method.analytes().keySet());
        present.forEach(absent::remove);
        if (Impurities.drug(method.common()) != null) {
            absent.remove(Impurities.TOTAL);
            absent.remove(Impurities.LARGEST);
        }
        method.sums().forEach(sum -> absent.remove(sum.name()));
        method.ratios().forEach(ratio -> absent.remove(ratio.name()));
        if (!absent.isEmpty()) {
            runFlags.add(Finding.note("ANALYTE_NOT_IN_BATCH", Release.V1_0), Text.names(absent));
        }
    }

    public List<Measurement> rows() {
        return rows;
    }

    /** Returns the analytes in the order of the batch, without the internal standards. */
    public List<Analyte> analytes() {
        return analytes;
    }

    /** Returns the injections in the order of the run. */
    public List<Injection> injections() {
        return order.get().injections();
    }

    /** Returns the place of a row's injection among {@link #injections}. */
    public int positionOf(Measurement row) {
        return order.get().positionOf(row);
    }

    /** Returns false if no row has the column, so that a check that needs it costs nothing. Only a few columns are watched. */
    public boolean has(Column column) {
        return !empty.contains(column);
    }

    /** Returns a number that rises along the run among one analyte's rows. With no times it needs no gathering of injections. */
    public int rankOf(Measurement row) {
        return has(Column.ACQUIRED) ? positionOf(row) : row.order();
    }

    /** Returns something about the whole batch that a check needs for each analyte. It is worked out once. */
    public <T> T once(Class<T> kind, Function<Sequence, T> work) {
        return kind.cast(workedOut.computeIfAbsent(kind, any -> work.apply(this)));
    }

    /** Returns the names that stand for several samples. Releases before 1.2.0 knew of none. */
    public SharedNames sharedNames() {
        return sharedNames;
    }

    /** Returns what the readers found that casts doubt on results. */
    public List<Batch.Warning> warnings() {
        return warnings;
    }
}
