package org.quantlims.core.internal.sequence;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.batch.Units;
import org.quantlims.core.internal.flag.Text;

/**
 * Turns what was pipetted into an addition: added = spike_conc·spike_volume/sample_volume, a concentration in the
 * undiluted sample. One of these serves a batch, and remembers its few units.
 */
public final class SpikeVolumes {
    /** How far an addition that was typed beside its volumes may be rounded. */
    private static final double ROUNDED = 0.01;

    private static final MathContext TRUSTED = new MathContext(12);
    private static final Map<String, UnitSize> QUANTITIES = new ConcurrentHashMap<>();

    private final Set<String> concentrations = new HashSet<>();

    /** Returns the peak with its addition and its unit, if volumes give them. Volumes that make no sense throw. */
    Peak resolve(Peak peak) {
        if (peak.role() != Role.ADDITION || peak.exclude() != null) {
            return peak;
        }
        if (peak.unit() != null && !isConcentration(peak.unit())) {
            throw error(peak, "addedIsVolume", QuantException.quote(peak.unit()));
        }
        // A table that gives its additions may keep some volumes as a remark.
        if (peak.number(Column.SPIKE_VOLUME) == null || (peak.conc() != null && !isComplete(peak))) {
            return peak;
        }
        if (!isComplete(peak)) {
            throw error(
                    peak,
                    "volumeMissing",
                    (peak.number(Column.SAMPLE_VOLUME) == null ? Column.SAMPLE_VOLUME : Column.SPIKE_CONC).key());
        }
        double stock = Objects.requireNonNullElse(peak.number(Column.SPIKE_CONC), 0.0);
        double added = new BigDecimal(stock * share(peak, Column.SPIKE_VOLUME))
                .round(TRUSTED)
                .doubleValue();
        // Throws now, where the row can be named, if the final volume does not convert.
        dilution(peak);
        Double typed = peak.conc();
        if (typed != null && Math.abs(typed - added) > ROUNDED * added) {
            throw error(peak, "addedDisagrees", typed, added);
        }
        return peak.toBuilder().conc(added).unit(unit(peak)).build();
    }

    private @Nullable String unit(Peak peak) {
        String ofStock = peak.units().get(Column.SPIKE_CONC);
        if (ofStock == null) {
            return peak.unit();
        }
        if (!isConcentration(ofStock)) {
            throw error(peak, "stockIsVolume", QuantException.quote(ofStock));
        }
        if (peak.unit() != null && !Units.same(peak.unit(), ofStock)) {
            throw error(peak, "stockUnit", QuantException.quote(ofStock), QuantException.quote(peak.unit()));
        }
        return ofStock;
    }

    private boolean isConcentration(String unit) {
        if (concentrations.contains(unit)) {
            return true;
        }
        UnitSize quantity = UnitSize.of(unit);
        return (quantity == null || quantity.kind() != UnitSize.Kind.VOLUME) && concentrations.add(unit);
    }

    /** Returns whether the volumes of all these portions are known, so that their responses can be corrected. */
    public static boolean areComplete(List<Measurement> rows) {
        for (Measurement row : rows) {
            if (!isComplete(row.peak())) {
                return false;
            }
        }
        return true;
    }

    private static boolean isComplete(Peak peak) {
        Double spike = peak.number(Column.SPIKE_VOLUME);
        return spike != null
                && peak.number(Column.SAMPLE_VOLUME) != null
                && (spike == 0 || peak.number(Column.SPIKE_CONC) != null);
    }

    /** Returns final_volume/sample_volume of a portion whose volumes are known. */
    public static double dilution(Peak peak) {
        return peak.number(Column.FINAL_VOLUME) == null ? mixed(peak) : share(peak, Column.FINAL_VOLUME);
    }

    /** Returns the volume of sample and spike together, over the sample's. */
    public static double mixed(Peak peak) {
        return 1 + share(peak, Column.SPIKE_VOLUME);
    }

    /** Returns a volume over the sample's. Both have no unit, or one that converts. */
    private static double share(Peak peak, Column volume) {
        double share = requireNonNull(peak.number(volume)) / requireNonNull(peak.number(Column.SAMPLE_VOLUME));
        String own = peak.units().get(volume);
        String ofSample = peak.units().get(Column.SAMPLE_VOLUME);
        if (Objects.equals(own, ofSample)) {
            return share;
        }
        UnitSize top = quantity(own);
        UnitSize bottom = quantity(ofSample);
        if (top == null || bottom == null || top.kind() != bottom.kind()) {
            throw error(peak, "volumeUnits", volume.key(), shown(own), shown(ofSample));
        }
        return share * (top.size() / bottom.size());
    }

    /** Only units that are known are remembered, and those are few. */
    private static @Nullable UnitSize quantity(@Nullable String unit) {
        return unit == null ? null : QUANTITIES.computeIfAbsent(unit, UnitSize::of);
    }

    private static Object shown(@Nullable String unit) {
        return unit == null ? Text.of("volumes.noUnit") : QuantException.quote(unit);
    }

    private static QuantException error(Peak peak, String key, Object... arguments) {
        return QuantException.input(peak.place(), Text.of("volumes." + key, arguments));
    }
}
