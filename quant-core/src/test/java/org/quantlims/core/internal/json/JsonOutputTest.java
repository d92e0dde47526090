package org.quantlims.core.internal.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.result.Interval;
import tools.jackson.databind.json.JsonMapper;

class JsonOutputTest {
    private static String written(Object document) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        JsonOutput.write(document, Locale.ENGLISH, out);
        return out.toString(StandardCharsets.UTF_8);
    }

    private record Row(Interval i) {}

    private record Document(List<Row> rows, Map<String, Object> method, List<Row> none, String unit) {}

    @Test
    void indentsAllButTheObjectsThatStayOnOneLine() throws IOException {
        assertThat(written(new Document(
                        List.of(new Row(new Interval(0, 1)), new Row(new Interval(0, 2))),
                        Map.of("rsd", List.of(new BigDecimal("0.10"))),
                        List.of(),
                        null)))
                .isEqualTo("""
                        {
                          "rows": [
                            {"i":{"low":0.0,"high":1.0}},
                            {"i":{"low":0.0,"high":2.0}}
                          ],
                          "method": {
                            "rsd": [
                              0.10
                            ]
                          },
                          "none": [],
                          "unit": null
                        }
                        """);
    }

    @Test
    void printsTheShortestDigitsOnEveryJdk() throws IOException {
        assertThat(written(Map.of("x", 2e23))).contains("2.0E23");
    }

    @ParameterizedTest
    @ValueSource(strings = {"проба 😀", "a\"\\\n\0\u001b", "half \ud83d", "\ude00 half", "\ud83d x"})
    void anyTextReadsBack(String text) throws IOException {
        assertThat(JsonMapper.shared()
                        .readTree(written(Map.of("x", text)))
                        .get("x")
                        .asString())
                .isEqualTo(text);
    }

    @Test
    void aFailingStreamIsAnIoException() {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException("full");
            }
        };
        assertThatThrownBy(() -> JsonOutput.write(Map.of("x", ""), Locale.ENGLISH, full))
                .isInstanceOf(IOException.class)
                .hasMessage("full");
    }
}
