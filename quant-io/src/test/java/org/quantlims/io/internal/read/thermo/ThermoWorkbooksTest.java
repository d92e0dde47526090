package org.quantlims.io.internal.read.thermo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quantlims.io.internal.read.workbook.Workbooks.xls;
import static org.quantlims.io.internal.read.workbook.Workbooks.xlsx;

import org.junit.jupiter.api.Test;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;

/** What takes several sheets to show. The data are simulated. */
class ThermoWorkbooksTest {
    private static String summary(String area) {
        return "Sequence Details\nNo.;Injection Name;Area\n;;µS*min\n;;CD_1\n;;Fluoride\n1;well;" + area;
    }

    private static String component(String name, String area, String standard) {
        return "\nComponent Name\n" + name + "\n\nFilename;Sample Type;Area;ISTD Area\nu1;Unknown Sample;" + area + ";"
                + standard;
    }

    @Test
    void chromeleonNeverCountsACopy() {
        ChromeleonReader reader = new ChromeleonReader();
        Batch raw = reader.read(xlsx("edited", summary("9"), "Raw", summary("2")));
        assertThat(raw.peaks()).extracting(Peak::area).containsExactly(2.0);
        assertThat(raw.notes()).singleElement().asString().contains("not that on \"edited\"");
        assertThat(reader.read(xlsx("a", summary("2"), "b", summary("2"))).peaks())
                .hasSize(1);
        assertThatThrownBy(() -> reader.read(xlsx("a", summary("9"), "b", summary("2"))))
                .hasMessageContaining("with other values");
    }

    @Test
    void xcaliburNamesComponentsFromTheirCellAndFindsTheInternalStandard() {
        Batch batch = new XcaliburReader()
                .read(xls(
                        "caff_1",
                        component("caffeine", "50", "700"),
                        "caff_2",
                        component("caffeine-d9", "700", "NA"),
                        "mdlCalcs",
                        component("x", "1", "")));
        assertThat(batch.peaks())
                .extracting(peak -> peak.analyte() + " " + peak.isInternalStandard())
                .containsExactly("caffeine false", "caffeine-d9 true");
    }

    @Test
    void aReportWithoutAreasSaysSo() {
        assertThatThrownBy(() -> new TraceFinderReader().read(xlsx("a", "Compound;Filename;Calculated Amt\nx;f;3")))
                .hasMessageContaining("no column of peak areas");
        assertThatThrownBy(() ->
                        new ChromeleonReader().read(xlsx("a", summary("2").replace("Area", "Amount"))))
                .hasMessageContaining("with the peak areas");
    }
}
