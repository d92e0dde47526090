package org.quantlims.core.internal.engine;

import java.util.List;
import org.quantlims.api.QuantException;
import org.quantlims.core.internal.rows.Defect;
import org.quantlims.core.internal.rows.Injection;
import org.quantlims.core.internal.rows.SortedBatch;

/** Says what is missing from a batch that holds nothing to compute. */
final class MissingInput {
    private MissingInput() {}

    /** A table of heights under a method that reads areas must not become a batch of "not detected". */
    static void checkResponses(SortedBatch batch) {
        Injection other = null;
        for (Injection row : batch.rows()) {
            if (row.hasPeak()) {
                return;
            }
            other = row.defect() == Defect.OTHER_RESPONSE ? row : other;
        }
        if (other != null) {
            String has = other.peak().area() == null ? "height" : "area";
            throw QuantException.input(
                    other.peak().file(),
                    "its peaks have only their " + has + ", which the method does not read",
                    "Add --set response=" + has);
        }
    }

    static QuantException nothingToCompute(SortedBatch batch) {
        List<Injection> rows = batch.rows();
        if (rows.isEmpty()) {
            return QuantException.input(
                    "the batch", "nothing to compute: it has no rows", "Check that the file holds a peak table");
        }
        String file = rows.get(0).peak().file();
        if (rows.stream().allMatch(row -> row.peak().analyte() == null)) {
            return QuantException.input(
                    file,
                    "nothing to compute: no peak has an analyte's name",
                    "Give each analyte a retentionTime in the method; quant init writes one to fill in, and quant peaks shows the times");
        }
        if (rows.stream().allMatch(Injection::isExcluded)) {
            return QuantException.input(
                    file,
                    "nothing to compute: every row is excluded",
                    "Clear the exclude column of the rows to be used");
        }
        return QuantException.input(
                file,
                "nothing to compute: there are only blanks, internal standards and excluded rows",
                "Give additions, or standards and unknowns, their roles in the table or with --samples; quant init writes a sheet to fill in");
    }
}
