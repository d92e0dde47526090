package org.quantlims.io.internal.read.workbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.source.Source;

class ReadAheadTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 4095, 4096, 4097, 20_000})
    void everyRowComesInOrderAndAFaultAfterThem(int count) {
        Source source = Source.of("a.csv", ("1,2\n".repeat(count) + "\"open").getBytes(StandardCharsets.UTF_8));
        List<Integer> lines = new ArrayList<>();

        assertThatThrownBy(
                        () -> new ReadAhead(source.rows(',').iterator()).forEachRemaining(row -> lines.add(row.line())))
                .hasMessageContaining("line " + (count + 1));
        assertThat(lines).isEqualTo(IntStream.rangeClosed(1, count).boxed().toList());
    }
}
