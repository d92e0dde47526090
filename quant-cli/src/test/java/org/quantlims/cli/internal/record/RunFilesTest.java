package org.quantlims.cli.internal.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Cli;
import tools.jackson.databind.node.ObjectNode;

/** The files of quant run --out, on a series that is exactly on a line that gives 30. */
class RunFilesTest {
    @TempDir
    Path folder;

    private Cli run(String out, String... options) throws IOException {
        Path table = Files.writeString(folder.resolve("in.csv"), """
                sample,analyte,added,area
                =1+2,"../x,<b>",0,300
                =1+2,"../x,<b>",10,400
                =1+2,"../x,<b>",30,600
                """);
        return Cli.run(Stream.concat(Stream.of("run", table, "--out", folder.resolve(out)), Stream.of(options))
                .toArray());
    }

    @Test
    void namesStayTextAndNumbersAreNumbers() throws IOException {
        assertThat(run("out").exit()).isZero();
        assertThat(folder.resolve("out").toFile().list())
                .containsExactlyInAnyOrder("result.json", "results.csv", "results.xlsx", "report.html");
        List<String> csv = Files.readAllLines(folder.resolve("out/results.csv"));
        assertThat(csv.get(0))
                .isEqualTo(
                        "sample,analyte,technique,dilution,preferred,reported,value,low,high,qualifier,limit,unit,status,flags,conformity");
        assertThat(csv.get(1)).startsWith("'=1+2,\"../x,<b>\",addition,1,true,30");
        try (ReadableWorkbook book =
                new ReadableWorkbook(folder.resolve("out/results.xlsx").toFile())) {
            assertThat(book.getSheets().map(sheet -> sheet.getName())).containsExactly("Results", "Curves", "Flags");
            var row = book.getFirstSheet().read().get(1);
            assertThat(row.getCell(0).getType()).isEqualTo(CellType.STRING);
            assertThat(row.getCell(0).asString()).isEqualTo("=1+2");
            assertThat(row.getCell(6).asNumber().doubleValue()).isCloseTo(30, within(1e-9));
        }
        try (ZipFile zip = new ZipFile(folder.resolve("out/results.xlsx").toFile())) {
            assertThat(zip.getInputStream(zip.getEntry("xl/worksheets/sheet1.xml")))
                    .asString(StandardCharsets.UTF_8)
                    .contains("state=\"frozen\"");
        }
    }

    @Test
    void theSameInputGivesTheSameBytes() throws IOException {
        run("a");
        assertThat(run("b", "--format", "json").out()).isEqualTo(Files.readString(folder.resolve("a/result.json")));
    }

    @Test
    void aRecordWithoutItsListOfChecksDoesNotVerify() throws IOException {
        ObjectNode record = (ObjectNode) run("out", "--format", "json").json();
        record.remove("checks");
        Cli cli = Cli.run("verify", Files.writeString(folder.resolve("edited.json"), record.toString()));
        assertThat(cli.out()).contains("checks: recorded nothing (the field is missing)");
        assertThat(cli.exit()).isEqualTo(1);
    }

    @Test
    void aRussianRecordVerifiesAndHasTheSameTable() throws IOException {
        run("en");
        run("ru", "--lang", "ru");
        assertThat(folder.resolve("ru/results.csv")).hasSameBinaryContentAs(folder.resolve("en/results.csv"));
        assertThat(Cli.run("verify", folder.resolve("ru")).exit()).isZero();
    }
}
