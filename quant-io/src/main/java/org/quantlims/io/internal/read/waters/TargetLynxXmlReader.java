package org.quantlims.io.internal.read.waters;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.Element;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.StatedCurve;
import org.quantlims.io.internal.read.export.VendorFields;
import org.quantlims.io.internal.read.export.XmlReader;
import org.quantlims.io.internal.read.kit.Times;

/** Reads the XML export of TargetLynx: groups of samples, each sample with a peak for every compound. */
public final class TargetLynxXmlReader extends XmlReader {
    public TargetLynxXmlReader() {
        super(
                "targetlynx-xml",
                "Waters TargetLynx XML",
                "QUANDATASET",
                "GROUPDATA GROUP SAMPLELISTDATA SAMPLE COMPOUND PEAK ISPEAK CONFIRMATIONIONPEAK1 METHOD "
                        + "CALIBRATIONDATA CURVE id name type createdate createtime dilutionfac userdilutionfac "
                        + "injectvolume initamount extractvolume stdconc area height foundrt analconc pkflags "
                        + "userfactor chromtrace rref origin weighting sampleid");
    }

    @Override
    protected Batch readRoot(Element root) {
        ExportBatch batch = new ExportBatch(root.source());
        List<Element> groups = root.all("GROUPDATA", "GROUP");
        if (root.all("GROUPDATA", "GROUP", "SAMPLELISTDATA", "SAMPLE", "COMPOUND", "PEAK")
                .isEmpty()) {
            throw batch.noPeakTable(Text.of("targetlynx.process"));
        }
        for (Element group : groups) {
            Map<String, StatedCurve> curves = new HashMap<>();
            for (Element compound : group.all("CALIBRATIONDATA", "COMPOUND")) {
                Element curve = compound.first("CURVE");
                curves.put(
                        compound.attribute("name"),
                        StatedCurve.of(
                                curve.attribute("type"), curve.attribute("origin"), curve.attribute("weighting")));
            }
            // Each group has its own calibration.
            String plate = groups.size() > 1 ? (group.attribute("name") + " " + group.attribute("id")).strip() : null;
            for (Element sample : group.all("SAMPLELISTDATA", "SAMPLE")) {
                readSample(sample, injection(sample, batch).state(Column.BATCH, plate), curves, batch);
            }
        }
        return batch.build();
    }

    private static ExportedInjection injection(Element sample, ExportBatch batch) {
        Double dilution = sample.nonZero("dilutionfac");
        Double byUser = sample.nonZero("userdilutionfac");
        return batch.injection(sample.line(), "", sample.attribute("name"))
                .role(batch.role(sample.attribute("type")))
                .state(Column.VENDOR_ID, sample.attribute("sampleid"))
                .dilution(dilution == null ? byUser : Double.valueOf(VendorFields.product(dilution, byUser)))
                .factor(Column.INJECTION_VOLUME, sample.nonZero("injectvolume"))
                .factor(Column.SAMPLE_AMOUNT, sample.nonZero("initamount"))
                .factor(Column.EXTRACT_VOLUME, sample.nonZero("extractvolume"))
                .acquired(Times.joined(sample.attribute("createdate"), sample.attribute("createtime")));
    }

    private static void readSample(
            Element sample, ExportedInjection injection, Map<String, StatedCurve> curves, ExportBatch batch) {
        Role role = batch.role(sample.attribute("type"));
        Map<Double, Element> byId = new HashMap<>();
        sample.all("COMPOUND").forEach(compound -> byId.put(compound.nonZero("id"), compound));
        for (Element compound : sample.all("COMPOUND")) {
            String name = nameOf(compound);
            Element found = compound.first("PEAK");
            Peak.Builder peak = curves.getOrDefault(name, StatedCurve.NONE)
                    .addTo(measured(injection, found))
                    .analyte(name);
            if (role == Role.STANDARD || role == Role.QC) {
                peak.conc(
                        compound.attribute("stdconc").isEmpty()
                                ? null
                                : Objects.requireNonNullElse(compound.nonZero("stdconc"), 0.0));
            }
            Double reference = compound.first("METHOD").nonZero("rref");
            Element standard = reference == null ? null : byId.get(reference);
            if (standard != null) {
                peak.internalStandard(nameOf(standard)).isConc(standard.nonZero("stdconc"));
            } else if (reference != null) {
                peak.internalStandard("Compound " + reference.longValue());
            }
            batch.add(injection, peak, found.attribute("chromtrace"));
        }
    }

    private static String nameOf(Element compound) {
        return compound.attribute("name").isEmpty()
                ? "Compound " + compound.attribute("id")
                : compound.attribute("name");
    }

    private static Peak.Builder measured(ExportedInjection injection, Element found) {
        Double area = found.nonZero("area");
        String flags = found.attribute("pkflags");
        Peak.Builder peak = injection
                .peak(found.line())
                .area(area)
                .rt(found.nonZero("foundrt"))
                .height(area == null ? null : found.nonZero("height"))
                .isArea(found.first("ISPEAK").nonZero("area"))
                .set(
                        Column.CONFIRM_AREA,
                        VendorFields.usable(found.first("CONFIRMATIONIONPEAK1").nonZero("area")))
                .set(Column.VENDOR_FLAG, TargetLynx.mark(flags));
        TargetLynx.exclude(peak, flags, area != null);
        VendorFields.factor(peak, Column.MULTIPLIER, found.nonZero("userfactor"));
        return VendorFields.amount(peak, Cells.plainNumber(found.attribute("analconc")), "");
    }
}
