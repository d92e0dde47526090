package org.quantlims.core.internal.flag;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.quantlims.core.internal.rows.Defect;

class MessagesTest {
    @ParameterizedTest
    @EnumSource
    void bothLanguagesUseTheSameArguments(Finding finding) {
        Object[] marks = {"<0>", "<1>", "<2>", "<3>", "<4>"};
        String english = new Messages(Locale.ENGLISH).flag(finding, marks).message();
        String russian =
                new Messages(Locale.forLanguageTag("ru")).flag(finding, marks).message();
        assertThat(Stream.of(marks).map(mark -> russian.contains((String) mark)))
                .isEqualTo(Stream.of(marks)
                        .map(mark -> english.contains((String) mark))
                        .toList());
        assertThat(russian).matches(finding == Finding.INPUT_NOTE ? "<0>" : ".*[а-я].*");
    }

    @ParameterizedTest
    @EnumSource
    void eachDefectHasItsWords(Defect defect) {
        assertThat(new Messages(Locale.forLanguageTag("ru")).text("defect." + defect))
                .isNotEqualTo(new Messages(Locale.GERMAN).text("defect." + defect));
    }

    @Test
    void usersBracesStayText() {
        assertThat(new Messages(Locale.ENGLISH).text("ROW_EXCLUDED", "{1}", 1234.5678))
                .isEqualTo("{1} is excluded: 1235.");
    }

    @Test
    void theManualListsEveryFlag() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("quant.root"), "docs/flags.md"));
        assertThat(Finding.values())
                .allSatisfy(finding ->
                        assertThat(manual).contains("`" + finding.flag("").code() + "`"));
    }
}
