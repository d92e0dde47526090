package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Seeded weeks of drops, reruns, edits, commands, signatures, a receiver that is down, and restarts. Each value is made up once, so
 * one that arrives tells which batch and revision it is from.
 */
class ApprovalWeeksTest {
    private static final int WEEKS = Integer.getInteger("quant.approvalWeeks", 8);
    private static final int STEPS = 25;

    @TempDir
    Path folder;

    /** What a batch says of its one sample now. */
    private static final class Run {
        final String sample;
        final int measured;
        int dilution = 1;

        Run(String sample, int measured) {
            this.sample = sample;
            this.measured = measured;
        }

        String value() {
            return sample + " " + measured * dilution;
        }
    }

    private final List<Run> runs = new ArrayList<>();
    /** The values that have a signature, and that no edit has replaced since. */
    private final Set<String> mayGo = new HashSet<>();

    private int checked;

    static IntStream seeds() {
        return IntStream.range(0, WEEKS);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noUnsignedOrSupersededValueIsSent(int seed) throws Exception {
        Random random = new Random(seed);
        try (Receiver lis = new Receiver();
                ReviewSite review = new ReviewSite(
                        folder, "}\napproval: batch\n#", Site.hl7(lis.port(), ", warnings: preliminary"))) {
            for (int step = 0; step < STEPS; step++) {
                act(review, lis, random);
                check(lis);
            }
            lis.replies = message -> Receiver.Reply.AA;
            drop(review, "LAST");
            sign(review, runs.size());
            review.site.drain();
            check(lis);
            assertThat(lis.got).extracting(Receiver.Got::sample).contains("LAST");
        }
    }

    private void act(ReviewSite review, Receiver lis, Random random) throws IOException {
        int batch = runs.isEmpty() ? 0 : 1 + random.nextInt(runs.size());
        switch (runs.isEmpty() ? 0 : random.nextInt(9)) {
            case 0, 1 -> drop(review, "S" + random.nextInt(3));
            case 2, 3 -> sign(review, batch);
            case 4 -> edit(review, batch);
            case 5 -> review.site.outbox(List.of("release", "rebuild", "resend").get(random.nextInt(3)), "--all");
            case 6 -> {
                Receiver.Reply reply = List.of(Receiver.Reply.AA, Receiver.Reply.AR, Receiver.Reply.AE)
                        .get(random.nextInt(3));
                lis.replies = message -> reply;
            }
            case 7 -> review.restart();
            default -> review.site.once();
        }
    }

    /** The measured values are primes above any dilution, so no two products are the same. */
    private void drop(ReviewSite review, String sample) throws IOException {
        BigInteger last = BigInteger.valueOf(runs.isEmpty() ? 28 : runs.get(runs.size() - 1).measured);
        Run run = new Run(sample, last.nextProbablePrime().intValue());
        runs.add(run);
        review.site
                .drop("run" + runs.size() + ".csv", Site.export(sample, 1000 * run.measured))
                .once();
    }

    private void edit(ReviewSite review, int batch) throws IOException {
        Run run = runs.get(batch - 1);
        mayGo.remove(run.value());
        review.edit("first", batch, "injection,dilution\n" + run.sample + "," + ++run.dilution + "\n", null);
        review.user("first").save(batch, "diluted");
    }

    private void sign(ReviewSite review, int batch) throws IOException {
        WorkbenchUser approver = review.user("second");
        if (approver.open("batch/" + batch).body().contains("id=\"sign\"")) {
            assertThat(ApprovalTest.sign(approver, batch, ReviewSite.PASSWORD).status())
                    .isEqualTo(303);
            mayGo.add(runs.get(batch - 1).value());
        }
    }

    private void check(Receiver lis) {
        for (; checked < lis.got.size(); checked++) {
            Receiver.Got got = lis.got.get(checked);
            assertThat(mayGo).contains(got.sample() + " " + Math.round(Double.parseDouble(got.obx(0, "OBX-5"))));
        }
    }
}
