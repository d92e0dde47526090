package org.quantlims.io.internal.write.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CsvLinesTest {
    @Test
    void holdsTheSameCellsAsTheirStringsWould() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        CsvLines lines = new CsvLines();
        StringBuilder expected = new StringBuilder();
        for (int i = 0; i < 10_000; i++) {
            double any = random.nextGaussian() * Math.pow(10, random.nextInt(-6, 10));
            double value = i % 3 == 0 ? Math.round(any * 1000) / 1000.0 : any;
            String name = "S1".repeat(i % 2) + "проба, ".repeat(i == 5 ? 10_000 : random.nextInt(3));
            lines.text(name).number(null).number(value).endLine();
            expected.append(CsvCells.text(name) + ",," + CsvCells.number(value) + "\n");
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        lines.writeTo(out);
        assertThat(out.toString(UTF_8)).isEqualTo(expected.toString());
    }
}
