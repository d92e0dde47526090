package org.quantlims.cli.internal.watch;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.quantlims.cli.internal.watch.Receiver.Reply;

class MakeFixture {
    @Test
    void make() throws Exception {
        Path root = Path.of("/tmp/fx");
        Disk.delete(root);
        try (Receiver lis = new Receiver()) {
            Site site = new Site(root);
            Files.writeString(root.resolve("method.yaml"), "unit: ng/mL\n");
            site.configure(
                    "settleSeconds: 0\nmaxRetrySeconds: 60\nlogs: logs\nlang: en\nreader: table\nrequireSheet: false",
                    Site.hl7(
                            lis.port(),
                            ", name: lis, units: {cortisol: ng/mL}, warnings: hold, qualifiers: SN, timeoutSeconds: 30, tls: false, sendingApplication: QUANT, sendingFacility: LAB, receivingApplication: LIS, receivingFacility: SITE, processingId: P, panel: STEROID, codeSystem: L, specimen: SER, ucum: {ppt: \"[pptr]\"}"));
            lis.replies =
                    m -> m.sample().equals("REFUSED") ? Reply.AE : m.sample().equals("PENDING") ? Reply.AR : Reply.AA;
            String e = Site.export("ACCEPTED", 50_000, "REFUSED", 60_000, "PENDING", 70_000, "HELD", Site.TOO_HIGH);
            Files.writeString(root.resolve("first.csv"), e);
            site.drop("first.csv", e).once();
            lis.replies = m -> Reply.AR;
            site.drop("first.samples.csv", "injection,dilution\nACCEPTED,2\n").once();
        }
    }
}
