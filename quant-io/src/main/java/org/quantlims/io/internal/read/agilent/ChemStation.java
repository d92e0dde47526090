package org.quantlims.io.internal.read.agilent;

import java.util.regex.Pattern;
import org.quantlims.api.batch.Column;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.KeyValues;

/** What the forms of a ChemStation report share. */
final class ChemStation {
    /** The peak types of a peak that was drawn, forced or split by hand. */
    static final Pattern MANUAL_TYPE = Pattern.compile("(?:M[MF]|F[MF]|R[MF]).*");

    private ChemStation() {}

    /** Starts an injection from the fields of a CSV or XML report. */
    static ExportedInjection injection(ExportBatch batch, int line, KeyValues fields) {
        return batch.injection(line, ExportedInjection.fileName(fields.text("Data File")), fields.text("Sample Name"))
                .dilution(fields.number("Dilution"))
                .factor(Column.MULTIPLIER, fields.number("Multiplier"))
                .factor(Column.SAMPLE_AMOUNT, fields.quantity("Sample Amount"))
                .factor(Column.INJECTION_VOLUME, fields.quantity("Actual Inj Volume", "ActInjVolume", "Inj Volume"))
                .acquired(fields.text("Injection Date", "InjectionDateTime"));
    }
}
