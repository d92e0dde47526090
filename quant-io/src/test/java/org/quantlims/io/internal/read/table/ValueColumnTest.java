package org.quantlims.io.internal.read.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quantlims.io.internal.read.workbook.Workbooks.text;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.io.internal.read.workbook.Workbooks;

/** In these tables, ¶ is a line end. */
class ValueColumnTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5¶2¶3.25", "value¶1.5¶¶2¶n.d.¶3.25", "1,5¶2¶3,25", "Масса, мг¶1,5¶2¶3,25",
                        "Series 1¶¶mass¶1.500¶2.000¶3.250", "n,value¶1,1.5¶2,2¶3,3.25",
                "flask;mass¶a;1,5¶b;2¶c;3,25", "a,1.5¶b,2¶c,3.25", "1.5,,¶2,,¶3.25,,", "\"1,5\"¶2¶\"3,25\"",
                        "sep=;¶value¶1,5¶2¶3,25", "value, mg¶1,5¶2¶3,25"
            })
    void readsTheOneColumn(String table) {
        assertThat(ValueColumn.read(text(table.replace('¶', '\n')))).containsExactly(1.5, 2, 3.25);
    }

    @Test
    void readsAWorkbook() {
        assertThat(ValueColumn.read(Workbooks.xlsx("cover", "Masses", "data", "mass\n1.234\n2")))
                .containsExactly(1.234, 2);
        assertThatThrownBy(() -> ValueColumn.read(Workbooks.xls("a", "1", "b", "2")))
                .hasMessageContaining("both hold values");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                       | the file is empty
            value                    | no values
            mass¶heavy               | no column holds numbers
            n,mass¶1,15¶2,20         | unclear which column
            1;2¶3;4                  | unclear which column
            1,2.5¶2,3.5              | unclear which column
            1O.5¶11¶12               | "1O.5" is not a number
            1¶two¶3                  | line 2, column 1: "two" is not a number
            1,234¶2,345              | input.decimalMark
            n,value¶1,2,5            | beyond the last column
            a;1¶b;3¶Mean;2           | not one of the values
            """)
    void refusesWhatIsUnclear(String table, String message) {
        assertThatThrownBy(() -> ValueColumn.read(text(table.replace('¶', '\n'))))
                .hasMessageContaining(message);
    }
}
