package org.quantlims.io.internal;

import java.util.List;
import org.quantlims.api.BatchReader;
import org.quantlims.api.BuiltFor;
import org.quantlims.api.Plugin;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.SheetReader;
import org.quantlims.api.delivery.DeliveryFactory;
import org.quantlims.api.order.OrderSourceFactory;
import org.quantlims.io.internal.deliver.fhir.FhirDeliveryFactory;
import org.quantlims.io.internal.deliver.fhir.FhirOrdersFactory;
import org.quantlims.io.internal.deliver.folder.FolderDeliveryFactory;
import org.quantlims.io.internal.deliver.hl7.Hl7DeliveryFactory;
import org.quantlims.io.internal.deliver.worklist.WorklistSourceFactory;
import org.quantlims.io.internal.read.agilent.ChemStationCsvReader;
import org.quantlims.io.internal.read.agilent.ChemStationReader;
import org.quantlims.io.internal.read.agilent.ChemStationXmlReader;
import org.quantlims.io.internal.read.agilent.MassHunterReader;
import org.quantlims.io.internal.read.allotrope.AsmReader;
import org.quantlims.io.internal.read.andi.AndiReader;
import org.quantlims.io.internal.read.msd.MsdReader;
import org.quantlims.io.internal.read.openlab.OpenLabTableReader;
import org.quantlims.io.internal.read.openlab.OpenLabTextReader;
import org.quantlims.io.internal.read.perkinelmer.TotalChromReader;
import org.quantlims.io.internal.read.sciex.SciexReader;
import org.quantlims.io.internal.read.shimadzu.QuantBrowserReader;
import org.quantlims.io.internal.read.shimadzu.ShimadzuAsciiReader;
import org.quantlims.io.internal.read.skyline.SkylineReader;
import org.quantlims.io.internal.read.table.TableReader;
import org.quantlims.io.internal.read.table.TableSheetReader;
import org.quantlims.io.internal.read.table.WideTableReader;
import org.quantlims.io.internal.read.thermo.ChromeleonReader;
import org.quantlims.io.internal.read.thermo.ChromeleonTextReader;
import org.quantlims.io.internal.read.thermo.TraceFinderReader;
import org.quantlims.io.internal.read.thermo.XcaliburReader;
import org.quantlims.io.internal.read.waters.EmpowerReader;
import org.quantlims.io.internal.read.waters.TargetLynxReader;
import org.quantlims.io.internal.read.waters.TargetLynxXmlReader;
import org.quantlims.io.internal.write.csv.CsvWriter;
import org.quantlims.io.internal.write.html.HtmlWriter;
import org.quantlims.io.internal.write.pdf.PdfWriter;
import org.quantlims.io.internal.write.text.TextWriter;
import org.quantlims.io.internal.write.xlsx.XlsxWriter;

/** The readers, writers, deliveries and sources of orders that ship with Quant. Each loads its libraries only when it is used. */
@BuiltFor(Plugin.SPI_VERSION)
public final class BuiltInPlugin implements Plugin {
    @Override
    public String version() {
        return BuiltInVersion.read();
    }

    @Override
    public List<BatchReader> readers() {
        return List.of(
                new TableReader(),
                new WideTableReader(),
                new ShimadzuAsciiReader(),
                new QuantBrowserReader(),
                new ChemStationReader(),
                new ChemStationCsvReader(),
                new ChemStationXmlReader(),
                new MsdReader(),
                new OpenLabTableReader(),
                new OpenLabTextReader(),
                new MassHunterReader(),
                new TargetLynxReader(),
                new TargetLynxXmlReader(),
                new EmpowerReader(),
                new SciexReader(),
                new ChromeleonReader(),
                new ChromeleonTextReader(),
                new XcaliburReader(),
                new TraceFinderReader(),
                new TotalChromReader(),
                new SkylineReader(),
                new AndiReader(),
                new AsmReader());
    }

    @Override
    public List<SheetReader> sheetReaders() {
        return List.of(new TableSheetReader());
    }

    @Override
    public List<ResultWriter> writers() {
        return List.of(
                new CsvWriter(),
                new XlsxWriter(),
                new TextWriter(false),
                new TextWriter(true),
                new HtmlWriter(),
                new PdfWriter());
    }

    @Override
    public List<DeliveryFactory> deliveries() {
        return List.of(new Hl7DeliveryFactory(), new FolderDeliveryFactory(), new FhirDeliveryFactory());
    }

    @Override
    public List<OrderSourceFactory> orderSources() {
        return List.of(new WorklistSourceFactory(), new FhirOrdersFactory());
    }
}
