package org.quantlims.io.internal.write.json;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;

/** The record's top level, its flags and its provenance. */
public final class RunFields {
    private RunFields() {}

    public static void run(Json json, RunResult run) {
        json.integer("formatVersion", JsonWriter.FORMAT_VERSION);
        verdict(json, run.status(), run.flags());
        json.objects("results", run.results(), ResultFields::result);
        json.objects("calibrations", run.calibrations(), CalibrationFields::calibration);
        json.object("provenance", run.provenance(), RunFields::provenance);
    }

    private static void row(Json json, Provenance.Use use) {
        Peak peak = use.peak();
        json.text("file", peak.file());
        json.integer("line", peak.line());
        json.text("sample", peak.sample());
        json.bool("sampleNamed", peak.sampleNamed());
        json.text("analyte", peak.analyte());
        json.text("role", peak.role().key());
        json.number("conc", peak.conc());
        json.number("area", peak.area());
        json.number("height", peak.height());
        json.number("is_area", peak.isArea());
        json.number("is_conc", peak.isConc());
        json.number("dilution", peak.dilution());
        json.text("unit", peak.unit());
        json.text("injection", peak.injection());
        json.number("rt", peak.rt());
        json.text("channel", peak.channel());
        json.text("internalStandard", peak.internalStandard());
        json.bool("isInternalStandard", peak.isInternalStandard());
        json.text("exclude", peak.exclude());
        json.text("leftOut", use.leftOut());
    }

    static void interval(Json json, String name, @Nullable Interval interval) {
        json.line(name, interval, (ends, value) -> {
            ends.number("low", value.low());
            ends.number("high", value.high());
        });
    }

    static void verdict(Json json, Status status, List<Flag> flags) {
        json.text("status", status.key());
        json.lines("flags", flags, RunFields::flag);
    }

    private static void flag(Json json, Flag flag) {
        json.text("code", flag.code());
        json.text("severity", flag.severity().key());
        json.text("message", flag.message());
    }

    private static void provenance(Json json, Provenance provenance) {
        json.text("version", provenance.version());
        json.lines("inputs", provenance.inputs(), RunFields::input);
        json.plain("method", provenance.method());
        json.lines("rows", provenance.rows(), RunFields::row);
    }

    private static void input(Json json, InputFile input) {
        json.text("name", input.name());
        json.text("sha256", input.sha256());
        json.text("reader", input.reader());
        json.text("readerVersion", input.readerVersion());
    }
}
