package org.quantlims.io.internal.write.xlsx;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.quantlims.api.validation.Validation;
import org.quantlims.io.internal.write.table.TableDefinition;
import org.quantlims.io.internal.write.table.ValidationRow;
import org.quantlims.io.internal.write.table.ValidationTables;
import org.quantlims.io.internal.write.words.Words;

/** The sheets of a validation's workbook. Columns are named as in its JSON, in every language. */
public final class ValidationWorkbook {
    private ValidationWorkbook() {}

    public static void write(Validation validation, OutputStream out) throws IOException {
        ValidationTables tables = new ValidationTables(Words.of(validation.language()));
        SheetWriter sheets = new SheetWriter(out);
        sheets.write("Groups", tables.groups(), rows(validation, ValidationRow::groups));
        sheets.write("Groups by run", tables.groupsByRun(), rows(validation, ValidationRow::groupsByRun));
        sheets.write("Values", tables.values(), rows(validation, ValidationRow::values));
        if (validation.analytes().stream().anyMatch(each -> !each.controls().isEmpty())) {
            sheets.write("Controls", tables.controls(), rows(validation, ValidationTables.ControlValue::of));
        }
        sheets.write("Blanks", tables.blanks(), rows(validation, each -> ValidationRow.of(each, each.blanks())));
        sheets.write("Curves", tables.curves(), rows(validation, each -> ValidationRow.of(each, each.curves())));
        sheets.write(
                "Standards", tables.standards(), rows(validation, each -> ValidationRow.of(each, each.standards())));
        sheets.write("Runs", tables.runs(validation), validation.runs());
        sheets.write("Missing", tables.missing(), rows(validation, each -> ValidationRow.of(each, each.missing())));
        sheets.write("Warnings", new TableDefinition<String>().value("warning", text -> text), validation.warnings());
        sheets.finish();
    }

    private static <T> List<T> rows(Validation validation, Function<Validation.Analyte, Stream<T>> ofAnalyte) {
        return validation.analytes().stream().flatMap(ofAnalyte).toList();
    }
}
