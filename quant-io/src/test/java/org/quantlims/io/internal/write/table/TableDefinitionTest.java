package org.quantlims.io.internal.write.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class TableDefinitionTest {
    private final TableDefinition<String> names = new TableDefinition<String>()
            .text("name", "Name", name -> name)
            .number("length", "Length", String::length, length -> length + " letters")
            .value("empty", String::isEmpty)
            .forPeople("quoted")
            .shownAsText("Quoted", name -> "'" + name + "'");

    @Test
    void filesGetTypedValuesAndPeopleGetText() {
        assertThat(names.valueColumns()).map(column -> column.valueOf("abc")).containsExactly("abc", 3, false);
        assertThat(names.show(List.of("abc")).rows().get(0).cells()).containsExactly("abc", "3 letters", "'abc'");
    }

    @Test
    void aWriterPicksItsOwnOrder() {
        assertThat(names.pick("length,name").show(List.of()).columns())
                .containsExactly(new TextTable.Column(0, "Length", true), new TextTable.Column(1, "Name", false));
        assertThatThrownBy(() -> names.pick("name,size")).hasMessage("size");
    }

    @Test
    void theCellsOfAMissingPartAreEmpty() {
        TableDefinition<Integer> table = new TableDefinition<Integer>().include(names, number -> null);
        assertThat(table.valueColumns()).map(column -> column.valueOf(1)).containsExactly(null, null, null);
        assertThat(table.show(List.of(1)).rows().get(0).cells()).containsExactly("", "", "");
    }
}
