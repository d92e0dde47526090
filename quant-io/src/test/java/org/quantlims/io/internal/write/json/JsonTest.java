package org.quantlims.io.internal.write.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.result.Interval;
import tools.jackson.databind.json.JsonMapper;

class JsonTest {
    private static String written(Consumer<Json> fields) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Json.write("", (json, unused) -> fields.accept(json), out);
        return out.toString(StandardCharsets.UTF_8);
    }

    @Test
    void indentsAllButTheObjectsThatStayOnOneLine() throws IOException {
        assertThat(written(json -> {
                    json.lines("rows", List.of(1, 2), (row, n) -> RunFields.interval(row, "i", new Interval(0, n)));
                    json.plain("method", Map.of("rsd", List.of(new BigDecimal("0.10"))));
                    json.plain("none", List.of());
                    json.text("unit", null);
                }))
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
        assertThat(written(json -> json.number("x", 2e23))).contains("2.0E23");
    }

    @ParameterizedTest
    @ValueSource(strings = {"проба 😀", "a\"\\\n\0\u001b", "half \ud83d", "\ude00 half", "\ud83d x"})
    void anyTextReadsBack(String text) throws IOException {
        assertThat(JsonMapper.shared()
                        .readTree(written(json -> json.text("x", text)))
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
        assertThatThrownBy(() -> Json.write("", (json, text) -> json.text("x", text), full))
                .isInstanceOf(IOException.class)
                .hasMessage("full");
    }
}
