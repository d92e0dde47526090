package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quantlims.cli.internal.Cli;
import org.quantlims.cli.internal.service.Receiver.Reply;

/** What becomes of a batch as a whole, and how {@code quant batches} shows it. */
class BatchesTest extends SiteWithLims {
    private List<String> batches() {
        return Cli.run("batches", site.config, "--format", "json")
                .json()
                .get("batches")
                .valueStream()
                .map(batch -> batch.get("number") + " " + batch.get("name").asString() + " " + batch.get("revision")
                        + " " + batch.get("results") + " " + batch.get("state").asString())
                .toList();
    }

    @Test
    void theyAreListedNewestFirstWithWhatEachWaitsFor() throws IOException {
        assertThat(batches()).isEmpty();
        site.drop("sent.csv", Site.export("S1", 50_000, "S2", 60_000)).drain();
        site.drop("held.csv", Site.export("S3", Site.TOO_HIGH)).drain();
        site.drop("broken.csv", "not an export\n").once();
        lis.replies = message -> Reply.AR;
        site.drop("waits.csv", Site.export("S4", 70_000)).once();

        assertThat(batches())
                .containsExactly(
                        "4 waits.csv 1 1 sending",
                        "3 broken.csv 0 0 unreadable",
                        "2 held.csv 1 1 review",
                        "1 sent.csv 1 2 done");
        assertThat(Cli.run("batches", site.config).out().lines().map(line -> line.replaceAll(" +", " ")))
                .startsWith("number state revision results name", "4 sending 1 1 waits.csv")
                .hasSize(5);

        lis.replies = message -> Reply.AA;
        site.outbox("release", "--all");
        site.drain();
        assertThat(batches()).contains("4 waits.csv 1 1 done", "2 held.csv 1 1 done");
    }

    @Test
    void anExportWithNothingToSendNeedsAPersonUntilItIsDismissed() throws IOException {
        site.configure("settleSeconds: 0\nsamples: 'S\\d+'", Site.hl7(lis.port(), ""));
        site.drop("a.csv", Site.export("vial 1", 50_000)).drain();

        assertThat(site.status().json().get("held").asInt()).isEqualTo(1);
        assertThat(batches()).containsExactly("1 a.csv 1 1 review");
        assertThat(site.outbox("list").out()).contains("nothing-to-send", "a.csv");
        assertThat(site.outbox("release", site.only("held")).err()).contains("no result to send");

        site.outbox("dismiss", site.only("held"));
        assertThat(site.status().json().get("held").asInt()).isZero();
        assertThat(batches()).containsExactly("1 a.csv 1 1 done");
    }

    @Test
    void itsSheetSettlesAnExportWithNothingToSend() throws IOException {
        site.configure("settleSeconds: 0\nsamples: 'S\\d+'", Site.hl7(lis.port(), ""));
        site.drop("a.csv", Site.export("vial 1", 50_000)).drain();

        site.drop("a.samples.csv", "injection,sample\nvial 1,S1\n")
                .drop("a.csv", Site.export("vial 1", 50_000))
                .drain();

        assertThat(lis.briefs()).containsExactly("S1 50.00 F");
        assertThat(site.held()).isEmpty();
    }

    @Test
    void aUnitUnlikeTheLastIsHeldUntilAPersonAcceptsIt() throws IOException {
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        Files.writeString(folder.resolve("method.yaml"), "unit: nmol/L\n");

        site.drop("b.csv", Site.export("S2", 60_000))
                .drop("c.csv", Site.export("S3", 70_000))
                .drain();
        assertThat(site.held()).containsExactly("S2 60.00 unit-changed", "S3 70.00 unit-changed");

        site.outbox("release", "--flag", "unit-changed");
        site.drop("d.csv", Site.export("S4", 80_000)).drain();
        assertThat(site.held()).isEmpty();
        assertThat(lis.got)
                .extracting(got -> got.obx(0, "OBX-6"))
                .containsExactly("ng/mL", "nmol/L", "nmol/L", "nmol/L");
    }

    /**
     * The curve's residuals give s = √(160000/3) = 230.9 and a half-width of 0.805 ng/mL at 100, by t(3) = 3.182. Diluted 1500
     * times, that is 150000 ± 1208.
     */
    @Test
    void anIntervalIsRoundedAsItsResultIs() throws IOException {
        site.configure(
                "settleSeconds: 0",
                Site.ROWS.replace("}}", "}, columns: {ID: sample, Test: code, Value: result, Low: low, High: high}}"));

        site.drop("a.csv", Site.CURVE.replace("area", "area,dilution") + "S1,cortisol,unknown,,100000,1500\n")
                .drain();

        assertThat(site.texts("out")).containsExactly("ID,Test,Value,Low,High\nS1,CORT,150000,148800,151200\n");
    }
}
