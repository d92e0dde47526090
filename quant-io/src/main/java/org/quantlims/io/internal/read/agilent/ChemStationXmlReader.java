package org.quantlims.io.internal.read.agilent;

import java.util.List;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.Element;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.KeyValues;
import org.quantlims.io.internal.read.export.Signals;
import org.quantlims.io.internal.read.export.VendorFields;
import org.quantlims.io.internal.read.export.XmlReader;

/** Reads ChemStation's Result.xml, which is one injection. Its peaks under Chromatograms are those under Results again. */
public final class ChemStationXmlReader extends XmlReader {
    public ChemStationXmlReader() {
        super(
                "chemstation-xml",
                "ChemStation XML result",
                "ChemStationResult",
                "SampleInformation SampleName Dilution Multiplier SampleAmount ActInjVolume InjVolume InjectionDateTime "
                        + "Chromatograms Signal RawdataFile Results QuantCalc ResultsGroup Peak Name SignalDesc "
                        + "PeakType MeasRetTime Area Height Amount Unit");
    }

    @Override
    protected Batch readRoot(Element root) {
        ExportBatch batch = new ExportBatch(root.source());
        if (root.all("Results").isEmpty()) {
            throw batch.noPeakTable(Text.of("export.integrate"));
        }
        KeyValues fields = new KeyValues(root.source());
        root.first("SampleInformation")
                .children()
                .forEach(field -> fields.put(field.line(), field.name(), field.text()));
        fields.put(
                root.line(),
                "Data File",
                root.first("Chromatograms", "Signal", "RawdataFile").text());
        ExportedInjection injection = ChemStation.injection(batch, root.line(), fields);

        List<Element> peaks = root.all("Results", "ResultsGroup", "Peak");
        Signals signals = new Signals();
        peaks.forEach(peak -> signals.add(peak.first("SignalDesc").text()));
        // With peaks on one signal of several, the channel must still tell them from another injection's.
        boolean several = root.all("Chromatograms", "Signal").size() > 1;
        String calculation = root.first("Results", "QuantCalc").text();
        if (calculation.contains("ISTD")) {
            batch.note(Text.of("export.unnamedStandard"));
        }
        for (Element element : peaks) {
            String signal = element.first("SignalDesc").text();
            String channel = signals.channel(signal);
            Peak.Builder peak = measured(injection, element)
                    .channel(channel == null && several ? Signals.detector(signal) : channel);
            Element amount = element.first("Amount");
            if (!calculation.equals("Percent") && !amount.attribute("Unit").equals("%")) {
                VendorFields.amount(peak, Cells.plainNumber(amount.text()), amount.attribute("Unit"));
            }
            batch.add(injection, peak);
        }
        return batch.build();
    }

    private static Peak.Builder measured(ExportedInjection injection, Element peak) {
        Element time = peak.first("MeasRetTime");
        if (!time.attribute("Unit").matches("min|")) {
            throw time.error(Text.of("xml.timeUnit", QuantException.quote(time.attribute("Unit"))));
        }
        String name = peak.first("Name").text();
        String type = peak.first("PeakType").text();
        return injection
                .peak(peak.line())
                .analyte(name.equals("?") ? null : name)
                .rt(VendorFields.usable(time.number()))
                .area(peak.first("Area").number())
                .height(VendorFields.usable(peak.first("Height").number()))
                .set(Column.VENDOR_FLAG, ChemStation.MANUAL_TYPE.matcher(type).matches() ? type : null);
    }
}
