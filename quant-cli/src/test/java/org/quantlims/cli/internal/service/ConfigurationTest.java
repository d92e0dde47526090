package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.cli.internal.Cli;

class ConfigurationTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            settleSecond: 1   | {type: folder, path: out}                        | line 6, settleSecond: there is no such key. The nearest is settleSeconds
            settleSeconds: -1 | {type: folder, path: out}                        | Write a number from 0 to 86400
            logs: in/logs     | {type: folder, path: out}                        | overlaps the inbox
            reader: nonesuch  | {type: folder, path: out}                        | Write one of: table
            lang: en          | {type: hl7, port: 2575}                          | line 7, deliveries.0.host: this key is missing
            lang: en          | {type: hl7, hots: 127.0.0.1}                     | The nearest is host
            lang: en          | {type: hl7, host: "127.0.0.1:2575"}              | without the port
            lang: en          | {type: hl7, host: 127.0.0.1, port: 25.5}         | Write a whole number
            lang: en          | {type: hl7, host: 127.0.0.1, trust: ca.pem}      | no effect without TLS
            lang: en          | {type: hl7, host: 127.0.0.1, tls: true, trust: method.yaml} | no certificate can be read
            lang: en          | {type: fax}                                      | Write one of: hl7, folder
            lang: en          | {type: folder, path: in/out}                     | dropped into the inbox
            lang: en          | {type: folder, path: out, units: {a: ng/mL}}     | this analyte has no code
            lang: en          | {type: folder, path: out, marker: "../{name}"}   | not a marker's name
            lang: en          | {type: folder, path: out, columns: {A: sample}}  | do not make a result
            lang: en          | {type: folder, path: out, layout: senaite, marker: "{name}.ok"}   | marker: there is no such key
            lang: en          | {type: folder, path: out, layout: senaite, codes: {a: "A B"}}     | not a keyword
            lang: en          | {type: folder, path: out, layout: senaite, warnings: preliminary} | cannot mark a result as preliminary
            """)
    void aFaultIsNamedBeforeAnythingIsTouched(String keys, String delivery, String message) throws IOException {
        Site site = new Site(folder).drop("a.csv", Site.export("S1", 50_000));
        site.configure(keys, delivery);
        Cli run = site.once();
        assertThat(run.err()).contains(message);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in", "method.yaml", "service.yaml");
    }

    @Test
    void aDeliveryCannotInheritTheQueueOfAnother() throws IOException {
        String second = Site.ROWS.replace("out", "second");
        Site site = new Site(folder, Site.ROWS, second);
        site.drain();
        site.configure("", second);
        assertThat(site.once().err()).contains("Add \"name: folder-2\"");
        site.configure("", second.replace("type", "name: folder-2, type"));
        site.drain();
    }
}
