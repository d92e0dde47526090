package org.quantlims.core.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StagedFilesTest {
    @TempDir
    Path folder;

    private void replace(StagedFiles.Replacing replacing, String... names) throws IOException {
        Files.writeString(folder.resolve("first"), "old");
        Files.writeString(folder.resolve("last"), "old");
        try (StagedFiles staged = new StagedFiles(folder, replacing)) {
            for (String name : names) {
                try (OutputStream out = staged.create(name)) {
                    out.write('n');
                }
            }
            staged.commit(true);
        }
    }

    @ParameterizedTest
    @EnumSource
    void allAreReplacedAndNothingElseIsLeft(StagedFiles.Replacing replacing) throws IOException {
        replace(replacing, "first", "added", "last");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("first", "added", "last");
        assertThat(folder.toFile().listFiles())
                .allSatisfy(file -> assertThat(file).hasContent("n"));
    }

    @ParameterizedTest
    @EnumSource
    void aFailureMidwayBringsBackAllEarlierFiles(StagedFiles.Replacing replacing) {
        assertThatThrownBy(() -> replace(replacing, "first", "added", "no/folder", "last"))
                .isInstanceOf(IOException.class);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("first", "last");
        assertThat(folder.toFile().listFiles())
                .allSatisfy(file -> assertThat(file).hasContent("old"));
    }
}
