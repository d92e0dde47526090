package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.quantlims.core.Rows.codes;
import static org.quantlims.core.Rows.of;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Status;

/** Two samples whose additions stand under one name, or under none, and the replicates that must not be taken for them. */
class PooledSeriesTest {
    private static final String CODE = "SERIES_DISAGREE";
    private static final double[] ADDED = {0, 5, 10, 20};

    /** A sample that holds 10, with a slope of 100. */
    private static Rows ten() {
        return new Rows().series("s", ADDED, 1003, 1494, 2011, 2990);
    }

    private static Rows unnamed(Rows rows) {
        return rows.all(peak -> peak.sampleAfterFile("test"));
    }

    @Test
    void aSecondSampleWithoutANameIsNotPooledSilently() {
        Rows rows = unnamed(ten().series("s", ADDED, 1205, 1693, 2212, 3191));

        assertThat(rows.result("checks.disable", CODE).status()).isEqualTo(Status.OK);
        Result result = rows.result();
        assertThat(result.status()).isEqualTo(Status.WARNING);
        assertThat(result.flags())
                .filteredOn(flag -> flag.code().equals(CODE))
                .singleElement()
                .matches(flag ->
                        flag.message().matches(".*as 2 series.* from 10\\.\\d+ to 12\\.\\d+.*column headed sample.*"));
    }

    @Test
    void itIsFoundUnderOneNameAndInOtherLayouts() {
        for (Rows rows : new Rows[] {
            ten().series("s", ADDED, 1305, 1793, 2312, 3291),
            unnamed(ten().series("s", of(20, 10, 5, 0), 3291, 2312, 1793, 1305)),
            ten().series("s", of(0, 10, 20, 40), 1305, 2293, 3312, 5291),
            ten().series("s", ADDED, 998, 1504, 1995, 3004).series("s", ADDED, 1305, 1793, 2312, 3291),
            unnamed(new Rows()
                    .series("s", of(0, 0, 5, 5, 10, 10, 20, 20), 1003, 1305, 1494, 1793, 2011, 2312, 2990, 3291)),
            new Rows()
                    .series("s", of(0, 0, 5, 5, 10, 10), 1003, 999, 1496, 1502, 2001, 1999)
                    .series("s", of(0, 0, 5, 5, 10, 10), 1303, 1299, 1796, 1802, 2301, 2299),
            new Rows().series("s", of(0, 1, 2, 0, 1, 2), 1, 2, 3, 2, 3, 4)
        }) {
            assertThat(codes(rows.result().flags())).contains(CODE);
        }
    }

    @Test
    void oneSampleMayBeMeasuredAgainThoughTheSensitivityHasChanged() {
        for (Rows rows : new Rows[] {
            ten().series("s", ADDED, 996, 1507, 1990, 3012),
            ten().series("s", ADDED, 797, 1206, 1592, 2410),
            ten().series("s", of(0), 1080),
            new Rows().series("s", of(0, 1, 2, 0, 1, 2), 1, 2, 3, 1, 2, 3),
            new Rows().series("s", of(0, 10, 20, 0, 10, 20), 2, 1002, 2002, 4, 1004, 2004)
        }) {
            assertThat(codes(unnamed(rows).result().flags())).doesNotContain(CODE);
        }
    }

    /** The limit is the test's own level of 5 %, for the layout in which it is most easily moved. */
    @Test
    void noisyReplicateSeriesAreWarnedOfNoMoreOftenThanTheLevelSays() {
        Random random = new Random(1);
        Rows rows = new Rows();
        for (int analyte = 0; analyte < 400; analyte++) {
            rows.analyte("a" + analyte);
            for (int i = 0; i < 2 * ADDED.length; i++) {
                double added = ADDED[i % ADDED.length];
                rows.series("s", of(added), 100 * (10 + added) * (1 + 0.03 * random.nextGaussian()));
            }
        }

        assertThat(unnamed(rows).run().results())
                .hasSize(400)
                .filteredOn(result -> codes(result.flags()).contains(CODE))
                .hasSizeLessThan(20);
    }
}
