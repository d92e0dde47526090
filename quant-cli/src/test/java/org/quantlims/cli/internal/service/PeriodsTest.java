package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A study at the workbench. An area of 1,000 is 1 ng/mL. */
class PeriodsTest {
    @AutoClose
    private ReviewSite review;

    private WorkbenchUser user;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        review = ReviewSite.local(folder.resolve("workspace"));
        user = review.user("");
    }

    /** The ratios are 2, 2.5 and 3. R's exp(t.test(log(c(2, 2.5, 3)))$conf.int) is 1.489 to 4.084. */
    @Test
    void theChangeIsThatOfThePairsThatStand() throws IOException {
        user.upload(
                "a.csv",
                Site.export(
                        "V 1 day 0",
                        20_000,
                        "V 2 day 0",
                        30_000,
                        "V 3 day 0",
                        40_000,
                        "V 4 day 0",
                        50_000,
                        "V 5",
                        50_000,
                        "V 3 day 7",
                        120_000,
                        "V 1 day 7",
                        40_000,
                        "V 2 day 7",
                        75_000,
                        "V 4 day 7",
                        51_234.56,
                        "V 4 day 7",
                        51_234.56));
        assertThat(user.open("batch/1/periods").text()).contains("pairs: 4", "not yet decided: 1");
        user.decide(1, "DUPLICATE_ROW", "reject");

        assertThat(user.open("batch/1/periods").text())
                .containsOnlyOnce("geometric mean")
                .contains(
                        "It rose from “day 0” to “day 7”",
                        "2.466 times",
                        "1.489 to 4.084; pairs: 3",
                        "limit: V 4; V 5.")
                .contains("30 (25 to 35) 75 (57.5 to 97.5)");
        assertThat(user.open("batch/1/periods?lang=ru").text()).contains("от 1,489 до 4,084");
    }

    @Test
    void onlyAStudyHasTheTab() throws IOException {
        assertThat(user.upload("a.csv", Site.export("Lot 1", 20_000, "Lot 2", 30_000, "Lot 3", 40_000))
                        .body())
                .doesNotContain("tab-periods");
        assertThat(user.upload(
                                "b.csv",
                                Site.export(
                                        "1 a", 20_000, "2 a", 30_000, "3 a", 40_000, "1 b", 22_000, "2 b", 28_000,
                                        "3 b", 41_000))
                        .body())
                .contains("tab-periods");
        assertThat(user.open("batch/2/periods").text()).contains("No change is shown");
    }
}
