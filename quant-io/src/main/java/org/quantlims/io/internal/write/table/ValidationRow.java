package org.quantlims.io.internal.write.table;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.validation.QcGroup;
import org.quantlims.api.validation.Validation;

/** An item of a validation, with the analyte that it belongs to. A QC's also has its group, and a QC value its run. */
public record ValidationRow<T>(
        Validation.Analyte analyte,
        @Nullable QcGroup group,
        @Nullable String run,
        T item) {
    public static <T> Stream<ValidationRow<T>> of(Validation.Analyte analyte, List<T> items) {
        return items.stream().map(item -> new ValidationRow<>(analyte, null, null, item));
    }

    public static Stream<ValidationRow<QcGroup>> groups(Validation.Analyte analyte) {
        return analyte.groups().stream().map(group -> new ValidationRow<>(analyte, group, null, group));
    }

    public static Stream<ValidationRow<QcGroup.InRun>> groupsByRun(Validation.Analyte analyte) {
        return analyte.groups().stream()
                .flatMap(group -> group.runs().stream().map(run -> new ValidationRow<>(analyte, group, null, run)));
    }

    public static Stream<ValidationRow<QcGroup.Value>> values(Validation.Analyte analyte) {
        return groupsByRun(analyte)
                .flatMap(row -> row.item.values().stream()
                        .map(value -> new ValidationRow<>(analyte, row.group, row.item.name(), value)));
    }
}
