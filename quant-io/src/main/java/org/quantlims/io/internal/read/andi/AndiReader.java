package org.quantlims.io.internal.read.andi;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.Match;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportReader;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.VendorFields;

/** Reads the peak table of an ANDI/AIA chromatography file, which is one injection in netCDF. */
public final class AndiReader extends ExportReader {
    private static final int SNIFFED_BYTES = 16 * 1024;
    private static final Pattern SHARE = Pattern.compile("(?i)area|height");
    private static final Pattern STAMP = Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d).*");
    private static final String PEAKS = "peak_number";
    /** netCDF fills a float that was never written with 9.97e36. */
    private static final double FILL = 9e36;

    public AndiReader() {
        super("andi-cdf", "ANDI/AIA netCDF");
    }

    @Override
    public Match detect(Source source) {
        ByteBuffer bytes = source.bytes();
        if (!NetCdf.hasSignature(bytes)) {
            return Match.NONE;
        }
        String start = StandardCharsets.ISO_8859_1
                .decode(bytes.limit(Math.min(bytes.limit(), SNIFFED_BYTES)))
                .toString();
        return start.contains(PEAKS) || start.contains("aia_template_revision") ? Match.CERTAIN : Match.POSSIBLE;
    }

    @Override
    public Batch read(Source source) {
        NetCdf file = new NetCdf(source);
        ExportBatch batch = new ExportBatch(source);
        if (!file.has("peak_area", PEAKS) && !file.has("peak_height", PEAKS)) {
            throw file.has("mass_values", "point_number")
                            || !file.attribute("ms_template_revision").isEmpty()
                    ? source.error(Text.of("andi.spectra"))
                    : batch.noPeakTable(Text.of("export.integrate"));
        }
        String name = file.attribute("sample_name");
        ExportedInjection injection = batch.injection(
                        0, source.stem(), name.isEmpty() ? file.attribute("sample_id") : name)
                .role(batch.role(file.attribute("sample_type")))
                .acquired(STAMP.matcher(file.attribute("injection_date_time_stamp"))
                        .replaceFirst("$1-$2-$3 $4:$5:$6"));
        int count = file.length(PEAKS);
        InputLimit.ROWS.check(count, source.name());
        double perMinute = file.has("peak_retention_time", PEAKS) ? unitsPerMinute(file, source, batch) : 1;
        String unit = file.attribute("peak_amount_unit");
        boolean amounts = !SHARE.matcher(unit).find();
        List<Peak> peaks = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Double time = measured(file, "peak_retention_time", i);
            Peak.Builder peak = injection
                    .peak(0)
                    .analyte(file.has("peak_name", PEAKS) ? file.text("peak_name", i) : null)
                    .rt(time == null ? null : Double.valueOf(time / perMinute))
                    .area(measured(file, "peak_area", i))
                    .height(measured(file, "peak_height", i));
            peaks.add(VendorFields.amount(peak, amounts ? measured(file, "peak_amount", i) : null, unit)
                    .build());
        }
        VendorFields.withoutPercentAmounts(peaks).forEach(peak -> batch.add(injection, peak.toBuilder()));
        return batch.build();
    }

    /** Vendors write "no value" as zero, -1, -9999, infinity or netCDF's fill. */
    private static @Nullable Double measured(NetCdf file, String variable, int peak) {
        double value = file.has(variable, PEAKS) ? file.number(variable, peak) : 0;
        return value == 0 || value == -1 || value == -9999 || !(Math.abs(value) < FILL) ? null : Double.valueOf(value);
    }

    private static double unitsPerMinute(NetCdf file, Source source, ExportBatch batch) {
        String unit = file.attribute("retention_unit");
        String word = unit.toLowerCase(Locale.ROOT).replaceFirst("^time(?: in |-| )", "");
        return switch (word) {
            case "seconds", "second", "secs", "sec", "s" -> 60;
            case "minutes", "minute", "mins", "min" -> 1;
            case "" -> {
                batch.note(Text.of("andi.noTimeUnit"));
                yield 60;
            }
            default -> throw source.error(Text.of("andi.timeUnit", QuantException.quote(unit)));
        };
    }
}
