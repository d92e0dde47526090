package org.quantlims.internal.service.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class FolderTrialsTest {
    @Test
    void aDiskThatIsNearlyFullIsAWarningAndThenAFault() {
        assertThat(LongStream.of(99, 100, 1023, 1024)
                        .mapToObj(megabytes -> FolderTrials.room(megabytes << 20, Path.of("state"))
                                .verdict()))
                .containsExactly(
                        Diagnosis.Verdict.FAULT,
                        Diagnosis.Verdict.WARNING,
                        Diagnosis.Verdict.WARNING,
                        Diagnosis.Verdict.OK);
    }
}
