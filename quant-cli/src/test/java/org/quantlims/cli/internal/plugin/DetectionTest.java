package org.quantlims.cli.internal.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quantlims.api.BatchReader;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Source;
import org.quantlims.core.Plugins;
import org.quantlims.core.Quant;
import org.quantlims.core.internal.plugin.PluginLoader;
import org.quantlims.core.internal.plugin.Readers;

class DetectionTest {
    private final Plugins plugins = Quant.create().plugins();
    private final Readers readers = new Readers(PluginLoader.load(List.of()), warning -> {
        throw new AssertionError(warning);
    });

    static Stream<String[]> foreignFiles() {
        return Stream.of(
                new String[] {"", "is empty"},
                new String[] {" \r\n\r\n", "is empty"},
                new String[] {"\u00ef\u00bb\u00bf", "is empty"},
                new String[] {"%PDF-1.7\n", "a PDF document"},
                new String[] {"\u0089PNG\r\n\u001a\n\0\0\0\rIHDR", "a picture"},
                new String[] {"\u001f\u008b\b\0\0\0\0\0", "a compressed archive"},
                new String[] {"<?xml version=\"1.0\"?><a/>", "XML"},
                new String[] {"\0\0\0\0\1\2\3\4", "binary file"},
                new String[] {"Dear colleague", "no reader knows this file"});
    }

    @ParameterizedTest
    @MethodSource("foreignFiles")
    void saysWhatAnUnclaimedFileIs(String bytes, String kind) {
        Source source = Source.of("batch.txt", bytes.getBytes(StandardCharsets.ISO_8859_1));

        assertThatThrownBy(() -> readers.read(source, null))
                .isInstanceOf(QuantException.class)
                .hasMessageContainingAll("batch.txt", kind);
    }

    @Test
    void listsWhatIsAccepted() {
        Source prose = Source.of("a.txt", "Dear colleague".getBytes(StandardCharsets.UTF_8));
        String[] ids = plugins.readers().stream().map(BatchReader::id).toArray(String[]::new);

        assertThat(plugins.claims(prose)).isFalse();
        assertThatThrownBy(() -> readers.read(prose, null)).hasMessageContainingAll(ids);
        assertThatThrownBy(() -> readers.read(prose, "nope")).hasMessageContainingAll(ids);
        assertThatThrownBy(() -> plugins.writer("nope")).hasMessageContainingAll("nope", "json", "csv", "text");
    }

    @Test
    void notesAGuessedCodePage() {
        Charset cyrillic = Charset.forName("windows-1251");
        String table = "sample,conc,area\nПлазма,1,20\n";
        Source guessed = Source.of("a.csv", table.getBytes(cyrillic));

        assertThat(readers.read(guessed, null).notes())
                .singleElement()
                .asString()
                .contains("a.csv", "windows-1251", "input.encoding");
        assertThat(readers.read(guessed.withCodePage(cyrillic), null).notes()).isEmpty();
        assertThat(readers.read(Source.of("a.csv", table.getBytes(StandardCharsets.UTF_8)), null)
                        .notes())
                .isEmpty();
    }
}
