package org.quantlims.api;

import java.util.List;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Source;
import org.quantlims.api.source.TablePreview;

/** Reads one format of sample sheet, such as a LIMS's worklist. It has no state. */
public interface SheetReader {
    /** Returns its name: lower-case letters, digits and hyphens. */
    String id();

    /**
     * Says whether the file is such a sheet. The highest grade reads the sheet of a job. In a folder of exports, a file
     * that is {@link Match#CERTAIN} to be a sheet is not read as peaks.
     */
    Match detect(Source source);

    /**
     * Returns the batch with the sheet's values on its peaks; see {@link Batch#withPeaks}.
     *
     * @throws QuantException if the sheet is damaged, or does not fit the batch
     */
    Batch apply(Source sheet, Batch batch);

    /** Shows the file's tables, even those that cannot be read. A format whose headers are fixed shows none. */
    default List<TablePreview> preview(Source source) {
        return List.of();
    }
}
