package org.quantlims.io.internal.read.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.io.internal.read.kit.Times;

class TimesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2026-03-04T13:05:06||2026-03-04T13:05:06", "2026/03/04 13:05||2026-03-04T13:05",
                        "04.03.2026 13:05||2026-03-04T13:05",
                "04-Mar-26, 1:05:06 PM||2026-03-04T13:05:06", "Wednesday, March 4, 2026 12:05 AM||2026-03-04T00:05",
                        "March 4, 2026||2026-03-04T00:00",
                "3/4/2026 1:05 PM|3/13/2026|2026-03-04T13:05", "3/4/2026 13:05|13/4/2026|2026-04-03T13:05",
                        "3/4/2026 13:05|3/5/2026|",
                "3/4/2026|3/13/2026;13/3/2026|", "2026-02-30||", "soon||"
            })
    void theColumnSettlesDayAndMonth(String text, String others, LocalDateTime expected) {
        assertThat(Times.of(List.of((text + ";" + others).split(";"))).read(text))
                .isEqualTo(expected);
    }
}
