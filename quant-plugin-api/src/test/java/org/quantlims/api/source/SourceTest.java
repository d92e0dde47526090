package org.quantlims.api.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceTest {
    private static List<List<String>> cells(Source source) {
        List<List<String>> rows = new ArrayList<>();
        source.rows(',')
                .forEach(row -> rows.add(
                        IntStream.range(0, row.size()).mapToObj(row::text).toList()));
        return rows;
    }

    private static Source utf8(String text) {
        return Source.of("t.csv", text.getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false, Площадь", "UTF-8, true, Площадь", "UTF-16LE, true, Площадь", "UTF-16LE, false, Площадь",
                "UTF-16BE, true, µg",
        "UTF-16BE, false, Площадь", "UTF-32LE, true, µg", "windows-1251, false, Площадь",
                "windows-1252, false, Fläche µg", "windows-1252, false, café"
    })
    void decodesWhatPeopleSave(String charset, boolean mark, String word) {
        Source source =
                Source.of("t.csv", ((mark ? "\uFEFF" : "") + "1,2\r\n3," + word).getBytes(Charset.forName(charset)));
        assertThat(cells(source)).containsExactly(List.of("1", "2"), List.of("3", word));
        assertThat(source.guessedCodePage() != null).isEqualTo(charset.startsWith("windows"));
    }

    @Test
    void theUsersCodePageReplacesOnlyAGuess() {
        Charset koi = Charset.forName("KOI8-R");
        assertThat(Source.of("t", "проба".getBytes(koi)).withCodePage(koi).head())
                .isEqualTo("проба");
        assertThat(utf8("проба").withCodePage(koi).head()).isEqualTo("проба");
    }

    @Test
    void anyCellSurvivesQuotingAndAnyLineEnd() {
        SplittableRandom random = new SplittableRandom(3);
        List<List<String>> rows = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < 5000; i++) {
            List<String> row = Stream.generate(() -> random.ints(random.nextInt(9), 0, 12)
                            .mapToObj(c -> "abcdefя ,\"\n\r".substring(c, c + 1))
                            .collect(Collectors.joining())
                            .strip())
                    .limit(3)
                    .toList();
            rows.add(row);
            text.append(row.stream()
                    .map(cell -> cell.matches("[a-fя ]*") ? cell : '"' + cell.replace("\"", "\"\"") + '"')
                    .collect(Collectors.joining(",")));
            text.append(List.of("\n", "\r\n", "\r").get(random.nextInt(3)));
        }
        assertThat(cells(utf8(text.toString()))).isEqualTo(rows);
    }

    @Test
    void linesAreCountedInsideQuotes() {
        assertThat(utf8("\"a\r\nb\"\n\nc").rows(',')).extracting(Row::line).containsExactly(1, 3, 4);
    }

    @Test
    void damagedTextIsRefused() {
        assertThatThrownBy(() -> cells(utf8("a\n\"b\nc")))
                .hasMessageContaining("line 2: a quotation mark is never closed");
        assertThatThrownBy(() -> cells(utf8("1,2\n".repeat(2000) + "3,4\0\0\0")))
                .hasMessageContaining("line 2001: a zero byte");
        byte[] whole = "проба,площадь".getBytes(StandardCharsets.UTF_8);
        assertThatThrownBy(() -> cells(Source.of("t", Arrays.copyOf(whole, whole.length - 1))))
                .hasMessageContaining("cut short");
    }

    @Test
    void cellsAndColumnsAreReadUpToTheirLimits() {
        assertThat(cells(utf8("x".repeat(100_000))).get(0).get(0)).hasSize(100_000);
        assertThatThrownBy(() -> cells(utf8("x".repeat(100_001)))).hasMessageContaining("100,000 characters a cell");
        assertThat(cells(utf8(",".repeat(99_999))).get(0)).hasSize(100_000);
        assertThatThrownBy(() -> cells(utf8(",".repeat(100_000)))).hasMessageContaining("100,000 columns");
    }

    @Test
    void aFileThatCannotBeLoadedIsNamed(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("big.csv");
        assertThatThrownBy(() -> Source.load("big.csv", file)).hasMessageContaining("big.csv: there is no such file");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(512L * 1024 * 1024 + 1);
        }
        assertThatThrownBy(() -> Source.load("big.csv", file)).hasMessageContaining("512 MB a file");
    }
}
