package org.quantlims.io.internal.read.thermo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quantlims.io.internal.read.workbook.Workbooks.xls;
import static org.quantlims.io.internal.read.workbook.Workbooks.xlsx;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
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
    void traceFinderLinksByTheRatioAndNeverByTheName() {
        Batch batch = new TraceFinderReader().read(xlsx("a", """
       Compound;Type;Filename;Sample Type;Area;Theoretical Amt;Response Ratio
       ADP;Target Compound;c1;Cal Std;5000;10;0.625
       ADP;Target Compound;u1;Unknown;1234;N/A;0.176
       UMP;Target Compound;c1;Cal Std;3000;8;375.000
       UMP;Target Compound;u1;Unknown;700;N/A;N/A
       GTP;Target Compound;u1;Unknown;700;N/A;0.431
       ADP C13;Internal Standard;c1;Cal Std;8000;1;N/A
       ADP C13;Internal Standard;u1;Unknown;9000;1;N/A
       UMP C13;Internal Standard;c1;Cal Std;8001;1;N/A
       UMP C13;Internal Standard;u1;Unknown;7000;1;N/A"""));

        assertThat(batch.peaks())
                .filteredOn(peak -> !peak.isInternalStandard())
                .extracting(Peak::isArea)
                .containsExactly(8001.0, 7000.0, null, null, null);
        assertThat(batch.notes()).singleElement().asString().contains("ratios of \"GTP\" show");
    }

    @Test
    void traceFinderKeepsWhatStandsOnTheRow() {
        Peak peak = new TraceFinderReader().read(xlsx("a", """
       Compound;Peak Label;Filename;Sample Type;Level;Area;Theoretical Amt;ISTD Response;ISTD Amt;Calculated Amt;%Diff;Final Units;Integration Mode
       ADP;T1;c1;Cal Std;L2;5000;10;8000;25;9.7;-3;ng/mL;Manual
       ADP;T1C1;c1;Cal Std;L2;1500;10;8000;25;N/A;N/A;ng/mL;Method""")).peaks().get(0);

        assertThat(Stream.of(
                                Column.IS_AREA,
                                Column.IS_CONC,
                                Column.VENDOR_CONC,
                                Column.VENDOR_ACCURACY,
                                Column.UNIT,
                                Column.VENDOR_FLAG,
                                Column.LEVEL,
                                Column.CONFIRM_AREA)
                        .map(peak::get))
                .containsExactly(8000.0, 25.0, 9.7, 97.0, "ng/mL", "Manual", "L2", 1500.0);
    }

    @Test
    void anEmptyRowInChromeleonsHeaderDoesNotMakeTheChannelAComponent() {
        Batch batch = new ChromeleonReader().read(xlsx("a", summary("2").replace("Area\n", "Area\n\n")));

        assertThat(batch.peaks()).extracting(Peak::analyte).containsExactly("Fluoride");
    }

    @Test
    void xcaliburStatesItsCurve() {
        Peak peak = new XcaliburReader()
                .read(
                        xls(
                                "a",
                                "\nComponent Name;;Curve Index;Weighting Index;Origin Index\nx;;Quadratic;1/X;Force\n\nFilename;Sample Type;Area;Calc Amt\nu1;Unknown Sample;50;2.5"))
                .peaks()
                .get(0);

        assertThat(Stream.of(Column.VENDOR_MODEL, Column.VENDOR_WEIGHT, Column.VENDOR_CONC)
                        .map(peak::get))
                .containsExactly("quadratic-origin", "1/x", 2.5);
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
