package org.quantlims.cli.internal.inspect;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Peak;

/** A field of a peak under its name in the table. */
record PeakField(String name, Function<Peak, @Nullable Object> value) {
    static final List<PeakField> ALL = List.of(
            new PeakField("file", Peak::file),
            new PeakField("line", peak -> peak.line() > 0 ? peak.line() : null),
            new PeakField("injection", Peak::injection),
            new PeakField("sample", Peak::sample),
            new PeakField("analyte", Peak::analyte),
            new PeakField("channel", Peak::channel),
            new PeakField("role", peak -> peak.role().key()),
            new PeakField("conc", Peak::conc),
            new PeakField("unit", Peak::unit),
            new PeakField("rt", Peak::rt),
            new PeakField("area", Peak::area),
            new PeakField("height", Peak::height),
            new PeakField("is_area", Peak::isArea),
            new PeakField("is_conc", Peak::isConc),
            new PeakField("internalStandard", Peak::internalStandard),
            new PeakField("isInternalStandard", Peak::isInternalStandard),
            new PeakField("dilution", Peak::dilution),
            new PeakField("exclude", Peak::exclude));
}
