package org.quantlims.api.source;

import java.util.Map;

/** What opens workbooks for {@link Source#sheets}. {@code quant-io} provides it; a plugin does not. */
public interface Workbooks {
    /** Returns the rows of each visible sheet by its name; nothing if the file is no workbook. */
    Map<String, Iterable<Row>> sheets(Source source);
}
