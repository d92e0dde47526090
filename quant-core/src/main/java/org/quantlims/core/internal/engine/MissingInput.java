package org.quantlims.core.internal.engine;

import java.util.List;
import org.quantlims.api.QuantException;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.sequence.Defect;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.Sequence;

/** Says what is missing from a batch that holds nothing to compute. */
final class MissingInput {
    private MissingInput() {}

    /** A table of heights under a method that reads areas must not become a batch of "not detected". */
    static void checkResponses(Sequence batch) {
        Measurement other = null;
        for (Measurement row : batch.rows()) {
            if (row.hasPeak()) {
                return;
            }
            other = row.defect() == Defect.OTHER_RESPONSE ? row : other;
        }
        if (other != null) {
            String has = other.peak().area() == null ? "height" : "area";
            throw QuantException.input(other.peak().file(), Text.of("onlyOtherResponse", has));
        }
    }

    static QuantException nothingToCompute(Sequence batch) {
        List<Measurement> rows = batch.rows();
        if (rows.isEmpty()) {
            return QuantException.input(Text.of("theBatch"), Text.of("nothing.rows"));
        }
        String file = rows.get(0).peak().file();
        if (rows.stream().allMatch(row -> row.peak().analyte() == null)) {
            return QuantException.input(file, Text.of("nothing.names"));
        }
        if (rows.stream().allMatch(Measurement::isExcluded)) {
            return QuantException.input(file, Text.of("nothing.included"));
        }
        return QuantException.input(file, Text.of("nothing.roles"));
    }
}
