package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Trend;

class TrendsTest {
    @Test
    void theInternalStandardIsFollowedInTheOrderOfAcquisition() {
        Rows rows = new Rows()
                .curve()
                .unknown("early", 2e4)
                .all(peak -> peak.isArea(1e5).rt(3.0).set(Column.ACQUIRED, LocalDateTime.of(2026, 1, 5, 9, 0)))
                .last(peak -> peak.isArea(4e4).rt(3.25).set(Column.ACQUIRED, LocalDateTime.of(2026, 1, 5, 8, 0)));

        List<Trend> trends =
                rows.run("checks.internalStandard.low", 60).detail().trends("a");

        assertThat(trends)
                .extracting(Trend::kind)
                .containsExactly(Trend.Kind.INTERNAL_STANDARD, Trend.Kind.RETENTION_TIME);
        assertThat(trends).extracting(Trend::limits).containsExactly(new Interval(60, 150), new Interval(-0.1, 0.1));
        assertThat(trends)
                .extracting(trend -> trend.spots().get(0))
                .containsExactly(new Trend.Spot(1, Role.UNKNOWN, 40), new Trend.Spot(1, Role.UNKNOWN, 0.25));
    }
}
